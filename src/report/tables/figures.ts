// The cells that several tables share.

import type { Mark } from '../../analysis/comparison.js';
import { medianInterval, wilsonInterval } from '../../analysis/statistics/intervals.js';
import { ascending, median, SUMMARIES } from '../../analysis/statistics/summaries.js';
import { costsOf, type Entry } from '../../analysis/study.js';
import { formatCost, formatP, formatSeconds, formatShares } from '../../drawing/format.js';
import type { Column, Figure } from './table.js';

/** Empty where there is no value. */
export function figure(value: number | undefined, format: (value: number) => string): Figure | undefined {
  return value === undefined || Number.isNaN(value) ? undefined : { value, text: format(value) };
}

export const MEDIAN: Column = { name: 'median', label: 'median cost (95% CI)', parts: ['median_low', 'median_high'] };

export function medianFigure(entry: Entry, mark?: Mark): Figure | undefined {
  const costs = ascending(costsOf(entry));
  if (costs.length === 0) return undefined;
  const value = SUMMARIES.median(costs);
  if (costs.length === 1) return { value, text: formatCost(value), mark };
  const interval = medianInterval(costs);
  return { value, text: `${formatCost(value)} (${interval.map(formatCost).join('–')})`, parts: interval, mark };
}

export const RANGE_PARTS = ['finished', 'share', 'low', 'high'];
export const OUT_OF_RANGE: Column = {
  name: 'trials_out_of_range',
  label: 'out of range (95% CI)',
  parts: RANGE_PARTS.map((part) => (part === 'finished' ? part : `out_of_range_${part}`)),
};

export function rangeFigure({ outOfRange, finished: { length } }: Entry): Figure | undefined {
  if (length === 0) return undefined;
  const interval = wilsonInterval(outOfRange, length);
  const text = `${outOfRange}/${length} (${formatShares(interval)})`;
  return { value: outOfRange, text, order: outOfRange / length, parts: [length, outOfRange / length, ...interval] };
}

export const SECONDS: Column = { name: 'seconds_median', label: 'seconds' };

export function secondsFigure({ finished }: Entry): Figure | undefined {
  return finished.length > 0 ? figure(median(finished.map(({ seconds }) => seconds)), formatSeconds) : undefined;
}

export function pFigure(p: number | undefined, ...parts: (number | undefined)[]): Figure | undefined {
  return p === undefined ? undefined : { value: p, text: formatP(p), parts };
}
