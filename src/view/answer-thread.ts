// The thread that works out the answer. It follows the folder itself, since copying the trials to it would cost more.
import { workerData } from 'piscina';
import { total } from '../analysis/collections.js';
import type { Lang } from '../drawing/words/lang.js';
import { type FollowedResults, followResults } from '../experiment/results.js';
import { findingsOf } from '../report/findings/findings.js';
import { html } from '../report/page/html.js';
import { findingsList } from '../report/page/parts.js';
import { reportOn } from '../report/selection.js';
import { wordsOf } from '../report/words/words.js';
import type { AnswerSoFar } from './protocol.js';

export interface TimedAnswer extends AnswerSoFar {
  milliseconds: number;
}

const folder: string = workerData;
let followed: FollowedResults | undefined;

export default async function answerIn(lang: Lang): Promise<TimedAnswer> {
  followed ??= followResults(folder);
  const started = performance.now();
  followed.refresh();
  const { results } = followed;
  const report = reportOn(results, undefined, {}, wordsOf(lang));
  return {
    html: html`${findingsList(findingsOf(report), new Map())}`.text,
    trials: total(results.configurations, ({ trials }) => trials.length),
    milliseconds: performance.now() - started,
  };
}
