// The tables that every report has, each answering "which ranks first?" at one level.

import { groupBy } from '../../analysis/collections.js';
import type { Placing } from '../../analysis/comparison.js';
import type { Setup } from '../../analysis/factors.js';
import { ascending, SUMMARIES } from '../../analysis/statistics/summaries.js';
import { costsOf, type Entry, type InstanceStudy, rankEntries } from '../../analysis/study.js';
import { formatCost, shorten } from '../../drawing/format.js';
import type { Report } from '../report.js';
import type { Words } from '../words/words.js';
import {
  columnsNamed,
  figure,
  medianFigure,
  pFigure,
  rangeFigure,
  secondsFigure,
  settingCells,
  settingColumns,
} from './columns.js';
import { gapColumns } from './references.js';
import { type Column, noteOf, type ReportCell, type TableContent } from './table.js';

const SPREAD = ['min', 'q1', 'q3', 'max'] as const;

const twoDecimals = (value: number): string => value.toFixed(2);

/** The columns that name a configuration, after those in `before`. */
function naming({ study, words }: Report, ...before: string[]) {
  const settings = [...before, 'algorithm', ...study.allFactors];
  return { columns: settingColumns(settings, words), cells: (setup: Setup) => settingCells(setup, settings, words) };
}

function testColumns(words: Words): Column[] {
  const [a12, p] = columnsNamed(words, 'a12', 'p_holm');
  return [a12, { ...p, parts: ['p_unadjusted', 'pairs'] }];
}

function testCells(test: Placing<Entry>['test']): ReportCell[] {
  return [figure(test?.a12, twoDecimals), pFigure(test?.adjusted, test?.p, test?.pairs)];
}

export function bestTable(report: Report): TableContent {
  const { study, words } = report;
  const { best, costs } = words.tables;
  const [name, gaps] = [naming(report, 'instance'), gapColumns(study.instances, words)];
  return {
    title: best.title,
    note: noteOf(costs, best.note, gaps.note),
    columns: [
      ...[...name.columns, ...columnsNamed(words, 'median'), ...gaps.columns],
      ...columnsNamed(words, 'trials_out_of_range', 'seconds_median', 'tied', 'friedman_p'),
    ],
    rows: study.instances
      .filter(({ ranking }) => ranking.length > 0)
      .map(({ ranking: [{ rival }, ...others], friedman }) => [
        ...[...name.cells(rival), medianFigure(rival), ...gaps.cells(rival), rangeFigure(rival), secondsFigure(rival)],
        others.filter(({ mark }) => mark !== 'worse').length,
        pFigure(friedman?.p, friedman?.statistic, friedman?.blocks),
      ]),
  };
}

/** Every configuration that has a trial, each instance's best first. */
export function configurationsTable(report: Report, only?: InstanceStudy): TableContent {
  const { study, words } = report;
  const { configurations, marks, costs: costsNote, tests, failedCount } = words.tables;
  const instances = only ? [only] : study.instances;
  const [name, gaps] = [only ? naming(report) : naming(report, 'instance'), gapColumns(instances, words)];
  const row = ({ rival, mark, test }: Partial<Placing<Entry>> & { rival: Entry }): ReportCell[] => {
    const costs = ascending(costsOf(rival));
    const { failed, trials } = rival;
    return [
      ...name.cells(rival),
      { value: trials.length, text: `${trials.length}${failed ? ` (${failedCount(failed)})` : ''}`, parts: [failed] },
      ...[rangeFigure(rival), medianFigure(rival, mark), ...gaps.cells(rival)],
      ...SPREAD.map((summary) => (costs.length > 0 ? figure(SUMMARIES[summary](costs), formatCost) : undefined)),
      ...[secondsFigure(rival), ...testCells(test)],
    ];
  };
  return {
    title: configurations.title,
    note: noteOf(marks, costsNote, tests, study.race && !study.search && configurations.dropped, gaps.note),
    columns: [
      ...name.columns,
      { name: 'trials', label: words.columns.trials, parts: ['failed'] },
      ...[...columnsNamed(words, 'trials_out_of_range', 'median'), ...gaps.columns],
      ...[...columnsNamed(words, ...SPREAD, 'seconds_median'), ...testColumns(words)],
    ],
    rows: instances.flatMap(({ entries, ranking }) => {
      const unranked = entries.filter(({ dropped }) => dropped || ranking.length === 0);
      return [...ranking.map(row), ...rankEntries(unranked).map(({ rival }) => row({ rival }))];
    }),
  };
}

export function algorithmsTable(report: Report): TableContent {
  const { study, words } = report;
  const { algorithms, marks, costs, tests } = words.tables;
  const [name, gaps] = [naming(report, 'instance'), gapColumns(study.instances, words)];
  return {
    title: algorithms.title,
    note: noteOf(marks, costs, tests, gaps.note),
    columns: [
      ...[...name.columns, ...columnsNamed(words, 'median'), ...gaps.columns],
      ...[...columnsNamed(words, 'trials_out_of_range', 'seconds_median'), ...testColumns(words)],
    ],
    rows: study.instances
      .flatMap(({ bestByAlgorithm: champions }) => (champions.length > 1 ? champions : []))
      .map(({ rival, mark, test }) => [
        ...[...name.cells(rival), medianFigure(rival, mark), ...gaps.cells(rival)],
        ...[rangeFigure(rival), secondsFigure(rival), ...testCells(test)],
      ]),
  };
}

export function acrossTable(report: Report): TableContent | undefined {
  const { study, words } = report;
  if (!study.across) return undefined;
  const { friedman, places } = study.across;
  const { across, marks } = words.tables;
  const name = naming(report);
  return {
    title: across.title,
    note: noteOf(marks, across.note(friedman.blocks, friedman.p)),
    columns: [
      ...name.columns,
      ...columnsNamed(words, 'mean_rank', 'instances_won', 'instances_out_of_range', 'p_holm'),
    ],
    rows: places.map(({ entries, meanRank, wins, adjusted, mark }) => [
      ...name.cells(entries[0]),
      { value: meanRank, text: twoDecimals(meanRank), mark },
      ...[wins, entries.filter(({ outOfRange }) => outOfRange > 0).length, pFigure(adjusted)],
    ]),
  };
}

export function raceTable(report: Report): TableContent {
  const { study, words } = report;
  const { title, note, outcomes } = words.tables.race;
  const name = naming(report);
  return {
    title,
    note,
    columns: [...name.columns, ...columnsNamed(words, 'outcome', 'seeds', 'mean_rank')],
    rows: (study.race?.candidates ?? []).map((candidate) => [
      ...name.cells(candidate),
      { value: candidate.outcome, text: outcomes[candidate.outcome] },
      ...[candidate.seeds, figure(candidate.mean_rank, twoDecimals)],
    ]),
  };
}

/** Of error output, the last line says the most. */
function gistOf(error: string): string {
  const [first, ...rest] = error.split('\n');
  return [first, ...rest.slice(-1)].map((line) => shorten(line, 200)).join(' ');
}

export function failuresTable({ study: compared, words }: Report): TableContent {
  const study = compared.search ?? compared;
  return {
    ...words.tables.failures,
    columns: [...settingColumns(['instance'], words), ...columnsNamed(words, 'configuration', 'error', 'trials')],
    rows: study.entries.flatMap((entry) => {
      const errors = entry.trials.flatMap((trial) => (trial.status === 'failed' ? gistOf(trial.error) : []));
      return [...groupBy(errors, String)].map(([error, { length }]) => [
        ...[entry.instance, { value: entry.label, text: words.names.configuration(entry, study.factors) }],
        ...[error, length],
      ]);
    }),
  };
}
