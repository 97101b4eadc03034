// The names of an answer's rows, which its sentences, its table and its chart share.

import type { AnswerOf } from '../../analysis/answer/answer.js';
import type { RangeRow } from '../../analysis/answer/range.js';
import { levelOf } from '../../analysis/factors.js';
import type { Entry } from '../../analysis/study.js';
import type { Report } from '../report.js';
import { rivalName } from '../tables/verdicts.js';
import type { Words } from '../words/words.js';

/** A parameter's value. The two weights of compactness that matter are labelled: the document's, and INE's. */
export function valueName(entry: Entry, name: string, { names, answer }: Words): string {
  const level = levelOf(entry, name);
  const owner = name === 'compactness_weight' && answer.weights.get(Number(level));
  return `${names.level(level)}${owner ? ` (${owner})` : ''}`;
}

/** Gives "compactness_weight = 1 (INE)", or nothing if the row has no settings. */
export function rowSettings({ entry, fixed }: RangeRow, words: Words): string {
  return fixed.map((name) => `${words.names.parameter(name)} = ${valueName(entry, name, words)}`).join(', ');
}

/** Names a configuration, without its algorithm if the study has only one. */
export function shortName(entry: Entry, { study: { factors, allFactors }, words: { names } }: Report): string {
  return (factors.size === 1 && names.settings(entry, allFactors)) || names.configuration(entry, factors);
}

export function sideName(entry: Entry, { questions }: AnswerOf<'contest'>, report: Report): string {
  const { study, words } = report;
  const subject = questions[0]?.subject;
  if (!subject || subject.kind === 'configuration') return shortName(entry, report);
  if (subject.kind === 'parameter' && study.factors.size > 1)
    return words.names.configuration(entry, new Map([[entry.algorithm, [subject.factor]]]));
  return rivalName(subject, { entry }, study, words);
}
