// The columns and cells that several tables share.

import type { Mark } from '../../analysis/comparison.js';
import { levelOf, type Setup } from '../../analysis/factors.js';
import { isTarget } from '../../analysis/references.js';
import { medianInterval, wilsonInterval } from '../../analysis/statistics/intervals.js';
import { ascending, median, SUMMARIES } from '../../analysis/statistics/summaries.js';
import { costsOf, type Entry } from '../../analysis/study.js';
import { formatCost, formatP, formatSeconds, formatShares } from '../../drawing/format.js';
import type { ReferenceScore } from '../../model/references.js';
import type { Words } from '../words/words.js';
import type { Column, ReportCell, RichCell } from './table.js';

export const RANGE_PARTS = ['finished', 'share', 'low', 'high'];

const PARTS: Partial<Record<keyof Words['columns'], string[]>> = {
  friedman_p: ['friedman_statistic', 'friedman_blocks'],
  median: ['median_low', 'median_high'],
  trials_out_of_range: RANGE_PARTS.map((part) => (part === 'finished' ? part : `out_of_range_${part}`)),
  trials_reached: ['trials', 'reached_share', 'reached_low', 'reached_high'],
};

export function columnsNamed({ columns }: Words, ...names: (keyof Words['columns'])[]): Column[] {
  return names.map((name) => ({ name, label: columns[name], parts: PARTS[name] }));
}

/** For `instance`, `algorithm` and parameters. */
export function settingColumns(names: readonly string[], words: Words): Column[] {
  return names.map((name) => ({ name, label: words.names.parameter(name) }));
}

export function settingCells(setup: Setup, settings: readonly string[], { names }: Words): ReportCell[] {
  return settings.map((name) => {
    const value = levelOf(setup, name);
    if (value === undefined || name === 'instance') return value;
    return { value, text: name === 'algorithm' ? names.algorithm(setup.algorithm) : names.level(value) };
  });
}

/** Empty where there is no value. */
export function figure(value: number | undefined, format: (value: number) => string): RichCell | undefined {
  return value === undefined || Number.isNaN(value) ? undefined : { value, text: format(value) };
}

export function medianFigure(entry: Entry, mark?: Mark): RichCell | undefined {
  const costs = ascending(costsOf(entry));
  if (costs.length === 0) return undefined;
  const value = SUMMARIES.median(costs);
  if (costs.length === 1) return { value, text: formatCost(value), mark };
  const interval = medianInterval(costs);
  return { value, text: `${formatCost(value)} (${interval.map(formatCost).join('–')})`, parts: interval, mark };
}

/** Trials that share seeds, or lie on different instances, are not independent draws, and get no interval. */
export function shareFigure(count: number, all: number, areIndependent = true): RichCell | undefined {
  if (all === 0) return undefined;
  const interval = areIndependent ? wilsonInterval(count, all) : undefined;
  const text = `${count}/${all} (${interval ? formatShares(interval) : `${Math.round((100 * count) / all)}%`})`;
  return { value: count, text, order: count / all, parts: [all, count / all, ...(interval ?? [])] };
}

export function rangeFigure({ outOfRange, finished }: Entry): RichCell | undefined {
  return shareFigure(outOfRange, finished.length);
}

export function secondsFigure({ finished }: Entry): RichCell | undefined {
  return finished.length > 0 ? figure(median(finished.map(({ seconds }) => seconds)), formatSeconds) : undefined;
}

export function pFigure(p: number | undefined, ...parts: (number | undefined)[]): RichCell | undefined {
  return p === undefined ? undefined : { value: p, text: formatP(p), parts };
}

export function statusCell(score: ReferenceScore, { tables }: Words): RichCell {
  const value = score.valid ? 'valid' : isTarget(score) ? 'only_breaks_typology' : 'not_valid';
  return { value, text: tables.references.statuses[value] };
}
