// Sums up the cost of a group of configurations in one figure, although every instance has its own scale of costs.

import { median, quartiles } from '../../experiment/statistics.js';
import { groupBy, total } from '../collections.js';
import { costsOf, type Entry, type Study } from '../study.js';

/**
 * With one instance, figures are costs. With several, each is a gap: the share by which a cost exceeds the best plan
 * that any trial found on its instance, averaged over the instances.
 */
export type CostScale = 'cost' | 'gap';

/** The results of a group of configurations that an answer shows as one row. */
export interface GroupResults {
  /** A configuration that the group can be named by. */
  entry: Entry;
  /** This is absent until the group has a finished trial. */
  cost?: ReturnType<typeof quartiles>;
  outOfRange: number;
  finished: number;
  /** The median time of a trial. */
  seconds?: number;
}

export const costScaleOf = ({ instances }: Study): CostScale =>
  instances.filter(({ ranking }) => ranking.length > 0).length > 1 ? 'gap' : 'cost';

export const meanOf = (values: number[]): number => total(values, Number) / values.length;

/** The lowest cost in range on each instance, or the lowest of all where no trial is in range. */
function lowestCosts({ instances }: Study): Map<string, number> {
  return new Map(
    instances.map(({ name, entries }) => {
      const trials = entries.flatMap(({ finished }) => finished);
      const inRange = trials.filter((trial) => trial.out_of_range === 0);
      const candidates = inRange.length > 0 ? inRange : trials;
      return [name, candidates.reduce((lowest, trial) => Math.min(lowest, trial.reference_objective), Infinity)];
    }),
  );
}

/** Each group is a list of configurations, on one instance or on several. */
export function resultsOfGroups(study: Study, groups: Entry[][]): GroupResults[] {
  const [scale, lowest] = [costScaleOf(study), lowestCosts(study)];
  const scaled = (cost: number, instance: string): number => {
    const best = lowest.get(instance) as number;
    return scale === 'cost' ? cost : (cost - best) / (Math.abs(best) || 1);
  };
  const byInstance = groups.map((entries) =>
    groupBy(
      entries.filter(({ finished }) => finished.length > 0),
      ({ instance }) => instance,
    ),
  );
  // In an unfinished sweep, groups are comparable only on the instances that all of them have reached.
  const started = byInstance.filter(({ size }) => size > 0);
  const shared = new Set([...lowest.keys()].filter((instance) => started.every((own) => own.has(instance))));

  return groups.map((entries, index) => {
    const perInstance = [...byInstance[index]]
      .filter(([instance]) => shared.size === 0 || shared.has(instance))
      .map(([instance, own]) => quartiles(own.flatMap(costsOf).map((cost) => scaled(cost, instance))));
    const mean = (key: 'q1' | 'median' | 'q3'): number => meanOf(perInstance.map((each) => each[key]));
    const times = entries.flatMap(({ finished }) => finished.map(({ seconds }) => seconds));
    return {
      entry: entries[0],
      outOfRange: total(entries, ({ outOfRange }) => outOfRange),
      finished: times.length,
      ...(times.length > 0 && {
        cost: { q1: mean('q1'), median: mean('median'), q3: mean('q3') },
        seconds: median(times),
      }),
    };
  });
}
