// The annealing that INE ran: its manual, chapter 2. The move is the document's, the cooling follows the acceptance,
// and a local search ends each run.

import { BestPlan } from '../best-plan.js';
import { InitialPlans } from '../initial-plans.js';
import { descend } from '../local-search.js';
import { Plan } from '../plan.js';
import type { Ints } from '../platform.js';
import type { Workspace } from '../workspace.js';
import { Band, Cooling, CoolingRules } from './cooling.js';
import { StageSchedule } from './schedule.js';
import { Stage } from './stage.js';

export const ANNEALING_COOLING = new CoolingRules(0.8, [
  new Band(0.6, 1, 0),
  new Band(0.4, 1, 0.98),
  new Band(0.01, 1, 0.99),
]);

/** Returns the best plan of all runs. */
export function runIneAnnealing(work: Workspace, T0: number, Tf: number, alpha: number, L: number): Ints {
  const cooling = new Cooling(ANNEALING_COOLING, T0, Tf, alpha);
  const schedule = new StageSchedule(work, cooling, L, 1);
  const initialPlans = new InitialPlans(work.graph, work.districts);
  const stage = new Stage(work.random);
  const plan = new Plan(work);
  const lowestOfRun = new BestPlan(work.units, false, true);
  const best = new BestPlan(work.units, work.enforceRange, false);
  do {
    plan.reset(initialPlans.draw(work.random));
    if (work.budget.spent++ === 0) best.startFrom(plan);
    else best.offer(plan);
    lowestOfRun.startFrom(plan);
    while (schedule.hasNextStage()) {
      stage.begin(cooling.temperature);
      walk(plan, stage, work.budget.take(schedule.beginStage(best)), lowestOfRun, best);
      cooling.advance(stage.accepted / (stage.worse + 1));
    }
    descend(plan.reset(lowestOfRun.assignment), best);
  } while (schedule.restart());
  return best.assignment;
}

/** @noinline */
function walk(plan: Plan, stage: Stage, steps: number, lowestOfRun: BestPlan, best: BestPlan): void {
  plan.sumAfresh();
  for (let step: number = 0; step < steps; step++) {
    const change = plan.proposeNeighbour();
    if (stage.accepts(change)) {
      plan.commit();
      lowestOfRun.offer(plan);
      best.offer(plan);
    } else best.offerRejected(plan, change);
  }
}
