import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { inspect, score } from '../../src/index.js';
import { DATA, describeWithData, describeWithStates } from '../support/needs.js';

// From an independent computation: ΣC1 of INE's first plan, then the exceptions and fractions of the first and
// the adopted, with a municipality's detached pieces counted as one.
const STATES = [
  ['aguascalientes', 0.0101, [0, 0], [0, 0]],
  ['baja-california-sur', 0, [0, 2], [0, 2]],
  ['ciudad-de-mexico', 3.0945, [2, 12], [1, 7]],
  ['colima', 0.0076, [0, 0], [0, 0]],
  ['jalisco', 4.006, [0, 4], [1, 3]],
  ['mexico', 8.2774, [2, 15], [4, 12]],
  ['morelos', 0.0735, [1, 1], [1, 1]],
  ['nuevo-leon', 1.7173, [1, 2], [1, 2]],
  ['oaxaca', 0.5324, [0, 6], [0, 6]],
  ['quintana-roo', 0.34, [0, 0], [0, 0]],
  ['tlaxcala', 0.002, [0, 4], [0, 4]],
  ['yucatan', 0.3196, [0, 0], [0, 0]],
];

describeWithData("INE's 2017 plans", () => {
  test.each(STATES)('%s', async (state, c1, firstCounts, adoptedCounts) => {
    const path = (name) => join(DATA, state, name);
    const options = { detachedPieces: 'joined' };
    const first = await score(path('ine.yaml'), path('ine-first-plan.csv'), options);
    const published = parse(readFileSync(path('ine-first-scores.csv')), { columns: true, cast: true });
    expect(first.violations).toEqual([]);
    expect(first.c1).toBeCloseTo(c1, 4);
    expect(Math.abs(first.c2 / published.reduce((sum, { c2 }) => sum + c2, 0) - 1)).toBeLessThan(0.02);
    expect([first.exceptions, first.fractions]).toEqual(firstCounts);
    const adopted = await score(path('derived.yaml'), path('ine-adopted-plan.csv'), options);
    expect([adopted.valid, adopted.exceptions, adopted.fractions]).toEqual([true, ...adoptedCounts]);
  });
});

describeWithStates('derived typologies of real states', () => {
  test('in Ciudad de México, Álvaro Obregón is an exception because of Cuajimalpa', async () => {
    const { typology } = await inspect('mx:ciudad-de-mexico/derived');
    const { reason } = typology.exceptions.find(({ municipality }) => municipality === '10');
    expect(reason).toMatch(/fits 2 districts.*cut off 183,753 people in municipality 4/);
  });

  test.each([
    ['oaxaca', 6],
    ['baja-california-sur', 2],
    ['quintana-roo', 0],
  ])("%s, with its pieces or islands, has no more fractions than INE's %i", async (state, fractions) => {
    const { witness } = await inspect(`mx:${state}/derived`);
    expect(witness.exceptions).toBe(0);
    expect(witness.fractions).toBeLessThanOrEqual(fractions);
  });
});
