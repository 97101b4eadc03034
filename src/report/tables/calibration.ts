// Trials out of range, added up over the instances.

import { exponentSeries, penaltyEffects } from '../../analysis/calibration.js';
import { distinct } from '../../analysis/collections.js';
import { formatChange } from '../../drawing/format.js';
import type { Report } from '../report.js';
import type { Words } from '../words/words.js';
import { columnsNamed, figure, settingCells, settingColumns, shareFigure } from './columns.js';
import type { Column, TableContent } from './table.js';

const MAX_COLUMNS = 12;

function countColumn({ columns }: Words): Column {
  return { name: 'trials_out_of_range', label: columns.out_of_range, parts: ['finished', 'out_of_range_share'] };
}

/** A column for each a, or a row where they are many. */
export function totalsTable({ study, words }: Report): TableContent {
  const series = exponentSeries(study);
  const fixed = distinct(series.flatMap((each) => each.fixed));
  const values = distinct(series.flatMap(({ counts }) => counts.map(({ level }) => Number(level))));
  const isWide = values.sort((x, y) => x - y).length <= MAX_COLUMNS;
  const counts = isWide
    ? values.map((a) => ({ name: `a=${a}`, label: `a = ${a}`, parts: [`a=${a}_finished`, `a=${a}_share`] }))
    : [{ name: 'a' }, countColumn(words)];
  return {
    ...words.tables.totals,
    columns: [...settingColumns(['algorithm', ...fixed], words), ...counts],
    rows: series.flatMap(({ entry, fixed: own, counts: found }) => {
      const setting = [
        ...settingCells(entry, ['algorithm'], words),
        ...fixed.map((name) => (own.includes(name) ? settingCells(entry, [name], words)[0] : undefined)),
      ];
      const cells = new Map(found.map((count) => [count.level, shareFigure(count.outOfRange, count.finished, false)]));
      return isWide
        ? [[...setting, ...values.map((a) => cells.get(a))]]
        : [...cells].map((row) => [...setting, ...row]);
    }),
  };
}

export function penaltyTable({ study, words }: Report): TableContent {
  return {
    ...words.tables.penalty,
    columns: [
      ...settingColumns(['algorithm', 'range_penalty'], words),
      ...[countColumn(words), ...columnsNamed(words, 'cost_change')],
    ],
    rows: penaltyEffects(study).flatMap(({ algorithm, counts }) =>
      counts.map(({ level, outOfRange, finished, costChange }) => [
        ...[{ value: algorithm, text: words.names.algorithm(algorithm) }, level],
        ...[shareFigure(outOfRange, finished, false), figure(costChange, formatChange)],
      ]),
    ),
  };
}
