import { type Counts, isWithin, NO_DIVISIONS } from './candidate.js';
import type { Search } from './search.js';

/** What the walk pays beside f, in units of f. Ranking never uses these; they only steer. */
export interface Charges {
  /** For each tolerance's worth of people beyond the limits. */
  wall: number;
  fraction: number;
  /** In fractions. */
  exception: number;
  /** The size of a district's cost, where INE's weight gives 1. */
  scale: number;
}

const FRACTIONS_PER_MISFIT = 0.3;

/**
 * `urgent`: any way into range will do. `held`: the counts of the plan to improve. Divisions beyond the aim's allowance
 * are to be saved at any cost; within it, they are traded for cost at a rate drawn each time.
 * Stored trials and derived typologies repeat only while a search without an aim draws as it does here.
 */
export function drawCharges({ random, price, aim }: Search, urgent: boolean, held = NO_DIVISIONS): Charges {
  const { compactness_weight, tolerance } = price.objective;
  const scale = aim ? Math.max(1, compactness_weight) : 1;
  // A narrow range is crossed in single moves, and a wall as steep as the scale would freeze the walk.
  const steepness = scale > 1 ? Math.max(1, scale * tolerance * random.logUniform(0.1, urgent ? 100 : 10)) : 1;
  const wall = steepness * random.logUniform(10, 300);
  const allowance = aim?.allowance ?? NO_DIVISIONS;
  if (aim && !isWithin(allowance, NO_DIVISIONS) && isWithin(held, allowance)) {
    return {
      wall,
      fraction: random.logUniform(aim.leastCharge, 2 * scale),
      exception: random.logUniform(0.3, 10),
      scale,
    };
  }
  const fraction = scale * random.logUniform(urgent ? 0.03 : 0.7, 3);
  return { wall, fraction, exception: held.exceptions < allowance.exceptions ? random.logUniform(0.05, 1) : 3, scale };
}

export function dues(counts: (Counts & { misfits: number }) | undefined, charges: Charges): number {
  if (!counts) return 0;
  const { exceptions, fractions, misfits } = counts;
  return charges.fraction * (charges.exception * exceptions + fractions + FRACTIONS_PER_MISFIT * misfits);
}
