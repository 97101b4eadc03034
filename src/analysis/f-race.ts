// The statistics of F-race (Birattari, Stützle, Paquete and Varrentrapp, 2002): when to test, and which configurations
// a test drops.

import { InputError } from '../model/errors.js';
import { counted } from '../model/words.js';
import { conoverTests, friedmanTest } from './statistics/friedman.js';
import { SIGNIFICANCE } from './statistics/holm.js';
import { signedRankTest } from './statistics/wilcoxon.js';

/** The first test comes after five blocks, or after as few as three where five would take most of the budget. */
const FIRST_TEST = { fewest: 3, usual: 5, shareOfBudget: 0.6 };
/** The default budget is a third of the full sweep, but at least this many trials, since fewer could decide nothing. */
const SMALLEST_BUDGET = 40;

export interface RaceSchedule {
  /** The most trials that the race may use. */
  budget: number;
  /** The number of seeds that every candidate runs before the first test. */
  firstSeeds: number;
}

export function scheduleOf(candidates: number, instances: number, replicates: number, given?: number): RaceSchedule {
  const perSeed = candidates * instances;
  const [fewest, usual] = [FIRST_TEST.fewest, FIRST_TEST.usual].map((blocks) =>
    Math.min(replicates, Math.ceil(blocks / instances)),
  );
  if (given !== undefined && !(Number.isInteger(given) && given >= fewest * perSeed)) {
    throw new InputError(
      `--budget must be a whole number of trials from ${fewest * perSeed} up: the first test needs ${counted(fewest, 'seed')} of every configuration.`,
    );
  }
  const sweep = perSeed * replicates;
  const budget = Math.min(sweep, given ?? Math.max(Math.floor(sweep / 3), fewest * perSeed, SMALLEST_BUDGET));
  const affordable = Math.floor((FIRST_TEST.shareOfBudget * budget) / perSeed);
  return { budget, firstSeeds: Math.max(fewest, Math.min(usual, affordable)) };
}

/**
 * Each candidate's mean rank, and whether it is shown to be worse than the best. A block is one seed on one instance,
 * with a value for each candidate. Unless the blocks share a scale, only the order within each counts.
 */
export function testCandidates(blocks: number[][], sameScale: boolean): { meanRank: number; worse: boolean }[] {
  const friedman = friedmanTest(blocks);
  const { meanRanks } = friedman;
  if (meanRanks.length === 2) {
    const { p, direction } = signedRankTest(blocks.map(([x, y]) => (sameScale ? x - y : Math.sign(x - y))));
    return [direction > 0, direction < 0].map((behind, index) => ({
      meanRank: meanRanks[index],
      worse: behind && p < SIGNIFICANCE,
    }));
  }
  const best = meanRanks.reduce((lowest, rank, index) => (rank < meanRanks[lowest] ? index : lowest), 0);
  const pValues = friedman.p < SIGNIFICANCE ? conoverTests(friedman, best) : [];
  return meanRanks.map((meanRank, index) => ({ meanRank, worse: pValues[index] < SIGNIFICANCE }));
}
