import { DEFAULT_OBJECTIVE, type Range } from '../../model/objective.js';
import type { Assignment, TerritorialSet } from '../../model/problem.js';
import { BestPlan } from '../kernel/best-plan.js';
import { DistrictCost } from '../kernel/district-cost.js';
import { initialPlan } from '../kernel/initial-plan.js';
import { metropolisAccepts } from '../kernel/metropolis.js';
import { Plan } from '../kernel/plan.js';
import type { Random } from '../random.js';

const ATTEMPTS = 12;
const STEPS_FOR_EACH_UNIT = 500;

/**
 * Where a command starts, since chains such as ReCom need a plan in range: a random one, balanced until it first is
 * in range, or else as near as it came. Shapes play no part, so that it gives no head start on them.
 */
export function startingPlan({ graph, districts }: TerritorialSet, range: Range, random: Random): Assignment {
  if (districts === 1) return new Int32Array(graph.population.length);
  const tolerance = range.upper / range.mean - 1;
  const price = new DistrictCost({ ...DEFAULT_OBJECTIVE, compactness_weight: 0, tolerance }, range);
  const plan = new Plan(graph, districts, price, initialPlan(graph, districts, random));
  const best = new BestPlan(plan, true);
  for (let attempt = 0; attempt < ATTEMPTS && plan.outOfRange > 0; attempt++) {
    if (attempt > 0) plan.reset(initialPlan(graph, districts, random));
    // Cold at first, which leaves borders less ragged; then warm enough to pass large units.
    const temperature = 0.001 * 2 ** attempt;
    for (let left = STEPS_FOR_EACH_UNIT * graph.population.length; left > 0 && plan.outOfRange > 0; left--) {
      if (!metropolisAccepts(plan.proposeNeighbour(random), temperature, random)) continue;
      plan.commit();
      best.offer(plan);
    }
    best.offer(plan);
  }
  return best.assignment;
}
