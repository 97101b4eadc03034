// Puts the outcome of a contest into sentences. No other file names a winner.

import { groupBy } from '../../analysis/collections.js';
import type { FactorLevel } from '../../analysis/factors.js';
import type { Question, Subject } from '../../analysis/questions.js';
import type { Decision } from '../../analysis/winner.js';
import type { Report } from '../report.js';
import { rivalName } from '../tables/verdicts.js';
import { cite, type Sentence } from './finding.js';

export function questionOn(
  { study }: Report,
  algorithm: string,
  factor: string,
  penalty?: FactorLevel,
): Question | undefined {
  return study.questions.find(
    ({ subject: each }) =>
      each.kind === 'parameter' && each.algorithm === algorithm && each.factor === factor && each.penalty === penalty,
  );
}

export function decisionSentences({ study, words }: Report, subject: Subject, decision: Decision, scope: string) {
  const { verdicts } = words;
  const { outcome, p = 1, budgets, more } = decision;
  const [[leader], beaten, unbeaten] = [[decision.leader], decision.beaten, decision.unbeaten].map((rivals) =>
    rivals.map((rival) => rivalName(subject, rival, study, words)),
  );
  const byRange = subject.kind === 'parameter' && subject.byRange;
  if (budgets) {
    const [least, most, inSeconds] = budgets;
    return cite('verdicts', verdicts[inSeconds ? 'unequalTimes' : 'unequalBudgets'](scope, leader, least, most));
  }
  if (outcome === 'winner') return cite('verdicts', verdicts.winner(scope, leader, beaten, p, byRange));
  if (outcome === 'split') return cite('verdicts', verdicts.split(scope));
  if (outcome === 'tie') {
    const some = [verdicts.tie(scope, [leader, ...unbeaten]), verdicts.worse(beaten)];
    return cite('verdicts', ...(beaten.length > 0 ? some : [verdicts.allTie(scope)]));
  }
  return cite(
    'verdicts',
    verdicts.open(scope, leader, unbeaten),
    beaten.length > 0 && verdicts.beaten(beaten, byRange),
    more !== undefined && (more === Infinity ? verdicts.tooClose : verdicts.more(more)),
  );
}

/** However many instances there are, in a few sentences. */
export function answerTo(report: Report, question: Question | undefined): Sentence[] {
  if (!question) return [];
  const { study, words } = report;
  const { verdicts } = words;
  const { subject, contests, overall } = question;
  if (contests.length === 1) return decisionSentences(report, subject, contests[0], verdicts.on(contests[0].instance));

  const ended = (outcome: Decision['outcome']) => contests.filter((contest) => contest.outcome === outcome);
  const wins = [...groupBy(ended('winner'), ({ leader }) => rivalName(subject, leader, study, words))]
    .map(([name, won]) => ({ name, instances: won.map(({ instance }) => instance) }))
    .sort((x, y) => y.instances.length - x.instances.length);
  const needs = ended('open')
    .map(({ more = Infinity }) => more)
    .sort((x, y) => x - y || 0);
  const half = needs[(needs.length - 1) >> 1] ?? Infinity;
  const isOpen = !overall || overall.outcome === 'open' || overall.outcome === 'split';
  return [
    ...(overall ? decisionSentences(report, subject, overall, verdicts.over(contests.length)) : []),
    ...cite(
      'verdicts',
      wins.length > 0 ? verdicts.wins(wins, contests.length) : isOpen && overall?.more === undefined && verdicts.noWins,
      (wins.length > 0 || overall?.blocks === 'instances') &&
        overall?.outcome !== 'tie' &&
        ended('tie').length > 0 &&
        verdicts.ties(ended('tie').length),
      isOpen && overall?.more === undefined && half < Infinity && verdicts.moreOnEach(half, needs.length),
    ),
  ];
}
