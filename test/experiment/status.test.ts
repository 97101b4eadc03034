import { appendFileSync, cpSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, expect, test } from 'vitest';
import { killAll, start, startRedis, until } from '../../scripts/support/processes.js';
import { journalKeys, journalsOf, rowsOf, writeExperiment } from '../../scripts/support/sweeps.js';
import { describeStatus } from '../../src/cli/status-output.js';
import { runExperiment } from '../../src/commands/run.js';
import { tuneExperiment } from '../../src/commands/tune/tune.js';
import { allTrials, trialOf } from '../../src/experiment/design.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { ResultsFolder } from '../../src/experiment/folder/results-folder.js';
import { performTrial } from '../../src/experiment/perform.js';
import { describeOutput } from '../../src/experiment/plugins/output.js';
import { followResults } from '../../src/experiment/results.js';
import { statusOf } from '../../src/experiment/status/status.js';
import { paceOf } from '../../src/experiment/status/time-left.js';
import { deslinde, scratch } from '../support/cli.js';
import { editFile, stampsOf } from '../support/folders.js';
import { describeNeeding, findProgram } from '../support/needs.js';
import { recorded } from '../support/recorded.js';

const SWEEP = { replicates: 6, grid: [{ algorithm: 'sa', evaluations: [100, 300] }] };
const ENDLESS = { replicates: 20_000, grid: [{ algorithm: 'sa', evaluations: 20_000 }] };
const textOf = (out) => describeStatus(statusOf(out)).join('\n');

afterEach(killAll);

function setUp(settings = SWEEP) {
  const cwd = scratch();
  return { cwd, file: writeExperiment(cwd, settings), out: join(cwd, 'out') };
}

/** Holds the folder as a run does. `finish` records its next trials, each as taking a second for 100 evaluations. */
async function openRun({ file, out }, user) {
  const experiment = await loadExperiment(file, {});
  const folder = await ResultsFolder.open(out, experiment, {
    lastRun: { command: 'run', shards: user.shard?.count },
    ...user,
  });
  const choices = [...allTrials(experiment, user.shard)];
  const finish = (count) => {
    for (const { configuration, replicate } of choices.splice(0, count)) {
      const trial = trialOf(experiment.seed, configuration, replicate);
      const outcome = performTrial(experiment.instances[0].problem, trial);
      folder.record(trial, { ...outcome, seconds: trial.parameters.evaluations / 100 }, () => {});
    }
  };
  return { finish, close: () => folder.close() };
}

test('a released folder gives its counts, its failures by cause and the command, and is not touched', () => {
  const out = fileURLToPath(new URL('../fixtures/format-1', import.meta.url));
  const before = stampsOf(out);
  expect(statusOf(out)).toMatchObject({
    ...{ trials: 12, done: 9, failed: 3, left: 0, running: false, seconds_left: 0, runs: [] },
    failures: [{ error: 'passed the time limit of 2 s', count: 3 }],
    command: expect.stringMatching(/^deslinde run sweep.yaml --out .*format-1/),
  });
  expect(stampsOf(out)).toEqual(before);
});

test.each([
  ['Python', 'Traceback (most recent call last):\n  File "x.py", line 1\nKeyError: 7', 'KeyError: 7'],
  ['R', 'Error in library(sf) : \n  no package\nExecution halted', 'Error in library(sf) : no package'],
  ['Node', '  throw new Error(text);\nTypeError: no plan\n    at x.js:1\n\nNode.js v22.1.0', 'TypeError: no plan'],
  ['a shell', 'starting\nno licence', 'no licence'],
])('trials of %s that print their seeds and fail alike have one cause', async (_, stderr, cause) => {
  const perform = (_problem, { seed }) => {
    const error = `x exited with status 1.${describeOutput(`seed ${seed}`, `seed ${seed}\n${stderr}`)}`;
    return { status: 'failed', error, seconds: 1 };
  };
  const out = await recorded(['state'], SWEEP, { perform });
  expect(textOf(out)).toContain(
    `Finished, with failures.\n12 trials failed: x exited with status 1. ${cause}\nTo retry`,
  );
});

test("an older release's folder of a ready experiment is continued by that name", () => {
  const out = scratch();
  cpSync(fileURLToPath(new URL('../fixtures/format-1', import.meta.url)), out, { recursive: true });
  editFile(join(out, 'manifest.json'), 'sweep.yaml', 'calibration.yaml');
  expect(textOf(out)).toMatch(/retry what failed: deslinde run calibration --out .*\nAn older release did not record/);
});

test('the time left weighs each trial by its configuration, and a copy of a live folder is not running', async () => {
  const folders = setUp();
  const run = await openRun(folders, { threads: 2 });
  expect(statusOf(folders.out)).toMatchObject({ running: true, done: 0, seconds_left: null, command: null });
  run.finish(1);
  // Five trials of 1 s and six of 3 s are left for two threads.
  expect(statusOf(folders.out)).toMatchObject({ done: 1, left: 11, trial_seconds_left: 23, seconds_left: 11.5 });
  const copy = scratch();
  cpSync(folders.out, copy, { recursive: true });
  expect(statusOf(copy)).toMatchObject({ done: 1, running: false, seconds_left: null });
  await run.close();
  expect(statusOf(folders.out)).toMatchObject({
    running: false,
    runs: [],
    command: expect.stringContaining(folders.file),
  });
});

test('once a run has ended some trials, its pace is measured', () => {
  const times = { started_at: '2026-01-01T00:00:00Z', last_trial_at: '2026-01-01T00:01:40Z' };
  expect(paceOf({ ...times, threads: 8, trials: 100, trial_seconds: 400 })).toBe(4);
});

test('each shard is counted, and the command names one that no run has', async () => {
  const folders = setUp();
  const [first, third] = [
    await openRun(folders, { shard: { index: 1, count: 3 }, threads: 1 }),
    await openRun(folders, { shard: { index: 3, count: 3 }, threads: 1 }),
  ];
  first.finish(4);
  await first.close();
  third.finish(1);
  expect(statusOf(folders.out)).toMatchObject({
    ...{ trials: 12, done: 5, running: true, seconds_left: 7, command: expect.stringContaining('--shard 2/3') },
    shards: [0, 4, 3].map((left, at) => ({ index: at + 1, trials: 4, left, running: at === 2 })),
    runs: [{ alive: true, host: hostname(), shard: { index: 3 }, trials: 1, last_trial_at: expect.any(String) }],
  });
  await third.close();
  expect(textOf(folders.out)).toContain('not running: 2/3 (4 left), 3/3 (3 left)');
  expect(statusOf(folders.out).command).not.toContain('--shard');
});

test("an older release's run on another host is judged by its heartbeat, at once", async () => {
  const folders = setUp();
  await (await openRun(folders, {})).close();
  const claim = join(folders.out, '.locks', 'a.json');
  mkdirSync(join(folders.out, '.locks'), { recursive: true });
  writeFileSync(claim, JSON.stringify({ role: 'run', host: 'node7', pid: 7, machine: 'node7' }));
  expect(statusOf(folders.out)).toMatchObject({ running: true, seconds_left: null, runs: [{ last_trial_at: null }] });
  expect(textOf(folders.out)).toContain('Run on node7 (process 7) is alive. An older release does not record');
  utimesSync(claim, new Date(), new Date(Date.now() - 60_000));
  expect(statusOf(folders.out)).toMatchObject({ running: false, runs: [{ alive: false }] });
});

test.each([
  ['a race', { replicates: 30, grid: [{ algorithm: 'sa', evaluations: [10, 100, 1000] }] }],
  ['a search over ranges', { grid: [{ algorithm: 'sa', evaluations: 100, alpha: { between: [0.5, 0.9] } }] }],
])('%s counts against its budget, and lacks no trial once it has ended', { tags: 'slow' }, async (_, settings) => {
  const { file, out } = setUp(settings);
  const options = { out, workers: 1, budget: 60 };
  const stop = new AbortController();
  await tuneExperiment(file, { ...options, signal: stop.signal, onProgress: ({ done }) => done > 0 && stop.abort() });
  const command = expect.stringMatching(/^deslinde tune .* --budget 60 /);
  expect(statusOf(out)).toMatchObject({ tuning: true, trials: 60, done: rowsOf(out).length, command });
  const { trials } = await tuneExperiment(file, options);
  expect(statusOf(out)).toMatchObject({ trials, done: trials, left: 0, seconds_left: 0, command: null });
});

test('a live run, and the same run killed', { tags: 'slow' }, async () => {
  const { cwd, out } = setUp(ENDLESS);
  const run = start(['run', 'sweep.yaml', '--out', 'out', '--workers', '1', '--trial-time-limit', '1m'], { cwd });
  await until(() => journalKeys(out).length > 3);
  const live = statusOf(out);
  expect(live).toMatchObject({ trials: 20_000, running: true, runs: [{ pid: run.pid, threads: 1 }], command: null });
  expect(live.seconds_left).toBeGreaterThan(1);
  await run.kill();
  const { status, stdout } = deslinde(['status', 'out', '--json'], { cwd });
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { running: false, done: journalKeys(out).length, failed: 0 }]);
  expect(JSON.parse(stdout).command).toBe('deslinde run sweep.yaml --trial-time-limit 60s --out out');
  expect(textOf(out)).toContain('has died');
});

describeNeeding('redis-server', findProgram('redis-server'), 'through Redis', () => {
  test('the coordinator is shown, without the password', { tags: 'slow' }, async () => {
    const { file, out } = setUp(ENDLESS);
    const { url } = await startRedis(scratch(), 'hunter2');
    const run = start(['run', file, '--out', out, '--redis', url]);
    start(['worker', '--redis', url, '--workers', '1']);
    await until(() => journalKeys(out).length > 3);
    const redis = url.replace(':hunter2@', '');
    expect(statusOf(out)).toMatchObject({
      running: true,
      seconds_left: expect.any(Number),
      runs: [{ pid: run.pid, redis }],
    });
    await run.kill();
    expect(textOf(out)).toContain(`--redis ${redis} `);
  });
});

test('a followed folder gives each new trial once, waits for a half-written line, and sees a wider grid', async () => {
  const { cwd, file, out } = setUp();
  await runExperiment(file, { out, workers: 1 });
  const [journal] = journalsOf(out);
  const [bytes, keys] = [readFileSync(journal), journalKeys(out)];
  writeFileSync(journal, '');
  const followed = followResults(out);
  const seen = [];
  const firstEnd = bytes.indexOf('\n');
  for (const [from, to] of [
    [0, 100],
    [100, firstEnd],
    [firstEnd, firstEnd + 1],
    [firstEnd + 1, 5000],
    [5000, undefined],
  ]) {
    appendFileSync(journal, bytes.subarray(from, to));
    seen.push(...followed.refresh().trials.map(({ key }) => key));
  }
  expect([seen, followed.recorded.damaged]).toEqual([keys, 0]);
  expect(statusOf(out, followed.recorded)).toMatchObject({ done: 12, left: 0, command: null });
  await runExperiment(writeExperiment(cwd, { ...SWEEP, replicates: 7 }), { out, workers: 1 });
  expect(followed.refresh()).toMatchObject({ isReset: true, trials: { length: 14 } });
  expect(followed.results.configurations.map(({ trials }) => trials.length)).toEqual([7, 7]);
});
