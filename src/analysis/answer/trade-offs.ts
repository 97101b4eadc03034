// Cost cannot judge a parameter of the objective, because it is measured at the instance's own value. Such a parameter
// trades population balance against compactness, so both are given, on scales that no parameter changes.

import type { FinishedTrial } from '../../experiment/best-trial.js';
import { median } from '../../experiment/statistics.js';
import { polygonConstant } from '../../model/objective.js';
import { groupBy, total } from '../collections.js';
import { settingsVarying } from '../effects.js';
import { keyOf, levelOf, levelsOf, OBJECTIVE_PARAMETERS } from '../factors.js';
import type { Entry, InstanceStudy, Study } from '../study.js';
import { meanOf } from './costs.js';

/** Each measure is the median of an instance's trials, averaged over the instances. */
export interface ObjectiveTradeOff {
  /** A configuration that the group can be named by. */
  entry: Entry;
  /** The largest deviation of a district from the mean population, as a share. */
  deviation: number;
  /** The mean C2 of a district, with the instance's own `sides`. */
  compactness: number;
  outOfRange: number;
  finished: number;
}

/** C2 is (k · perimeter / √area − 1) / 2, so a plan's C2 under one constant k gives its C2 under any other. */
function compactnessOf({ c2, parameters }: FinishedTrial, { districts, objective }: InstanceStudy): number {
  const ratio = polygonConstant(objective.sides) / polygonConstant(Number(parameters.sides ?? objective.sides));
  return (ratio * ((2 * c2) / districts + 1) - 1) / 2;
}

function tradeOffOf(study: Study, entries: Entry[]): ObjectiveTradeOff[] {
  const byInstance = groupBy(entries, ({ instance }) => instance);
  const samples = study.instances
    .map((instance) => ({ instance, trials: byInstance.get(instance.name)?.flatMap(({ finished }) => finished) ?? [] }))
    .filter(({ trials }) => trials.length > 0);
  if (samples.length === 0) return [];
  const typical = (measure: typeof compactnessOf): number =>
    meanOf(samples.map(({ instance, trials }) => median(trials.map((trial) => measure(trial, instance)))));
  return [
    {
      entry: entries[0],
      deviation: typical((trial) => trial.max_deviation),
      compactness: typical(compactnessOf),
      outOfRange: total(entries, ({ outOfRange }) => outOfRange),
      finished: total(entries, ({ finished }) => finished.length),
    },
  ];
}

/** A row for each algorithm and setting of `factors`, over all values of the other parameters. */
export function tradeOffsBy(study: Study, factors: string[]): ObjectiveTradeOff[] {
  const groups = groupBy(study.entries, (entry) => keyOf(entry, ['algorithm', ...factors]));
  return [...groups.values()].flatMap((entries) => tradeOffOf(study, entries));
}

/** A row for each value of one algorithm's parameter, lowest first, where all else is equal. */
export function tradeOffsOf(study: Study, algorithm: string, factor: string): ObjectiveTradeOff[] {
  const entries = study.instances.flatMap((instance) => settingsVarying(study, instance, algorithm, factor).flat());
  const groups = groupBy(entries, (entry) => levelOf(entry, factor));
  return levelsOf(entries, factor).flatMap((level) => tradeOffOf(study, groups.get(level) ?? []));
}

/** Each algorithm's swept parameters of the objective. */
export function objectiveSweeps({ factors }: Study): { algorithm: string; factor: string }[] {
  return [...factors].flatMap(([algorithm, own]) =>
    own.filter((factor) => OBJECTIVE_PARAMETERS.includes(factor)).map((factor) => ({ algorithm, factor })),
  );
}
