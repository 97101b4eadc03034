// The one ranking of configurations, which `run`, `tune` and `report` share.
import { rankAcrossInstances } from './across.js';
import type { Entry, InstanceStudy, Study } from './study.js';

/** An instance's configurations that have a finished trial, the best first. */
export function bestFirst({ ranking }: InstanceStudy): Entry[] {
  return ranking.map(({ rival }) => rival).filter(({ finished }) => finished.length > 0);
}

/** The configuration that ranks first over all the instances, as it ran on one of them. */
export function bestOverall(study: Study): Entry | undefined {
  return rankAcrossInstances(study)?.places[0].entries[0] ?? study.instances.flatMap(bestFirst)[0];
}
