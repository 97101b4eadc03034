import { distinct, groupBy } from '../../analysis/collections.js';
import { compareWithReferences } from '../../analysis/references.js';
import type { Study } from '../../analysis/study.js';
import { shorten } from '../format.js';
import { SERIES } from '../palette.js';
import type { DrawingWords } from '../words/words.js';
import { type Chart, REFERENCE_RULE, seriesChannels, WIDTH } from './chart.js';

const MAX_ROWS = 40;
const MAX_REFERENCES = 6;
/** The axis is nearly linear up to this gap, and logarithmic beyond it. */
const LINEAR_LIMIT = 0.02;
const TICKS = [-0.5, -0.1, 0, 0.1, 1, 10, 100];

/** Makes a chart for each reference that several instances have: a row per instance, and a mark per algorithm. */
export function gapCharts(study: Study, { names, charts }: DrawingWords): Chart[] {
  const byLabel = [...groupBy(compareWithReferences(study), ({ label }) => label)].map(([label, all]) => {
    const comparisons = all.slice(0, SERIES.length);
    return {
      label,
      showings: comparisons,
      instances: distinct(comparisons.flatMap(({ gaps }) => gaps.map((gap) => gap.instance))),
    };
  });
  return byLabel
    .filter(({ instances }) => instances.length > 1)
    .slice(0, MAX_REFERENCES)
    .map(({ label, showings: comparisons, instances }) => {
      const rows = instances.slice(0, MAX_ROWS);
      const gaps = comparisons.flatMap((comparison, series) => comparison.gaps.map((gap) => ({ ...gap, series })));
      const starred = new Set(gaps.filter(({ reference }) => !reference.valid).map(({ instance }) => instance));
      const points = gaps
        .map(({ instance, series, median }) => ({ row: rows.indexOf(instance), series, gap: median }))
        .filter(({ row, gap }) => row >= 0 && gap !== undefined);
      const isWide = points.some(({ gap = 0 }) => gap > 0.5);
      return {
        name: `gap-${label}`,
        title: charts.gapTitle(names.reference(label)),
        context: [charts.instances(instances.length), study.allFactors.length > 0 ? charts.atBest : ''],
        caption: [
          charts.gapCaption(names.reference(label)),
          rows.length < instances.length && charts.someInstances(rows.length, instances.length),
          starred.size > 0 && charts.typologyMark,
        ],
        spec(print) {
          const algorithms = comparisons.map(({ algorithm }) => names.algorithm(algorithm));
          const { params, color, shape } = seriesChannels(algorithms, print, 'hollow');
          const rowNames = rows.map((name) => `${shorten(name, 24)}${starred.has(name) ? '*' : ''}`);
          return {
            width: WIDTH - 100,
            height: Math.max(80, 14 * rows.length),
            params: [...params, { name: 'rows', value: rowNames }],
            layer: [
              { data: { values: [{}] }, mark: REFERENCE_RULE, encoding: { x: { datum: 0, type: 'quantitative' } } },
              {
                data: { values: points },
                mark: { type: 'point', size: 40, strokeWidth: 1.4, opacity: 1 },
                encoding: {
                  x: {
                    field: 'gap',
                    type: 'quantitative',
                    title: charts.gapAxis,
                    scale: { padding: 8, nice: false, ...(isWide && { type: 'symlog', constant: LINEAR_LIMIT }) },
                    axis: { format: '~%', labelFlush: 16, ...(isWide ? { values: TICKS } : { tickCount: 4 }) },
                  },
                  y: {
                    field: 'row',
                    type: 'ordinal',
                    title: null,
                    scale: { domain: [...rows.keys()] },
                    axis: { labelExpr: 'rows[datum.value]', grid: true },
                  },
                  color,
                  shape,
                },
              },
            ],
          };
        },
      };
    });
}
