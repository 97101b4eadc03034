import { gammaln } from 'simple-statistics';
import { binomialTail } from './distributions.js';

export type Interval = [low: number, high: number];

const TAIL = 0.025;
/** The normal quantile that leaves TAIL above it. */
const Z = 1.959963984540054;

/** Wilson's 95% interval for a share, without continuity correction. */
export function wilsonInterval(count: number, total: number): Interval {
  const centre = (count + Z ** 2 / 2) / (total + Z ** 2);
  const half = (Z * Math.sqrt((count * (total - count)) / total + Z ** 2 / 4)) / (total + Z ** 2);
  return [count === 0 ? 0 : centre - half, count === total ? 1 : centre + half];
}

/**
 * The 95% percentile bootstrap interval of the median of values in ascending order. The distribution of a resample's
 * median has a closed form, so this is what endless resampling would give, with no random numbers.
 */
export function medianInterval(sorted: readonly number[]): Interval {
  const medians = resampledMedians(sorted).sort((x, y) => x.value - y.value);
  const quantile = (share: number): number => {
    let index = 0;
    for (let below = medians[0].chance; below < share; below += medians[index].chance) index++;
    return medians[index].value;
  };
  return [quantile(TAIL), quantile(1 - TAIL)];
}

/** The medians that a resample can have, but for those too unlikely to count. Places count from 1. */
function resampledMedians(sorted: readonly number[]): { value: number; chance: number }[] {
  const n = sorted.length;
  const half = Math.ceil(n / 2);
  const reach = Math.ceil(4 * Math.sqrt(n));
  const logSplits = gammaln(n + 1) - 2 * gammaln(half + 1);
  // The log of the chance that half the draws all fall among `places` places, and one at least on the innermost.
  const logEdge = (places: number): number => half * Math.log(places / n) + Math.log1p(-((1 - 1 / places) ** half));

  const medians = [];
  for (let lower = Math.max(1, half - reach); lower <= Math.min(n, half + reach); lower++) {
    let chance = binomialTail(half, n, lower / n) - binomialTail(half, n, (lower - 1) / n);
    // An even resample has two middle draws, and the upper may lie some places further on.
    for (let upper = lower + 1; n % 2 === 0 && upper <= Math.min(n, lower + 30); upper++) {
      const apart = Math.exp(logSplits + logEdge(lower) + logEdge(n + 1 - upper));
      medians.push({ value: (sorted[lower - 1] + sorted[upper - 1]) / 2, chance: apart });
      chance -= apart;
    }
    medians.push({ value: sorted[lower - 1], chance });
  }
  return medians;
}
