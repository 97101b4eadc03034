// The local search that ends each of INE's programs: its manual, section 2.7.
import type { Found, Task } from './algorithm.js';
import { BestPlan, COST_ROUNDING } from './kernel/best-plan.js';
import { Plan } from './kernel/plan.js';

/** Makes each unit's best move that lowers the cost, round after round. Returns the evaluations. */
export function descend(plan: Plan, best: BestPlan): number {
  const { districtOf, foreign, graph } = plan;
  const triedAt = new Float64Array(plan.districts);
  let evaluations = 0;
  best.offer(plan);
  for (let moves = 1, visit = 1; moves > 0; ) {
    moves = 0;
    for (let unit = 0; unit < districtOf.length; unit++, visit++) {
      if (foreign[unit] === 0) continue;
      triedAt[districtOf[unit]] = visit;
      let chosen = -1;
      // The margin grows with the cost, so that rounding cannot lead round in a circle.
      let lowest = -COST_ROUNDING * (1 + Math.abs(plan.cost));
      for (let at = graph.offsets[unit]; at < graph.offsets[unit + 1]; at++) {
        const district = districtOf[graph.neighbours[at]];
        if (triedAt[district] === visit) continue;
        triedAt[district] = visit;
        evaluations++;
        const change = plan.propose(unit, district, -1);
        best.offerRejected(plan, change);
        if (change < lowest) [chosen, lowest] = [district, change];
      }
      if (chosen < 0) continue;
      plan.propose(unit, chosen, -1);
      plan.commit();
      best.offer(plan);
      moves++;
    }
  }
  return evaluations;
}

/** What another search found, after the local search. */
export function withLocalSearch({ graph, districts, price, enforceRange }: Task, found: Found): Found {
  const plan = new Plan(graph, districts, price, found.assignment);
  const best = new BestPlan(plan, enforceRange);
  return { ...found, assignment: best.assignment, evaluations: found.evaluations + descend(plan, best) };
}
