import { expect, test } from 'vitest';
import { binomialTail, chiSquaredTail, studentTails } from '../../../src/analysis/statistics/distributions.js';

const TAILS = { binomialTail, chiSquaredTail, studentTails };

// From R's pchisq, pt and pbinom, far tails and large samples among them.
test.each([
  ['chiSquaredTail', [0, 1], 1],
  ['chiSquaredTail', [1e-9, 1], 0.999974768674784],
  ['chiSquaredTail', [2.9, 1], 0.0885795525797769],
  ['chiSquaredTail', [3.1, 1], 0.0782922941464102],
  ['chiSquaredTail', [100, 2], 1.92874984796392e-22],
  ['chiSquaredTail', [900, 7], 4.80122762433668e-190],
  ['chiSquaredTail', [9900, 9999], 0.757310209115413],
  ['chiSquaredTail', [10400, 9999], 0.00252917147818996],
  ['studentTails', [0, 3], 1],
  ['studentTails', [0.5, 1], 0.704832764699134],
  ['studentTails', [-2.2, 7], 0.0637310153026368],
  ['studentTails', [40, 12], 3.85122958077204e-14],
  ['studentTails', [1.96, 40000], 0.0500027225809706],
  ['binomialTail', [1, 1, 0], 0],
  ['binomialTail', [3, 5, 1], 1],
  ['binomialTail', [3, 5, 0.3], 0.16308],
  ['binomialTail', [2500, 5000, 0.49], 0.0807142408480823],
  ['binomialTail', [2500, 5000, 0.44], 9.29062993412598e-18],
  ['binomialTail', [2500, 5000, 0.51], 0.92343579626569],
])('%s(%j) agrees with R to nine digits', (name, values, expected) => {
  expect(Math.abs(TAILS[name](...values) - expected)).toBeLessThanOrEqual(1e-9 * expected);
});
