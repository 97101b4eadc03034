// Tests the winner of a search over ranges against one rival, on seeds that played no part in choosing it.
import type { Confirmation } from '../experiment/folder/race-record.js';
import { median } from '../experiment/statistics.js';
import type { TrialRecord } from '../experiment/trial.js';
import { isFinished, standingAmong } from './standing.js';
import { SIGNIFICANCE } from './statistics/holm.js';
import { signedRankTest } from './statistics/wilcoxon.js';

/**
 * Both arguments list trials by instance, then by seed. With several instances, only the sign of each difference
 * counts, since their costs have different scales.
 */
export function confirm(winner: TrialRecord[][], rival: TrialRecord[][]): NonNullable<Confirmation['test']> {
  const pairs = winner.flatMap((trials, instance) => {
    const standing = standingAmong([...trials, ...rival[instance]]);
    return trials.map((ours, seed) => {
      const theirs = rival[instance][seed];
      const costs = [ours, theirs].filter(isFinished).map((trial) => trial.reference_objective);
      return { difference: standing(ours) - standing(theirs), change: costs[0] / costs[1] - 1 };
    });
  });
  const differences = pairs.map(({ difference }) => difference);
  const { p, direction } = signedRankTest(winner.length === 1 ? differences : differences.map(Math.sign));
  const changes = pairs.map(({ change }) => change).filter(Number.isFinite);
  return {
    wins: differences.filter((difference) => difference < 0).length,
    losses: differences.filter((difference) => difference > 0).length,
    pairs: pairs.length,
    cost_change: changes.length > 0 ? Number(median(changes).toPrecision(4)) : undefined,
    p: Number(p.toPrecision(4)),
    verdict: p >= SIGNIFICANCE ? 'not_shown' : direction < 0 ? 'better' : 'worse',
  };
}
