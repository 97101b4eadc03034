import type { Plan } from '../plan.js';
import { copyInts, type Ints, type int, newInts } from '../platform.js';

/**
 * Costs closer together than this differ by rounding alone.
 * @inline
 */
export function costTie(cost: number): number {
  return Math.max(1e-9, 1e-14 * cost);
}

export class ArchivedPlan {
  exceptions: int = 0;
  fractions: int = 0;
  cost: number = 0;

  constructor(readonly assignment: Ints) {}
}

/** The plans of a walk that no other plan of it beats in exceptions, fractions and f at once. */
export class ParetoArchive {
  /** The first `size` are the archive. The others were beaten, and are kept so that their memory is used again. */
  readonly plans: ArchivedPlan[] = [];
  size: int = 0;

  /** Keeps a copy of the plan, unless the archive has one that is at least as good. */
  offer(plan: Plan, exceptions: int, fractions: int): void {
    if (!this.admits(exceptions, fractions, plan.cost)) return;
    // The running total has gathered the rounding of every costly step on the way.
    plan.sumAfresh();
    if (!this.admits(exceptions, fractions, plan.cost)) return;

    const plans = this.plans;
    const lowestBeaten = plan.cost - costTie(plan.cost);
    for (let index = this.size - 1; index >= 0; index--) {
      const old = plans[index];
      if (old.cost < lowestBeaten || old.exceptions < exceptions || old.fractions < fractions) continue;
      plans[index] = plans[--this.size];
      plans[this.size] = old;
    }
    if (this.size === plans.length) plans.push(new ArchivedPlan(newInts(plan.districtOf.length)));
    const copy = plans[this.size++];
    copy.exceptions = exceptions;
    copy.fractions = fractions;
    copy.cost = plan.cost;
    copyInts(copy.assignment, plan.districtOf);
  }

  private admits(exceptions: int, fractions: int, cost: number): boolean {
    const highestTie = cost + costTie(cost);
    for (let index = 0; index < this.size; index++) {
      const old = this.plans[index];
      if (old.cost <= highestTie && old.exceptions <= exceptions && old.fractions <= fractions) return false;
    }
    return true;
  }
}
