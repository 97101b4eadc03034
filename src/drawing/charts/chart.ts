import type { TopLevelSpec } from 'vega-lite';
import { shorten } from '../format.js';

export interface Chart {
  /** Of its file, without the instance or the ending. */
  name: string;
  /** How to read it, and what it pools or leaves out. */
  caption: string;
  spec: TopLevelSpec;
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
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
  return { field: 'series', type: 'nominal', scale: { domain: labels, range: PALETTE }, legend } as const;
}
