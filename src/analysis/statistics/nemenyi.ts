import { normalTails } from './distributions.js';
import { SIGNIFICANCE } from './holm.js';

const STEP = 0.05;
const REACH = 8;

const normalBelow = (z: number): number => (z < 0 ? normalTails(z) / 2 : 1 - normalTails(z) / 2);

/** The chance that the range of so many standard normal draws is at most `width`, by the trapezoid rule. */
function rangeBelow(width: number, draws: number): number {
  let sum = 0;
  for (let z = -REACH; z <= REACH; z += STEP) {
    sum += Math.exp((-z * z) / 2) * (normalBelow(z) - normalBelow(z - width)) ** (draws - 1);
  }
  return (draws * sum * STEP) / Math.sqrt(2 * Math.PI);
}

/**
 * Nemenyi's critical difference: two mean ranks differ significantly if they are further apart. It allows for testing
 * every pair.
 */
export function criticalDifference(treatments: number, blocks: number): number {
  let [low, high] = [0, 2 * REACH];
  while (high - low > 1e-7) {
    const middle = (low + high) / 2;
    if (rangeBelow(middle, treatments) < 1 - SIGNIFICANCE) low = middle;
    else high = middle;
  }
  return low * Math.sqrt((treatments * (treatments + 1)) / (12 * blocks));
}

/** The longest runs of ascending mean ranks that do not differ, each as its first and last index. */
export function cliquesOf(meanRanks: readonly number[], difference: number): [first: number, last: number][] {
  const lasts = meanRanks.map((rank) => meanRanks.findLastIndex((other) => other - rank <= difference));
  return lasts.flatMap((last, first) => (last > first && last !== lasts[first - 1] ? [[first, last]] : []));
}
