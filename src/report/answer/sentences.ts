// The sentences of each kind of answer, at a given level of detail.

import type { AnswerOf, BudgetResults } from '../../analysis/answer/answer.js';
import { costScaleOf } from '../../analysis/answer/costs.js';
import { penaltyEffects } from '../../analysis/calibration.js';
import { total } from '../../analysis/collections.js';
import { decisionOf, type Question } from '../../analysis/questions.js';
import { formatScaled } from '../../drawing/format.js';
import { textsOf } from '../findings/finding.js';
import { resultsSentence } from '../findings/instance.js';
import { penaltySentence, tradeSentence } from '../findings/objective.js';
import { referenceSentences } from '../findings/references.js';
import { raceSentences, searchSentences } from '../findings/tuning.js';
import { type Detail, decisionSentence, moreSentence, scopeOf } from '../findings/verdicts.js';
import type { Report } from '../report.js';
import { algorithmOf } from '../tables/verdicts.js';
import { exponentSentences, isEverOut } from './exponent.js';

function verdictSentences(questions: Question[], report: Report, detail: Detail): string[] {
  const { words, study } = report;
  const decided = questions.flatMap((question) => {
    const decision = decisionOf(question);
    return decision ? { question, decision } : [];
  });
  if (decided.length === 0) return [words.answer.tooFew];
  if (decided.length > 1 && detail === 0) return [words.answer.seeTable];
  return decided.flatMap(({ question, decision }) => {
    const { subject } = question;
    const scope =
      subject.kind === 'parameter' && (decided.length > 1 || study.factors.size > 1)
        ? words.verdicts.in(algorithmOf(subject, words))
        : detail > 0
          ? scopeOf(question, report)
          : words.verdicts.here;
    return textsOf(
      decisionSentence(report, subject, decision, scope, detail),
      decided.length === 1 && detail > 1 && moreSentence(decision, report),
    );
  });
}

function rangeSentences({ counts, questions }: AnswerOf<'range'>, report: Report, detail: Detail): string[] {
  const { study, words } = report;
  const penalties = counts.factor === 'range_penalty' && detail > 0 ? penaltyEffects(study) : [];
  return [
    ...(isEverOut(counts)
      ? verdictSentences(questions, report, detail)
      : [words.answer.neverOut(words.names.parameter(counts.factor))]),
    ...penalties.slice(0, detail).flatMap((effect) => {
      const sentence = penaltySentence(effect, words);
      return sentence ? inAlgorithm(effect.algorithm, sentence, report) : [];
    }),
  ];
}

/** Says which algorithm a sentence is about, if the study has several. */
function inAlgorithm(algorithm: string, sentence: string, { study, words }: Report): string {
  return study.factors.size > 1 ? words.answer.within(words.names.algorithm(algorithm), sentence) : sentence;
}

function budgetSentences(
  { front, unit, compromise }: AnswerOf<'budget'>,
  { study, words }: Report,
  detail: Detail,
): string[] {
  const { answer, names } = words;
  const scale = costScaleOf(study);
  const [first, last] = [front[0], front[front.length - 1]];
  const described = ({ entry, cost, budget }: BudgetResults) => ({
    name: detail > 0 ? names.configuration(entry, study.factors) : names.algorithm(entry.algorithm),
    cost: formatScaled(cost.median, scale),
    budget: answer.amounts([budget], unit),
  });
  const lowest = described(last);
  if (scale === 'gap') lowest.cost = answer.aboveBest(lowest.cost);
  if (first === last) return [answer.smallestIsLowest(lowest), answer.noContest];
  return textsOf(
    answer.lowestCost(lowest),
    answer.smallestBudget(described(first)),
    compromise &&
      detail > 1 &&
      answer.mostOfGain(
        described(compromise.point).name,
        Math.floor(100 * compromise.gain),
        Number((100 * compromise.budget).toPrecision(2)),
      ),
    answer.noContest,
  );
}

function tradeOffSentences({ factors, rows }: AnswerOf<'trade_off'>, report: Report, detail: Detail): string[] {
  const { study, words } = report;
  const algorithms = factors.length === 1 ? [...study.factors.keys()].slice(0, detail) : [];
  return [
    words.answer.cannotJudge(factors.map(words.names.parameter)),
    ...algorithms.flatMap((algorithm) => {
      const own = rows.filter(({ entry }) => entry.algorithm === algorithm);
      const sentence = tradeSentence(own, factors[0], words);
      return sentence ? inAlgorithm(algorithm, sentence, report) : [];
    }),
  ];
}

function singleSentences({ rows }: AnswerOf<'single'>, report: Report, detail: Detail): string[] {
  const { words } = report;
  const name = detail > 0 ? words.names.algorithm(rows[0].entry.algorithm) : words.answer.theConfiguration;
  const [outOfRange, finished] = [total(rows, (row) => row.outOfRange), total(rows, (row) => row.finished)];
  return [
    rows.length === 1 && detail > 0
      ? resultsSentence(rows[0].entry, name, words)
      : words.answer.single(name, rows.length, outOfRange, finished),
    ...(detail > 0 ? referenceSentences(report).slice(0, detail) : []),
  ];
}

export function answerSentences(report: Report, detail: Detail): string[] {
  const { study, words } = report;
  const { answer } = study;
  switch (answer.kind) {
    case 'no_results':
      return [words.answer.noTrial];
    case 'exponent':
      return exponentSentences(answer, words, detail);
    case 'range':
      return rangeSentences(answer, report, detail);
    case 'contest':
      return verdictSentences(answer.questions, report, detail);
    case 'budget':
      return budgetSentences(answer, report, detail);
    case 'trade_off':
      return tradeOffSentences(answer, report, detail);
    case 'single':
      return singleSentences(answer, report, detail);
    case 'race':
      return raceSentences(answer.record, study.factors, words, detail);
    case 'search':
      return searchSentences(answer.record, (study.search ?? study).factors, words, detail);
  }
}
