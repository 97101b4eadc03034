import type { FinishedTrial } from '../experiment/best-trial.js';
import type { TrialRecord } from '../experiment/trial.js';

export function isFinished(trial: TrialRecord): trial is FinishedTrial {
  return trial.status === 'ok';
}

/** Costs are compared to nine decimals, since the same plan can add up differently in its last bits. */
const STEPS_PER_UNIT = 1e9;

/**
 * Returns a function that gives each of an instance's trials one number, its "standing", for the rank tests. Lower is
 * better. Trials in range come first, by their reference objective, then those out of range, and last the failed ones,
 * which are all equal. The gap between these three classes is larger than any difference of cost.
 */
export function standingAmong(trials: readonly TrialRecord[]): (trial: TrialRecord) => number {
  const steps = (trial: FinishedTrial): number => Math.round(trial.reference_objective * STEPS_PER_UNIT);
  const gap = 1 + 8 * trials.filter(isFinished).reduce((most, trial) => Math.max(most, Math.abs(steps(trial))), 0);
  return (trial) => (isFinished(trial) ? steps(trial) + (trial.out_of_range > 0 ? gap : 0) : 2 * gap);
}
