import { groupBy } from './collections.js';
import { type FriedmanTest, friedmanTest, meanRankTests } from './statistics/friedman.js';
import { holm } from './statistics/holm.js';
import { signedRankTest } from './statistics/wilcoxon.js';
import type { Entry, Study } from './study.js';

export interface OverallRanking {
  friedman: FriedmanTest;
  /** Best first. `entries` has the configuration on each instance; `wins` counts those where it is the best. */
  places: { entries: Entry[]; meanRank: number; wins: number; adjusted?: number }[];
}

/**
 * Ranks the configurations that have trials on every instance. Each instance is one block, and contributes only the
 * order of its configurations, so neither its scale of costs nor its number of seeds gives it more weight.
 */
export function rankAcrossInstances(study: Study): OverallRanking | undefined {
  const rankings = study.instances.map(({ ranking }) => ranking).filter((ranking) => ranking.length > 0);
  const byKey = groupBy(rankings.flat(), ({ rival }) => rival.setupKey);
  const rivals = [...byKey.values()].filter(({ length }) => length === rankings.length);
  if (rankings.length < 2 || rivals.length < 2) return undefined;

  const blocks = rankings.map((_, block) => rivals.map((placings) => placings[block].place));
  const friedman = friedmanTest(blocks);
  const { meanRanks } = friedman;
  const [best, ...others] = rivals.map((_, index) => index).sort((i, j) => meanRanks[i] - meanRanks[j]);
  // With two configurations, Friedman's test is the sign test. Its exact p matters when instances are few.
  if (rivals.length === 2) friedman.p = signedRankTest(blocks.map(([x, y]) => Math.sign(x - y))).p;
  const pValues = rivals.length === 2 ? [friedman.p, friedman.p] : meanRankTests(friedman, best);
  const adjusted = [undefined, ...holm(others.map((index) => pValues[index]))];

  const places = [best, ...others].map((index, place) => {
    const wins = blocks.filter((block) => block[index] === 0).length;
    const entries = rivals[index].map(({ rival }) => rival);
    return { entries, meanRank: meanRanks[index], wins, adjusted: adjusted[place] };
  });
  return { friedman, places };
}
