import { sha256 } from '../../files/read.js';
import type { FinishedTrial } from '../best-trial.js';
import { configurationKeyOf } from '../design.js';
import { isNear } from './differences.js';

/** Tells whether a record disagrees with itself, as it does when one cost was altered. Only a replay can settle it. */
function isSuspect({ objective, reference_objective, c1, c2, trace, parameters }: FinishedTrial): boolean {
  const weighted = c1 + Number(parameters.compactness_weight) * c2;
  const lastCost = trace.at(-1)?.[1] ?? reference_objective;
  return (
    (!parameters.range_penalty && !isNear(objective, weighted, 1e-12)) || !isNear(lastCost, reference_objective, 1e-6)
  );
}

/**
 * Takes suspect records first, and then one trial of each configuration in turn. The same folder always gives the same
 * sample, and a larger sample contains a smaller one.
 */
export function sampleOf(trials: FinishedTrial[], size: number): FinishedTrial[] {
  const taken = new Map<string, number>();
  const shuffled = trials
    .map((trial) => ({ trial, hash: sha256(trial.key) }))
    .sort((x, y) => (x.hash < y.hash ? -1 : 1));
  const inTurns = shuffled.map(({ trial }) => {
    const configuration = configurationKeyOf(trial.key);
    const turn = taken.get(configuration) ?? 0;
    taken.set(configuration, turn + 1);
    return { trial, turn: isSuspect(trial) ? -1 : turn };
  });
  return inTurns
    .sort((x, y) => x.turn - y.turn)
    .slice(0, size)
    .map(({ trial }) => trial);
}
