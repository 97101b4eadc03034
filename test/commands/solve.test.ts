import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeTown } from '../../scripts/support/sweeps.js';
import { score, solve } from '../../src/index.js';
import { instanceOf } from '../../src/instance/load.js';
import { scorePlan } from '../../src/model/checker.js';
import { CLI, deslinde, scratch } from '../support/cli.js';
import { allPlans, gridData } from '../support/grid.js';
import { paretoSearch } from '../support/search.js';

const read = (...path) => readFileSync(join(...path), 'utf8');

test.each([
  [['AAAB', 'AACB', 'DDCC'], 3, [90, 140, 60, 200, 110, 30, 170, 80, 120, 50, 100, 150]],
  [['BAAA', 'CAAA', 'CDDB'], 3, [40, 100, 100, 100, 120, 100, 100, 100, 130, 110, 90, 60]],
  [['AABB', 'AABB', 'CCCC'], 2, []],
])('with the typology free, it finds the best-ranked plan of %j', async (rows, districts, people) => {
  const data = gridData(rows, { districts, people });
  const { rules } = instanceOf(data);
  const { score: found } = await paretoSearch(data);
  const [best] = [...allPlans(rules.territory, districts)]
    .map((plan) => scorePlan(rules, plan))
    .filter(({ valid }) => valid)
    .sort((x, y) => x.exceptions - y.exceptions || x.fractions - y.fractions || x.objective - y.objective);
  expect(found).toMatchObject({
    valid: true,
    exceptions: best.exceptions,
    fractions: best.fractions,
    objective: expect.closeTo(best.objective, 10),
  });
});

test('a budget of evaluations gives the same plan for any workers, and an earlier plan is set aside', {
  tags: 'slow',
}, async () => {
  const out = scratch();
  const first = await solve('demo', { out, evaluations: 1e6, workers: 1 });
  const second = await solve('demo', { out, evaluations: 1e6, workers: 3 });
  expect(first).toMatchObject({ valid: true, evaluations: 1e6, stopped_by: 'evaluations' });
  expect(read(out, 'plan.csv')).toBe(read(out, 'previous/plan.csv'));
  expect((await score('demo', join(out, 'plan.csv'))).objective).toBe(second.objective);
  const { features } = JSON.parse(read(out, 'districts.geojson'));
  expect(features.map(({ properties }) => properties)).toEqual(second.districts);
  expect(read(out, 'districts.csv')).toMatch(/^district,population,deviation,in_range,c1,c2/);
  expect(read(out, 'map.svg')).toContain('</svg>');
});

test('the typology that it ends with, and the one that inspect writes, can be passed back', { tags: 'slow' }, () => {
  const cwd = scratch();
  const run = (...args) => deslinde(args, { cwd });
  expect(run('demo', '--out', '.', '--sections', '120').status).toBe(0);
  const withTypology = (file) =>
    writeFileSync(join(cwd, 'given.yaml'), `${read(cwd, 'derived.yaml')}\ntypology: ${file}\n`);

  expect(run('solve', 'derived.yaml', '--out', 'best', '--evaluations', '3e5').status).toBe(0);
  withTypology('best/typology.csv');
  const scored = run('score', 'given.yaml', 'best/plan.csv', '--json');
  expect([scored.status, JSON.parse(scored.stdout).constraints[6].verdict]).toEqual([0, 'met']);

  const derived = JSON.parse(run('inspect', 'derived.yaml', '--json', '--typology', 'mine.csv').stdout);
  withTypology('mine.csv');
  expect(derived.separation.separated.length).toBeGreaterThan(0);
  expect(JSON.parse(run('inspect', 'given.yaml', '--json').stdout).typology.sets).toEqual(derived.typology.sets);
  expect(run('inspect', 'derived.yaml', '--typology', 'population.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is an input'),
  });
});

test('it stops at a target', async () => {
  expect(await solve('demo', { out: scratch(), target: 50, seconds: 170 })).toMatchObject({
    valid: true,
    stopped_by: 'target',
  });
});

test('with no valid plan it says so, writes the nearest, and exits 1, as score does for that plan', {
  tags: 'slow',
}, () => {
  const cwd = scratch();
  writeTown(cwd, { districts: 60 });
  const { status, stderr } = deslinde(['solve', 'town.yaml', '--out', 'best', '--seconds', '0.5'], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/No valid plan was found\. Section s\d+ has/)]);
  expect(deslinde(['score', 'town.yaml', 'best/plan.csv'], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('3. population range: BROKEN'),
  });
});

test('Ctrl-C writes the best plan so far', { tags: 'slow' }, async () => {
  const out = scratch();
  const child = spawn(process.execPath, [CLI, 'solve', 'demo', '--out', out, '--seconds', '170']);
  child.stderr.on('data', (text) => String(text).includes('best: valid') && !child.killed && child.kill('SIGINT'));
  expect((await once(child, 'exit'))[0]).toBe(130);
  expect(JSON.parse(read(out, 'solution.json')).stopped_by).toBe('signal');
  expect((await score('demo', join(out, 'plan.csv'))).valid).toBe(true);
});

test.each([
  ['--evaluations', '1.5'],
  ['--target', '2,8'],
  ['--seconds', '0'],
  ['--max-fractions', '-1'],
  ['--max-exceptions', '0.5'],
  ['--workers', '0'],
])('%s %s is refused before anything is written', { tags: 'slow' }, (flag, value) => {
  const out = join(scratch(), 'best');
  expect(deslinde(['solve', 'demo', '--out', out, flag, value])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(flag),
  });
  expect(existsSync(out)).toBe(false);
});
