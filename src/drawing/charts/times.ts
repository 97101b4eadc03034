import { groupBy } from '../../analysis/collections.js';
import { costsOf, type InstanceStudy } from '../../analysis/study.js';
import { quartiles } from '../../experiment/statistics.js';
import { SERIES } from '../palette.js';
import type { DrawingWords } from '../words/words.js';
import { type Chart, scaleFor, seriesChannels, WIDTH } from './chart.js';

const MAX_POINTS_PER_ALGORITHM = 60;

/**
 * Plots each configuration's cost against its time. The chart exists only if an algorithm's evaluations cannot be
 * counted.
 */
export function timesChart({ name, entries, ranking }: InstanceStudy, { names, charts }: DrawingWords): Chart[] {
  const ranked = ranking.map(({ rival }) => rival).filter(({ finished }) => finished.length > 0);
  if (!ranked.some(({ uncounted }) => uncounted)) return [];
  const byAlgorithm = groupBy(ranked, ({ algorithm }) => algorithm);
  const best = [...byAlgorithm.keys()].slice(0, SERIES.length);
  // Algorithms with counted evaluations come first, in the grid's order, so that they keep their colours from the other
  // charts.
  const inOrder = entries.toSorted((x, y) => Number(!!x.uncounted) - Number(!!y.uncounted));
  const algorithms = [...new Set(inOrder.map(({ algorithm }) => algorithm))].filter((each) => best.includes(each));
  const points = algorithms.flatMap((algorithm, series) =>
    (byAlgorithm.get(algorithm) ?? []).slice(0, MAX_POINTS_PER_ALGORITHM).map((entry) => {
      const time = quartiles(entry.finished.map(({ seconds }) => seconds));
      return { series, ...quartiles(costsOf(entry)), seconds: time.median, early: time.q1, late: time.q3 };
    }),
  );
  const position = (title: string, values: number[]) => (field: string) =>
    ({
      field,
      type: 'quantitative',
      title,
      scale: { ...scaleFor(values), padding: 12 },
      axis: { tickCount: 5 },
    }) as const;
  const x = position(
    charts.seconds,
    points.flatMap(({ early, late }) => [early, late]),
  );
  const y = position(
    charts.cost,
    points.flatMap(({ q1, q3 }) => [q1, q3]),
  );
  return [
    {
      name: 'time',
      title: charts.timeTitle,
      context: [name, charts.quartiles],
      caption: [charts.timeCaption, points.length < ranked.length && charts.somePoints(points.length, ranked.length)],
      spec(print) {
        const { params, color, shape } = seriesChannels(algorithms.map(names.algorithm), print, 'filled');
        return {
          width: WIDTH,
          height: print ? 180 : 230,
          params,
          data: { values: points },
          layer: [
            {
              mark: { type: 'point', filled: true, size: 70, opacity: 1 },
              encoding: { x: x('seconds'), y: y('median'), color, shape },
            },
            { mark: 'rule', encoding: { x: x('seconds'), y: y('q1'), y2: { field: 'q3' }, color } },
            { mark: 'rule', encoding: { x: x('early'), x2: { field: 'late' }, y: y('median'), color } },
          ],
        };
      },
    },
  ];
}
