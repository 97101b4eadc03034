import type { TopLevelSpec } from 'vega-lite';
import { shorten } from '../format.js';
import { SERIES } from '../palette.js';

export interface Chart {
  /** Of its file, without the instance or the ending. */
  name: string;
  /** How to read it, and what it pools or leaves out. */
  caption: string;
  spec: TopLevelSpec;
}

export const WIDTH = 420;
export const COST_TITLE = 'cost (reference objective)';

/** A saved chart stands alone, so it names what it is of. */
export function heading(text: string, ...context: string[]): { text: string; subtitle: string } {
  return { text, subtitle: shorten(context.filter(Boolean).join(' · '), 72) };
}

/** Logarithmic where the values span so much that a linear scale would flatten the low ones. */
export function scaleFor(values: readonly number[]): { type: 'log'; nice: false } | { zero: false } {
  const low = values.reduce((x, y) => Math.min(x, y), Number.POSITIVE_INFINITY);
  return low > 0 && values.some((value) => value > 10 * low) ? { type: 'log', nice: false } : { zero: false };
}

/** A colour for each of `labels`, with the legend below the chart. Rows name theirs in `series`. */
export function seriesColour(labels: string[]) {
  const legend = {
    orient: 'bottom',
    direction: 'vertical',
    title: null,
    symbolOpacity: 1,
    symbolType: 'stroke',
    symbolStrokeWidth: 3,
  } as const;
  return { field: 'series', type: 'nominal', scale: { domain: labels, range: SERIES }, legend } as const;
}
