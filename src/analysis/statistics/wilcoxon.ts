import { normalTails } from './distributions.js';
import { midranks } from './ranks.js';

const MAX_PAIRS_FOR_EXACT = 100;

export interface SignedRankTest {
  /** The sum of the ranks of the positive differences. */
  statistic: number;
  /** Two-sided. */
  p: number;
  /** 1 where the positive differences outweigh the negative, -1 for the reverse, 0 for a balance. */
  direction: number;
  /** The statistic in standard deviations above its mean. It grows as the root of the pairs. */
  z: number;
}

/** Wilcoxon's signed-rank test. Zero differences are dropped; tied ones share ranks, also in the exact distribution. */
export function signedRankTest(differences: readonly number[]): SignedRankTest {
  const nonzero = differences.filter((difference) => difference !== 0);
  const ranks = midranks(nonzero.map(Math.abs));
  const statistic = ranks.reduce((sum, rank, index) => (nonzero[index] > 0 ? sum + rank : sum), 0);
  const expected = (ranks.length * (ranks.length + 1)) / 4;
  const distance = Math.abs(statistic - expected);
  const direction = Math.sign(statistic - expected);
  const deviation = Math.sqrt(ranks.reduce((sum, rank) => sum + rank * rank, 0) / 4);
  // The approximation is corrected for ties and for continuity.
  const p =
    ranks.length <= MAX_PAIRS_FOR_EXACT
      ? exactTails(ranks, expected - distance)
      : normalTails(Math.max(0, distance - 0.5) / deviation);
  return { statistic, p, direction, z: direction && (direction * distance) / deviation };
}

/** Counts the assignments of signs whose rank sum is at most `bound`. Doubled midranks are whole numbers. */
function exactTails(ranks: readonly number[], bound: number): number {
  const ways = new Float64Array(2 * bound + 1);
  ways[0] = 1;
  for (const rank of ranks) {
    const step = 2 * rank;
    for (let sum = ways.length - 1; sum >= step; sum--) ways[sum] += ways[sum - step];
  }
  return Math.min(1, (2 * ways.reduce((all, some) => all + some)) / 2 ** ranks.length);
}
