// @module-tag slow
// `run` as a real process, and what can happen to one.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { CLI, killAll, launch, start, succeed, until } from '../../scripts/support/processes.js';
import { journalKeys, resultsOf, rowsOf, writeExperiment } from '../../scripts/support/sweeps.js';
import { runExperiment } from '../../src/commands/run.js';
import { trialOf } from '../../src/experiment/design.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { ResultsFolder } from '../../src/experiment/folder/results-folder.js';
import { joinResults } from '../../src/experiment/results.js';
import { ALGORITHMS } from '../../src/search/algorithms.js';
import { scratch } from '../support/cli.js';

const grid = [
  { algorithm: 'sa', alpha: [0.8, 0.9], evaluations: 2000 },
  { algorithm: 'abc', evaluations: 500 },
];
const SWEEP = { replicates: 40, grid };
/** The same trials first, then more than any test waits for. */
const ENDLESS = { replicates: 20_000, grid };
let undisturbed;

function setUp(settings = SWEEP) {
  const folder = scratch();
  const out = join(folder, 'out');
  const args = ['run', writeExperiment(folder, settings), '--out', out, '--workers', '2'];
  const recorded = (count) => until(() => journalKeys(out).length >= count);
  const finish = async () => {
    writeExperiment(folder, SWEEP);
    expect(await runExperiment(args[1], { out, workers: 1 })).toMatchObject({ stopped: false, failures: [] });
    expect(resultsOf(out)).toEqual(undisturbed.results);
  };
  return { folder, out, args, recorded, finish };
}

beforeAll(async () => {
  const { out, args } = setUp();
  undisturbed = { ...(await succeed(args)), out, args, results: resultsOf(out) };
});
afterEach(killAll);

test('ends with the answer, whose table agrees with summary.csv, and logs plain lines', () => {
  const { stdout, stderr, out } = undisturbed;
  const rows = [...stdout.matchAll(/^(sa|abc)(?: \(alpha = (\S+)\))? +[\d,]+ +(\S+) +(\d+)\/40$/gm)];
  expect(rows.map(([, algorithm, alpha = '', ...rest]) => [algorithm, alpha, ...rest]).sort()).toEqual(
    rowsOf(out, 'summary.csv')
      .map((row) => [row.algorithm, row.alpha, (+row.median).toFixed(4), row.trials_out_of_range])
      .sort(),
  );
  expect(stdout).toMatch(/\n\nThe lowest median cost.* none is called a winner\.\n(.+\n)*\nFor the report, run: .*\n$/);
  expect(stdout).toContain(join(out, 'summary.csv'));
  expect(stderr).toMatch(/^0\/120 trials \(0%\)\n([\w ,()%/]+\n)*120\/120 trials \(100%\)\nWarning: The budgets .*\n$/);
});

test('--dry-run counts and estimates, and writes nothing', async () => {
  const { folder, args } = setUp();
  const before = readdirSync(folder);
  const { stdout } = await succeed([...args, '--dry-run']);
  expect(stdout).toMatch(/^120 trials: 3 configurations.*\n0 done, 120 to run\nEstimated time: about \d+ s/);
  expect(readdirSync(folder)).toEqual(before);
  expect((await succeed([...undisturbed.args, '--dry-run'])).stdout).toContain('120 done, 0 to run');
});

test('--report ends with the path of the page', async () => {
  const page = join(undisturbed.out, 'report.html');
  expect((await succeed([...undisturbed.args, '--report'])).stdout.split('\n').at(-2)).toBe(`Report:  ${page}`);
  expect(existsSync(page)).toBe(true);
});

test('--help lists every parameter', async () => {
  const { stdout } = await succeed(['run', '--help']);
  for (const { parameters } of Object.values(ALGORITHMS)) {
    for (const name of Object.keys(parameters)) expect(stdout).toMatch(new RegExp(`^ +${name} `, 'm'));
  }
});

test.each([
  ['--shard', '0/2'],
  ['--shard', 'half'],
  ['--max-time', '1h30'],
  ['--trial-memory-limit', '1MB'],
])('%s %s is refused before anything is written', async (flag, value) => {
  const { out, args } = setUp();
  expect(await start([...args, flag, value]).ended).toMatchObject({ status: 2, stderr: expect.stringContaining(flag) });
  expect(existsSync(out)).toBe(false);
});

test('SIGKILL at random moments loses no trial and repeats none', async () => {
  const { out, args, recorded, finish } = setUp(ENDLESS);
  const random = seedrandom('kills');
  for (let kill = 0; kill < 6; kill++) {
    const run = start(args);
    // Every other kill comes as the folder is being set up or reopened.
    const claims = () => (existsSync(join(out, '.locks')) ? readdirSync(join(out, '.locks')).join() : '');
    const earlier = claims();
    await (kill % 2 ? recorded(journalKeys(out).length + 1) : until(() => claims() !== earlier));
    await sleep(20 * random());
    expect((await run.kill()).status).toBe('SIGKILL');
  }
  await finish();
  expect(new Set(journalKeys(out)).size).toBe(journalKeys(out).length);
});

test.each(['SIGINT', 'SIGTERM'])('%s writes even tables of what is done, and says how to go on', async (signal) => {
  const { out, args, recorded, finish } = setUp(ENDLESS);
  const run = start([...args, '--workers', '1']);
  await recorded(10);
  expect(await run.kill(signal)).toMatchObject({ status: 130, stderr: expect.stringContaining('same command again') });
  expect(
    rowsOf(out)
      .map(({ trial }) => trial)
      .sort(),
  ).toEqual(journalKeys(out).sort());
  const counts = rowsOf(out, 'summary.csv').map(({ trials }) => Number(trials));
  expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(1);
  await finish();
});

test('--max-time stops in the middle of a trial, with status 130', async () => {
  const { out, args } = setUp({ grid: [{ algorithm: 'sa', evaluations: 1e12 }] });
  const run = await start([...args, '--max-time', '1s']).ended;
  expect(run).toMatchObject({ status: 130, stderr: expect.stringContaining('Stopped with 1 trial left') });
  expect(rowsOf(out, 'summary.csv')).toMatchObject([{ trials: '0', mean: '' }]);
});

test('a live run keeps its tables up to date, and a second run out', async () => {
  const { out, args } = setUp({ grid: [{ algorithm: 'sa', evaluations: [10, 1e12] }] });
  const first = start(args);
  await until(() => existsSync(join(out, 'trials.csv')));
  expect(rowsOf(out)).toMatchObject([{ evaluations: '10' }]);
  expect(await start(args).ended).toMatchObject({ status: 2, stderr: expect.stringContaining(`process ${first.pid}`) });
});

test('a failed trial is recorded with its reason, and gives status 1', async () => {
  const { out, args } = setUp({ grid: [{ algorithm: 'sa', evaluations: 1e12 }] });
  const run = await start([...args, '--trial-time-limit', '1ms']).ended;
  const error = 'passed the time limit of 0.001 s';
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining(`1 trial failed: ${error}`) });
  expect(rowsOf(out)).toMatchObject([{ status: 'failed', error, objective: '', plan: '' }]);
  expect(rowsOf(out, 'summary.csv')).toMatchObject([{ trials: '1', failed: '1' }]);
});

test('a failed trial is retried by the next run', async () => {
  const { out, args } = setUp({ grid: [{ algorithm: 'sa', evaluations: 100 }] });
  const experiment = await loadExperiment(args[1], {});
  const folder = await ResultsFolder.open(out, experiment);
  folder.record(trialOf(1, experiment.configurations[0], 1), { status: 'failed', error: 'bad', seconds: 0 }, () => {});
  folder.writeTables();
  await folder.close();
  expect(rowsOf(out)).toMatchObject([{ status: 'failed' }]);
  await runExperiment(args[1], { out, workers: 1 });
  expect(rowsOf(out)).toMatchObject([{ status: 'ok', error: '' }]);
});

test.skipIf(process.platform === 'win32')('no room to write is a clear error that damages nothing', async () => {
  const { out, args, finish } = setUp();
  const run = await launch('bash', ['-c', 'ulimit -f 24; exec "$@"', 'bash', process.execPath, CLI, ...args]).ended;
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/cannot write.*Make room.*\n$/) });
  expect(rowsOf(out)).toHaveLength(journalKeys(out).length);
  expect(journalKeys(out).length).toBeGreaterThan(0);
  await finish();
});

test('shards run at once, and a plain run or a report joins them', async () => {
  const { out, args, finish } = setUp();
  await Promise.all([1, 2, 3].map((index) => succeed([...args, '--workers', '1', '--shard', `${index}/3`])));
  await joinResults(out);
  expect(resultsOf(out)).toEqual(undisturbed.results);
  await finish();
  expect(journalKeys(out)).toHaveLength(120);
});
