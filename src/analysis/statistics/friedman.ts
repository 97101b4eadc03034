import { chiSquaredTail, normalTails, studentTails } from './distributions.js';
import { midranks } from './ranks.js';

export interface FriedmanTest {
  blocks: number;
  /** Each treatment's mean rank. The lowest value of a block has rank 1. */
  meanRanks: number[];
  statistic: number;
  p: number;
  /** The sum over all blocks of the squared distances of the ranks from their mean. Ties lower it. */
  spread: number;
}

/** Friedman's test, corrected for ties. Each block holds one value of every treatment. If all are tied, p is 1. */
export function friedmanTest(blocks: readonly (readonly number[])[]): FriedmanTest {
  const treatments = blocks[0].length;
  const middle = (treatments + 1) / 2;
  const rankSums = new Array<number>(treatments).fill(0);
  let spread = 0;
  for (const block of blocks) {
    midranks(block).forEach((rank, treatment) => {
      rankSums[treatment] += rank;
      spread += (rank - middle) ** 2;
    });
  }
  const between = rankSums.reduce((sum, rankSum) => sum + (rankSum - blocks.length * middle) ** 2, 0);
  const statistic = spread > 0 ? ((treatments - 1) * between) / spread : 0;
  return {
    blocks: blocks.length,
    meanRanks: rankSums.map((rankSum) => rankSum / blocks.length),
    statistic,
    p: statistic > 0 ? chiSquaredTail(statistic, treatments - 1) : 1,
    spread,
  };
}

/** Conover's comparison of each treatment with a control, as F-race makes it: two-sided, unadjusted p-values. */
export function conoverTests({ blocks, meanRanks, statistic, spread }: FriedmanTest, control: number): number[] {
  const degrees = (blocks - 1) * (meanRanks.length - 1);
  const disagreement = Math.max(0, 1 - statistic / (blocks * (meanRanks.length - 1)));
  const error = Math.sqrt((2 * spread * disagreement) / (blocks * degrees));
  return meanRanks.map((rank) =>
    rank === meanRanks[control] ? 1 : studentTails((rank - meanRanks[control]) / error, degrees),
  );
}

/** The more cautious z test of mean ranks against a control (Demšar, 2006): two-sided, unadjusted p-values. */
export function meanRankTests({ blocks, meanRanks }: FriedmanTest, control: number): number[] {
  const error = Math.sqrt((meanRanks.length * (meanRanks.length + 1)) / (6 * blocks));
  return meanRanks.map((rank) => normalTails((rank - meanRanks[control]) / error));
}
