import { formatChange, formatCost, formatRough } from '../../drawing/format.js';
import type { Score } from '../../model/checker.js';
import type { DistrictScore } from '../../model/measure.js';
import type { Words } from '../words/words.js';
import { column, numberCell } from './columns.js';
import { type Column, type ReportTable, tabulate } from './table.js';

export function districtColumns(words: Words): Column<DistrictScore>[] {
  return [
    column(words, 'population', ({ population }) => numberCell(population, formatRough)),
    column(words, 'deviation', ({ deviation }) => numberCell(deviation, formatChange)),
    column(words, 'c1', ({ c1 }) => numberCell(c1, formatCost)),
    column(words, 'c2', ({ c2 }) => numberCell(c2, formatCost)),
  ];
}

export function districtsTable(instance: string, { districts }: Score, words: Words): ReportTable {
  return {
    name: 'districts',
    title: words.tables.districts.title(instance),
    note: words.tables.districts.note,
    ...tabulate(districts, [column(words, 'district', ({ district }) => district), ...districtColumns(words)]),
  };
}
