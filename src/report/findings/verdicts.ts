// Puts the outcome of a contest into sentences. No other file names a winner.

import { groupBy } from '../../analysis/collections.js';
import type { Question, Subject } from '../../analysis/questions.js';
import type { Decision, Rival } from '../../analysis/winner.js';
import type { Report } from '../report.js';
import { rivalName } from '../tables/verdicts.js';
import type { Rivals } from '../words/verdicts.js';

/** The most names that a list in a sentence may have. At 0, even the leader is not named. */
export type Detail = number;

/** Gives "On jalisco," or "Over the 4 instances,". */
export function scopeOf({ contests }: Question, { words: { verdicts } }: Report): string {
  return contests.length === 1 ? verdicts.on(contests[0].instance) : verdicts.over(contests.length);
}

export function decisionSentence(
  { study, words }: Report,
  subject: Subject,
  decision: Decision,
  scope: string,
  detail: Detail,
): string {
  const { verdicts } = words;
  const { outcome, p = 1, budgets } = decision;
  const nameOf = (rival: Rival): string => rivalName(subject, rival, study, words);
  // A configuration's name is long, so a list of several would bury the verdict.
  const most = subject.kind === 'configuration' && study.allFactors.length > 1 ? Math.min(1, detail) : detail;
  const named = (rivals: Rival[]): Rivals => (rivals.length > most ? rivals.length : rivals.map(nameOf));
  const leader = detail > 0 ? nameOf(decision.leader) : words.answer.firstRow;
  const [beaten, unbeaten] = [named(decision.beaten), named(decision.unbeaten)];
  const byRange = subject.kind === 'parameter' && subject.byRange;
  const beatsSome = decision.beaten.length > 0;
  if (outcome === 'not_judged') return verdicts.notJudged(scope);
  if (outcome === 'unequal_budgets' && budgets) {
    const sentence = budgets.unit === 'seconds' ? verdicts.unequalTimes : verdicts.unequalBudgets;
    return sentence(scope, leader, budgets.least, budgets.most);
  }
  if (outcome === 'winner') return verdicts.winner(scope, leader, beaten, p, byRange);
  if (outcome === 'split') return verdicts.split(scope);
  if (outcome === 'tie') return beatsSome ? verdicts.tie(scope, leader, unbeaten, beaten) : verdicts.allTie(scope);
  return beatsSome ? verdicts.partly(scope, leader, beaten, unbeaten, byRange) : verdicts.open(scope, leader, unbeaten);
}

/** Says how many more replicates would settle an open contest. */
export function moreSentence({ more }: Decision, { words: { verdicts } }: Report): string | undefined {
  if (more === undefined) return undefined;
  return more === Infinity ? verdicts.tooClose : verdicts.more(more);
}

/** Counts the instances that have a winner of their own, in one sentence however many they are. */
export function winsSentence({ subject, contests }: Question, { study, words }: Report): string | undefined {
  const won = contests.filter(({ outcome }) => outcome === 'winner');
  if (contests.length === 1 || won.length === 0) return undefined;
  const wins = [...groupBy(won, ({ leader }) => rivalName(subject, leader, study, words))]
    .map(([name, own]) => ({ name, instances: own.map(({ instance }) => instance) }))
    .sort((x, y) => y.instances.length - x.instances.length);
  return words.verdicts.wins(wins, contests.length);
}
