// @module-tag slow
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseCsv } from 'csv-parse/sync';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { killAll, start, until } from '../../scripts/support/processes.js';
import { squareExperiment } from '../../scripts/support/square-state.js';
import { journalKeys } from '../../scripts/support/sweeps.js';
import { writeReport } from '../../src/commands/report.js';
import { runExperiment } from '../../src/commands/run.js';
// The threads load the built files.
import { tuneExperiment } from '../../src/commands/tune/tune.js';
import { scratch } from '../support/cli.js';

const BUDGET = 100;
// The planted answer is that only the length of the search matters.
const entry = {
  algorithm: 'sa',
  evaluations: { between: [2, 3000], log: true },
  alpha: { between: [0.9, 0.91] },
  enforce_range: [false, true],
};
const cwd = scratch(squareExperiment(['north', '<south>'], { seed: 7, replicates: 2, grid: [entry] }));
const at = (...path) => join(cwd, ...path);
const read = (...path) => readFileSync(at(...path), 'utf8');
const rowsIn = (path) => parseCsv(read(path), { columns: true, bom: true });
const outcomeIn = (folder) => [read(folder, 'race.json'), read(folder, 'winner.yaml')];
const tune = (out, options, file = 'experiment.json') =>
  tuneExperiment(at(file), { out: at(out), budget: BUDGET, workers: 1, ...options });

function variant(name, grid) {
  writeFileSync(at(name), JSON.stringify({ ...JSON.parse(read('experiment.json')), grid }));
  return name;
}

let first;
beforeAll(async () => {
  first = await tune('first', { workers: 2 });
});
afterEach(killAll);

test('the search keeps to its budget, and confirms its winner on seeds that it never used', () => {
  const rows = rowsIn('first/trials.csv');
  expect([rows.length, first.trials]).toEqual([BUDGET, BUDGET]);
  const { first_replicate, seeds, sides } = first.confirmation;
  const fresh = rows.filter(({ replicate }) => Number(replicate) >= first_replicate);
  expect(fresh).toHaveLength(2 * 2 * seeds);
  const used = new Set(rows.filter((row) => !fresh.includes(row)).map(({ seed }) => seed));
  expect(fresh.filter(({ seed }) => used.has(seed))).toEqual([]);
  const { evaluations } = first.survivors[0].parameters;
  expect(evaluations).toBeGreaterThan(500);
  expect(sides.map(({ role, parameters }) => [role, parameters.evaluations])).toEqual([
    ['winner', evaluations],
    ['defaults', evaluations],
  ]);
});

test('`run` takes the winner', async () => {
  expect(parse(read('first/winner.yaml'))).toMatchObject({ seed: 8, grid: [first.survivors[0].parameters] });
  await runExperiment(at('first/winner.yaml'), { out: at('winner'), workers: 1 });
  expect(rowsIn('winner/trials.csv').map(({ status }) => status)).toEqual(Array(4).fill('ok'));
});

test('on one worker, and after a kill, it ends the same and repeats no trial', async () => {
  const args = ['tune', at('experiment.json'), '--out', at('killed'), '--budget', `${BUDGET}`, '--workers', '1'];
  const run = start(args);
  await until(() => journalKeys(at('killed')).length > 25);
  expect((await run.kill()).status).toBe('SIGKILL');
  expect(existsSync(at('killed/winner.yaml'))).toBe(false);
  await writeReport(at('killed'));
  expect(read('killed/report.html')).toContain('It was stopped early');

  expect(await start(args).ended).toMatchObject({ status: 0, stdout: expect.stringContaining(first.account) });
  expect(outcomeIn('killed')).toEqual(outcomeIn('first'));
  expect(journalKeys(at('killed'))).toHaveLength(BUDGET);
});

test.each([
  ['en', 'the result depended most on evaluations', 'Which parameters mattered'],
  ['es', 'lo que más influyó en el resultado fue evaluaciones', 'Qué parámetros importaron'],
])('the report in %s shows what mattered, and compares only the fresh seeds', async (lang, sentence, title) => {
  await writeReport(at('first'), { lang });
  const page = read('first/report.html').replace(/<\/?abbr[^>]*>/g, '');
  expect(page).toContain(sentence);
  expect(page).not.toMatch(/<south>|NaN|Unfinished|Sin terminar|table-grid|table-across/);
  expect(read('first/charts/importance-sa.svg')).toContain(title);
  const [most] = rowsIn('first/tables/importance.csv');
  expect([most.parameter, Number(most.share) > 0.8]).toEqual(['evaluations', true]);
  const medians = (table, column) => rowsIn(`first/tables/${table}.csv`).map((row) => Number(row[column]).toFixed(9));
  expect(medians('configurations', 'median').sort()).toEqual(medians('confirmation', 'median_cost').sort());
});

test('other ranges, or a sweep, may not share its folder', async () => {
  const narrower = variant('narrower.json', [{ ...entry, alpha: { between: [0.9, 0.905] } }]);
  await expect(tune('first', {}, narrower)).rejects.toThrow('Choose another --out');
  await expect(runExperiment(at('first/winner.yaml'), { out: at('first') })).rejects.toThrow('another --out');
});

test('an entry without a range competes too, and can win', async () => {
  const short = { ...entry, evaluations: 2 };
  const file = variant('two.json', [short, { algorithm: 'abc', evaluations: 3000 }]);
  const { survivors, confirmation } = await tune('two', { budget: 30 }, file);
  expect(survivors[0].algorithm).toBe('abc');
  expect(confirmation).toMatchObject({ sides: [{}, { role: 'runner_up' }], test: { verdict: 'better' } });
});

test('a search of failures has no winner', async () => {
  const file = variant('endless.json', [{ ...entry, evaluations: 1e10 }]);
  const result = await tune('endless', { budget: 20, trialTimeLimit: 0.01, workers: 2 }, file);
  expect(result).toMatchObject({ winnerFile: undefined, failed: 8, account: expect.stringContaining('no winner') });
  await writeReport(at('endless'));
  expect(rowsIn('endless/tables/failures.csv').length).toBeGreaterThan(0);
});
