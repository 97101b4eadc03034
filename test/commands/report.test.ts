import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { squareExperiment } from '../../scripts/support/square-state.js';
import { writeReport } from '../../src/commands/report.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { performTrial } from '../../src/experiment/perform.js';
import { deslinde, scratch } from '../support/cli.js';
import { describeNeeding, findProgram } from '../support/needs.js';
import { read, record, recorded, rowsOf } from '../support/recorded.js';

const NAMES = ['<script>alert(1)</script>', '=1+1', '50% & más_', '../x', '__proto__', 'X'];
const ONE = { grid: [{ algorithm: 'sa', evaluations: 300 }] };

async function pageText(folder) {
  const text = read((await writeReport(folder)).page).replace(/<script>.*<\/script>|<\/?abbr[^>]*>/gs, '');
  expect(text.match(/.{0,40}(NaN|undefined|Infinity|\[object)/)?.[0]).toBeUndefined();
  return text;
}

let folder;
beforeAll(async () => {
  const grid = [
    { algorithm: 'sa', a: [1, 2], alpha: [0.5, 0.9], evaluations: 400 },
    { algorithm: 'abc', M: 4, evaluations: 400 },
  ];
  folder = await recorded(NAMES, { replicates: 6, grid });
  await pageText(folder);
});

describe('the report of a sweep', () => {
  test('agrees with summary.csv, which it writes from the journal', () => {
    const digest = (rows) =>
      rows
        .map((row) =>
          [
            row.instance,
            row.algorithm,
            row.trials_out_of_range,
            ...['min', 'q1', 'median', 'q3'].map((name) => Number(row[name]).toFixed(8)),
          ].join(),
        )
        .sort();
    expect(rowsOf(folder, 'summary.csv')).toHaveLength(30);
    expect(digest(rowsOf(folder, 'tables/configurations.csv'))).toEqual(digest(rowsOf(folder, 'summary.csv')));
  });

  test('gives every instance files of its own, under safe names', () => {
    const charts = readdirSync(join(folder, 'charts'));
    for (const kind of ['map', 'convergence', 'box-algorithm', 'sa-box-alpha', 'sa-heat-a-alpha']) {
      expect(charts.filter((name) => name.includes(`-${kind}`))).toHaveLength(NAMES.length);
    }
    expect([...charts, ...readdirSync(join(folder, 'tables'))].filter((name) => !/^[\w-]+\.\w+$/.test(name))).toEqual(
      [],
    );
    expect(rowsOf(folder, 'tables/best.csv').map(({ instance }) => instance)).toEqual(NAMES.with(1, "'=1+1"));
  });

  test("is the same in a copy of the folder, and removes its own stale files but not the user's", {
    tags: 'slow',
  }, () => {
    const copy = scratch();
    cpSync(folder, copy, { recursive: true });
    writeFileSync(join(copy, 'charts/mine.svg'), '');
    const narrow = deslinde([
      'report',
      copy,
      '--instances',
      'X',
      '--rows',
      'algorithm,alpha',
      '--columns',
      'a',
      '--statistic',
      'seconds',
      '--target',
      '5%',
    ]);
    expect([narrow.status, narrow.stdout.split('\n').at(-2)]).toEqual([0, `Report:  ${join(copy, 'report.html')}`]);
    expect(narrow.stdout).toMatch(/^Trials out of range, over all instances\nalgorithm +alpha +a = 1 +a = 2\n/);
    expect(read(copy, 'tables/grid.csv')).toMatch(/^instance,algorithm,alpha,a=1,a=2,/);
    expect(readdirSync(join(copy, 'charts')).filter((name) => !name.startsWith('x-'))).toEqual([
      'a-out-of-range-sa.svg',
      'answer.svg',
      'ecdf.svg',
      'mine.svg',
    ]);
    deslinde(['report', copy]);
    expect(read(copy, 'report.html') === read(folder, 'report.html')).toBe(true);
  });

  test('leaves out the algorithms that are not asked for', async () => {
    const copy = scratch();
    cpSync(folder, copy, { recursive: true });
    await writeReport(copy, { algorithms: ['abc'], instances: ['X'] });
    expect(rowsOf(copy, 'tables/configurations.csv').map(({ algorithm }) => algorithm)).toEqual(['abc']);
    expect(readdirSync(join(copy, 'charts')).filter((name) => /\bsa\b/.test(name))).toEqual([]);
  });

  test.each([
    [{ instances: ['Y'] }, /no instance named "Y"/],
    [{ algorithms: ['as'] }, /--algorithms: .* no algorithm named "as". Did you mean `sa`/],
    [{ lang: 'fr' }, /--lang must be en .* or es/],
    [{ figures: ['eps'] }, /--figures takes pdf, png or both/],
    [{ target: 'low' }, /--target must be a cost/],
    [{ target: 3 }, /one cost cannot suit several instances/],
  ])('refuses %j', async (options, message) => {
    await expect(writeReport(folder, options)).rejects.toThrow(message);
  });
});

describeNeeding('chromium', findProgram('chromium'), 'in Chromium', () => {
  let browser;
  let page;
  const events = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findProgram('chromium') });
    page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    for (const kind of ['console', 'pageerror', 'dialog', 'request'])
      page.on(kind, (event) => events.push(`${kind} ${event.url?.() ?? event}`));
    await page.goto(pathToFileURL(join(folder, 'report.html')).href);
  });
  afterAll(() => browser?.close());

  test('a heading sorts its table by value, up and then down', async () => {
    const table = page.locator('#table-best + .scroll table');
    const heading = table.getByRole('button', { name: 'median cost' });
    const medians = async () => (await table.locator('td:nth-child(5)').allTextContents()).map(Number.parseFloat);
    const sorted = (await medians()).sort((x, y) => x - y);
    await heading.click();
    expect(await medians()).toEqual(sorted);
    await heading.click();
    expect(await medians()).toEqual(sorted.toReversed());
  });

  test('names stay text, and a link opens its instance', async () => {
    const links = page.locator('nav .minor');
    expect(await links.allTextContents()).toEqual(NAMES);
    for (const link of await links.all()) await link.click();
    expect(await page.locator('#instances > details:not([open])').count()).toBe(0);
    expect(await page.locator('script').count()).toBe(1);
  });

  test('nothing is wider than the window, no chart cuts off its text, and every saved one is sound XML', async () => {
    const faults = await page.evaluate(() => {
      const isCut = (text) => {
        const [inner, outer] = [text, text.ownerSVGElement].map((element) => element.getBoundingClientRect());
        return (
          inner.width > 0 &&
          (inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.bottom > outer.bottom + 1)
        );
      };
      const cut = [...document.querySelectorAll('svg text')].filter(isCut).map((text) => text.textContent);
      return { cut, scrolls: document.documentElement.scrollWidth > innerWidth };
    });
    expect(faults).toEqual({ cut: [], scrolls: false });
    const charts = readdirSync(join(folder, 'charts')).map((name) => read(folder, 'charts', name));
    const isBroken = (all) =>
      all.some((svg) => new DOMParser().parseFromString(svg, 'image/svg+xml').querySelector('parsererror, script'));
    expect(await (await browser.newPage()).evaluate(isBroken, charts)).toBe(false);
  });

  test('every link leads to a file or a table, nothing is fetched, and the console is silent', async () => {
    const links = await page.locator('main a').evaluateAll((all) => all.map((link) => link.getAttribute('href')));
    const anchors = await page.locator('[id]').evaluateAll((all) => all.map(({ id }) => `#${id}`));
    expect(links).toContain('#table-verdicts');
    expect(links.filter((link) => !anchors.includes(link) && !existsSync(join(folder, link)))).toEqual([]);
    expect(events).toEqual([`request ${pathToFileURL(join(folder, 'report.html')).href}`]);
  });
});

describe('a report makes sense', () => {
  test('of one trial', async () => {
    const text = await pageText(await recorded(['x'], ONE));
    expect(text).toContain('On x, sa has one finished trial');
    expect(text).not.toContain('winner is');
    expect(text).toContain('--data DATA');
  });

  test('of a run that has not reached every configuration, or any', async () => {
    const settings = { replicates: 4, grid: [{ algorithm: 'sa', a: [1, 2], alpha: [0.5, 0.9], evaluations: 300 }] };
    expect(await pageText(await recorded(['x', 'y', 'z'], settings, { most: 7 }))).toContain('holds 7 of 48 trials');
    expect(await pageText(await recorded(['x'], settings, { most: 0 }))).toContain('No trial has finished');
  });

  test('of only failed trials', async () => {
    const perform = () => ({ status: 'failed', error: '<b>Out of memory', seconds: 1 });
    const folder = await recorded(['x'], { ...ONE, replicates: 3 }, { perform });
    const text = await pageText(folder);
    expect(text).toContain('Every recorded trial failed (3 of 3)');
    expect(text).not.toMatch(/<b>Out|winner|<svg/);
    expect(rowsOf(folder, 'tables/failures.csv')).toEqual([
      { instance: 'x', configuration: 'sa', error: '<b>Out of memory', trials: '3' },
    ]);
  });

  test('of more configurations than it can show', async () => {
    const grid = [{ algorithm: 'sa', T0: { from: 1, to: 20, step: 1 }, L: { from: 1, to: 11, step: 1 }, alpha: 0.1 }];
    const folder = await recorded(['x'], { grid });
    const text = await pageText(folder);
    expect(text).toMatch(/the first \d+ of 220 rows/);
    expect(text).toContain('Only 16 of the 20 values are drawn');
    expect(rowsOf(folder, 'tables/configurations.csv')).toHaveLength(220);
  });
});

test('a folder of format 1 gets the whole report, also in Spanish, and needs no --data to be repeated', async () => {
  const folder = scratch();
  cpSync(fileURLToPath(new URL('../fixtures/format-1', import.meta.url)), folder, { recursive: true });
  const manifest = JSON.parse(read(folder, 'manifest.json'));
  manifest.instances[0].source = 'mx:jalisco';
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify(manifest));
  const text = read((await writeReport(folder, { lang: 'es' })).page);
  expect(text).toMatch(/La respuesta.*Hay un ganador.*ERT.*Mejor escenario de/s);
  expect(text).toContain('deslinde run experimento.yaml --out');
});

test('instances get files of their own, however long or alike their names are', async () => {
  const names = [
    'baja-california-sur-ine',
    'Baja-California-Sur-INE',
    `${'ñ'.repeat(300)}1`,
    `${'ñ'.repeat(300)}2`,
    'a:b*?',
  ];
  const folder = await recorded(names, ONE);
  await pageText(folder);
  const files = readdirSync(join(folder, 'tables')).filter((name) => /districts.*xlsx$/.test(name));
  expect(new Set(files.map((name) => name.toLowerCase())).size).toBe(names.length);
  expect(files.filter((name) => !/^[\w-]{1,100}\.xlsx$/.test(name))).toEqual([]);
});

const READY = fileURLToPath(new URL('../../experiments', import.meta.url));

// Ranges have no grid to sweep: tune-ranges.test.ts has their report.
const SWEEPS = readdirSync(READY).filter((name) => name.endsWith('.yaml') && name !== 'tuning-ranges.yaml');

test.each(SWEEPS)('the grid of %s has a report', async (name) => {
  const inputs = scratch(squareExperiment(['baja-california-sur-ine'], {}));
  const experiment = await loadExperiment(join(READY, name), { instances: [join(inputs, 'state-0.json')] });
  // The report needs only the grid's shape, so every trial is one short search.
  const short = { a: 2, compactness_weight: 0.5, sides: 4, T0: 1, Tf: 0.1, alpha: 0.5, evaluations: 30 };
  const perform = (problem, trial) => performTrial(problem, { ...trial, algorithm: 'sa', parameters: short });
  const folder = await record(experiment, { most: experiment.configurations.length, perform });
  expect(await pageText(folder)).toContain('id="answer"');
});

test('a folder without results is refused with status 2', { tags: 'slow' }, () => {
  const { status, stderr } = deslinde(['report', scratch()]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('there is no manifest.json')]);
});
