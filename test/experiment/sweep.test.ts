import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rowsOf, writeExperiment } from '../../scripts/support/sweeps.js';
import { withSweep } from '../../src/experiment/sweep.js';
import { runExperiment } from '../../src/index.js';
import { scratch } from '../support/cli.js';
import { lockFile } from '../support/faulty-disk.js';
import { refusal } from '../support/instances.js';

function setUp() {
  const folder = scratch();
  const out = join(folder, 'out');
  const run = async (replicates, options) => {
    const notices = [];
    const file = writeExperiment(folder, { replicates, grid: [{ algorithm: 'sa', evaluations: 100 }] });
    await runExperiment(file, { out, workers: 1, onNotice: (line) => notices.push(line), ...options });
    return notices.join('\n');
  };
  return { out, run };
}

test('a table that a spreadsheet holds is written beside it, until it is free again', async () => {
  const { out, run } = setUp();
  await run(1);
  const unlock = lockFile(join(out, 'trials.csv'));
  expect(await run(4)).toMatch(/trials\.csv could not be replaced.*trials\.new\.csv/);
  expect([rowsOf(out).length, rowsOf(out, 'trials.new.csv').length]).toEqual([1, 4]);
  expect(existsSync(join(out, rowsOf(out)[0].plan))).toBe(true);
  expect(rowsOf(out, 'summary.csv')).toMatchObject([{ trials: '4' }]);
  unlock();
  expect(await run(4)).toBe('');
  expect([rowsOf(out).length, existsSync(join(out, 'trials.new.csv'))]).toEqual([4, false]);
  lockFile(join(out, 'manifest.json'));
  expect(await refusal(run(5))).toMatch(/manifest\.json: cannot write, because it is open in another program/);
});

test('a table that stays locked is warned of once, however often it is written', async () => {
  const { out, run } = setUp();
  await run(1);
  lockFile(join(out, 'trials.csv'));
  const notices = [];
  const file = writeExperiment(join(out, '..'), { grid: [{ algorithm: 'sa', evaluations: 100 }] });
  await withSweep(file, { out, workers: 1, onNotice: (line) => notices.push(line) }, async (sweep) =>
    sweep.tryWriteTables(),
  );
  expect(notices).toEqual([expect.stringContaining('trials.csv could not be replaced')]);
});

test('a run that leaves the report behind says so', async () => {
  const { out, run } = setUp();
  await run(1);
  writeFileSync(join(out, 'report.html'), '');
  expect(await run(1)).toBe('');
  expect(await run(2)).toContain('report.html is now out of date');
  expect(await run(1)).toContain('report.html is now out of date');
  expect(await run(3, { reportFollows: true })).toBe('');
});
