import { distinct, spaced } from '../../analysis/collections.js';
import { formatSettings, levelsOf } from '../../analysis/factors.js';
import { wilsonInterval } from '../../analysis/statistics/intervals.js';
import type { Entry } from '../../analysis/study.js';
import { shorten } from '../format.js';
import { SERIES } from '../palette.js';
import { type Chart, heading, seriesColour } from './chart.js';

const MOST_PANELS = 32;
const MOST_VALUES = 12;

/** One algorithm's entries: a panel for each instance, and in it a line for each setting of the `others` factors. */
export function outOfRangeChart(entries: Entry[], others: string[]): Chart {
  const { algorithm } = entries[0];
  const seriesOf = (entry: Entry): string => formatSettings(entry, others) || algorithm;
  const series = spaced(distinct(entries.map(seriesOf)), SERIES.length);
  const panels = distinct(entries.map(({ instance }) => instance)).slice(0, MOST_PANELS);
  const values = spaced(levelsOf(entries, 'a'), MOST_VALUES) as number[];
  // The lines are set a little apart, or those that agree would hide each other.
  const shift = ((values.at(-1) as number) - values[0]) / 40;
  const points = entries
    .filter(
      (entry) =>
        series.includes(seriesOf(entry)) &&
        panels.includes(entry.instance) &&
        values.includes(entry.parameters.a as number),
    )
    .map((entry) => {
      const [low, high] = wilsonInterval(entry.outOfRange, entry.finished.length);
      const a = (entry.parameters.a as number) + shift * (series.indexOf(seriesOf(entry)) - (series.length - 1) / 2);
      return {
        panel: panels.indexOf(entry.instance),
        series: seriesOf(entry),
        a,
        share: entry.outOfRange / entry.finished.length,
        low,
        high,
      };
    });
  const y = (field: string) =>
    ({
      field,
      type: 'quantitative',
      title: 'trials out of range',
      scale: { domainMin: 0, domainMax: 1, nice: false, padding: 6 },
      axis: { format: '%', tickCount: 4 },
    }) as const;
  const columns = Math.min(panels.length, panels.length === 5 || panels.length === 6 ? 3 : 4);

  return {
    name: `a-out-of-range-${algorithm}`,
    caption: `The share of the finished trials of ${algorithm} with a district out of range.${points.length < entries.length ? ` Only ${points.length} of the ${entries.length} points are drawn: the table has them all.` : ''}`,
    spec: {
      title: heading('Trials out of range against a', algorithm, "with Wilson's 95% intervals"),
      data: { values: points },
      params: [{ name: 'panels', value: panels.map((name) => shorten(name, 28)) }],
      facet: { field: 'panel', type: 'ordinal', title: null, header: { labelExpr: 'panels[datum.value]' } },
      columns,
      resolve: { axis: { x: 'independent' } },
      spec: {
        width: columns === 1 ? 400 : 212,
        height: columns === 1 ? 220 : 140,
        encoding: {
          x: {
            field: 'a',
            type: 'quantitative',
            scale: { zero: false, nice: false, padding: 10 },
            axis: { values, grid: false, format: '~g' },
          },
          color: seriesColour(series),
        },
        layer: [
          { mark: { type: 'rule', opacity: 0.55 }, encoding: { y: y('low'), y2: { field: 'high' } } },
          { mark: 'line', encoding: { y: y('share') } },
          { mark: { type: 'circle', opacity: 1 }, encoding: { y: y('share') } },
        ],
      },
    },
  };
}
