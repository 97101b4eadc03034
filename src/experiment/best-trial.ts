import type { TrialRecord } from './trial.js';

export type FinishedTrial = Extract<TrialRecord, { status: 'ok' }>;
type Ranked = Pick<FinishedTrial, 'out_of_range' | 'reference_objective' | 'replicate'>;

/**
 * Negative when `x` is the better trial. A plan in range wins, then the lower cost under the instance's own objective,
 * then the earlier replicate.
 */
export function compareTrials(x: Ranked, y: Ranked): number {
  return (
    Math.sign(x.out_of_range) - Math.sign(y.out_of_range) ||
    x.reference_objective - y.reference_objective ||
    x.replicate - y.replicate
  );
}

/** The trial whose plan `save_plans: best` keeps. */
export function bestTrial(trials: Iterable<TrialRecord>): FinishedTrial | undefined {
  let best: FinishedTrial | undefined;
  for (const trial of trials) {
    if (trial.status === 'ok' && (!best || compareTrials(trial, best) < 0)) best = trial;
  }
  return best;
}
