// Compares trials with an instance's reference plans, such as INE's.

import { ascending, median } from '../experiment/statistics.js';
import type { ReferenceScore } from '../model/references.js';
import { groupBy, total } from './collections.js';
import type { Entry, InstanceStudy, Study } from './study.js';

/** A plan that is out of range or in pieces can cost less than any valid one, so it is no target. */
export const isTarget = ({ valid, only_breaks_typology }: ReferenceScore): boolean => valid || only_breaks_typology;

export const targetReferences = ({ references }: InstanceStudy): ReferenceScore[] => references.filter(isTarget);

/** Rounds a cost to the seven digits that traces keep. Costs are compared with a target at that precision. */
export const asTraced = (cost: number): number => Number(cost.toPrecision(7));

export function costsInRange({ finished }: Entry): number[] {
  return ascending(finished.filter((trial) => trial.out_of_range === 0).map((trial) => trial.reference_objective));
}

export interface Gap {
  /**
   * The median and the best gap, over the trials in range, as shares of the reference's cost. A negative gap is better
   * than the reference.
   */
  median?: number;
  best?: number;
  /** The number of trials that end in range and cost no more than the reference. */
  reached: number;
}

export function gapTo({ objective }: ReferenceScore, entry: Entry): Gap {
  const costs = costsInRange(entry);
  const limit = asTraced(objective);
  const gap = (cost: number): number => (asTraced(cost) === limit ? 0 : (cost - objective) / Math.abs(objective));
  const reached = costs.filter((cost) => asTraced(cost) <= limit).length;
  if (costs.length === 0 || objective === 0) return { reached };
  return { median: gap(median(costs)), best: gap(costs[0]), reached };
}

/** Each algorithm at its best configuration, on each instance where the reference is a fair target. */
export interface ReferenceComparison {
  label: string;
  algorithm: string;
  gaps: (Gap & { instance: string; reference: ReferenceScore })[];
  trials: number;
  reached: number;
  instancesReached: number;
  /** The median of the instances' median gaps. */
  typicalGap?: number;
}

export function compareWithReferences({ instances, factors }: Study): ReferenceComparison[] {
  const all = instances.flatMap((instance) =>
    targetReferences(instance).flatMap((reference) =>
      instance.bestByAlgorithm.map(({ rival }) => ({
        ...gapTo(reference, rival),
        instance: instance.name,
        reference,
        rival,
      })),
    ),
  );
  return [...groupBy(all, ({ reference }) => reference.label)].flatMap(([label, own]) =>
    [...factors.keys()].flatMap((algorithm) => {
      const gaps = own.filter(({ rival }) => rival.algorithm === algorithm);
      if (gaps.length === 0) return [];
      const medians = gaps.flatMap((gap) => gap.median ?? []);
      return {
        label,
        algorithm,
        gaps,
        trials: total(gaps, ({ rival }) => rival.trials.length),
        reached: total(gaps, ({ reached }) => reached),
        instancesReached: gaps.filter(({ reached }) => reached > 0).length,
        typicalGap: medians.length > 0 ? median(medians) : undefined,
      };
    }),
  );
}
