import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compare, score } from '../../src/index.js';
import { deslinde, scratch } from '../support/cli.js';
import { describeWithStates } from '../support/needs.js';
import { quadrants, read, rowsOf, squarePlan, squaresWithReferences } from '../support/recorded.js';
import { fetchedState } from '../support/states.js';

const renamed = (district) => ['<b>', 'z', '7', '01'][district - 1];
const cwd = scratch({
  ...squaresWithReferences(['squares']),
  'renumbered.csv': squarePlan((x, y) => renamed(quadrants(x, y))),
  'three.csv': squarePlan((x, y) => renamed(x === 3 && y < 3 ? 2 : quadrants(x, y))),
  'halves.csv': squarePlan((x) => 1 + (x >> 2)),
});
const at = (name) => join(cwd, name);
const instance = at('state-0.json');
const peopleIn = (...ids) => ids.reduce((sum, id) => sum + 400 + (((id - 1) * 7919) % 900), 0);

test('a renumbered plan has moved no section, and one with three moved has three', () => {
  const { status, stdout } = deslinde(['compare', instance, 'ine-first', 'renumbered.csv', 'three.csv', '--json'], {
    cwd,
  });
  const { plans } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(
    plans.map(({ plan, rank, sections_moved, people_moved }) => [plan, rank, sections_moved, people_moved]),
  ).toEqual([
    ['ine-first', 1, 0, 0],
    ['renumbered.csv', 1, 0, 0],
    ['three.csv', 3, 3, peopleIn(4, 12, 20)],
  ]);
  expect(plans[2].moved).toEqual(['4', '12', '20'].map((id) => ({ id, first_district: '1', district: 'z' })));
});

test("each plan has the checker's figures, also with another number of districts", async () => {
  const { plans } = await compare(instance, [at('halves.csv'), 'ine-first']);
  const { valid, objective, c1, c2, violations } = await score(instance, at('halves.csv'));
  expect(plans[0]).toMatchObject({ rank: 2, valid, objective, c1, c2, violations });
  expect(plans[1].sections_moved).toBe(32);
  expect(plans[1].matches.filter(({ first_district }) => first_district === null)).toHaveLength(2);
});

test('--out writes the page, the sections that moved and the maps, with names as text', () => {
  const { stdout } = deslinde(['compare', instance, 'first.csv', 'three.csv', '--out', 'out', '--lang', 'es-MX'], {
    cwd,
  });
  expect(stdout).toMatch(/secciones que cambian +0 +3\n.*Según el modelo, first.csv queda en primer lugar/s);
  expect(rowsOf(cwd, 'out/tables/compare-moved.csv').map(({ id }) => id)).toEqual(['4', '12', '20']);
  expect(readdirSync(at('out/charts'))).toEqual(['compare-difference-2.svg', 'compare-maps.svg']);
  expect(read(cwd, 'out/compare.html').match(/<b>\w*/g)).toEqual(['<b>Detalles']);
});

test.each([
  [['ine-first'], {}, /two plans or more/],
  [['ine-first', 'ine-lats'], {}, /neither a plan's file nor a reference of squares. Did you mean `ine-last`/],
  [['ine-first', 'none.csv'], {}, /none\.csv/],
  [['ine-first', 'ine-last'], { figures: ['pdf'] }, /--figures needs a folder/],
  [['ine-first', 'ine-last'], { out: at('first.csv') }, /is a file/],
])('refuses %j with %j', async (plans, options, message) => {
  await expect(compare(instance, plans, options)).rejects.toThrow(message);
});

describeWithStates('real states', () => {
  test("INE's first and adopted plans compare, and as many sections move either way", async () => {
    const [source, folder] = ['mx:colima', await fetchedState('colima')];
    const plans = ['ine-first-plan.csv', 'ine-adopted-plan.csv'].map((name) => join(folder, name));
    const [there, back] = [await compare(source, plans), await compare(source, plans.toReversed())];
    expect(there.plans[0]).toMatchObject({ rank: 1, objective: expect.closeTo(0.914448, 2) });
    expect(there.plans[1].sections_moved).toBeGreaterThan(0);
    expect(back.plans[1].sections_moved).toBe(there.plans[1].sections_moved);
  });
});
