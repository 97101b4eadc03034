import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planFromColumn, readPlan } from '../../../src/instance/tables/plan.js';
import { scratch } from '../../support/cli.js';
import { census, geojson, read, refusal, squares } from '../../support/instances.js';

const DISTRICTS = [10, 2, 2, 10, 10, 2];
const data = await read({}, { 'map.geojson': geojson(squares((unit) => ({ CD: DISTRICTS[unit] }))) });
const planIn = (table) => readPlan(join(scratch({ 'plan.csv': table }), 'plan.csv'), data);
const rows = (header, row = (id, district) => `${id},${district}`) =>
  census(header, (id) => row(id, DISTRICTS[id - 1]));
const EXPECTED = { plan: Int32Array.of(1, 0, 0, 1, 1, 0), labels: ['2', '10'] };

test.each(
  Object.entries({
    "INE's header": rows('\ufeffSección, Distrito '),
    'any header': rows('a,b'),
    'no header': rows(''),
    'a title and no header': rows('Mi plan'),
    spaces: rows('', (id, district) => `${id}   ${district}`),
    'labels in several spellings': rows('a,b', (id, district) => `0${id},${id % 2 ? `0${district}` : `${district}.0`}`),
    "pandas' index": rows(',seccion,distrito', (id, district) => `${id - 1},${id},${district}`),
    exponents: rows('a,b', (id, district) => `${id}e+00,${district === 10 ? '1e+01' : 2}`),
    'the district first': rows('distrito,seccion', (id, district) => `${district},${id}`),
    'a municipality between': rows('seccion,municipio,distrito', (id, district) => `${id},7,${district}`),
    'a new plan before the old': rows('seccion,propuesta,distrito', (id, district) => `${id},${district},7`),
  }),
)('a plan is read with %s', async (_, table) => {
  expect(await planIn(table)).toEqual(EXPECTED);
});

test('districts may have any names', async () => {
  expect((await planIn(rows('', (id, district) => `${id},Zona ${district}`))).labels).toEqual(['Zona 2', 'Zona 10']);
});

test.each([
  ['', /plan\.csv: 1 of 6 sections has no row \(6\)/],
  ['6,2\n7,2', /line 8: 1 row names no section of the map \(7\)/],
  ['6,2\n6,2', /line 8: duplicate id: section 6 is also on line 7/],
  ['6,', /line 7: section 6 has no district/],
])('the last row %j is refused', async (row, message) => {
  expect(await refusal(planIn(rows('a,b').replace('6,2', row)))).toMatch(message);
});

test('a column of the map is a plan too', async () => {
  expect(planFromColumn(data, 'cd')).toEqual(EXPECTED);
  expect(await refusal(() => planFromColumn(data, 'plan'))).toMatch(/no column `plan`.*CD/);
});
