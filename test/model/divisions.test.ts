// INE counts a detached piece of a municipality as a municipality.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { score } from '../../src/index.js';
import { instanceOf } from '../../src/instance/load.js';
import { scorePlan } from '../../src/model/checker.js';
import { drawnPlan, gridData } from '../support/grid.js';
import { DATA, describeWithData } from '../support/needs.js';

/** The exceptions and fractions of a plan of two districts, under each way to count. */
const countsOf = (rows, plan) =>
  ['separate', 'joined'].map((detachedPieces) => {
    const { rules } = instanceOf(gridData(rows, { districts: 2, detachedPieces }));
    const { exceptions, fractions } = scorePlan(rules, drawnPlan(...plan));
    return [exceptions, fractions];
  });

test('a detached piece that lies whole in another district is no fraction', () => {
  expect(countsOf(['AABBCCDA'], ['11112222'])).toEqual([
    [0, 0],
    [0, 2],
  ]);
});

test('a detached piece that is itself divided has a fraction in each district that it shares', () => {
  expect(countsOf(['AAABAACCCD'], ['1111122222'])).toEqual([
    [0, 2],
    [1, 2],
  ]);
});

test('a main piece that fits a district is no exception for the sake of its detached piece', () => {
  expect(countsOf(['AAAAAAABBBCCCA'], ['11111112222222'])).toEqual([
    [0, 0],
    [1, 1],
  ]);
});

test('where no municipality is in pieces, both counts are the same', () => {
  expect(countsOf(['AAABBCCC'], ['11112222'])).toEqual([
    [0, 2],
    [0, 2],
  ]);
});

describeWithData("INE's report of 2017", () => {
  test('gives the fractions that we count for each first plan', async () => {
    const rows = parse(readFileSync(join(DATA, 'ine-report-2017.csv')), { columns: true });
    const first = rows.filter(({ plan }) => plan === 'first');
    expect(first.length).toBeGreaterThan(10);
    for (const { state, fractions } of first) {
      const found = await score(join(DATA, state, 'ine.yaml'), join(DATA, state, 'ine-first-plan.csv'));
      expect([state, found.fractions]).toEqual([state, Number(fractions)]);
    }
  });
});
