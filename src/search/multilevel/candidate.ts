import { measureDistricts } from '../../model/measure.js';
import type { Assignment } from '../../model/problem.js';
import { EXCESS_ROUNDING } from '../kernel/best-plan.js';
import type { DistrictCost } from '../kernel/district-cost.js';
import { DivisionTally } from './division-tally.js';
import type { Region } from './region.js';

/** What plans are ranked by, in this order. */
export interface Rank {
  /** People beyond the limits. */
  excess: number;
  exceptions: number;
  fractions: number;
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

const COST_TIE = 1e-9;

/** Negative if `x` ranks before `y`, zero for a tie. */
export function compareRanks(x: Rank, y: Rank): number {
  if (Math.abs(x.excess - y.excess) > EXCESS_ROUNDING) return x.excess - y.excess;
  const cost = Math.abs(x.cost - y.cost) > COST_TIE ? x.cost - y.cost : 0;
  return x.exceptions - y.exceptions || x.fractions - y.fractions || x.misfits - y.misfits || cost;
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
