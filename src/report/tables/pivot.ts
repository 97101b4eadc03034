// Tables with one configuration in each cell. Nothing is pooled: what the rows and columns leave open joins the rows.

import { distinct, groupBy } from '../../analysis/collections.js';
import { formatLevel, formatSettings, keyOf, levelOf, levelsOf, parameterNames } from '../../analysis/factors.js';
import type { Entry, Study } from '../../analysis/study.js';
import { inWords } from '../../drawing/format.js';
import { InputError } from '../../model/errors.js';
import { type Statistic, statisticNamed, TRIALS_OUT_OF_RANGE } from './statistics.js';
import { type Cell, MARKS_NOTE, type Table } from './table.js';

export interface Layout {
  /** `instance`, `algorithm` or parameters. */
  rows?: string[];
  columns?: string[];
  /** As `report --statistic` takes it. */
  statistic?: string;
}

const MOST_COLUMNS = 100;
const COMFORTABLE_COLUMNS = 12;

/** The table that the user lays out. */
export function gridTable(study: Study, { rows = [], columns, statistic = 'median' }: Layout): Table {
  const chosen = [...rows, ...(columns ?? [])];
  const known = ['instance', 'algorithm', ...parameterNames(study.entries)];
  for (const [index, name] of chosen.entries()) {
    const flag = index < rows.length ? '--rows' : '--columns';
    if (!known.includes(name))
      throw new InputError(`${flag}: these results have no "${name}". Choose among ${known.join(', ')}.`);
    if (chosen.indexOf(name) < index) throw new InputError(`${flag}: "${name}" is named twice. Leave one out.`);
  }
  return { name: 'grid', ...pivot(study, rows, columns ?? defaultColumns(study, rows), statisticNamed(statistic)) };
}

/** The document's own question. Values of a are compared where all else is equal. */
export function rangeTable(study: Study): Table {
  const others = study.allFactors.filter((name) => name !== 'a');
  const statistic = { ...TRIALS_OUT_OF_RANGE, within: ['instance', 'algorithm', ...others] };
  const fits = levelsOf(study.entries, 'a').length <= COMFORTABLE_COLUMNS;
  const table = fits
    ? pivot(study, statistic.within, ['a'], statistic)
    : pivot(study, [...statistic.within, 'a'], [], statistic);
  return { ...table, name: 'a-out-of-range', title: 'Trials out of range, by the exponent a' };
}

/** The factor with most values among those that every algorithm sweeps; else the instances; else one column. */
function defaultColumns({ entries, factors, allFactors }: Study, rows: string[]): string[] {
  const size = (name: string): number => levelsOf(entries, name).length;
  const common = allFactors.filter((name) => [...factors.values()].every((own) => own.includes(name)));
  return [...common.sort((x, y) => size(y) - size(x)), 'instance']
    .filter((name) => !rows.includes(name) && size(name) > 1 && size(name) <= COMFORTABLE_COLUMNS)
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

function pivot(study: Study, chosenRows: string[], columns: string[], statistic: Statistic): Omit<Table, 'name'> {
  const rows = completeRows(study, chosenRows, columns);
  const heads = arrange(study.entries, columns).map(([first]) => first);
  if (heads.length > MOST_COLUMNS) {
    throw new InputError(
      `--columns: ${inWords(columns)} would make ${heads.length} columns, and the most is ${MOST_COLUMNS}. Use --rows for some.`,
    );
  }
  const headKeys = heads.map((head) => keyOf(head, columns));
  const contests = groupBy(
    study.entries.filter(({ dropped }) => !dropped),
    (entry) => keyOf(entry, statistic.within),
  );
  const verdicts = [...contests.values()].flatMap((rivals) => (rivals.length > 1 ? statistic.judge(rivals) : []));
  const marks = new Map(verdicts.map(({ rival, mark }) => [rival, mark]));
  const cell = (entry: Entry | undefined): Cell => {
    const figure = entry && statistic.figureOf(entry);
    if (figure) return { ...figure, mark: marks.get(entry) };
    return entry?.failed ? { text: 'failed' } : undefined;
  };

  const scope = ` ${MARKS_NOTE} Cells are compared within each ${inWords(statistic.within)}, paired by seed.`;
  return {
    title: statistic.title,
    note: statistic.note + (marks.size > 0 ? scope : ''),
    columns: [
      ...rows.map((name) => ({ name })),
      ...heads.map((head) => {
        const label = headingOf(head, columns);
        const name = label.replaceAll(' = ', '=');
        return { name, label, parts: statistic.parts.map((part) => `${name}_${part}`) };
      }),
    ],
    rows: arrange(study.entries, rows).map((group) => {
      const byColumn = new Map(group.map((entry) => [keyOf(entry, columns), entry]));
      return [...rows.map((name) => levelOf(group[0], name)), ...headKeys.map((key) => cell(byColumn.get(key)))];
    }),
  };
}

function headingOf(entry: Entry, columns: string[]): string {
  const words = columns.map((name) =>
    name === 'instance' || name === 'algorithm'
      ? formatLevel(entry[name])
      : formatSettings(entry, [name]) || `no ${name}`,
  );
  return words.join(', ') || 'value';
}
