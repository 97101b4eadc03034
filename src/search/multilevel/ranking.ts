// How the multilevel search scores and compares plans.

import type { DivisionCounts } from '../../model/divisions.js';
import { measureDistricts } from '../../model/measure.js';
import type { Assignment } from '../../model/problem.js';
import type { CostModel } from '../cost-model.js';
import { EXCESS_ROUNDING } from '../kernel/best-plan.js';
import { DivisionTally } from '../kernel/multilevel/division-tally.js';
import { flatten } from './municipalities.js';
import type { Region } from './region.js';

export const NO_DIVISIONS: DivisionCounts = { exceptions: 0, fractions: 0 };

/** The three figures that `solve` trades against each other. `cost` is f. */
export interface ParetoPoint extends DivisionCounts {
  cost: number;
}

/** Plans rank by excess, exceptions, fractions, misfits and cost, in this order. */
export interface PlanRank extends ParetoPoint {
  /** The people above or below the range, summed over the districts. */
  excess: number;
  /** The municipalities that have districts of their own, but not the number that gives the least deviation. */
  misfits: number;
}

export interface RankedPlan extends PlanRank {
  plan: Assignment;
}

export interface Scoring {
  costs: CostModel;
  /** Whether being in range ranks a plan higher. If it is false, `excess` is always 0. */
  enforceRange: boolean;
}

export const isWithin = (counts: DivisionCounts, limits: DivisionCounts): boolean =>
  counts.exceptions <= limits.exceptions && counts.fractions <= limits.fractions;

/** Negative if `x` ranks before `y`, and zero for a tie. Exceptions and fractions count only beyond the `limits`. */
export function compareRanks(x: PlanRank, y: PlanRank, limits = NO_DIVISIONS): number {
  if (Math.abs(x.excess - y.excess) > EXCESS_ROUNDING) return x.excess - y.excess;
  const beyondLimit = (count: keyof DivisionCounts): number =>
    Math.max(0, x[count] - limits[count]) - Math.max(0, y[count] - limits[count]);
  const cost = Math.abs(x.cost - y.cost) > 1e-9 ? x.cost - y.cost : 0;
  return beyondLimit('exceptions') || beyondLimit('fractions') || x.misfits - y.misfits || cost;
}

/** The best of some plans, and among equals the first. */
export function bestOf<Each extends PlanRank>(plans: readonly Each[], limits = NO_DIVISIONS): Each | undefined {
  return plans.toSorted((x, y) => compareRanks(x, y, limits))[0];
}

/** Scores a plan from scratch. */
export function evaluatePlan(region: Region, plan: Assignment, { costs, enforceRange }: Scoring): RankedPlan {
  const { graph, districts, municipalities } = region;
  const tally = municipalities && new DivisionTally(flatten(municipalities), districts, plan);
  const { exceptions = 0, fractions = 0, misfits = 0 } = tally ?? {};
  const ranked = { plan, excess: 0, exceptions, fractions, misfits, cost: 0 };
  for (const { population, area, perimeter } of measureDistricts(graph, plan, districts)) {
    ranked.cost += costs.exact(population, area, perimeter);
    if (enforceRange) ranked.excess += costs.excess(population);
  }
  return ranked;
}
