import type { Assignment } from '../../model/problem.js';
import { NO_MOVE, type Plan } from './plan.js';

/** Differences below these are rounding in the running totals. */
export const COST_ROUNDING = 1e-11;
export const EXCESS_ROUNDING = 1e-6;

/** The best plan that a search has seen. With `enforceRange`, fewer people beyond the limits come before f. */
export class BestPlan {
  readonly assignment: Assignment;
  cost = Number.POSITIVE_INFINITY;
  private excess = Number.POSITIVE_INFINITY;
  private source: Plan;
  /** Set where another BestPlan follows the same plan, since only one can take its list of changes. */
  copiesWhole = false;

  constructor(
    plan: Plan,
    readonly enforceRange: boolean,
    surcharge = 0,
  ) {
    this.assignment = plan.districtOf.slice();
    this.source = plan;
    this.offer(plan, surcharge);
  }

  /** `surcharge` is any cost beside f. */
  offer(plan: Plan, surcharge = 0): void {
    if (this.isBeatenBy(plan.cost + surcharge, plan.excess)) this.take(plan, plan.cost + surcharge, plan.excess);
  }

  /** A rejected candidate was seen too. It can be the best only by its range, when the plan itself is out of it. */
  offerRejected(plan: Plan, change: number): void {
    if (this.enforceRange && plan.outOfRange > 0 && change !== NO_MOVE) this.offerProposed(plan, change);
  }

  /** Offers the plan as its proposed move would leave it. */
  offerProposed(plan: Plan, change: number): void {
    const excess = plan.proposedExcess();
    if (!this.isBeatenBy(plan.cost + change, excess)) return;
    this.take(plan, plan.cost + change, excess);
    for (let index = 0; index < plan.movedCount; index++) {
      this.assignment[plan.moved[index]] = plan.to;
      plan.noteChange(plan.moved[index]);
    }
  }

  private take(plan: Plan, cost: number, excess: number): void {
    if (!this.copiesWhole) plan.copyChanges(this.assignment);
    if (this.copiesWhole || plan !== this.source) this.assignment.set(plan.districtOf);
    this.source = plan;
    this.cost = cost;
    this.excess = excess;
  }

  private isBeatenBy(cost: number, excess: number): boolean {
    if (this.enforceRange && Math.abs(excess - this.excess) > EXCESS_ROUNDING) return excess < this.excess;
    return cost < this.cost - COST_ROUNDING;
  }
}
