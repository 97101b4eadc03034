import { measureDistricts } from '../../model/measure.js';
import type { Assignment } from '../../model/problem.js';
import { EXCESS_ROUNDING } from '../kernel/best-plan.js';
import type { DistrictCost } from '../kernel/district-cost.js';
import { DivisionTally } from './division-tally.js';
import type { Region } from './region.js';

export interface Counts {
  exceptions: number;
  fractions: number;
}

export const NO_DIVISIONS: Counts = { exceptions: 0, fractions: 0 };

/** Plans rank by excess, exceptions, fractions, misfits and cost, in this order. */
export interface Rank extends Counts {
  /** People beyond the limits. */
  excess: number;
  misfits: number;
  cost: number;
}

export interface Candidate extends Rank {
  plan: Assignment;
}

export interface Goal {
  price: DistrictCost;
  enforceRange: boolean;
}

/** Costs closer than this differ by rounding alone. */
export const costTie = (cost: number): number => Math.max(1e-9, 1e-14 * cost);

export const isWithin = (counts: Counts, most: Counts): boolean =>
  counts.exceptions <= most.exceptions && counts.fractions <= most.fractions;

/** Negative if `x` ranks before `y`, zero for a tie. Exceptions and fractions up to the `allowance` are free. */
export function compareRanks(x: Rank, y: Rank, allowance = NO_DIVISIONS): number {
  if (Math.abs(x.excess - y.excess) > EXCESS_ROUNDING) return x.excess - y.excess;
  const more = (count: keyof Counts): number =>
    Math.max(0, x[count] - allowance[count]) - Math.max(0, y[count] - allowance[count]);
  const cost = Math.abs(x.cost - y.cost) > 1e-9 ? x.cost - y.cost : 0;
  return more('exceptions') || more('fractions') || x.misfits - y.misfits || cost;
}

export function assess({ graph, districts, municipal }: Region, plan: Assignment, goal: Goal): Candidate {
  const { exceptions = 0, fractions = 0, misfits = 0 } = municipal ? new DivisionTally(municipal, districts, plan) : {};
  const candidate = { plan, excess: 0, exceptions, fractions, misfits, cost: 0 };
  for (const { population, area, perimeter } of measureDistricts(graph, plan, districts)) {
    candidate.cost += goal.price.of(population, area, perimeter);
    if (goal.enforceRange) candidate.excess += goal.price.excess(population);
  }
  return candidate;
}
