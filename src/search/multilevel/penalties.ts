import { PenaltyWeights } from '../kernel/multilevel/penalty-weights.js';
import type { Random } from '../random.js';

/** The penalty weights of one cycle. */
export class CycleWeights extends PenaltyWeights {
  constructor(
    /** The usual size of a district's cost. It is 1 under INE's weight of compactness. */
    readonly scale: number,
    excess: number,
    fraction: number,
    fractionsPerException: number,
  ) {
    super(excess, fraction, fractionsPerException);
  }
}

/** Exceptions rank before fractions. One usually comes with two fractions, so it must weigh more than two. */
export const EXCEPTION_WEIGHT_IN_FRACTIONS = 3;

export const drawExcessWeight = (random: Random): number => random.logUniform(10, 300);

/**
 * A weight that makes the search save a fraction at almost any cost in f. It may be far lower while the plan to beat is
 * out of range, since getting into range comes first.
 */
export const drawFractionWeight = (random: Random, isOutOfRange: boolean): number =>
  random.logUniform(isOutOfRange ? 0.03 : 0.7, 3);
