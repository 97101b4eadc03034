import type { GridPoint } from './design.js';
import { ascending, SUMMARIES } from './statistics.js';
import type { TrialRecord } from './trial.js';

export const STATISTICS = ['mean', 'sd', 'min', 'q1', 'median', 'q3', 'max'] as const;

/** All are absent if no trial has finished, and `sd` is absent if only one has. */
export type Statistics = Partial<Record<(typeof STATISTICS)[number], number>>;

/** A row of summary.csv. */
export interface Summary extends GridPoint {
  /** The number of recorded trials, including those that failed. */
  trials: number;
  failed: number;
  trials_out_of_range: number;
  districts_out_of_range: number;
  reference_objective: Statistics;
  objective: Statistics;
  seconds: Statistics;
}

function statisticsOf(values: number[]): Statistics {
  if (values.length === 0) return {};
  const sorted = ascending(values);
  const { mean, sd, min, q1, median, q3, max } = SUMMARIES;
  return {
    // The last digit of a sum depends on the order of its terms, and summary.csv has always added them by replicate.
    mean: mean(values),
    sd: values.length > 1 ? sd(values) : undefined,
    min: min(sorted),
    q1: q1(sorted),
    median: median(sorted),
    q3: q3(sorted),
    max: max(sorted),
  };
}

export function summarise(
  { key, instance, algorithm, parameters }: GridPoint,
  trials: readonly TrialRecord[],
): Summary {
  const finished = trials.filter((trial) => trial.status === 'ok');
  return {
    key,
    instance,
    algorithm,
    parameters,
    trials: trials.length,
    failed: trials.length - finished.length,
    trials_out_of_range: finished.filter((trial) => trial.out_of_range > 0).length,
    districts_out_of_range: finished.reduce((sum, trial) => sum + trial.out_of_range, 0),
    reference_objective: statisticsOf(finished.map((trial) => trial.reference_objective)),
    objective: statisticsOf(finished.map((trial) => trial.objective)),
    seconds: statisticsOf(finished.map((trial) => trial.seconds)),
  };
}
