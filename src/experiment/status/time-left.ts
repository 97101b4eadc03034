// The time left is the work left divided by the pace. Both are measured in the journal: a trial that has not run should
// take as long as the others of its configuration, and a run's pace is the seconds of trials that it ends in a second.
import type { GridPoint } from '../design.js';
import type { RecordedTrials } from '../folder/recorded-trials.js';
import type { RunStatus } from './runs.js';

/** Returns the expected seconds of a configuration's trial, or of any trial. Undefined while none has been recorded. */
export function trialTimes(recorded: RecordedTrials): ((configuration?: GridPoint) => number) | undefined {
  const totals = new Map<string, { seconds: number; units: number }>();
  // The estimate comes from the first of these groups that has trials: the same configuration, the same algorithm and
  // instance (scaled by evaluations), or all trials.
  const groupsOf = ({ key, algorithm, instance, parameters: { evaluations } }: GridPoint): [string, number][] => [
    [key, 1],
    [JSON.stringify([algorithm, instance, typeof evaluations]), typeof evaluations === 'number' ? evaluations || 1 : 1],
    ['', 1],
  ];
  for (const configuration of recorded.manifest.configurations) {
    const trials = recorded.records(configuration);
    const seconds = trials.reduce((sum, trial) => sum + trial.seconds, 0);
    for (const [group, units] of trials.length > 0 ? groupsOf(configuration) : []) {
      const total = totals.get(group) ?? { seconds: 0, units: 0 };
      totals.set(group, { seconds: total.seconds + seconds, units: total.units + units * trials.length });
    }
  }
  if (totals.size === 0) return undefined;
  return (configuration) => {
    const [group, units] = (configuration && groupsOf(configuration).find(([name]) => totals.has(name))) ?? ['', 1];
    const total = totals.get(group) as { seconds: number; units: number };
    return (units * total.seconds) / total.units;
  };
}

/** The seconds of trials that a run ends in each second. Undefined where that is unknown. */
export function paceOf({ threads, trials, trial_seconds, started_at, last_trial_at }: RunStatus): number | undefined {
  // Until each thread has ended a couple of trials, much of the run's work is not in the journal yet.
  if (threads !== undefined && (trials ?? 0) < 2 * threads) return threads;
  const elapsed = (Date.parse(last_trial_at ?? '') - Date.parse(started_at ?? '')) / 1000;
  return trial_seconds && elapsed > 0 ? trial_seconds / elapsed : threads;
}
