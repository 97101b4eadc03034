// The tables that order the configurations: on each instance, by algorithm, and across the instances.

import { unequalBudgets } from '../../analysis/budgets.js';
import { groupBy } from '../../analysis/collections.js';
import type { Placing } from '../../analysis/comparison.js';
import { configurationQuestion } from '../../analysis/questions.js';
import { costsOf, type Entry, type InstanceStudy, rankEntries } from '../../analysis/study.js';
import { isTested } from '../../analysis/winner.js';
import { formatCost, shorten } from '../../drawing/format.js';
import { ascending, SUMMARIES } from '../../experiment/statistics.js';
import { causeOf } from '../../experiment/status/cause.js';
import type { Report } from '../report.js';
import type { Words } from '../words/words.js';
import {
  column,
  type EntryRow,
  medianColumn,
  numberCell,
  pCell,
  rangeColumn,
  secondsColumn,
  settingColumns,
} from './columns.js';
import { type Judge, type Judgement, judgeBy, judgeByCost, judgeByInstance, judgeFirstPlaces } from './marks.js';
import { gapColumns } from './references.js';
import { type Column, noteOf, type ReportCell, type TableContent, tabulate } from './table.js';

const LONGEST_CAUSE = 400;
const SPREAD = ['min', 'q1', 'q3', 'max'] as const;

type RankedRow = EntryRow & Partial<Judgement> & Pick<Placing<Entry>, 'test'>;

const twoDecimals = (value: number): string => value.toFixed(2);

const rankedRows = (ranking: Placing<Entry>[], judge: Judge): RankedRow[] =>
  ranking.map(({ rival, test }) => ({ entry: rival, test, ...judge(rival) }));

/** The columns that name a configuration, after those in `before`. */
const nameColumns = ({ study, words }: Report, ...before: string[]) =>
  settingColumns([...before, 'algorithm', ...study.allFactors], words);

/** People see the p that the marks come from. A second p, from another test, would seem to contradict it. */
function verdictPColumn(words: Words): Column<Partial<Judgement>> {
  return { ...column(words, 'p_corrected', ({ p }) => pCell(p)), onlyFor: 'people' };
}

function testColumns(words: Words): Column<RankedRow>[] {
  const holmCell = ({ test }: RankedRow): ReportCell => pCell(test?.adjusted, test?.p, test?.pairs);
  return [
    column(words, 'a12', ({ test }) => numberCell(test?.a12, twoDecimals)),
    { ...column(words, 'p_holm', holmCell, ['p_unadjusted', 'pairs']), onlyFor: 'programs' },
    verdictPColumn(words),
  ];
}

/** Says how to read the marks of configurations, or why there are none. */
export function marksNote({ study, words: { tables } }: Report): string {
  const outcomes = configurationQuestion(study.questions, study)?.contests.map(({ outcome }) => outcome) ?? [];
  if (outcomes.includes('not_judged')) return tables.notJudged;
  if (outcomes.includes('unequal_budgets')) return tables.unequalBudgets;
  return outcomes.length > 0 ? tables.marks : tables.firstOnly;
}

export function bestTable(report: Report): TableContent {
  const { study, words } = report;
  const { best, costs, notJudged } = words.tables;
  const gaps = gapColumns(study.instances, words);
  const contests = new Map(
    configurationQuestion(study.questions, study)?.contests.map((each) => [each.instance, each]),
  );
  const rows = study.instances
    .filter(({ ranking }) => ranking.length > 0)
    .map(({ name, ranking, friedman }) => {
      const contest = contests.get(name);
      const tied = ranking.length === 1 ? 0 : contest && isTested(contest) ? contest.unbeaten.length : undefined;
      return { entry: ranking[0].rival, friedman, tied };
    });
  const friedmanCell = ({ friedman }: (typeof rows)[number]): ReportCell =>
    pCell(friedman?.p, friedman?.statistic, friedman?.blocks);
  return {
    title: best.title,
    note: noteOf(marksNote(report) === notJudged && notJudged, costs, best.note, gaps.note),
    ...tabulate(rows, [
      ...nameColumns(report, 'instance'),
      medianColumn(words),
      ...gaps.columns,
      rangeColumn(words),
      secondsColumn(words),
      column(words, 'tied', ({ tied }) => tied),
      { ...column(words, 'friedman_p', friedmanCell, ['friedman_statistic', 'friedman_blocks']), onlyFor: 'programs' },
    ]),
  };
}

/** Every configuration that has a trial, each instance's best first. */
export function configurationsTable(report: Report, only?: InstanceStudy): TableContent {
  const { study, words } = report;
  const { configurations, costs, tests, failedCount } = words.tables;
  const instances = only ? [only] : study.instances;
  const [gaps, judge] = [gapColumns(instances, words), judgeByCost(study)];
  const rows = instances.flatMap(({ entries, ranking }): RankedRow[] => {
    const unranked = entries.filter(({ dropped }) => dropped || ranking.length === 0);
    return [...rankedRows(ranking, judge), ...rankEntries(unranked).map(({ rival }) => ({ entry: rival }))];
  });
  const trialsCell = ({ entry: { trials, failed } }: EntryRow): ReportCell => ({
    value: trials.length,
    text: `${trials.length}${failed ? ` (${failedCount(failed)})` : ''}`,
    parts: [failed],
  });
  const spreadColumns = SPREAD.map((summary) =>
    column<EntryRow>(words, summary, ({ entry }) =>
      entry.finished.length > 0 ? numberCell(SUMMARIES[summary](ascending(costsOf(entry))), formatCost) : undefined,
    ),
  );
  return {
    title: configurations.title,
    note: noteOf(marksNote(report), costs, tests, study.race && !study.search && configurations.dropped, gaps.note),
    ...tabulate(rows, [
      ...(only ? nameColumns(report) : nameColumns(report, 'instance')),
      column(words, 'trials', trialsCell, ['failed']),
      rangeColumn(words),
      medianColumn(words),
      ...gaps.columns,
      ...spreadColumns,
      secondsColumn(words),
      ...testColumns(words),
    ]),
  };
}

export function algorithmsTable(report: Report): TableContent {
  const { study, words } = report;
  const { algorithms, marks, firstOnly, costs, tests } = words.tables;
  const gaps = gapColumns(study.instances, words);
  const question = study.questions.find(({ subject }) => subject.kind === 'algorithm');
  const firstPlaces = judgeFirstPlaces(study.instances.map(({ bestByAlgorithm }) => bestByAlgorithm[0]?.rival));
  const judge = judgeByInstance(question, firstPlaces);
  const rows = study.instances.flatMap(({ bestByAlgorithm }) => {
    if (bestByAlgorithm.length < 2) return [];
    // The contest is held at a shared budget, so it says nothing of rows whose budgets differ.
    const areUnequal = question && unequalBudgets(bestByAlgorithm.map(({ rival }) => rival));
    return rankedRows(bestByAlgorithm, areUnequal ? () => ({ mark: 'none' }) : judge);
  });
  return {
    title: algorithms.title,
    note: noteOf(question ? marks : firstOnly, costs, tests, gaps.note),
    ...tabulate(rows, [
      ...nameColumns(report, 'instance'),
      medianColumn(words),
      ...gaps.columns,
      rangeColumn(words),
      secondsColumn(words),
      ...testColumns(words),
    ]),
  };
}

export function acrossTable(report: Report): TableContent | undefined {
  const { study, words } = report;
  if (!study.across) return undefined;
  const { friedman, places } = study.across;
  const question = configurationQuestion(study.questions, study);
  const judge = question ? judgeBy(question.subject, question.overall) : judgeFirstPlaces([places[0].entries[0]]);
  const rows = places.map((place) => ({ ...place, entry: place.entries[0], ...judge(place.entries[0]) }));
  return {
    title: words.tables.across.title,
    note: noteOf(marksNote(report), words.tables.across.note(friedman.blocks)),
    ...tabulate(rows, [
      ...nameColumns(report),
      column(words, 'mean_rank', ({ meanRank, mark }) => ({ value: meanRank, text: twoDecimals(meanRank), mark })),
      column(words, 'instances_won', ({ wins }) => wins),
      column(words, 'instances_out_of_range', ({ entries }) => entries.filter((each) => each.outOfRange > 0).length),
      { ...column(words, 'p_holm', ({ adjusted }) => pCell(adjusted)), onlyFor: 'programs' },
      verdictPColumn(words),
    ]),
  };
}

export function raceTable(report: Report): TableContent {
  const { study, words } = report;
  const { title, note, outcomes } = words.tables.race;
  const rows = (study.race?.candidates ?? []).map((entry) => ({ entry }));
  return {
    title,
    note,
    ...tabulate(rows, [
      ...nameColumns(report),
      column(words, 'outcome', ({ entry: { outcome } }) => ({ value: outcome, text: outcomes[outcome] })),
      column(words, 'seeds', ({ entry }) => entry.seeds),
      column(words, 'mean_rank', ({ entry }) => numberCell(entry.mean_rank, twoDecimals)),
    ]),
  };
}

export function failuresTable({ study: compared, words }: Report): TableContent {
  const study = compared.search ?? compared;
  const rows = study.entries.flatMap((entry) => {
    const errors = entry.trials.flatMap((trial) =>
      trial.status === 'failed' ? shorten(causeOf(trial.error), LONGEST_CAUSE) : [],
    );
    return [...groupBy(errors, String)].map(([error, { length }]) => ({ entry, error, trials: length }));
  });
  return {
    ...words.tables.failures,
    ...tabulate(rows, [
      ...settingColumns(['instance'], words),
      column(words, 'configuration', ({ entry }) => ({
        value: entry.label,
        text: words.names.configuration(entry, study.factors),
      })),
      column(words, 'error', ({ error }) => error),
      column(words, 'trials', ({ trials }) => trials),
    ]),
  };
}
