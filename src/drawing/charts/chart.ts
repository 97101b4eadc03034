import type { TopLevelSpec } from 'vega-lite';
import { fairReferences } from '../../analysis/references.js';
import type { InstanceStudy } from '../../analysis/study.js';
import { formatCost, shorten, wrap } from '../format.js';
import { DASHES, INK, SERIES, SHAPES } from '../palette.js';
import type { Paper } from '../print/paper.js';
import type { DrawingWords } from '../words/words.js';

export interface Chart {
  /** Of its file, without the instance or the ending. */
  name: string;
  title: string;
  /** A saved chart stands alone, so it names what it is of. */
  context: string[];
  /** Sentences on how to read it, and on what it pools or leaves out. */
  caption: (string | false)[];
  /** One column if left out. */
  paper?: Paper;
  /** In print, the width of a single view is the paper's. */
  spec(print: boolean): TopLevelSpec;
}

export const WIDTH = 420;
const MOST_REFERENCES = 3;

/** Logarithmic where the values span so much that a linear scale would flatten the low ones. */
export function scaleFor(values: readonly number[]): { type: 'log'; nice: false } | { zero: false } {
  const low = values.reduce((x, y) => Math.min(x, y), Number.POSITIVE_INFINITY);
  return low > 0 && values.some((value) => value > 10 * low) ? { type: 'log', nice: false } : { zero: false };
}

/** A configuration's name breaks between its settings where it can. */
export function linesOf(label: string, most: number): string[] {
  return wrap(shorten(label, 160), most, /(?<=,) | (?=\()/).flatMap((line) => wrap(line, most));
}

const SYMBOLS = {
  // Vega's own stroke is too short to show a dash.
  line: { symbolType: 'M-1,0L3,0', symbolSize: 170, symbolStrokeWidth: 2, labelOffset: 16 },
  filled: { symbolStrokeWidth: 0, symbolSize: 70 },
  hollow: { symbolSize: 50 },
};

/** A colour, a dash and a shape for each of `labels`, with the legend below. Rows have their label's index in `series`. */
export function seriesChannels(labels: string[], print: boolean, symbol: keyof typeof SYMBOLS = 'line') {
  const legend = {
    orient: 'bottom',
    direction: 'vertical',
    title: null,
    symbolOpacity: 1,
    labelExpr: 'legend[datum.value]',
    ...SYMBOLS[symbol],
  } as const;
  const channel = <Value>(range: Value[]) =>
    ({ field: 'series', type: 'nominal', scale: { domain: [...labels.keys()], range }, legend }) as const;
  return {
    params: [{ name: 'legend', value: labels.map((label) => linesOf(label, print ? 50 : 68)) }],
    color: channel(SERIES),
    strokeDash: channel(DASHES),
    shape: channel(SHAPES),
  };
}

export function evaluationsAxis(values: number[], { charts }: DrawingWords) {
  return {
    field: 'evaluations',
    type: 'quantitative',
    title: charts.evaluations,
    scale: scaleFor(values),
    axis: { format: '~s', tickCount: 5, grid: false },
  } as const;
}

export function shareAxis(title: string) {
  const axis = { format: '%', tickCount: 5 };
  return { field: 'share', type: 'quantitative', title, scale: { domain: [0, 1] as number[] }, axis } as const;
}

/** The references that a chart of costs shows as lines, the lowest first, and the caption's note on them. */
export function referenceLines(instance: InstanceStudy, { names, charts }: DrawingWords) {
  const shown = fairReferences(instance)
    .slice(0, MOST_REFERENCES)
    .sort((x, y) => x.objective - y.objective);
  const values = shown.map(({ label, objective, valid }, order) => ({
    cost: objective,
    text: `${shorten(names.reference(label), 28)}${valid ? '' : '*'}: ${formatCost(objective)}`,
    order,
  }));
  return { values, note: shown.some(({ valid }) => !valid) && charts.typologyMark };
}

export const REFERENCE_RULE = { type: 'rule', color: INK, strokeWidth: 0.8 } as const;
