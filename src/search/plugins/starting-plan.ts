import { DEFAULT_OBJECTIVE, type Range } from '../../model/objective.js';
import type { Assignment, TerritorialSet } from '../../model/problem.js';
import { CostModel } from '../cost-model.js';
import { runInKernel } from '../kernel-task.js';
import type { Random } from '../random.js';
import { requireWellFormedSet } from '../well-formed-set.js';

/**
 * The plan that a researcher's command starts from. Chains such as ReCom need one in range, so a random plan is
 * balanced until it first is. Shapes play no part, so that the command gets no head start on them.
 */
export function startingPlan(set: TerritorialSet, range: Range, random: Random): Assignment {
  const { graph, districts } = set;
  if (districts === 1) return new Int32Array(graph.population.length);
  requireWellFormedSet(set);
  const tolerance = range.upper / range.mean - 1;
  const costs = new CostModel({ ...DEFAULT_OBJECTIVE, compactness_weight: 0, tolerance }, range);
  const task = { graph, districts, costs, random, enforceRange: true };
  return runInKernel(task, ({ api }, work) => api.balanceRandomPlan(work)).assignment;
}
