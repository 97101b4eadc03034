// The columns and cells that several tables share.

import { levelOf, type Setup } from '../../analysis/factors.js';
import { isTarget } from '../../analysis/references.js';
import { medianInterval, wilsonInterval } from '../../analysis/statistics/intervals.js';
import { costsOf, type Entry } from '../../analysis/study.js';
import { formatCost, formatP, formatSeconds, formatShares } from '../../drawing/format.js';
import { ascending, median, SUMMARIES } from '../../experiment/statistics.js';
import type { ReferenceScore } from '../../model/references.js';
import type { Words } from '../words/words.js';
import type { CellMark, Column, ReportCell, RichCell } from './table.js';

/** Most tables have a row for each configuration. */
export type EntryRow = { entry: Entry };

export const RANGE_PARTS = ['finished', 'share', 'low', 'high'];

/** A column whose heading is in `words.columns`. */
export function column<Row>(
  words: Words,
  name: keyof Words['columns'],
  cell: Column<Row>['cell'],
  parts?: string[],
): Column<Row> {
  return { name, label: words.columns[name], parts, cell };
}

export function settingCell(setup: Setup, name: string, { names }: Words): ReportCell {
  const value = levelOf(setup, name);
  if (value === undefined || name === 'instance') return value;
  return { value, text: name === 'algorithm' ? names.algorithm(setup.algorithm) : names.level(value) };
}

/** A column for `instance`, `algorithm` or a parameter. */
export function keyColumn<Row>(name: string, words: Words, cell: Column<Row>['cell']): Column<Row> {
  return { name, label: words.names.parameter(name), namesRow: true, cell };
}

/** The columns that name a row's configuration. */
export function settingColumns(names: readonly string[], words: Words): Column<{ entry: Setup }>[] {
  return names.map((name) => keyColumn(name, words, ({ entry }) => settingCell(entry, name, words)));
}

/** The cell is empty where there is no value. */
export function numberCell(value: number | undefined, format: (value: number) => string): RichCell | undefined {
  return value === undefined || Number.isNaN(value) ? undefined : { value, text: format(value) };
}

/** Trials that share seeds, or lie on different instances, are not independent draws, and get no interval. */
export function shareCell(count: number, all: number, areIndependent = true): RichCell | undefined {
  if (all === 0) return undefined;
  const interval = areIndependent ? wilsonInterval(count, all) : undefined;
  const text = `${count}/${all} (${interval ? formatShares(interval) : `${Math.round((100 * count) / all)}%`})`;
  return { value: count, text, order: count / all, parts: [all, count / all, ...(interval ?? [])] };
}

export const rangeCell = ({ outOfRange, finished }: Entry): RichCell | undefined =>
  shareCell(outOfRange, finished.length);

export function pCell(p: number | undefined, ...parts: (number | undefined)[]): RichCell | undefined {
  return p === undefined ? undefined : { value: p, text: formatP(p), parts };
}

export function statusCell(score: ReferenceScore, { tables }: Words): RichCell {
  const value = score.valid ? 'valid' : isTarget(score) ? 'only_breaks_typology' : 'not_valid';
  return { value, text: tables.references.statuses[value] };
}

export function medianColumn(words: Words): Column<EntryRow & { mark?: CellMark }> {
  const cell = ({ entry, mark }: EntryRow & { mark?: CellMark }): ReportCell => {
    const costs = ascending(costsOf(entry));
    if (costs.length === 0) return undefined;
    const value = SUMMARIES.median(costs);
    if (costs.length === 1) return { value, text: formatCost(value), mark };
    const interval = medianInterval(costs);
    return { value, text: `${formatCost(value)} (${interval.map(formatCost).join('–')})`, parts: interval, mark };
  };
  return column(words, 'median', cell, ['median_low', 'median_high']);
}

export function rangeColumn(words: Words): Column<EntryRow> {
  const parts = RANGE_PARTS.map((part) => (part === 'finished' ? part : `out_of_range_${part}`));
  return column(words, 'trials_out_of_range', ({ entry }) => rangeCell(entry), parts);
}

export function secondsColumn(words: Words): Column<EntryRow> {
  return column(words, 'seconds_median', ({ entry: { finished } }) =>
    finished.length > 0 ? numberCell(median(finished.map(({ seconds }) => seconds)), formatSeconds) : undefined,
  );
}

export function reachedColumn(words: Words): Column<EntryRow & { reached: number }> {
  const parts = ['trials', 'reached_share', 'reached_low', 'reached_high'];
  return column(words, 'trials_reached', ({ entry, reached }) => shareCell(reached, entry.trials.length), parts);
}
