import { expect, test } from 'vitest';
import { cliquesOf, criticalDifference } from '../../../src/analysis/statistics/nemenyi.js';

// R: qtukey(0.95, k, Inf) / sqrt(2) * sqrt(k * (k + 1) / (6 * n))
test.each([
  [2, 10, 0.619795],
  [4, 14, 1.253559],
  [10, 32, 2.394632],
  [200, 4, 187.98908],
])('the critical difference of %i treatments in %i blocks is %f', (treatments, blocks, expected) => {
  expect(criticalDifference(treatments, blocks) / expected).toBeCloseTo(1, 4);
});

test('a bar joins each longest run within the difference', () => {
  expect(cliquesOf([1, 1.5, 1.9, 2.6, 5], 1)).toEqual([
    [0, 2],
    [2, 3],
  ]);
});
