import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  journalKeys,
  journalsOf,
  resultsOf,
  rowsOf,
  writeExperiment,
  writeTown,
} from '../../scripts/support/sweeps.js';
import { runExperiment } from '../../src/commands/run.js';
import { joinResults, readResults } from '../../src/experiment/results.js';
import { summarise } from '../../src/experiment/summary.js';
import { withSweep } from '../../src/experiment/sweep.js';
import { scorePlan } from '../../src/model/checker.js';
import { scratch } from '../support/cli.js';

// Budgets so small that trials differ, and that some end out of range.
const GRID = [
  { algorithm: 'sa', a: [1, 2], evaluations: 150 },
  { algorithm: 'abc', M: 4, L: 20, sides: '.inf' },
];
const BASE = { replicates: 8, grid: GRID };
let base;
let expected;

async function run(folder, settings = {}, options = {}) {
  const file = writeExperiment(folder, { ...BASE, ...settings }, options.name);
  return runExperiment(file, { out: join(folder, 'out'), workers: 1, ...options });
}

async function fresh(settings, options) {
  const folder = scratch();
  await run(folder, settings, options);
  return resultsOf(join(folder, 'out'));
}

/** A copy of the finished experiment. */
function finished() {
  const folder = scratch();
  cpSync(base, folder, { recursive: true });
  return { folder, out: join(folder, 'out') };
}

const edit = (path, from, to) => writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));

beforeAll(async () => {
  base = scratch();
  await run(base);
  expected = resultsOf(join(base, 'out'));
});

describe('the tables', () => {
  test('list every trial in grid order, under the promised columns', () => {
    const rows = rowsOf(join(base, 'out'));
    expect(Object.keys(rows[0]).join(' ')).toBe(
      'trial instance algorithm a compactness_weight sides enforce_range evaluations_budget T0 Tf alpha L M N ' +
        'replicate seed status objective reference_objective c1 c2 out_of_range max_deviation exceptions fractions ' +
        'evaluations seconds plan error',
    );
    expect(rows.map((row) => `${row.algorithm} ${row.a} ${row.replicate}`)).toEqual(
      ['sa 1', 'sa 2', 'abc 2'].flatMap((name) => [1, 2, 3, 4, 5, 6, 7, 8].map((replicate) => `${name} ${replicate}`)),
    );
    expect(rows[0]).toMatchObject({ enforce_range: 'false', evaluations_budget: '150', L: '', M: '', status: 'ok' });
    expect(rows[16]).toMatchObject({ sides: 'Infinity', evaluations_budget: '', L: '20', seed: rows[0].seed });
  });

  test.each([2, 5])('are the same with %i workers', async (workers) => {
    expect(await fresh({}, { workers })).toEqual(expected);
  });

  test('save the plan of the best trial, in range before cheap', async () => {
    const folder = scratch();
    writeTown(folder, { objective: { compactness_weight: 1e4, tolerance: 0.02 } });
    await run(folder, { replicates: 200, grid: [{ algorithm: 'sa', evaluations: 150, compactness_weight: 0 }] });
    const rows = rowsOf(join(folder, 'out')).sort((x, y) => x.reference_objective - y.reference_objective);
    expect(rows[0].out_of_range).not.toBe('0');
    expect(rows.filter(({ plan }) => plan)).toEqual([rows.find((row) => row.out_of_range === '0')]);
  });

  test('give a tie to the first replicate', async () => {
    const folder = scratch();
    writeTown(folder, { districts: 1 });
    await run(folder, { grid: [{ algorithm: 'sa' }] }, { shard: { index: 2, count: 2 } });
    await run(folder, { grid: [{ algorithm: 'sa' }] });
    expect(rowsOf(join(folder, 'out')).flatMap(({ plan, replicate }) => (plan ? [replicate] : []))).toEqual(['1']);
    expect(rowsOf(join(folder, 'out'), 'summary.csv')).toMatchObject([{ sd: '0', trials: '8' }]);
  });

  test("keep an instance's name from being a path or a formula", async () => {
    const folder = scratch();
    writeTown(folder, { name: '=../../Yucatán, "x"' });
    await run(folder, { replicates: 1 });
    const [row] = rowsOf(join(folder, 'out'));
    expect(row).toMatchObject({ instance: `'=../../Yucatán, "x"`, plan: `plans/yucatan-x-${row.trial}.csv` });
    expect(existsSync(join(folder, 'out', row.plan))).toBe(true);
  });
});

describe('the summary', () => {
  test("has R's statistics, and leaves failed trials out of them", () => {
    const trials = [3, 1, 4, 1.5, 9, 2.6].map((value, index) => ({
      status: 'ok',
      reference_objective: value,
      objective: 0,
      seconds: 0,
      out_of_range: index % 3,
    }));
    const summary = summarise({}, [...trials, { status: 'failed', seconds: 1 }]);
    expect(summary).toMatchObject({ trials: 7, failed: 1, trials_out_of_range: 4, districts_out_of_range: 6 });
    // From mean, sd and quantile in R.
    const inR = { mean: 3.516666667, sd: 2.891654659, min: 1, q1: 1.775, median: 2.8, q3: 3.75, max: 9 };
    for (const [name, value] of Object.entries(inR)) expect(summary.reference_objective[name]).toBeCloseTo(value, 8);
    expect(summarise({}, trials.slice(0, 1)).reference_objective).toMatchObject({ mean: 3, sd: undefined });
  });

  test('agrees with trials.csv', () => {
    const rows = rowsOf(join(base, 'out')).slice(0, 8);
    const [summary] = rowsOf(join(base, 'out'), 'summary.csv');
    const column = (name) => rows.map((row) => Number(row[name]));
    expect([summary.min, summary.objective_max, summary.seconds_max].map(Number)).toEqual([
      Math.min(...column('reference_objective')),
      Math.max(...column('objective')),
      Math.max(...column('seconds')),
    ]);
  });
});

describe('running again', () => {
  test('repeats nothing, and restores what was deleted', async () => {
    const { folder, out } = finished();
    for (const name of ['trials.csv', 'plans', 'instances']) rmSync(join(out, name), { recursive: true });
    appendFileSync(join(folder, 'town.yaml'), '\n# A comment changes nothing.\n');
    expect(await run(folder)).toMatchObject({ trials: 24, done: 24, stopped: false, failures: [] });
    expect(readFileSync(join(out, 'trials.csv'))).toEqual(readFileSync(join(base, 'out', 'trials.csv')));
    expect(resultsOf(out)).toEqual(expected);
    expect(journalKeys(out)).toHaveLength(24);
  });

  test('with a wider grid runs only what is new, and with a narrower one loses nothing', async () => {
    const { folder, out } = finished();
    const wider = { replicates: 12, grid: [{ algorithm: 'sa', a: 3, evaluations: 150 }, ...GRID] };
    await run(folder, wider, { name: 'wider.yaml' });
    expect(resultsOf(out)).toEqual(await fresh(wider));
    const narrower = { replicates: 2, grid: GRID.slice(1) };
    await run(folder, narrower, { name: 'wider.yaml' });
    expect(resultsOf(out)).toEqual(await fresh(narrower));
    await run(folder);
    expect(resultsOf(out)).toEqual(expected);
    expect(journalKeys(out)).toHaveLength(48);
  });

  test('reports a trial that fails when it is repeated for its plan', { tags: 'slow' }, async () => {
    const folder = scratch();
    const settings = { replicates: 6, grid: [{ algorithm: 'sa', evaluations: 2e6 }] };
    await run(folder, settings);
    const { failures } = await run(folder, { ...settings, save_plans: 'all' }, { trialTimeLimit: 0.001 });
    expect(failures[0].error).toMatch(/time limit/);
  });

  test('with another save_plans adds or removes plans', async () => {
    const { folder, out } = finished();
    const notices = [];
    await run(folder, { save_plans: 'all' }, { onNotice: (notice) => notices.push(notice) });
    expect(notices.join()).toMatch(/Repeating \d+ trials for plans/);
    expect(resultsOf(out)).toEqual(await fresh({ save_plans: 'all' }));
    expect(readdirSync(join(out, 'plans'))).toHaveLength(24);
    writeFileSync(join(out, 'plans', 'mine.csv'), 'kept');
    await run(folder);
    expect(resultsOf(out)).toEqual({ ...expected, plans: { ...expected.plans, 'mine.csv': 'kept' } });
  });

  test.each([0, 0.01, 0.37, 0.9999])('after the journal was cut at %f of its length gives the same', async (share) => {
    const { folder, out } = finished();
    const [journal] = journalsOf(out);
    const bytes = readFileSync(journal);
    writeFileSync(journal, bytes.subarray(0, Math.floor(share * bytes.length)));
    await run(folder);
    expect(resultsOf(out)).toEqual(expected);
    expect(journalKeys(out)).toHaveLength(24);
  });

  test("after the best trial's line was damaged repeats only that trial, and says so", async () => {
    const { folder, out } = finished();
    const best = rowsOf(out).find(({ plan }) => plan);
    edit(journalsOf(out)[0], `"key":"${best.trial}","instance":"town"`, `"key":"${best.trial}","instance":"t0wn"`);
    const notices = [];
    await run(folder, {}, { onNotice: (notice) => notices.push(notice) });
    expect(notices.join()).toContain('1 damaged line');
    expect(resultsOf(out)).toEqual(expected);
    expect(journalKeys(out).slice(24)).toEqual([best.trial]);
  });

  test('counts once a trial that the journal holds twice', async () => {
    const { out } = finished();
    cpSync(journalsOf(out)[0], join(out, 'journal', 'copy.journal'));
    expect(await joinResults(out)).toBe(true);
    expect(resultsOf(out)).toEqual(expected);
  });
});

describe('a folder is refused, and left as it was,', () => {
  const inManifest = (from, to) => (folder) => edit(join(folder, 'out', 'manifest.json'), from, to);
  const another = { algorithm: 'sa', a: 3, evaluations: 150 };
  test.each([
    ['for another seed', () => ({ seed: 2 }), /`seed` was 1 and is now 2/],
    ['for a changed table', (folder) => edit(join(folder, 'people.csv'), 's0,100', 's0,101'), /people.csv has changed/],
    ['for other districts', (folder) => writeTown(folder, { districts: 3 }), /`districts` was 4 and is now 3/],
    ['for another objective', (folder) => writeTown(folder, { objective: { tolerance: 0.1 } }), /`tolerance` was 0.15/],
    ['for a changed algorithm', inManifest(/"revision": \d+/, '"revision": 0'), /sa behaves differently: revision 0/],
    ['for another problem', inManifest('"problem_sha256": "', '"problem_sha256": "0'), /another typology/],
    ['for a later format', inManifest('"format_version": 2', '"format_version": 99'), /format 99.*Upgrade/],
    ['for a manifest that points outside', inManifest('"copy": "', '"copy": "../'), /damaged/],
    ["for another program's manifest", inManifest(/.*/s, '{"name": "app"}'), /not the manifest of a Deslinde/],
    ['for another grid', () => ({ grid: [another] }), /another experiment/],
    ['for another file with a part of the grid', () => ({ grid: [GRID[1]], name: 'b.yaml' }), /another experiment/],
    ['for another file that overlaps', () => ({ grid: [another, GRID[1]], name: 'b.yaml' }), /another experiment/],
  ])('%s', async (_, change, message) => {
    const { folder, out } = finished();
    const { name, ...settings } = change(folder) ?? {};
    const manifest = readFileSync(join(out, 'manifest.json'), 'utf8');
    await expect(run(folder, settings, { name })).rejects.toThrow(message);
    expect(resultsOf(out)).toEqual(expected);
    expect(readFileSync(join(out, 'manifest.json'), 'utf8')).toBe(manifest);
  });

  test('for a change to an instance that had left the experiment for a while', async () => {
    const { folder } = finished();
    writeTown(join(folder, 'b'), { name: 'village' });
    await run(folder, { instances: ['town.yaml', 'b/town.yaml'] });
    await run(folder, { instances: ['b/town.yaml'] });
    writeTown(folder, { districts: 3 });
    await expect(run(folder, { instances: ['town.yaml', 'b/town.yaml'] })).rejects.toThrow('instance town');
  });

  test("if it holds someone's files, though a log is no obstacle", async () => {
    const folder = scratch({ 'out/trials.csv': 'mine', 'out/slurm-1.out': '' });
    await expect(run(folder)).rejects.toThrow('holds other files (trials.csv)');
    expect(readdirSync(join(folder, 'out')).sort()).toEqual(['slurm-1.out', 'trials.csv']);
    rmSync(join(folder, 'out', 'trials.csv'));
    expect(await run(folder)).toMatchObject({ done: 24 });
  });
});

test('readResults needs nothing but the folder, and its plans score as recorded', () => {
  const out = scratch();
  for (const name of ['manifest.json', 'journal', 'instances']) {
    cpSync(join(base, 'out', name), join(out, name), { recursive: true });
  }
  const results = readResults(out);
  expect(results).toMatchObject({ seed: 1, replicates: 8, instances: [{ name: 'town', sections: 64, districts: 4 }] });
  expect(results.configurations.map(({ trials }) => trials.length)).toEqual([8, 8, 8]);
  const { rules, shapes } = results.readInstance('town');
  expect(shapes.degrees).toBe(false);
  for (const row of rowsOf(join(base, 'out')).filter(({ plan }) => plan)) {
    const trial = results.configurations.flatMap(({ trials }) => trials).find(({ key }) => key === row.trial);
    expect(trial.trace.at(-1)[0]).toBe(trial.evaluations);
    expect(scorePlan(rules, results.readPlan(trial)).objective).toBeCloseTo(Number(row.reference_objective), 9);
  }
});

test('a sweep runs chosen batches, and keeps the tables to itself meanwhile', async () => {
  const folder = scratch();
  const out = join(folder, 'out');
  const { summaries } = await withSweep(writeExperiment(folder, BASE), { out, workers: 1 }, async (sweep) => {
    const [first, , third] = sweep.experiment.configurations;
    const batch = [first, third].map((configuration) => ({ configuration, replicate: 2 }));
    expect(await sweep.run(batch)).toEqual({ done: 2, failed: 0, total: 2 });
    await sweep.run([...batch, { configuration: third, replicate: 3 }]);
    expect(sweep.record(batch[0])).toMatchObject({ status: 'ok', replicate: 2 });
    expect(await joinResults(out)).toBe(false);
  });
  expect(summaries.map(({ trials }) => trials)).toEqual([1, 0, 2]);
  expect(journalKeys(out)).toHaveLength(3);
});
