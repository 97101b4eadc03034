// @module-tag slow
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseCsv } from 'csv-parse/sync';
import { beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { squareExperiment } from '../../scripts/support/square-state.js';
// The threads load the built files.
import { tuneExperiment } from '../../src/commands/tune/tune.js';
import { deslinde, scratch } from '../support/cli.js';

const grid = [{ algorithm: 'sa', evaluations: [3, 30, 3000], T0: [0.5, 1], alpha: [0.8, 0.9] }];
const cwd = scratch(squareExperiment(['north', 'south'], { seed: 7, replicates: 24, grid }));
const command = (...args) => deslinde(args, { cwd });
const read = (...path) => readFileSync(join(cwd, ...path), 'utf8');
const outcomeIn = (folder) => [read(folder, 'race.json'), read(folder, 'winner.yaml')];

let first;
beforeAll(() => {
  first = command('tune', 'experiment.json', '--out', 'first', '--workers', '2');
});

test('the race drops the short searches, within a third of the sweep, and prints the survivors', () => {
  expect(first.status, first.stderr).toBe(0);
  const { candidates, trials } = JSON.parse(read('first/race.json'));
  const survivors = candidates.filter(({ outcome }) => outcome !== 'dropped');
  expect(new Set(survivors.map(({ parameters }) => parameters.evaluations))).toEqual(new Set([3000]));
  expect(parseCsv(read('first/trials.csv'), { columns: true })).toHaveLength(trials);
  expect(trials).toBeLessThanOrEqual((12 * 2 * 24) / 3);
  expect(first.stdout.match(/ {2}(picked|survivor)$/gm)).toHaveLength(survivors.length);
  expect(first.stderr).toContain('the same `evaluations`');
});

test('the winner runs from anywhere, on a fresh seed', () => {
  const { parameters } = JSON.parse(read('first/race.json')).candidates[0];
  expect(parse(read('first/winner.yaml'))).toMatchObject({ seed: 8, grid: [{ algorithm: 'sa', ...parameters }] });
  const { status, stdout } = deslinde(['run', join(cwd, 'first/winner.yaml'), '--dry-run'], { cwd: scratch() });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^48 trials/)]);
});

test('the report tells of the race, names its winner, and misses no trial', () => {
  expect(command('report', 'first').status).toBe(0);
  const [, winner] = /The pick is (sa \(.*?\))/.exec(first.stdout);
  expect(read('first/report.html').replace(/<[^>]*>/g, '')).toContain(`The pick is ${winner}`);
  expect(read('first/report.html')).not.toContain('Unfinished');
  expect(parseCsv(read('first/tables/race.csv'), { columns: true })).toHaveLength(12);
});

test('a stopped race has no winner, and resumes to the same end', async () => {
  const stop = new AbortController();
  const onProgress = ({ done }) => done > 0 && stop.abort();
  const options = { out: join(cwd, 'stopped'), workers: 1, signal: stop.signal, onProgress };
  expect(await tuneExperiment(join(cwd, 'experiment.json'), options)).toMatchObject({ stopped: true });
  expect(existsSync(join(cwd, 'stopped/winner.yaml'))).toBe(false);
  expect(command('tune', 'experiment.json', '--out', 'stopped', '--workers', '1').status).toBe(0);
  expect(outcomeIn('stopped')).toEqual(outcomeIn('first'));
});

test('the trials of a full sweep in the folder are reused, and change nothing', () => {
  command('run', 'experiment.json', '--out', 'full');
  const before = read('full/trials.csv');
  expect(command('tune', 'experiment.json', '--out', 'full').status).toBe(0);
  expect(outcomeIn('full')).toEqual(outcomeIn('first'));
  expect(read('full/trials.csv')).toBe(before);
});

test('a race of failures has no winner, and exits with 1', () => {
  const endless = scratch(squareExperiment(['x'], { grid: [{ algorithm: 'sa', T0: [1, 2], evaluations: 1e10 }] }));
  const { status, stderr } = deslinde(['tune', 'experiment.json', '--out', 'out', '--trial-time-limit', '10ms'], {
    cwd: endless,
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining('2 trials failed')]);
  expect(existsSync(join(endless, 'out/winner.yaml'))).toBe(false);
});
