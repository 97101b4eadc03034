// An experiment leaves thousands of noisy trials, and its user wants one answer that can be trusted. This folder does
// the statistics between the two, and leaves words and pictures to the layers above. study.ts ranks the configurations
// of each instance. questions.ts lists the contests among them and divides the significance level, and winner.ts
// decides each contest. answer/ then gathers what answers the experiment's own question, for the terminal, the report
// and the live page alike. The tuners' mathematics is here too, in f-race.ts and surrogate/.
//
// A "contest" is a comparison that may name a winner: among configurations, among algorithms, or among the values of
// one parameter. Its "rivals" are the things compared, and its "leader" is the rival that ranks first. A "block" is a
// set of results that can be compared directly, such as one seed's trials on one instance.

import { questionOf } from '../experiment/presentation.js';
import { type OverallRanking, rankAcrossInstances } from './across.js';
import { type Answer, answerOf } from './answer/answer.js';
import { type Question, questionsOf } from './questions.js';
import { bestFirst, representatives } from './ranking.js';
import { distributionsOf, type RuntimeDistribution } from './runtimes.js';
import type { Study } from './study.js';

const MAX_CURVES = 6;

/** A study with its contests decided. */
export interface Analysis extends Study {
  across?: OverallRanking;
  questions: Question[];
  answer: Answer;
  /** The ECDFs of a few configurations, in the grid's order. They are computed when first read. */
  readonly distributions: RuntimeDistribution[];
}

function chosenDistributions(study: Study, across: OverallRanking | undefined): RuntimeDistribution[] {
  const ranked =
    across?.places.map(({ entries }) => entries[0]) ?? study.instances.map(bestFirst).find(({ length }) => length > 0);
  const chosen = representatives(ranked?.filter(({ uncounted }) => !uncounted) ?? [], MAX_CURVES);
  const keys = study.entries.filter((entry) => chosen.includes(entry)).map(({ setupKey }) => setupKey);
  return distributionsOf(study.instances, keys);
}

/** `statedQuestion` is the experiment's key `question`, if it has one. */
export function analysisOf(study: Study, statedQuestion?: string): Analysis {
  // A search over ranges has its own test over all the instances.
  const across = study.search ? undefined : rankAcrossInstances(study);
  const asked = questionOf(statedQuestion, study.entries);
  const questions = questionsOf(study, asked);
  let distributions: RuntimeDistribution[] | undefined;
  return {
    ...study,
    across,
    questions,
    answer: answerOf(study, questions, asked),
    get distributions() {
      distributions ??= chosenDistributions(study, across);
      return distributions;
    },
  };
}
