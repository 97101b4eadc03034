import type { Random } from '../kernel/random.js';
import type { Goal } from './candidate.js';

/** What every step of the multilevel search works with. */
export interface Search extends Goal {
  random: Random;
  /** Evaluations that may still be made. */
  left: number;
}

/** Takes up to `wanted` evaluations from the budget, and says how many it got. */
export function spend(search: Search, wanted: number): number {
  const granted = Math.max(0, Math.min(Math.round(wanted), search.left));
  search.left -= granted;
  return granted;
}
