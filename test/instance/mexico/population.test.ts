import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crsOf } from '../../../src/instance/mexico/catalogue.js';
import { carryOver } from '../../../src/instance/mexico/census.js';
import { fitPopulation } from '../../../src/instance/mexico/fit.js';
import { Random } from '../../../src/search/random.js';

const counted = (people) => ({ people, estimated: false });
const estimated = (people) => ({ people, estimated: true });
const sum = (values, sections) => sections.reduce((total, section) => total + values[section], 0);

test('a split section shares its people among its descendants, and an heir takes what it absorbed', () => {
  const census = new Map([
    [1, 900],
    [2, 50],
    [3, 400],
  ]);
  // 1 became 4 and 5, and then 5 became 6 and 7. 3 absorbed 2.
  const parents = new Map([
    [4, 1],
    [5, 1],
    [6, 5],
    [7, 5],
  ]);
  expect(carryOver([3, 4, 6, 7], { census, splitFrom: parents, mergedInto: new Map([[2, 3]]) })).toEqual([
    { census: 400, ...counted(450) },
    ...Array(3).fill(estimated(300)),
  ]);
});

test('estimates change before counts, and counts only where two scenarios show that a border moved', () => {
  const counts = [
    counted(1000),
    estimated(500),
    estimated(500),
    counted(2000),
    counted(3000),
    counted(1000),
    counted(4000),
  ];
  const totals = [
    [[0, 1], 1700],
    [[2, 3, 4], 5200],
    [[5, 6], 5100],
    [[0, 1, 2, 3], 4000],
    [[4, 5], 4000],
    [[6], 4000],
  ].map(([sections, people]) => ({ sections, people }));
  expect(fitPopulation(counts, totals)).toEqual([1000, 700, 300, 2000, 2900, 1100, 4000]);
});

test('any totals that some population has are met by whole people, within one or two', () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 5, max: 80 }), (seed, size) => {
    const random = new Random(seed);
    const truth = Array.from({ length: size }, () => 100 + random.below(3000));
    const counts = truth.map((people) =>
      random.below(5) ? counted(people + random.below(60)) : estimated(random.below(2000)),
    );
    const totals = [3, 5, 6].flatMap((parts) => {
      const partOf = truth.map((_, at) => Math.floor(((at + random.below(3)) * parts) / (size + 2)));
      return [...new Set(partOf)].map((part) => [...truth.keys()].filter((at) => partOf[at] === part));
    });
    const fitted = fitPopulation(
      counts,
      totals.map((sections) => ({ sections, people: sum(truth, sections) })),
    );
    expect(fitted.every((people) => Number.isInteger(people) && people >= 0)).toBe(true);
    for (const sections of totals)
      expect(Math.abs(sum(fitted, sections) - sum(truth, sections))).toBeLessThanOrEqual(2);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("Veracruz's zone follows from its eastings", () => {
  // 96.15° W lies 2.85° east of zone 14's meridian, and 3.15° west of zone 15's.
  expect([800_000, 170_000].map((easting) => crsOf('veracruz', easting))).toEqual(['EPSG:32614', 'EPSG:32615']);
});
