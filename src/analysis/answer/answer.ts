// The answer to an experiment's question, as data. Its kind follows from what the question is and from what the trials
// allow. It makes no test of its own: every claim in it comes from the main contests of questions.ts.

import type { RaceCandidate, RaceRecord } from '../../experiment/folder/race-record.js';
import { median } from '../../experiment/statistics.js';
import { areComparedByTime, type BudgetRange, budgetOf, secondsOf } from '../budgets.js';
import { distinct, groupBy } from '../collections.js';
import { levelsOf, RANGE_PARAMETERS, setupKeyOf } from '../factors.js';
import { decisionOf, differingObjective, type Question, settingsOf, sideOf } from '../questions.js';
import type { Entry, Study } from '../study.js';
import { type Mark, marksOf } from '../winner.js';
import { type GroupResults, resultsOfGroups } from './costs.js';
import { type ChoiceVerdict, choiceVerdicts, DOCUMENT_EXPONENT, type RangeCounts, rangeCountsOf } from './range.js';
import { type ObjectiveTradeOff, tradeOffsBy, tradeOffsOf } from './trade-offs.js';

/** An answer's table must fit on a first screen. */
export const MAX_ANSWER_ROWS = 10;
/** A smaller budget is worth naming if it gives this share of the gain for at most half the evaluations. */
const MOST_OF_GAIN = 0.9;

export type SideResults = GroupResults & { mark?: Mark };
/** `budget` is in the answer's unit. */
export type BudgetResults = GroupResults & { budget: number; cost: NonNullable<GroupResults['cost']> };
/** `gain` and `budget` are shares of those of the lowest cost. */
export type Compromise = { point: BudgetResults; gain: number; budget: number };
export type TuningResults<Role> = GroupResults & { role: Role };
export type ConfirmationRole = NonNullable<RaceRecord['confirmation']>['sides'][number]['role'];

export type Answer =
  /** No trial has finished. */
  | { kind: 'no_results' }
  /** The question is a, and the document's value is among those tried. */
  | { kind: 'exponent'; counts: RangeCounts; verdicts: ChoiceVerdict[] }
  /** The question is the range penalty, or a without the document's value. */
  | { kind: 'range'; counts: RangeCounts; questions: Question[] }
  /**
   * Algorithms, configurations or a parameter's values compete by cost. A parameter has a contest in each algorithm.
   */
  | { kind: 'contest'; questions: Question[]; rows: SideResults[]; sides: number }
  /**
   * The budgets differ, so cost is set against them. On the front, no smaller budget reaches so low a cost.
   * `compromise` is the first point of the front that gives most of the gain from its start to its end.
   */
  | {
      kind: 'budget';
      unit: BudgetRange['unit'];
      points: BudgetResults[];
      front: BudgetResults[];
      compromise?: Compromise;
    }
  /** The rivals search under different objectives, which differ in `factors`. */
  | { kind: 'trade_off'; factors: string[]; rows: ObjectiveTradeOff[] }
  /** There is one configuration. It has a row for each instance. */
  | { kind: 'single'; rows: GroupResults[] }
  /** `tune` raced a grid, or searched ranges. */
  | { kind: 'race'; record: RaceRecord; rows: TuningResults<RaceCandidate['outcome']>[] }
  | { kind: 'search'; record: RaceRecord; rows: TuningResults<ConfirmationRole>[] };

export type AnswerOf<Kind extends Answer['kind']> = Extract<Answer, { kind: Kind }>;

const bySetup = (entries: Entry[]): Map<string, Entry[]> => groupBy(entries, ({ setupKey }) => setupKey);
const byCost = (x: GroupResults, y: GroupResults): number =>
  (x.cost?.median ?? Number.MAX_VALUE) - (y.cost?.median ?? Number.MAX_VALUE);

/** `asked` is a swept parameter, `algorithm` or `configuration`. */
export function answerOf(study: Study, questions: Question[], asked: string): Answer {
  if (!(study.search ?? study).entries.some(({ finished }) => finished.length > 0)) return { kind: 'no_results' };
  if (study.search) return searchAnswer(study, study.search.race);
  if (study.race) return raceAnswer(study, study.race);
  if (bySetup(study.entries).size === 1) {
    const started = study.entries.filter(({ finished }) => finished.length > 0).map((entry) => [entry]);
    return { kind: 'single', rows: resultsOfGroups(study, started) };
  }

  const main = questions.filter(({ isMain }) => isMain);
  const counts = RANGE_PARAMETERS.includes(asked) ? rangeCountsOf(study, asked) : undefined;
  if (counts && counts.rows.length > 0) {
    const ofRange = main.filter(({ subject }) => subject.kind === 'parameter');
    return asked === 'a' && counts.values.includes(DOCUMENT_EXPONENT)
      ? { kind: 'exponent', counts, verdicts: choiceVerdicts(ofRange) }
      : { kind: 'range', counts, questions: ofRange };
  }

  const decisions = main.map((question) => decisionOf(question) ?? question.contests[0]);
  if (decisions.some(({ outcome }) => outcome === 'not_judged')) return tradeOffAnswer(study, main);
  if (decisions.length > 0 && decisions.every(({ outcome }) => outcome === 'unequal_budgets'))
    return budgetAnswer(study, main);
  return contestAnswer(study, main);
}

/**
 * The configurations behind each side of a question. An algorithm stands at its best configuration on each instance.
 */
function entriesBySide(study: Study, { subject, contests }: Question): Map<string, Entry[]> {
  const entries =
    subject.kind === 'parameter'
      ? study.instances.flatMap((instance) => settingsOf(study, instance, subject).flat())
      : contests.flatMap(({ leader, beaten, unbeaten }) => [leader, ...unbeaten, ...beaten].map(({ entry }) => entry));
  return groupBy(entries, (entry) => sideOf(subject, entry));
}

const MARK_ORDER: (Mark | undefined)[] = ['best', 'tied', 'worse', undefined];

function contestAnswer(study: Study, questions: Question[]): Answer {
  // Before two rivals have a trial on one instance, there is no contest, but there are results to show.
  if (questions.length === 0) {
    const rows = resultsOfGroups(study, [...bySetup(study.entries).values()]).filter(({ finished }) => finished > 0);
    return { kind: 'contest', questions, rows: rows.sort(byCost).slice(0, MAX_ANSWER_ROWS), sides: rows.length };
  }
  const ranked = questions.map((question) => {
    const decision = decisionOf(question);
    const [marks, groups] = [marksOf(decision), entriesBySide(study, question)];
    const sides = [...groups.keys()];
    return resultsOfGroups(study, [...groups.values()])
      .map((results, index) => {
        const mark = marks.get(sides[index]);
        const order = sides[index] === decision?.leader.side ? -1 : MARK_ORDER.indexOf(mark);
        return { row: { ...results, mark }, order };
      })
      .sort((x, y) => x.order - y.order || byCost(x.row, y.row))
      .map(({ row }) => row);
  });
  const rowsEach = Math.max(1, Math.floor(MAX_ANSWER_ROWS / questions.length));
  const rows = ranked.flatMap((own) => own.slice(0, rowsEach)).slice(0, MAX_ANSWER_ROWS);
  return { kind: 'contest', questions, rows, sides: ranked.flat().length };
}

function budgetAnswer(study: Study, questions: Question[]): Answer {
  const entries = questions.flatMap((question) =>
    question.subject.kind === 'parameter' ? [...entriesBySide(study, question).values()].flat() : study.entries,
  );
  const groups = [...bySetup(entries.filter(({ finished }) => finished.length > 0)).values()];
  const unit = areComparedByTime(entries) ? 'seconds' : 'evaluations';
  const points = resultsOfGroups(study, groups)
    .flatMap(({ cost, ...results }, index) => {
      const budgets = groups[index].flatMap((entry) => (unit === 'seconds' ? secondsOf : budgetOf)(entry) ?? []);
      return cost ? [{ ...results, cost, budget: median(budgets) }] : [];
    })
    .sort((x, y) => x.budget - y.budget || byCost(x, y));
  const front: BudgetResults[] = [];
  for (const point of points) if (front.length === 0 || byCost(point, front[front.length - 1]) < 0) front.push(point);
  return { kind: 'budget', unit, points, front, compromise: compromiseOn(front) };
}

function compromiseOn(front: BudgetResults[]): Compromise | undefined {
  const [first, last] = [front[0], front[front.length - 1]];
  return front
    .map((point) => ({
      point,
      gain: (first.cost.median - point.cost.median) / (first.cost.median - last.cost.median),
      budget: point.budget / last.budget,
    }))
    .find(({ gain, budget }) => gain >= MOST_OF_GAIN && budget <= 0.5);
}

function tradeOffAnswer(study: Study, questions: Question[]): Answer {
  const parameters = questions.flatMap(({ subject }) => (subject.kind === 'parameter' ? [subject] : []));
  if (parameters.length > 0) {
    const rows = parameters.flatMap(({ algorithm, factor }) => tradeOffsOf(study, algorithm, factor));
    return { kind: 'trade_off', factors: [parameters[0].factor], rows };
  }
  const factors = distinct(study.instances.flatMap((instance) => differingObjective(instance.entries, instance)));
  const [algorithms, values] = ['algorithm', factors[0]].map((name) => levelsOf(study.entries, name));
  const rows = tradeOffsBy(study, factors).sort(
    ({ entry: x }, { entry: y }) =>
      algorithms.indexOf(x.algorithm) - algorithms.indexOf(y.algorithm) ||
      values.indexOf(x.parameters[factors[0]] ?? 0) - values.indexOf(y.parameters[factors[0]] ?? 0),
  );
  return { kind: 'trade_off', factors, rows };
}

/** The results of the configurations that a tuner's record names, where they have trials. */
function withRoles<Role>(study: Study, named: { role: Role; entries: Entry[] }[]): TuningResults<Role>[] {
  const shown = named.filter(({ entries }) => entries.length > 0).slice(0, MAX_ANSWER_ROWS);
  const groups = shown.map(({ entries }) => entries);
  return resultsOfGroups(study, groups).map((results, index) => ({ ...results, role: shown[index].role }));
}

function raceAnswer(study: Study, record: RaceRecord): Answer {
  const groups = bySetup(study.entries);
  const named = record.candidates.map((candidate) => ({
    role: candidate.outcome,
    entries: groups.get(setupKeyOf(candidate, study.factors)) ?? [],
  }));
  return { kind: 'race', record, rows: withRoles(study, named) };
}

function searchAnswer(study: Study, record: RaceRecord): Answer {
  const named = (record.confirmation?.sides ?? []).map(({ role, instances }) => ({
    role,
    entries: study.entries.filter(({ key }) => instances.some(({ configuration }) => configuration === key)),
  }));
  return { kind: 'search', record, rows: withRoles(study, named) };
}
