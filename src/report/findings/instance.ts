// What a report says of one instance by itself.

import { configurationQuestion } from '../../analysis/questions.js';
import { medianInterval } from '../../analysis/statistics/intervals.js';
import { costsOf, type Entry, type InstanceStudy } from '../../analysis/study.js';
import { ascending, median } from '../../experiment/statistics.js';
import type { Report } from '../report.js';
import type { Words } from '../words/words.js';
import { decisionSentence } from './verdicts.js';

/** Gives the cost and the trials out of range of a configuration that has a finished trial. */
export function resultsSentence(entry: Entry, name: string, { findings }: Words): string {
  const { instance, outOfRange } = entry;
  const costs = ascending(costsOf(entry));
  if (costs.length === 1) return findings.oneTrial(instance, name, costs[0], outOfRange === 0);
  const results = { median: median(costs), interval: medianInterval(costs), outOfRange, finished: costs.length };
  return findings.results(instance, name, results);
}

/** The verdict on the instance's configurations, unless it is the report's answer itself. */
export function instanceVerdict(report: Report, { name }: InstanceStudy): string | undefined {
  const question = configurationQuestion(report.study.questions, report.study);
  const contest = question?.contests.find(({ instance }) => instance === name);
  if (!question || !contest || (question.isMain && question.contests.length === 1)) return undefined;
  return decisionSentence(report, question.subject, contest, report.words.verdicts.on(name), 3);
}
