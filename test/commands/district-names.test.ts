// A district keeps its name exactly, in all that a command returns and writes.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { compare, score, solve } from '../../src/index.js';
import { census, instancePath } from '../support/instances.js';

/** An instance of two districts with no municipal rules, and a plan that names the map's three columns so. */
function withPlan(names) {
  const plan = census('seccion,distrito', (id) => `${id},${names[(id - 1) % 3]}`);
  const instance = instancePath({ municipality: undefined, objective: '{ tolerance: 0.9 }' }, { 'plan.csv': plan });
  return { instance, plan: join(dirname(instance), 'plan.csv'), out: join(dirname(instance), 'out') };
}
const namesIn = ({ districts }) => districts.map(({ district }) => district);

function expectFiles(out, expected) {
  const text = (name) => readFileSync(join(out, name), 'utf8');
  const column = (name, at) =>
    new Set(
      text(name)
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split(',')[at]),
    );
  expect(namesIn(JSON.parse(text('solution.json')))).toEqual(expected);
  expect(JSON.parse(text('districts.geojson')).features.map(({ properties }) => properties.district)).toEqual(expected);
  const printed = new Set(expected.map(String));
  expect([column('plan.csv', 1), column('districts.csv', 0)]).toEqual([printed, printed]);
  for (const name of printed) expect(text('map.svg')).toContain(`<title>District ${name}:`);
}

test.each([
  [
    ['01', '01', '02'],
    ['01', '02'],
  ],
  [
    ['D-3', 'D-3', '7'],
    [7, 'D-3'],
  ],
  [
    ['0', '0', '1.5'],
    [0, 1.5],
  ],
  [
    ['1.0', '1.0', '1.10'],
    ['1.0', '1.10'],
  ],
  [
    ['1.0', '1.0', '2.0'],
    [1, 2],
  ],
  [
    ['1', '01', '2'],
    [1, 2],
  ],
  [
    ['1', '1', '01'],
    [1, '01'],
  ],
  [
    ['9007199254740993', '9007199254740993', '2'],
    [2, '9007199254740993'],
  ],
])('score and compare read the districts %j as %j', async (names, expected) => {
  const { instance, plan, out } = withPlan(names);
  const found = namesIn(await score(instance, plan, { out }));
  expect(found.toSorted()).toEqual(expected.toSorted());
  expectFiles(out, found);
  const { plans } = await compare(instance, [plan, plan]);
  expect(plans[1].matches.map(({ district }) => district)).toEqual(found.map(String));
});

test.each([
  [
    ['02', '02', '5'],
    ['02', 5],
  ],
  [
    ['01', '01', '01'],
    ['01', 2],
  ],
])('solve --from keeps the districts %j as %j', { tags: 'slow' }, async (names, expected) => {
  const { instance, plan, out } = withPlan(names);
  expect(namesIn(await solve(instance, { out, from: plan, evaluations: 1000, workers: 1 }))).toEqual(expected);
  expectFiles(out, expected);
});
