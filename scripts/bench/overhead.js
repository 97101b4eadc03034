// What the harness adds to a trial, with threads and through Redis, and how that holds up at 100,000 trials.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureCommand, THIS_BUILD } from '../support/builds.js';
import { killAll, start, startRedis } from '../support/processes.js';
import { rowsOf, writeExperiment } from '../support/sweeps.js';

const GRID = [{ algorithm: 'sa', alpha: { from: 0.5, to: 0.95, step: 0.05 }, evaluations: 100 }];

/** One whole command on one thread. `overheadMs` is all its time outside the trials, start-up included, per trial. */
async function measure(folder, name, trials, flags = ['--workers', '1']) {
  const out = join(folder, name);
  const experiment = writeExperiment(folder, { replicates: trials / 10, grid: GRID });
  const { seconds, megabytes, processorSeconds } = await measureCommand(THIS_BUILD, [
    'run',
    experiment,
    '--out',
    out,
    ...flags,
  ]);
  const inTrials = rowsOf(out).reduce((sum, row) => sum + Number(row.seconds), 0);
  return {
    seconds,
    megabytes,
    overheadMs: (1000 * (seconds - inTrials)) / trials,
    processorMs: (1000 * processorSeconds) / trials,
  };
}

async function withThreads(folder, report) {
  const small = await measure(folder, 'small', 10_000);
  const large = await measure(folder, 'large', 100_000);
  const reopened = await measure(folder, 'large', 100_000);
  const ratio = large.seconds / small.seconds;
  const times = `${ratio.toFixed(1)} times (${large.seconds.toFixed(1)} s and ${small.seconds.toFixed(1)} s)`;
  const peak = Math.max(large.megabytes, reopened.megabytes);
  report('Overhead of a trial, threads', `${small.overheadMs.toFixed(2)} ms`, 'under 1 ms', small.overheadMs < 1);
  report('100,000 trials against 10,000', times, 'at most 12 times', ratio <= 12);
  report('Peak memory at 100,000 trials', `${peak.toFixed(0)} MB`, 'under 500 MB', peak < 500);
  report('Reopening 100,000 trials', `${reopened.seconds.toFixed(1)} s`, 'under 10 s', reopened.seconds < 10);
}

async function withRedis(folder, report) {
  const label = 'Overhead of a trial, Redis';
  if (spawnSync('redis-server', ['--version']).error) return report(label, 'needs redis-server', 'under 10 ms');
  const { url } = await startRedis(folder);
  await start(['worker', '--redis', url, '--workers', '1']).said('Serving');
  const { overheadMs, processorMs } = await measure(folder, 'redis', 10_000, ['--redis', url]);
  report(label, `${overheadMs.toFixed(2)} ms`, 'under 10 ms', overheadMs < 10);
  const threads = Math.floor(1000 / overheadMs).toLocaleString('en-US');
  const share = `${processorMs.toFixed(2)} ms of each trial's overhead is the coordinator's processor time`;
  report('Threads that one coordinator feeds', `about ${threads} with trials of 1 s (${share})`, 'an estimate');
}

export default async function ({ report }) {
  const folder = mkdtempSync(join(tmpdir(), 'deslinde-bench-'));
  try {
    await withThreads(folder, report);
    await withRedis(folder, report);
  } finally {
    await killAll();
    rmSync(folder, { recursive: true });
  }
}
