import { sumOf } from '../model/objective.js';
import type { TerritorialSet } from '../model/problem.js';

/**
 * Divides a budget among the sets with two or more districts, in proportion to their units. Each gets at least 1, for
 * its first plan.
 */
export function shareEvaluations(
  sets: readonly Pick<TerritorialSet, 'districts' | 'graph'>[],
  evaluations: number,
): number[] {
  const weights = sets.map(({ districts, graph }) => (districts > 1 ? graph.population.length : 0));
  let weightLeft = sumOf(weights);
  let left = evaluations;
  const shares = weights.map(() => 0);
  // The smallest sets are served first, so that rounding their shares up is paid for by the largest.
  for (const set of [...weights.keys()].filter((set) => weights[set] > 0).sort((x, y) => weights[x] - weights[y])) {
    shares[set] = Math.max(1, Math.round(left * (weights[set] / weightLeft)));
    left -= shares[set];
    weightLeft -= weights[set];
  }
  return shares;
}
