import { distinct, spaced } from '../../analysis/collections.js';
import { levelsOf } from '../../analysis/factors.js';
import { wilsonInterval } from '../../analysis/statistics/intervals.js';
import type { Entry } from '../../analysis/study.js';
import { shorten } from '../format.js';
import { SERIES } from '../palette.js';
import { COLUMN, TWO_COLUMNS } from '../print/paper.js';
import type { DrawingWords } from '../words/words.js';
import { type Chart, seriesChannels } from './chart.js';

const MAX_PANELS = 32;
const MAX_VALUES = 12;
const MAX_PANELS_IN_COLUMN = 6;

/** Returns the number of panels in a row, and the size of each. */
function gridOf(panels: number, print: boolean): { columns: number; width: number; height: number } {
  if (!print) {
    const columns = Math.min(panels, panels === 5 || panels === 6 ? 3 : 4);
    return columns === 1 ? { columns, width: 400, height: 220 } : { columns, width: 212, height: 140 };
  }
  if (panels > MAX_PANELS_IN_COLUMN) return { columns: 5, width: 116, height: panels > 20 ? 56 : 90 };
  return panels === 1 ? { columns: 1, width: 280, height: 170 } : { columns: 2, width: 134, height: 100 };
}

/**
 * Plots one algorithm's share of trials out of range against the exponent a. Each instance has a panel, and each
 * setting of the factors in `others` has a line.
 */
export function outOfRangeChart(entries: Entry[], others: string[], { names, charts }: DrawingWords): Chart {
  const algorithm = names.algorithm(entries[0].algorithm);
  const seriesOf = (entry: Entry): string => names.settings(entry, others) || algorithm;
  const series = spaced(distinct(entries.map(seriesOf)), SERIES.length);
  const panels = distinct(entries.map(({ instance }) => instance)).slice(0, MAX_PANELS);
  const values = spaced(levelsOf(entries, 'a'), MAX_VALUES) as number[];
  // The lines are shifted slightly sideways, so that lines with equal values do not hide each other.
  const shift = ((values.at(-1) as number) - values[0]) / 36;
  const points = entries.flatMap((entry) => {
    const [line, panel] = [series.indexOf(seriesOf(entry)), panels.indexOf(entry.instance)];
    const a = entry.parameters.a as number;
    if (line < 0 || panel < 0 || !values.includes(a)) return [];
    const [low, high] = wilsonInterval(entry.outOfRange, entry.finished.length);
    const share = entry.outOfRange / entry.finished.length;
    return { panel, series: line, a: a + shift * (line - (series.length - 1) / 2), share, low, high };
  });
  const y = (field: string) =>
    ({
      field,
      type: 'quantitative',
      title: panels.length > MAX_PANELS_IN_COLUMN ? null : charts.rangeAxis,
      scale: { domainMin: 0, domainMax: 1, nice: false, padding: 6 },
      axis: { format: '%', values: [0, 0.5, 1] as number[] },
    }) as const;

  return {
    name: `a-out-of-range-${entries[0].algorithm}`,
    title: charts.rangeTitle,
    context: [algorithm, charts.wilson],
    caption: [
      charts.rangeCaption(algorithm),
      points.length < entries.length && charts.somePoints(points.length, entries.length),
    ],
    paper: panels.length > MAX_PANELS_IN_COLUMN ? TWO_COLUMNS : COLUMN,
    spec(print) {
      const { columns, ...size } = gridOf(panels.length, print);
      const { params, color, strokeDash, shape } = seriesChannels(series, print, 'filled');
      return {
        data: { values: points },
        params: [...params, { name: 'panels', value: panels.map((name) => shorten(name, print ? 22 : 28)) }],
        facet: {
          field: 'panel',
          type: 'ordinal',
          title: null,
          header: { labelExpr: 'panels[datum.value]', labelPadding: 3 },
        },
        columns,
        spacing: print ? 10 : 20,
        resolve: { axis: { x: 'independent' } },
        spec: {
          ...size,
          encoding: {
            x: {
              field: 'a',
              type: 'quantitative',
              scale: { zero: false, nice: false, padding: 8 },
              axis: { values, grid: false, format: '~g', labelSeparation: 2, titlePadding: 2, labelFlush: false },
            },
            color,
          },
          layer: [
            { mark: { type: 'rule', opacity: 0.4 }, encoding: { y: y('low'), y2: { field: 'high' } } },
            {
              mark: { type: 'line', strokeWidth: 1.4 },
              encoding: { y: y('share'), strokeDash },
            },
            { mark: { type: 'point', filled: true, opacity: 1, size: 34 }, encoding: { y: y('share'), shape } },
          ],
        },
      };
    },
  };
}
