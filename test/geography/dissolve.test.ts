import { booleanClockwise, kinks } from '@turf/turf';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dissolve } from '../../src/geography/dissolve.js';
import { feature, featuresOf, measureFeatures, rectangle, ring } from '../support/map-files.js';

const areaOf = (closed) =>
  closed.slice(1).reduce((sum, [x, y], at) => sum + ((closed[at][0] - x) * (closed[at][1] + y)) / 2, 0);
const areasOf = ({ coordinates }) => coordinates.map((polygon) => polygon.map(areaOf));
const grid = (side) =>
  measureFeatures(
    [...Array(side * side).keys()].map((id) => feature({ id }, rectangle(id % side, Math.floor(id / side), 1))),
  );

test('a district around another has a hole, wound as RFC 7946 asks', async () => {
  const [outer, inner] = dissolve((await grid(3)).shapes, [0, 0, 0, 0, 1, 0, 0, 0, 0], 2);
  expect([areasOf(outer), areasOf(inner)]).toEqual([[[9, -1]], [[1]]]);
  expect(outer.coordinates[0].map((closed) => booleanClockwise(closed))).toEqual([false, true]);
});

test('any labelling of a grid gives one polygon for each piece, in simple rings', async () => {
  const { shapes } = await grid(5);
  fc.assert(
    fc.property(fc.array(fc.nat(1), { minLength: 25, maxLength: 25 }), (labels) => {
      const seen = new Set();
      const flood = (x, y, label) => {
        if (x < 0 || x > 4 || labels[5 * y + x] !== label || seen.has(5 * y + x)) return 0;
        seen.add(5 * y + x);
        return 1 + flood(x + 1, y, label) + flood(x - 1, y, label) + flood(x, y + 1, label) + flood(x, y - 1, label);
      };
      dissolve(shapes, labels, 2).forEach((district, label) => {
        const pieces = labels.map((_, cell) => flood(cell % 5, Math.floor(cell / 5), label)).filter(Boolean);
        expect(
          areasOf(district)
            .map((areas) => areas.reduce((sum, area) => sum + area))
            .sort(),
        ).toEqual(pieces.sort());
        for (const closed of district.coordinates.flat())
          expect(new Set(closed.map(String)).size).toBe(closed.length - 1);
      });
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('T-junctions, slivers and twists leave one valid ring', async () => {
  const { shapes } = await measureFeatures(
    featuresOf({
      a: ring(0, 0, 500, 0, 497, -3, 497, 3, 1000, 0, 1000, 1000, 0, 1000),
      b: ring(1000, 0, 2000, 0, 2000, 400, 1002, 400),
      c: ring(1002, 400, 2000, 401, 2000, 1000, 999, 1000),
    }),
  );
  const [district] = dissolve(shapes, [0, 0, 0], 1);
  expect(areasOf(district)).toEqual([[expect.closeTo(2e6, -4)]]);
  expect(kinks(district).features).toEqual([]);
});

test('outlines keep the coordinates', async () => {
  const shell = rectangle(480_000.25, 2_100_000.5, 900);
  const { shapes } = await measureFeatures(featuresOf({ a: shell }));
  expect(new Set(dissolve(shapes, [0], 1)[0].coordinates[0][0].map(String))).toEqual(new Set(shell.map(String)));
});
