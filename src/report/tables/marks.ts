// A table makes no test of its own. It looks up each configuration in the contest that the verdicts table lists.

import type { Analysis } from '../../analysis/analysis.js';
import { groupBy } from '../../analysis/collections.js';
import { levelOf } from '../../analysis/factors.js';
import { configurationQuestion, type Question, type Subject, sideOf } from '../../analysis/questions.js';
import type { Entry } from '../../analysis/study.js';
import { type Decision, marksOf } from '../../analysis/winner.js';
import type { CellMark } from './table.js';

export interface Judgement {
  mark: CellMark;
  /** The p against the contest's leader, with every correction. */
  p?: number;
}

export type Judge = (entry: Entry) => Judgement;

const UNJUDGED: Judgement = { mark: 'none' };

export function judgeBy(subject: Subject, decision: Decision | undefined): Judge {
  const marks = marksOf(decision);
  return (entry) => {
    const side = sideOf(subject, entry);
    return { mark: marks.get(side) ?? 'none', p: decision?.pValues.get(side) };
  };
}

/** Judges a configuration by its own instance's contest. `otherwise` serves an instance that has none. */
export function judgeByInstance(question: Question | undefined, otherwise: Judge = () => UNJUDGED): Judge {
  const judges = new Map(question?.contests.map((each) => [each.instance, judgeBy(question.subject, each)]));
  return (entry) => (judges.get(entry.instance) ?? otherwise)(entry);
}

/** Without a contest, as in a race, a table only marks what ranks first. */
export function judgeFirstPlaces(firsts: (Entry | undefined)[]): Judge {
  const marked = new Set(firsts);
  return (entry) => (marked.has(entry) ? { mark: 'best' } : UNJUDGED);
}

export function judgeByCost(study: Analysis): Judge {
  const firsts = study.instances.map(({ ranking }) => ranking[0]?.rival);
  return judgeByInstance(configurationQuestion(study.questions, study), judgeFirstPlaces(firsts));
}

/** Judges a configuration's value of a, by the trials out of range. */
export function judgeByExponent({ questions }: Analysis): Judge {
  const contests = questions.flatMap((question) => {
    const { subject } = question;
    return subject.kind === 'parameter' && subject.factor === 'a'
      ? { ...subject, judge: judgeByInstance(question) }
      : [];
  });
  const byAlgorithm = groupBy(contests, ({ algorithm }) => algorithm);
  return (entry) =>
    byAlgorithm
      .get(entry.algorithm)
      ?.find(({ penalty }) => penalty === undefined || penalty === levelOf(entry, 'range_penalty'))
      ?.judge(entry) ?? UNJUDGED;
}
