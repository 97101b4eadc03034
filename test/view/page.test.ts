// The page of `deslinde view` in Chromium. What it shows is checked against trials.csv and `deslinde score`.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { killAll, start } from '../../scripts/support/processes.js';
import { journalsOf } from '../../scripts/support/sweeps.js';
import { runExperiment } from '../../src/commands/run.js';
import { viewFolder } from '../../src/commands/view.js';
import { deslinde, scratch } from '../support/cli.js';
import { describeNeeding, findProgram } from '../support/needs.js';
import { read, recorded, rowsOf, squaresWithReferences } from '../support/recorded.js';

const WAIT = { timeout: 60_000 };

describeNeeding('chromium', findProgram('chromium'), 'in Chromium', () => {
  let browser;
  let page;
  const faults = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findProgram('chromium') });
  });
  afterAll(() => Promise.all([browser?.close(), killAll()]));
  afterEach(() => expect(faults.splice(0)).toEqual([]));

  /** Any error, dialog or request to another address is a fault. */
  async function open(folder, hash = '') {
    const server = await viewFolder(folder);
    page = await browser.newPage({ viewport: { width: 1366, height: 900 } });
    page.setDefaultTimeout(WAIT.timeout);
    onTestFinished(() => page.close().then(server.close));
    for (const kind of ['console', 'pageerror', 'dialog'])
      page.on(kind, (event) => faults.push(`${kind} ${event.text?.() ?? event}`));
    page.on('request', (request) => request.url().startsWith(server.address) || faults.push(request.url()));
    await page.goto(server.address + hash);
  }

  const textOf = (selector) => page.locator(selector).textContent();
  const shows = (selector, text) => expect.poll(() => textOf(selector), WAIT).toContain(text);
  const listedTrials = () => page.locator('.trials tbody th').allTextContents();
  const bestFirst = (x, y) =>
    Math.sign(x.out_of_range) - Math.sign(y.out_of_range) || x.reference_objective - y.reference_objective;

  async function tabTo(locator) {
    const element = await locator.elementHandle();
    for (let presses = 0; !(await element.evaluate((each) => each === document.activeElement)); presses++) {
      expect(presses, 'presses of Tab').toBeLessThan(80);
      await page.keyboard.press('Tab');
    }
  }

  async function showsFiguresOf(row) {
    await shows('.plan h3', row.trial);
    for (const name of ['reference_objective', 'c1', 'c2', 'out_of_range'])
      expect(Number(await textOf(`.plan [data-column=${name}]`)), name).toBeCloseTo(Number(row[name]), 3);
  }

  test('a running sweep: the count rises, a drag filters, and a plan that was not kept is replayed', async () => {
    const grid = [{ algorithm: 'sa', a: [1, 3], evaluations: 2e5 }];
    const cwd = scratch(squaresWithReferences(['q'], { replicates: 50_000, grid }));
    const out = join(cwd, 'out');
    const run = start(['run', 'experiment.json', '--out', out, '--workers', '1'], { cwd });
    await expect.poll(() => journalsOf(out).length, WAIT).toBe(1);
    await open(out);
    await shows('#progress .badge', 'Running');
    const done = async () => Number.parseInt((await textOf('#done')).replaceAll(',', ''), 10);
    await expect.poll(done, WAIT).toBeGreaterThan(Math.max(20, await done()));
    await run.kill('SIGINT');
    await shows('#progress .badge', 'Stopped');
    const rows = rowsOf(out, 'trials.csv');
    await expect.poll(done, WAIT).toBe(rows.length);
    await expect.poll(() => textOf('#answer-card .card-head'), WAIT).toBe('Answer so far');
    await page.locator('.report #answer').waitFor();

    const grip = page.locator('.axis[data-column=a] .grip');
    await grip.hover({ position: { x: 16, y: 20 } });
    await page.mouse.down();
    await grip.hover({ position: { x: 16, y: 140 } });
    await page.mouse.up();
    const passing = rows.filter(({ a }) => a === '3');
    await shows('#shown', `${passing.length} of ${rows.length} shown`);

    await page.getByText('Axes and columns').click();
    await page.locator('.chooser').getByLabel('replicate').check();
    await page.getByText('Axes and columns').click();
    await page.locator('.trials').getByRole('button', { name: 'replicate' }).click();
    await page.locator('.trials').getByRole('button', { name: 'replicate' }).click();
    await expect.poll(listedTrials).toEqual(
      passing
        .map(({ trial }) => trial)
        .toReversed()
        .slice(0, 10),
    );
    const journal = read(journalsOf(out)[0]).split('\n');
    const row = passing.findLast(
      ({ trial }) => !journal.find((line) => line.includes(`"${trial}"`)).includes('"plan"'),
    );
    await page.getByRole('button', { name: row.trial, exact: true }).click();
    await showsFiguresOf(row);
    await shows('.plan h3', 'replayed: its figures match the record');
    await shows('.chart svg', 'this trial');

    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download the plan').click()]);
    writeFileSync(join(cwd, 'plan.csv'), readFileSync(await download.path()));
    const score = JSON.parse(deslinde(['score', 'state-0.json', 'plan.csv', '--json'], { cwd }).stdout);
    expect(score.objective).toBeCloseTo(Number(row.reference_objective), 9);
    // The middle of a district's box may lie in another district, but its label does not.
    const label = await page.locator('.map .labels text').first().boundingBox();
    await page.mouse.move(label.x + label.width / 2, label.y + label.height / 2);
    await shows('.tip', `District 1in rangePopulation${score.districts[0].population.toLocaleString('en-US')}`);

    await page.selectOption('#beside', 'reference:ine-first');
    await expect.poll(() => page.locator('.map').count(), WAIT).toBe(2);
    await page.setViewportSize({ width: 380, height: 900 });
    const cutOff = await page
      .locator('.language, .figures div, .map')
      .evaluateAll((all) => all.filter((each) => each.getBoundingClientRect().right > innerWidth).length);
    expect(cutOff, 'parts beyond the edge of a narrow window').toBe(0);
    await page.getByText('Español').click();
    await expect.poll(() => page.url()).toContain('lang=es');
    await page.reload();
    await shows('#shown', `${passing.length} de ${rows.length} a la vista`);
    await shows('.plan:last-child h3', 'primer escenario del INE');
    await shows('.plan:first-child h3', row.trial);
  });

  test('by keyboard alone: filter, choose, read a district out of range, zoom, and compare', async () => {
    const grid = [{ algorithm: 'sa', a: [1, 2], compactness_weight: 50, evaluations: 300 }];
    const cwd = scratch(squaresWithReferences(['q'], { replicates: 8, grid }));
    await runExperiment(join(cwd, 'experiment.json'), { out: join(cwd, 'out'), workers: 1 });
    const passing = rowsOf(cwd, 'out/trials.csv')
      .filter(({ max_deviation }) => max_deviation >= 0.1505)
      .sort(bestFirst);
    expect(passing.length).toBeGreaterThan(2);
    expect(passing.length).toBeLessThan(16);
    await open(join(cwd, 'out'));
    await tabTo(page.locator('.titles').getByText('largest deviation'));
    await page.keyboard.press('Enter');
    await page.locator('.filter input:focus').waitFor();
    await page.keyboard.type('15.05');
    await shows('#shown', `${passing.length} of 16 shown`);
    await tabTo(page.locator('.trials tbody button').first());
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await showsFiguresOf(passing[1]);

    const outOfRange = page.locator('.district[aria-label$="out of range"]');
    expect(await outOfRange.count()).toBe(Number(passing[1].out_of_range));
    await tabTo(outOfRange.first());
    await shows('.tip', 'out of range');
    const widthOf = () => outOfRange.first().evaluate((path) => path.getBoundingClientRect().width);
    const width = await widthOf();
    await page.keyboard.press('+');
    await expect.poll(widthOf).toBeCloseTo(2 * width, 0);

    await tabTo(page.getByRole('button', { name: 'Compare' }).first());
    await page.keyboard.press('Enter');
    await shows('.plan:nth-child(2) h3', passing[0].trial);
  });

  test('markup in names and errors stays text, and trials that all failed say why', async () => {
    const name = '<img src=x onerror=alert(1)>';
    const error = '</pre><script>alert(2)</script>';
    const settings = {
      title: `<b id=t>${name}`,
      replicates: 2,
      grid: [{ algorithm: 'sa', a: [1, 2], evaluations: 100 }],
    };
    const showsAsText = async (folder, last) => {
      await open(folder);
      await page.locator('.trials tbody button').first().click();
      await page.locator(last).waitFor();
      await page.locator('.report #answer').waitFor();
      await shows('.subject', name);
      expect(await textOf('h1')).toBe(settings.title);
      expect(await page.locator('body :is(img, script, #t)').count()).toBe(0);
    };
    await showsAsText(await recorded([name], settings), '.map');
    await page.close();
    await showsAsText(
      await recorded([name], settings, { perform: () => ({ status: 'failed', error, seconds: 1 }) }),
      '#chosen pre',
    );
    expect(await textOf('.failures p')).toBe(`4 trials ${error}`);
    expect(await textOf('#chosen pre')).toBe(error);
  });

  test('a tuning on a dual graph has a scale for its range, and districts without a map', async () => {
    const ids = [...Array(12).keys()];
    const graph = {
      nodes: ids.map((id) => ({ id, people: 100 + id, area: 1e6, boundary_perim: id % 11 ? 2000 : 3000 })),
      adjacency: ids.map((id) =>
        [id - 1, id + 1].filter((other) => other in ids).map((other) => ({ id: other, shared_perim: 1000 })),
      ),
    };
    const cwd = scratch({
      'graph.json': JSON.stringify(graph),
      'row.yaml': '{ map: graph.json, id: id, population: people, districts: 3 }',
      'tune.yaml': '{ instances: [row.yaml], grid: [{ algorithm: sa, T0: { between: [0.1, 10] }, evaluations: 100 }] }',
    });
    const { status, stderr } = deslinde(['tune', 'tune.yaml', '--out', 'out', '--budget', '60', '--workers', '1'], {
      cwd,
    });
    expect(status, stderr).toBe(0);
    const rows = rowsOf(cwd, 'out/trials.csv');
    await open(join(cwd, 'out'), `#max.T0=2&trial=${rows[0].trial}`);
    await shows('#progress .counts', `Finished${rows.length} of ${rows.length} trials done`);
    await shows('#shown', `${rows.filter(({ T0 }) => T0 <= 2).length} of ${rows.length} shown`);
    await showsFiguresOf(rows[0]);
    await page.getByText('Clear filters').click();
    await page.locator('.axis[data-column=T0] .grip').click({ position: { x: 16, y: 314 } });
    await shows('#shown', `${rows.filter(({ T0 }) => T0 === 'auto').length} of ${rows.length} shown`);
    expect(await page.locator('.trials td[data-column=T0]').first().textContent()).toBe('auto');
    await shows('.notice', 'no outlines');
    expect([await page.locator('.map').count(), await page.locator('.districts tbody tr').count()]).toEqual([0, 3]);
  });
});
