// The local search that ends each of INE's programs: its manual, section 2.7.

import { BestPlan, COST_ROUNDING } from './best-plan.js';
import { NO_ANCHOR } from './contiguity/two-sides.js';
import { Plan } from './plan.js';
import type { Ints, int } from './platform.js';
import type { Workspace } from './workspace.js';

/** Returns the best plan that the local search sees from `start`. */
export function searchLocally(work: Workspace, start: Ints): Ints {
  const plan = new Plan(work).reset(start);
  const best = new BestPlan(work.units, work.enforceRange, true).startFrom(plan);
  descend(plan, best);
  return best.assignment;
}

/** Visits the units in order, round after round, until none moves. It may run past the budget. */
export function descend(plan: Plan, best: BestPlan): void {
  best.offer(plan);
  for (let anyMoved = true; anyMoved; ) {
    anyMoved = false;
    for (let unit = 0; unit < plan.work.units; unit++) {
      if (plan.foreignNeighbours[unit] > 0 && makeBestMove(plan, unit, best)) anyMoved = true;
    }
  }
}

/** Makes the unit's best move if that lowers the cost, and tells whether it did. */
function makeBestMove(plan: Plan, unit: int, best: BestPlan): boolean {
  const count = plan.listTouched(unit);
  let chosen = -1;
  // The margin grows with the cost, so that rounding cannot make the search cycle.
  let lowest = -COST_ROUNDING * (1 + Math.abs(plan.cost));
  for (let index = 0; index < count; index++) {
    const district = plan.work.touched[index];
    const change = plan.propose(unit, district, NO_ANCHOR);
    best.offerRejected(plan, change);
    if (change < lowest) {
      chosen = district;
      lowest = change;
    }
  }
  plan.work.budget.spent += count;
  if (chosen < 0) return false;
  plan.propose(unit, chosen, NO_ANCHOR);
  plan.commit();
  best.offer(plan);
  return true;
}
