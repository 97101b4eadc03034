// What `solve` returns, and writes to solution.json.

import type { DivisionCounts } from '../../model/divisions.js';
import type { PlanScore } from '../score.js';
import type { Changes } from './changes.js';
import type { StopReason } from './run-search.js';

/** A point of the front. */
export interface TradeOff extends DivisionCounts {
  objective: number;
}

/** The best plan's score, and how it was found. */
export interface Solution extends Omit<PlanScore, 'files'> {
  instance: string;
  version: string;
  seed: number;
  evaluations: number;
  seconds: number;
  stopped_by: StopReason;
  /** If the plan is not valid, this says which territory is out of range. */
  failure?: string;
  max_exceptions?: number;
  max_fractions?: number;
  /** Present if a limit was given. If it is false, the plan is the nearest to the limits that was found. */
  within_limits?: boolean;
  /** No valid plan has fewer exceptions, or fewer fractions. Present where the search chose the typology. */
  lower_bounds?: DivisionCounts;
  /** A plan with one more divided municipality and a much lower f, if one was seen. */
  cheaper?: TradeOff;
  from?: Changes;
  front?: TradeOff[];
}
