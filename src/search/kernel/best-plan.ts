import { NO_MOVE } from './move.js';
import type { Plan } from './plan.js';
import { copyInts, type Ints, type int, newInts } from './platform.js';

/** Differences below these are rounding in the running totals. */
export const COST_ROUNDING = 1e-11;
export const EXCESS_ROUNDING = 1e-6;

/**
 * The best plan that a search has seen. Under `enforceRange`, plans are compared first by their excess (the people by
 * which their districts are out of range), and only then by f.
 */
export class BestPlan {
  readonly assignment: Ints;
  cost: number = Infinity;
  private excess: number = Infinity;
  /** The plan that was copied last. */
  private source: Plan | null = null;

  constructor(
    units: int,
    readonly enforceRange: boolean,
    /** Whether it copies only the units that have moved. At most one BestPlan may use the change log of a plan. */
    private readonly usesChangeLog: boolean,
  ) {
    this.assignment = newInts(units);
  }

  /** Forgets all earlier plans, and returns itself. `penalty` is any cost beside f. */
  startFrom(plan: Plan, penalty: number = 0): BestPlan {
    this.source = null;
    this.take(plan, Infinity, Infinity);
    this.offer(plan, penalty);
    return this;
  }

  /** @inline */
  offer(plan: Plan, penalty: number = 0): void {
    if (this.isBeatenBy(plan.cost + penalty, plan.excess)) this.take(plan, plan.cost + penalty, plan.excess);
  }

  /**
   * Offers a proposal that was rejected. It costs more than `plan`, so it can be the best only if `plan` is out of
   * range.
   *
   * @inline
   */
  offerRejected(plan: Plan, change: number): void {
    if (this.enforceRange && plan.outOfRange > 0 && change !== NO_MOVE) this.offerProposed(plan, change);
  }

  /** Offers a plan that has a tentative move, with the move proposed on top of it if there is one. */
  offerTentative(plan: Plan, change: number): void {
    const tentative = plan.work.tentative;
    // A tentative move is not in the change log. Its units are logged before the copy, so that the copy has them, and
    // again after it, so that the next copy sees them rolled back.
    plan.changes.noteAll(tentative.units, tentative.count);
    if (change === NO_MOVE) this.offer(plan);
    else this.offerProposed(plan, change);
    plan.changes.noteAll(tentative.units, tentative.count);
  }

  /** Offers the plan as its proposed move would leave it. */
  private offerProposed(plan: Plan, change: number): void {
    const excess = plan.proposedExcess();
    if (!this.isBeatenBy(plan.cost + change, excess)) return;
    this.take(plan, plan.cost + change, excess);
    const move = plan.move;
    for (let index = 0; index < move.count; index++) this.assignment[move.units[index]] = move.to;
    plan.changes.noteAll(move.units, move.count);
  }

  private take(plan: Plan, cost: number, excess: number): void {
    if (this.usesChangeLog) plan.changes.flush(plan.districtOf, this.assignment);
    if (!this.usesChangeLog || plan !== this.source) copyInts(this.assignment, plan.districtOf);
    this.source = plan;
    this.cost = cost;
    this.excess = excess;
  }

  /** @inline */
  private isBeatenBy(cost: number, excess: number): boolean {
    if (this.enforceRange && Math.abs(excess - this.excess) > EXCESS_ROUNDING) return excess < this.excess;
    return cost < this.cost - COST_ROUNDING;
  }
}
