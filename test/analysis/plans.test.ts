import fc from 'fast-check';
import { expect, test } from 'vitest';
import { differenceFrom, ranksOf } from '../../src/analysis/plans.js';

const labelled = (plan, count) => ({ plan: Int32Array.from(plan), labels: Array(count).fill('') });
const ordersOf = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, at) => ordersOf(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));

test('no numbering of the districts moves fewer sections, nor as few with fewer people', () => {
  const section = fc.tuple(fc.nat(), fc.nat(), fc.nat(1000));
  const counts = fc.integer({ min: 1, max: 4 });
  const property = fc.property(fc.array(section, { minLength: 1, maxLength: 25 }), counts, counts, (sections, m, n) => {
    const [first, other] = [m, n].map((count, at) => sections.map((each) => each[at] % count));
    const people = Float64Array.from(sections, (each) => each[2]);
    const size = (moved) => 1e6 * moved.length + moved.reduce((sum, at) => sum + people[at], 0);
    const sizes = ordersOf([0, 1, 2, 3]).map((order) =>
      size([...first.keys()].filter((at) => order[other[at]] !== first[at])),
    );
    expect(size(differenceFrom(labelled(first, m), labelled(other, n), people).moved)).toBe(Math.min(...sizes));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('plans rank by validity, exceptions, fractions and f, and equal ones share a rank', () => {
  const score = (valid, exceptions, fractions, objective) => ({ valid, exceptions, fractions, objective });
  const scores = [
    score(false, 0, 0, 0),
    score(true, 1, 0, 0),
    score(true, 0, 1, 0),
    score(true, 0, 0, 0.4),
    score(true, 0, 0, 0.1 + 0.2),
    score(true, 0, 0, 0.3),
  ];
  expect(ranksOf(scores)).toEqual([6, 5, 4, 3, 1, 1]);
});
