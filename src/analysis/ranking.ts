// The one ranking of configurations, which `run`, `tune` and `report` share.
import { rankAcrossInstances } from './across.js';
import { groupBy, spaced } from './collections.js';
import type { Entry, InstanceStudy, Study } from './study.js';

/** An instance's configurations that have a finished trial, the best first. */
export function bestFirst({ ranking }: InstanceStudy): Entry[] {
  return ranking.map(({ rival }) => rival).filter(({ finished }) => finished.length > 0);
}

/** The configuration that ranks first over all the instances, as it ran on one of them. */
export function bestOverall(study: Study): Entry | undefined {
  return rankAcrossInstances(study)?.places[0].entries[0] ?? study.instances.flatMap(bestFirst)[0];
}

/** At most `most` of `ranked`, in its order: each algorithm's best, and others spread through the ranking. */
export function representatives(ranked: readonly Entry[], most: number): Entry[] {
  const bestOfEach = [...groupBy(ranked, ({ algorithm }) => algorithm).values()].map(([best]) => best).slice(0, most);
  const chosen = new Set([...bestOfEach, ...spaced(ranked, most - bestOfEach.length + 1)]);
  return ranked.filter((entry) => chosen.has(entry) || ranked.length <= most);
}
