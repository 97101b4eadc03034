// Makes the tables that have one configuration in each cell. Results are never pooled: a factor that the user put in
// neither the rows nor the columns is added to the rows.

import { distinct, groupBy } from '../../analysis/collections.js';
import { keyOf, levelOf, levelsOf, parameterNames } from '../../analysis/factors.js';
import type { Entry, Study } from '../../analysis/study.js';
import { inWords } from '../../drawing/words/grammar.js';
import { InputError } from '../../model/errors.js';
import type { Report } from '../report.js';
import type { Words } from '../words/words.js';
import { settingColumns } from './columns.js';
import { type Statistic, statisticNamed, trialsOutOfRange } from './statistics.js';
import { type CellMark, type Column, noteOf, type ReportCell, type TableContent, tabulate } from './table.js';

const MAX_COLUMNS = 100;
const MAX_DEFAULT_COLUMNS = 12;

/** The table that the user lays out. */
export function gridTable(report: Report): TableContent {
  const { study, words } = report;
  const { rows = [], columns, statistic = 'median' } = report.grid;
  const chosen = [...rows, ...(columns ?? [])];
  const known = ['instance', 'algorithm', ...parameterNames(study.entries)];
  for (const [index, name] of chosen.entries()) {
    const flag = index < rows.length ? '--rows' : '--columns';
    if (!known.includes(name))
      throw new InputError(`${flag}: these results have no "${name}". Choose among ${known.join(', ')}.`);
    if (chosen.indexOf(name) < index) throw new InputError(`${flag}: "${name}" is named twice. Leave one out.`);
  }
  return pivot(study, rows, columns ?? defaultColumns(study, rows), statisticNamed(statistic, report), words);
}

/** The document's own question. Values of a are compared where all else is equal. */
export function rangeTable(report: Report): TableContent {
  const { study, words } = report;
  const others = study.allFactors.filter((name) => name !== 'a');
  const statistic = { ...trialsOutOfRange(report), within: ['instance', 'algorithm', ...others] };
  const fits = levelsOf(study.entries, 'a').length <= MAX_DEFAULT_COLUMNS;
  const table = fits
    ? pivot(study, statistic.within, ['a'], statistic, words)
    : pivot(study, [...statistic.within, 'a'], [], statistic, words);
  return { ...table, title: words.tables.range.byExponent };
}

/** The factor with most values among those that every algorithm sweeps; else the instances; else one column. */
function defaultColumns({ entries, factors, allFactors }: Study, rows: string[]): string[] {
  const size = (name: string): number => levelsOf(entries, name).length;
  const common = allFactors.filter((name) => [...factors.values()].every((own) => own.includes(name)));
  return [...common.sort((x, y) => size(y) - size(x)), 'instance']
    .filter((name) => !rows.includes(name) && size(name) > 1 && size(name) <= MAX_DEFAULT_COLUMNS)
    .slice(0, 1);
}

function completeRows({ entries, allFactors }: Study, chosen: string[], columns: string[]): string[] {
  const isFree = (name: string): boolean => !chosen.includes(name) && !columns.includes(name);
  const rows = [...['instance', 'algorithm'].filter(isFree), ...chosen];
  const cells = (names: string[]): number =>
    distinct(entries.map((entry) => keyOf(entry, [...names, ...columns]))).length;
  for (const name of allFactors.filter(isFree)) if (cells([...rows, name]) > cells(rows)) rows.push(name);
  return rows;
}

/** The entries in groups that agree in `names`, ordered by them. */
function arrange(entries: Entry[], names: string[]): Entry[][] {
  const places = names.map((name) => new Map(levelsOf(entries, name).map((level, place) => [level, place])));
  return [...groupBy(entries, (entry) => keyOf(entry, names)).values()]
    .map((group) => ({ group, order: names.map((name, index) => places[index].get(levelOf(group[0], name)) ?? 0) }))
    .sort((x, y) => x.order.reduce((decided, place, index) => decided || place - y.order[index], 0))
    .map(({ group }) => group);
}

/** Marks the configurations that have a rival to be compared with. */
function marksOfCells({ entries }: Study, { marking, within, cellOf }: Statistic): Map<Entry, CellMark> {
  if (marking.kind === 'unmarked') return new Map();
  const groups = groupBy(
    entries.filter(({ dropped }) => !dropped),
    (entry) => keyOf(entry, within),
  );
  const marked = [...groups.values()]
    .filter(({ length }) => length > 1)
    .flatMap((rivals): [Entry, CellMark][] => {
      if (marking.kind === 'contest') return rivals.map((entry) => [entry, marking.markOf(entry)]);
      const values = rivals.map(cellOf).map((cell) => Number(cell?.order ?? cell?.value ?? Infinity));
      const lowest = values.reduce((x, y) => Math.min(x, y));
      return rivals.map((entry, index) => [entry, values[index] === lowest ? 'best' : 'none']);
    });
  return new Map(marked);
}

function pivot(
  study: Study,
  chosenRows: string[],
  columns: string[],
  statistic: Statistic,
  words: Words,
): TableContent {
  const { names, tables } = words;
  const rows = completeRows(study, chosenRows, columns);
  const heads = arrange(study.entries, columns).map(([first]) => first);
  if (heads.length > MAX_COLUMNS) {
    throw new InputError(
      `--columns: ${inWords(columns)} would make ${heads.length} columns, and the most is ${MAX_COLUMNS}. Use --rows for some.`,
    );
  }
  const marks = marksOfCells(study, statistic);
  const cellOf = (entry: Entry | undefined): ReportCell => {
    const cell = entry && statistic.cellOf(entry);
    if (cell) return { ...cell, mark: marks.get(entry) };
    return entry?.failed ? { text: tables.failed } : undefined;
  };
  const groups = arrange(study.entries, rows).map((group) => ({
    entry: group[0],
    byColumn: new Map(group.map((entry) => [keyOf(entry, columns), entry])),
  }));
  const valueColumns = heads.map((head): Column<(typeof groups)[number]> => {
    const [name, key] = [nameOfColumn(head, columns), keyOf(head, columns)];
    return {
      name,
      label: headingOf(head, columns, words),
      parts: statistic.parts.map((part) => `${name}_${part}`),
      cell: ({ byColumn }) => cellOf(byColumn.get(key)),
    };
  });
  const { marking, within } = statistic;
  const marksNote = marking.kind === 'contest' ? marking.note : tables.grid.lowest(within.map(names.parameter));
  return {
    title: statistic.title,
    note: noteOf(statistic.note, marks.size > 0 && marksNote),
    ...tabulate(groups, [...settingColumns(rows, words), ...valueColumns]),
  };
}

/** A column's name in CSV files is the same in every language. */
function nameOfColumn(entry: Entry, columns: string[]): string {
  const parts = columns.map((name) => {
    const level = levelOf(entry, name);
    if (name === 'instance' || name === 'algorithm') return String(level).replaceAll(' = ', '=');
    return level === undefined ? `no ${name}` : `${name}=${level}`;
  });
  return parts.join(', ') || 'value';
}

function headingOf(entry: Entry, columns: string[], { names, tables }: Words): string {
  const parts = columns.map((name) => {
    if (name === 'instance') return entry.instance;
    if (name === 'algorithm') return names.algorithm(entry.algorithm);
    return names.settings(entry, [name]) || tables.grid.without(names.parameter(name));
  });
  return parts.join(', ') || tables.grid.value;
}
