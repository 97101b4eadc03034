// `deslinde view` in Chromium: how soon its page is usable on 100,000 trials, how quickly a filter is answered, and how
// much watching slows a sweep.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { median } from 'simple-statistics';
import { TRIALS, writeLargeFolder } from '../support/large-folder.js';
import { start, until } from '../support/processes.js';
import { journalsOf } from '../support/sweeps.js';
import { startView } from '../support/view.js';

/** The sweep is watched and left alone in turns of this many seconds, so that a drift in the machine's speed cancels. */
const TURN_SECONDS = TRIALS < 100_000 ? 3 : 40;
const TURNS = [false, true, true, false, false, true, true, false];

/** Runs in the page: changes a filter, and returns the milliseconds until the frame that shows it has been painted. */
async function timeFilter(hash) {
  const shown = () => document.getElementById('shown').textContent;
  const [before, started] = [shown(), performance.now()];
  location.hash = hash;
  do await new Promise(requestAnimationFrame);
  while (shown() === before);
  await new Promise(requestAnimationFrame);
  return performance.now() - started;
}

async function openPage(browser, address) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
  page.setDefaultTimeout(300_000);
  await page.goto(address);
  await page.locator('.trials tbody tr').first().waitFor();
  return page;
}

async function measurePage(browser, out, report) {
  const started = performance.now();
  const since = () => (performance.now() - started) / 1000;
  const view = await startView(out);
  const page = await openPage(browser, view.address);
  const usable = since();
  report(
    `From the command to a usable page of ${TRIALS.toLocaleString('en-US')} trials`,
    `${usable.toFixed(1)} s`,
    'under 10 s',
    usable < 10,
  );
  await page.locator('.report #answer').waitFor();
  report('From the command to the answer', `${since().toFixed(1)} s`);
  // The whole plot must be in sight, or the browser would paint only a part of it.
  await page.locator('#trials').evaluate((card) => card.scrollIntoView());
  const times = [];
  for (const filter of ['is.a=2', 'min.replicate=2', 'is.status=in_range', 'min.max_deviation=0.05&is.alpha=0.9'])
    for (const hash of [filter, '']) times.push(await page.evaluate(timeFilter, hash));
  const slowest = Math.max(...times);
  const measured = `${slowest.toFixed(0)} ms at most, ${median(times).toFixed(0)} ms in the median of ${times.length}`;
  report('A filter, until it is painted', measured, 'under 200 ms', slowest < 200);
  await page.close();
  await view.kill();
}

/** Adds longer trials to a copy of the large folder, on all cores, with the server and the browser on the same machine. */
async function measureWatching(browser, cwd, out, report) {
  const growing = join(cwd, 'growing');
  cpSync(out, growing, { recursive: true });
  const experiment = JSON.parse(readFileSync(join(cwd, 'experiment.json'), 'utf8'));
  experiment.grid.push({ algorithm: 'sa', evaluations: Array.from({ length: 20 }, (_, at) => 500_000 + at) });
  writeFileSync(join(cwd, 'experiment.json'), JSON.stringify(experiment));
  const run = start(['run', 'experiment.json', '--out', growing], { cwd });
  await until(() => journalsOf(growing).length > 1);
  const count = () => readFileSync(journalsOf(growing)[1], 'latin1').split('\n').length;
  const view = await startView(growing);
  const page = await openPage(browser, view.address);
  await page.locator('.report #answer').waitFor();
  const trials = { watched: 0, alone: 0 };
  for (const isWatched of TURNS) {
    // A hidden page asks for nothing, and the server does nothing unasked.
    await page.evaluate(
      (value) => Object.defineProperty(document, 'hidden', { value, configurable: true }),
      !isWatched,
    );
    const before = count();
    await sleep(1000 * TURN_SECONDS);
    trials[isWatched ? 'watched' : 'alone'] += count() - before;
  }
  if ('status' in run) throw new Error(`The sweep ended before the measurement did:\n${run.stderr}`);
  await Promise.all([page.close(), view.kill(), run.kill()]);
  const loss = 100 * (1 - trials.watched / trials.alone);
  const measured = `${loss.toFixed(1)}% (${trials.watched} trials watched, ${trials.alone} alone, in ${(TURNS.length * TURN_SECONDS) / 2} s each)`;
  report('An open page slows the sweep by', measured, 'under 5%', loss < 5);
}

export default async function ({ report }) {
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
  if (!executablePath) return report('Skipped', 'install chromium');
  const cwd = mkdtempSync(join(tmpdir(), 'deslinde-bench-'));
  const browser = await chromium.launch({ executablePath });
  try {
    const out = await writeLargeFolder(cwd);
    await measurePage(browser, out, report);
    await measureWatching(browser, cwd, out, report);
  } finally {
    await browser.close();
    rmSync(cwd, { recursive: true, force: true });
  }
}
