// A report needs each chart twice: on the screen, and at the width of a journal's column. So a chart is a description,
// not a drawing: its title, its caption and a function that gives its Vega-Lite specification. render.ts draws it, and
// selection.ts decides which charts a study has. This file also holds the axes, legends and reference lines that the
// charts share.

import type { TopLevelSpec } from 'vega-lite';
import { COST_PARAMETERS } from '../../analysis/factors.js';
import { isTarget } from '../../analysis/references.js';
import type { InstanceStudy } from '../../analysis/study.js';
import { formatCost, shorten, wrap } from '../format.js';
import { DASHES, INK, SERIES, SHAPES } from '../palette.js';
import type { Paper } from '../print/paper.js';
import type { DrawingWords } from '../words/words.js';

export interface Chart {
  /** The chart's file name, without the instance or the extension. */
  name: string;
  title: string;
  /** The parts of the subtitle, such as the instance. A saved chart needs them to be understood without its report. */
  context: string[];
  /** Sentences that say how to read the chart, and what it pools or leaves out. `false` entries are skipped. */
  caption: (string | false)[];
  /** The chart's printed width. The default is one column. */
  paper?: Paper;
  /** In print, the paper's width replaces the `width` of a specification that has no facets. */
  spec(print: boolean): TopLevelSpec;
}

export const WIDTH = 420;
const MAX_REFERENCES = 3;

/**
 * Chooses a logarithmic scale if the values span over a factor of ten, where a linear one would flatten the low ones.
 */
export function scaleFor(values: readonly number[]): { type: 'log'; nice: false } | { zero: false } {
  const low = values.reduce((x, y) => Math.min(x, y), Number.POSITIVE_INFINITY);
  return low > 0 && values.some((value) => value > 10 * low) ? { type: 'log', nice: false } : { zero: false };
}

/** Breaks a configuration's name into lines, between its settings where possible. */
export function wrapLabel(label: string, maxLength: number): string[] {
  return wrap(shorten(label, 160), maxLength, /(?<=,) | (?=\()/).flatMap((line) => wrap(line, maxLength));
}

const SYMBOLS = {
  // Vega's default legend symbol is too short to show a dash pattern.
  line: { symbolType: 'M-1,0L3,0', symbolSize: 170, symbolStrokeWidth: 2, labelOffset: 16 },
  filled: { symbolStrokeWidth: 0, symbolSize: 70 },
  hollow: { symbolSize: 50 },
};

/** Gives each label a colour, a dash pattern and a shape. A data row's `series` field is the index of its label. */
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
    params: [{ name: 'legend', value: labels.map((label) => wrapLabel(label, print ? 50 : 68)) }],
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

/** Returns the reference plans that a cost chart draws as lines, lowest cost first, and the caption's note on them. */
export function referenceLines({ references }: Pick<InstanceStudy, 'references'>, { names, charts }: DrawingWords) {
  const shown = references
    .filter(isTarget)
    .slice(0, MAX_REFERENCES)
    .sort((x, y) => x.objective - y.objective);
  const values = shown.map(({ label, objective, valid }, order) => ({
    cost: objective,
    text: `${shorten(names.reference(label), 28)}${valid ? '' : '*'}: ${formatCost(objective)}`,
    order,
  }));
  return { values, note: shown.some(({ valid }) => !valid) && charts.typologyMark };
}

/** Warns that a chart of cost by these parameters cannot judge those among them that change the objective. */
export function favourNote(factors: string[], { names, charts }: DrawingWords): string | false {
  const favoured = COST_PARAMETERS.filter((name) => factors.includes(name));
  return favoured.length > 0 && charts.favours(favoured.map(names.parameter));
}

export const REFERENCE_RULE = { type: 'rule', color: INK, strokeWidth: 0.8 } as const;
