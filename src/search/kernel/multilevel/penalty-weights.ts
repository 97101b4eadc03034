import type { int } from '../platform.js';

const FRACTIONS_PER_MISFIT = 0.3;

/** What annealing adds to f, in units of f. The penalties only steer the search: they never rank a plan. */
export class PenaltyWeights {
  constructor(
    /** For each tolerance's worth of people beyond the limits of the range. */
    readonly excess: number,
    /** For each fraction. */
    readonly fraction: number,
    /** The number of fractions that weigh as much as one exception. */
    readonly fractionsPerException: number,
  ) {}

  /** @inline */
  divisionPenalty(exceptions: int, fractions: int, misfits: int): number {
    return this.fraction * (this.fractionsPerException * exceptions + fractions + FRACTIONS_PER_MISFIT * misfits);
  }
}
