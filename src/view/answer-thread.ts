// The thread that works out the answer. It follows the folder itself, since copying the trials to it would cost more.
import { workerData } from 'piscina';
import { total } from '../analysis/collections.js';
import type { Lang } from '../drawing/words/lang.js';
import { type FollowedResults, followResults } from '../experiment/results.js';
import { answerMarkup } from '../report/answer/markup.js';
import { folderReport } from '../report/open.js';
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
  const report = folderReport(folder, results, wordsOf(lang));
  return {
    html: (await answerMarkup(report)).text,
    trials: total(results.configurations, ({ trials }) => trials.length),
    milliseconds: performance.now() - started,
  };
}
