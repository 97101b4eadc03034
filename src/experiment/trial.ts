import type { Assignment } from '../model/problem.js';
import type { Parameters } from '../search/parameters.js';

/** One seeded search of one instance. */
export interface Trial {
  /** The key depends only on what defines the trial, never on its place in the grid. */
  key: string;
  /** The instance's name. */
  instance: string;
  algorithm: string;
  /** Every parameter, defaults filled in. */
  parameters: Parameters;
  /** Counted from 1. */
  replicate: number;
  seed: number;
  /** The hash of the code, if the algorithm is a plug-in. */
  code?: string;
}

/** Describes the plan that a trial would have returned after so many evaluations. */
export type TracePoint = [evaluations: number, referenceObjective: number, districtsOutOfRange: number];

/** What the checker finds for a trial's plan. The names are columns of `trials.csv`. */
export interface PlanFigures {
  objective: number;
  reference_objective: number;
  c1: number;
  c2: number;
  out_of_range: number;
  max_deviation: number;
  exceptions: number;
  fractions: number;
}

/** All that a finished trial measured. */
export interface Measures extends PlanFigures {
  /** A plug-in that is a command reports its own count, or none. */
  evaluations?: number;
  seconds: number;
  /**
   * The trace has at most 24 points, at the same shares of the budget in every trial. It is empty if no set needs a
   * search, or if the algorithm is a command.
   */
  trace: TracePoint[];
  /** With `T0: auto`, the estimate for each searched set. */
  T0_estimates?: number[];
}

export type Outcome =
  ({ status: 'ok'; plan: Assignment } & Measures) | { status: 'failed'; error: string; seconds: number };

/** A trial as a results folder holds it. Its plan, if one was kept, is read separately. */
export type TrialRecord = Trial &
  (({ status: 'ok' } & Measures) | { status: 'failed'; error: string; seconds: number });

/** Says whether these trials' evaluations were counted by Deslinde, reported by a command, or are unknown. */
export function evaluationsSource(uncounted: boolean | undefined, trials: readonly Measures[]) {
  if (!uncounted) return 'counted';
  return trials.every(({ evaluations }) => evaluations !== undefined) ? 'self_reported' : 'unknown';
}
