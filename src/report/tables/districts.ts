import { formatChange, formatCost, formatRough } from '../../drawing/format.js';
import type { Score } from '../../model/checker.js';
import type { DistrictScore } from '../../model/measure.js';
import type { Words } from '../words/words.js';
import { columnsNamed, figure } from './columns.js';
import type { ReportCell, ReportTable } from './table.js';

export const DISTRICT_COLUMNS = ['population', 'deviation', 'c1', 'c2'] as const;

export function districtCells({ population, deviation, c1, c2 }: DistrictScore): ReportCell[] {
  return [
    figure(population, formatRough),
    figure(deviation, formatChange),
    figure(c1, formatCost),
    figure(c2, formatCost),
  ];
}

export function districtsTable(instance: string, { districts }: Score, words: Words): ReportTable {
  return {
    name: 'districts',
    title: words.tables.districts.title(instance),
    note: words.tables.districts.note,
    columns: columnsNamed(words, 'district', ...DISTRICT_COLUMNS),
    rows: districts.map((each) => [each.district, ...districtCells(each)]),
  };
}
