// How many evaluations it takes to reach a cost: its expectation (ERT) and its distribution (ECDF).

import type { FinishedTrial } from '../experiment/best-trial.js';
import { ascending, median } from '../experiment/statistics.js';
import { budgetOf } from './budgets.js';
import { distinct, groupBy, total } from './collections.js';
import { asTraced, costsInRange, targetReferences } from './references.js';
import type { Entry, InstanceStudy } from './study.js';

/** A cost, or a share above the lowest cost in range. */
export type Target = { cost: number } | { above: number };

/** The targets of the ECDF, as shares above an instance's lowest known cost. */
export const MARGINS = [0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5];

/**
 * The cost that a target stands for. The default is the median of the instance's trials in range. It is undefined if it
 * depends on trials in range and there are none.
 */
export function costOfTarget({ entries }: InstanceStudy, target?: Target): number | undefined {
  if (target && 'cost' in target) return target.cost;
  const costs = ascending(entries.flatMap(costsInRange));
  if (costs.length === 0) return undefined;
  return target ? costs[0] + target.above * Math.abs(costs[0]) : median(costs);
}

/** The evaluations at the first point of the trace that is in range at no more than `limit`. */
function hittingTime(trial: FinishedTrial, limit: number): number | undefined {
  const { trace, evaluations, reference_objective, out_of_range } = trial;
  const point = trace.find(([, cost, out]) => out === 0 && cost <= limit);
  if (point) return point[0];
  // A trial with nothing to search has no trace.
  return out_of_range === 0 && asTraced(reference_objective) <= limit ? evaluations : undefined;
}

/** The evaluations after which each trial reached the cost, in ascending order. Trials that never did are left out. */
export function hittingTimes({ finished }: Entry, cost: number): number[] {
  const limit = asTraced(cost);
  return ascending(finished.flatMap((trial) => hittingTime(trial, limit) ?? []));
}

/**
 * The expected running time (ERT): the evaluations that all trials spent until they reached the cost or ended, divided
 * by the number that reached it. A failed trial counts with its whole budget. It is infinite if none reached the cost.
 */
export function expectedEvaluations(entry: Entry, cost: number): { ert: number; reached: number } {
  const limit = asTraced(cost);
  const reached = hittingTimes(entry, cost).length;
  const spent = total(entry.finished, (trial) => hittingTime(trial, limit) ?? trial.evaluations ?? 0);
  const lost = entry.failed && entry.failed * (budgetOf(entry) ?? 0);
  return { ert: reached > 0 ? (spent + lost) / reached : Infinity, reached };
}

export interface RuntimeDistribution {
  /** The configuration, as it ran on the first instance. */
  entry: Entry;
  instances: string[];
  /** The share of all pairs of a trial and a target that are reached within so many evaluations. */
  steps: { evaluations: number; share: number }[];
}

/**
 * The evaluations at which the ECDF is measured: twenty for each power of ten, from a thousandth of the longest trial
 * up to all of it.
 */
function checkpoints(entries: Entry[]): number[] {
  const end = entries
    .flatMap(({ finished }) => finished)
    .reduce((most, trial) => Math.max(most, trial.evaluations ?? 0), 1);
  return distinct(Array.from({ length: 61 }, (_, step) => Math.ceil(Number((end / 10 ** (3 - step / 20)).toFixed(3)))));
}

/**
 * The ECDF of each configuration in `keys` that has trials on every instance with targets. Each instance weighs the
 * same, and a target that a trial never reaches keeps the share below 1.
 */
export function distributionsOf(instances: readonly InstanceStudy[], keys: readonly string[]): RuntimeDistribution[] {
  const wanted = new Set(keys);
  const withTargets = instances
    .map((instance) => ({
      entries: instance.entries.filter(
        ({ setupKey: key, trials, uncounted }) => wanted.has(key) && !uncounted && trials.length > 0,
      ),
      lowest: targetReferences(instance).reduce(
        (least, { objective }) => Math.min(least, objective),
        costOfTarget(instance, { above: 0 }) ?? Infinity,
      ),
    }))
    .filter(({ entries, lowest }) => entries.length > 0 && lowest < Infinity);
  const runs = withTargets.flatMap(({ entries, lowest }) =>
    entries.map((entry) => ({
      entry,
      hits: MARGINS.flatMap((margin) => hittingTimes(entry, lowest + margin * Math.abs(lowest))),
    })),
  );
  const byKey = groupBy(runs, ({ entry }) => entry.setupKey);
  return keys
    .map((key) => byKey.get(key) ?? [])
    .filter(({ length }) => length > 0 && length === withTargets.length)
    .map((own) => {
      const shareBy = (evaluations: number): number =>
        total(own, ({ entry, hits }) => total(hits, (at) => Number(at <= evaluations)) / entry.trials.length) /
        (MARGINS.length * own.length);
      const entries = own.map(({ entry }) => entry);
      return {
        entry: entries[0],
        instances: entries.map(({ instance }) => instance),
        steps: checkpoints(entries).map((evaluations) => ({ evaluations, share: shareBy(evaluations) })),
      };
    });
}
