import { BestPlan } from './best-plan.js';
import { NO_ANCHOR } from './contiguity/two-sides.js';
import { InitialPlans } from './initial-plans.js';
import { NO_MOVE } from './move.js';
import { Plan } from './plan.js';
import { type Ints, type int, newInts } from './platform.js';
import type { Workspace } from './workspace.js';

/**
 * A plan that a researcher's module moves one call at a time. It starts as a random plan, and the best state that it
 * passes through is kept. The caller must check every argument, because the kernel checks none.
 */
export class StepwisePlan {
  readonly plan: Plan;
  readonly best: BestPlan;
  /** The result of `listMoves`: pairs of a unit and a district. */
  readonly moves: Ints;

  constructor(work: Workspace) {
    const plan = new Plan(work).reset(new InitialPlans(work.graph, work.districts).draw(work.random));
    this.plan = plan;
    this.best = new BestPlan(work.units, work.enforceRange, true).startFrom(plan);
    this.moves = newInts(2 * work.graph.neighbours.length);
  }

  propose(unit: int, district: int): number {
    const plan = this.plan;
    const isPossible = plan.districtOf[unit] !== district && plan.touches(unit, district);
    return isPossible ? plan.propose(unit, district, NO_ANCHOR) : NO_MOVE;
  }

  accept(): void {
    this.plan.commit();
    this.best.offer(this.plan);
  }

  load(assignment: Ints): void {
    this.best.offer(this.plan.reset(assignment));
  }

  /** Lists each border unit with each other district that it touches, and returns the number of pairs. */
  listMoves(): int {
    const plan = this.plan;
    let count = 0;
    for (let unit = 0; unit < plan.work.units; unit++) {
      const touched = plan.foreignNeighbours[unit] === 0 ? 0 : plan.listTouched(unit);
      for (let index = 0; index < touched; index++, count++) {
        this.moves[2 * count] = unit;
        this.moves[2 * count + 1] = plan.work.touched[index];
      }
    }
    return count;
  }

  /** Removes the rounding from the running totals, traces the best plan, and returns when the next point is due. */
  checkpoint(evaluations: number): number {
    const trace = this.plan.work.trace;
    this.plan.sumAfresh();
    trace.update(evaluations, this.best.assignment);
    return trace.due;
  }
}
