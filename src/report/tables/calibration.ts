// The tables of the objective's parameters, which sum over the instances.

import { type ObjectiveTradeOff, objectiveSweeps, tradeOffsOf } from '../../analysis/answer/trade-offs.js';
import { type ExponentSeries, exponentSeries, penaltyEffects, type RangeCount } from '../../analysis/calibration.js';
import { distinct } from '../../analysis/collections.js';
import { formatChange, formatCost } from '../../drawing/format.js';
import type { Report } from '../report.js';
import type { Words } from '../words/words.js';
import { column, keyColumn, numberCell, settingCell, settingColumns, shareCell } from './columns.js';
import { type Column, type ReportCell, type TableContent, tabulate } from './table.js';

const MAX_COLUMNS = 12;

type Count = Pick<RangeCount, 'outOfRange' | 'finished'>;

const countCell = (count: Count | undefined): ReportCell => count && shareCell(count.outOfRange, count.finished, false);

export function countColumn({ columns }: Words): Column<Count> {
  const parts = ['finished', 'out_of_range_share'];
  return { name: 'trials_out_of_range', label: columns.out_of_range, parts, cell: countCell };
}

/** The table has a column for each a, or a row if there are many. */
export function totalsTable({ study, words }: Report): TableContent {
  const series = exponentSeries(study);
  const values = distinct(series.flatMap(({ counts }) => counts.map(({ level }) => Number(level))));
  const keys: Column<ExponentSeries>[] = [
    ...settingColumns(['algorithm'], words),
    ...distinct(series.flatMap(({ fixed }) => fixed)).map((name) =>
      keyColumn<ExponentSeries>(name, words, ({ entry, fixed }) =>
        fixed.includes(name) ? settingCell(entry, name, words) : undefined,
      ),
    ),
  ];
  if (values.length > MAX_COLUMNS) {
    const rows = series.flatMap((each) => each.counts.map((count) => ({ ...each, ...count })));
    const columns = [...keys, keyColumn<RangeCount>('a', words, ({ level }) => level), countColumn(words)];
    return { ...words.tables.totals, ...tabulate(rows, columns) };
  }
  const columnOf = (a: number): Column<ExponentSeries> => ({
    name: `a=${a}`,
    label: `a = ${a}`,
    parts: [`a=${a}_finished`, `a=${a}_share`],
    cell: ({ counts }) => countCell(counts.find(({ level }) => level === a)),
  });
  return { ...words.tables.totals, ...tabulate(series, [...keys, ...values.sort((x, y) => x - y).map(columnOf)]) };
}

export function penaltyTable({ study, words }: Report): TableContent {
  const rows = penaltyEffects(study).flatMap(({ algorithm, counts }) => counts.map((each) => ({ ...each, algorithm })));
  return {
    ...words.tables.penalty,
    ...tabulate(rows, [
      keyColumn('algorithm', words, ({ algorithm }) => ({ value: algorithm, text: words.names.algorithm(algorithm) })),
      keyColumn('range_penalty', words, ({ level }) => level),
      countColumn(words),
      column(words, 'cost_change', ({ costChange }) => numberCell(costChange, formatChange)),
    ]),
  };
}

export const formatDeviation = (share: number): string => `${(100 * share).toFixed(1)}%`;

export function tradeOffColumns(words: Words): Column<ObjectiveTradeOff>[] {
  return [
    column(words, 'max_deviation', ({ deviation }) => numberCell(deviation, formatDeviation)),
    column(words, 'c2_per_district', ({ compactness }) => numberCell(compactness, formatCost)),
  ];
}

/** The population balance and the compactness at each value of each swept parameter of the objective. */
export function tradeOffsTable({ study, words }: Report): TableContent {
  // A race keeps running the lucky configurations, so it cannot tell what a parameter does.
  const rows = (study.race ? [] : objectiveSweeps(study)).flatMap(({ algorithm, factor }) =>
    tradeOffsOf(study, algorithm, factor).map((tradeOff) => ({ ...tradeOff, factor })),
  );
  return {
    ...words.tables.tradeOffs,
    ...tabulate(rows, [
      ...settingColumns(['algorithm'], words),
      column(words, 'parameter', ({ factor }) => ({ value: factor, text: words.names.parameter(factor) })),
      column(words, 'value', ({ entry, factor }) => settingCell(entry, factor, words)),
      ...tradeOffColumns(words),
      countColumn(words),
    ]),
  };
}
