import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rowsOf, writeExperiment, writeTown } from '../../scripts/support/sweeps.js';
import { runExperiment, score, writeReport } from '../../src/index.js';
import { scratch } from '../support/cli.js';

test('the combined plan takes each set from the seed that did best there, and is no trial', async () => {
  const folder = scratch();
  const out = join(folder, 'out');
  const rows = Array.from({ length: 64 }, (_, id) => `s${id},${id < 32 ? 'south' : 'north'},2,\n`);
  writeTown(folder, { typology: 'sets.csv' });
  writeFileSync(join(folder, 'sets.csv'), `id,set,districts,group\n${rows.join('')}`);
  const settings = { replicates: 8, grid: [{ algorithm: 'sa', evaluations: 120 }] };
  await runExperiment(writeExperiment(folder, { ...settings, save_plans: 'all' }), { out, workers: 1 });

  const scoreOf = ({ plan }) => score(join(folder, 'town.yaml'), join(out, plan));
  const trials = await Promise.all(rowsOf(out).map(scoreOf));
  const bestOfSet = (from) =>
    trials
      .map(({ districts }) => districts.slice(from, from + 2))
      .map((own) => [+own.some(({ in_range }) => !in_range), own.reduce((sum, { c1, c2 }) => sum + c1 + c2 / 2, 0)])
      .sort((x, y) => x[0] - y[0] || x[1] - y[1])[0][1];
  const [row, ...others] = rowsOf(out, 'combined.csv');
  expect([trials.length, others.length, row.seeds, row.valid]).toEqual([8, 0, '8', 'true']);
  expect(+row.reference_objective).toBeCloseTo(bestOfSet(0) + bestOfSet(2), 12);
  expect(+row.reference_objective).toBeLessThan(Math.min(...trials.map(({ objective }) => objective)));
  expect((await scoreOf(row)).objective).toBe(+row.reference_objective);

  await writeReport(out);
  expect(rowsOf(out, 'tables/combined.csv')).toMatchObject([{ seeds: '8', combined_cost: row.reference_objective }]);

  await runExperiment(writeExperiment(folder, settings), { out, workers: 1 });
  expect(readFileSync(join(out, 'combined.csv'), 'utf8').trim().split('\n')).toHaveLength(1);
});
