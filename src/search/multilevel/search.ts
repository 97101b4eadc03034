import type { Random } from '../random.js';
import type { Candidate, Counts, Goal } from './candidate.js';
import type { Front, Point } from './front.js';

/** What `solve` asks of the search: the lowest f within some counts, and word of every trade-off that it passes. */
export interface Aim {
  allowance: Counts;
  /** The least that a fraction is charged while the plan is within the allowance. */
  leastCharge: number;
  /** Plans in range, beside the points that were known before. */
  front: Front<Point | Candidate>;
}

/** What every step of the multilevel search works with. */
export interface Search extends Goal {
  random: Random;
  /** Evaluations that may still be made. */
  left: number;
  aim?: Aim;
}

/** Takes up to `wanted` evaluations from the budget, and says how many it got. */
export function spend(search: Search, wanted: number): number {
  const granted = Math.max(0, Math.min(Math.round(wanted), search.left));
  search.left -= granted;
  return granted;
}
