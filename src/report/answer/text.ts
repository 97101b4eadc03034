// An answer must fit on a first screen, whatever the size of the experiment. So it is a few sentences (sentences.ts),
// one small table (table.ts) and one chart (chart.ts). This file chooses the most detailed sentences that fit, for the
// terminal, the report and the live page alike. It loads no chart library.

import { cautionsOf } from '../findings/cautions.js';
import type { Caution } from '../findings/finding.js';
import type { Report } from '../report.js';
import type { TableContent } from '../tables/table.js';
import { answerSentences } from './sentences.js';
import { answerTable } from './table.js';

/** The sentences, the cautions beside them and the table's caption have at most this many words together. */
const MAX_WORDS = 120;
const DETAILS = [4, 3, 2, 1, 0];

export interface AnswerText {
  sentences: string[];
  /** The cautions that change the answer, as far as they fit beside it. */
  cautions: Caution[];
  /** All the other cautions. */
  limits: Caution[];
  table?: TableContent;
  /** Whether the sentences tell how a race or a search went. */
  isOfTuning: boolean;
}

const countWords = (texts: string[]): number => texts.join(' ').split(/\s+/).filter(Boolean).length;

/** Gives the most detailed sentences that fit. If none do, the least serious cautions move down among the limits. */
export function answerText(report: Report): AnswerText {
  const table = answerTable(report);
  const all = cautionsOf(report);
  const cautions = all.filter(({ changesAnswer }) => changesAnswer);
  const fits = (sentences: string[]): boolean =>
    countWords([...sentences, ...cautions.map(({ text }) => text), table?.title ?? '']) <= MAX_WORDS;
  let sentences: string[] = [];
  for (const detail of DETAILS) {
    sentences = answerSentences(report, detail);
    if (fits(sentences)) break;
  }
  while (cautions.length > 0 && !fits(sentences)) cautions.pop();
  const limits = all.filter((caution) => !cautions.includes(caution));
  return { sentences, cautions, limits, table, isOfTuning: ['race', 'search'].includes(report.study.answer.kind) };
}
