import { BestPlan } from './best-plan.js';
import { InitialPlans } from './initial-plans.js';
import { metropolisAccepts } from './metropolis.js';
import { Plan } from './plan.js';
import { type Ints, pow } from './platform.js';
import type { Workspace } from './workspace.js';

const ATTEMPTS = 12;
const STEPS_PER_UNIT: number = 500;

/** Anneals random plans until one is in range. Returns that plan, or else the one that came nearest. */
export function balanceRandomPlan(work: Workspace): Ints {
  const initialPlans = new InitialPlans(work.graph, work.districts);
  const plan = new Plan(work).reset(initialPlans.draw(work.random));
  const best = new BestPlan(work.units, true, true).startFrom(plan);
  for (let attempt = 0; attempt < ATTEMPTS && plan.outOfRange > 0; attempt++) {
    if (attempt > 0) plan.reset(initialPlans.draw(work.random));
    // The first attempts are cold, which leaves the borders less ragged. Later ones are warm enough to move large
    // units.
    const temperature = 0.001 * pow(2, attempt);
    for (let left = STEPS_PER_UNIT * work.units; left > 0 && plan.outOfRange > 0; left--) {
      if (!metropolisAccepts(plan.proposeNeighbour(), temperature, work.random)) continue;
      plan.commit();
      best.offer(plan);
    }
    best.offer(plan);
  }
  return best.assignment;
}
