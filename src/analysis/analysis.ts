import { type OverallRanking, rankAcrossInstances } from './across.js';
import { type Question, questionsOf } from './questions.js';
import { bestFirst, representatives } from './ranking.js';
import { distributionsOf, type RuntimeDistribution } from './runtimes.js';
import type { Study } from './study.js';

const MAX_CURVES = 6;

/** A study with what only a report needs of it. */
export interface Analysis extends Study {
  across?: OverallRanking;
  questions: Question[];
  /** Of a few configurations, in the grid's order. */
  distributions: RuntimeDistribution[];
}

export function analysisOf(study: Study): Analysis {
  // A search has its own test over all the instances.
  const across = study.search ? undefined : rankAcrossInstances(study);
  const ranked =
    across?.places.map(({ entries }) => entries[0]) ?? study.instances.map(bestFirst).find(({ length }) => length > 0);
  const chosen = representatives(ranked?.filter(({ uncounted }) => !uncounted) ?? [], MAX_CURVES);
  const keys = study.entries.filter((entry) => chosen.includes(entry)).map(({ setupKey: key }) => key);
  return { ...study, across, questions: questionsOf(study), distributions: distributionsOf(study.instances, keys) };
}
