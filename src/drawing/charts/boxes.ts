import { distinct, groupBy, spaced, total } from '../../analysis/collections.js';
import { type Factors, levelOf, levelsOf } from '../../analysis/factors.js';
import { costsOf, type Entry, type InstanceStudy } from '../../analysis/study.js';
import { ascending, quartiles } from '../../experiment/statistics.js';
import { INK, MUTED, SERIES, SHADES } from '../palette.js';
import type { DrawingWords } from '../words/words.js';
import { type Chart, favourNote, REFERENCE_RULE, referenceLines, scaleFor, WIDTH, wrapLabel } from './chart.js';

const MAX_BOXES = 16;
const MAX_OUTLIERS = 12;

/** Plots one algorithm's costs on one instance, with a box for each value of `factor`. */
export function factorBoxes(
  instance: InstanceStudy,
  entries: Entry[],
  factor: string,
  pooled: string[],
  words: DrawingWords,
): Chart {
  const { names, charts } = words;
  const algorithm = names.algorithm(entries[0].algorithm);
  const groups = groupBy(entries, (entry) => levelOf(entry, factor));
  const levels = levelsOf(entries, factor);
  const shown = spaced(levels, MAX_BOXES).map(
    (level): Box => ({ label: names.level(level), entries: groups.get(level) ?? [] }),
  );
  const pooling = pooled.length > 0 ? charts.pooled(pooled.map(names.parameter)) : '';
  const references = referenceLines(instance, words);
  return {
    name: `${entries[0].algorithm}-box-${factor}`,
    title: charts.boxTitle(names.parameter(factor)),
    context: [instance.name, algorithm, pooling],
    caption: [
      charts.boxCaption([algorithm], pooling),
      favourNote([factor], words),
      levels.length > MAX_BOXES && charts.someValues(MAX_BOXES, levels.length),
      references.note,
    ],
    spec: boxPlot(shown, names.parameter(factor), references.values, words),
  };
}

export function algorithmBoxes(instance: InstanceStudy, factors: Factors, words: DrawingWords): Chart {
  const { names, charts } = words;
  const drawn = instance.bestByAlgorithm.map(({ rival }) => rival).filter(({ finished }) => finished.length > 0);
  const boxes = drawn.map((entry) => ({ label: names.algorithm(entry.algorithm), entries: [entry] }));
  const labels = drawn.map((entry) => names.configuration(entry, factors));
  const references = referenceLines(instance, words);
  return {
    name: 'box-algorithm',
    title: charts.boxTitle(names.parameter('algorithm')),
    context: [instance.name, charts.atBest],
    caption: [charts.boxCaption(labels, ''), references.note],
    spec: boxPlot(boxes, null, references.values, words),
  };
}

interface Box {
  label: string;
  entries: Entry[];
}

/** Computes Tukey's box here, not in Vega, so that the chart's data does not grow with the number of trials. */
function boxStatistics({ label, entries }: Box, print: boolean, { charts }: DrawingWords) {
  const costs = ascending(entries.flatMap(costsOf));
  const { q1, median, q3 } = quartiles(costs);
  const isWithinFences = (cost: number): boolean => cost >= q1 - 1.5 * (q3 - q1) && cost <= q3 + 1.5 * (q3 - q1);
  const out = total(entries, ({ outOfRange }) => outOfRange);
  return {
    label: wrapLabel(label, print ? 13 : 20).join('\n'),
    q1,
    median,
    q3,
    low: costs.find(isWithinFences) ?? q1,
    high: costs.findLast(isWithinFences) ?? q3,
    outliers: spaced(distinct(costs.filter((cost) => !isWithinFences(cost))), MAX_OUTLIERS),
    remark: (print ? charts.out : charts.outOfRange)(out, costs.length),
  };
}

function boxPlot(
  groups: Box[],
  axisTitle: string | null,
  references: ReturnType<typeof referenceLines>['values'],
  words: DrawingWords,
): Chart['spec'] {
  return (print) => {
    const boxes = groups.map((group) => boxStatistics(group, print, words));
    const costs = boxes.flatMap(({ low, high, outliers }) => [low, high, ...outliers]);
    const scale = { ...scaleFor([...costs, ...references.map(({ cost }) => cost)]), padding: 6 };
    const x = (field: string) =>
      ({ field, type: 'quantitative', scale, title: words.charts.cost, axis: { tickCount: print ? 4 : 6 } }) as const;
    const axis = { labelExpr: "split(datum.label, '\\n')" };
    // Each reference's label has its own row above the boxes, with the lowest cost on top.
    const labelTop = `-12 * (${references.length} - datum.order)`;
    const isInRightHalf = "scale('x', datum.cost) > width / 2";
    return {
      width: WIDTH - 90,
      height: Math.max(print ? 90 : 136, (print ? 24 : 28) * boxes.length),
      data: { values: boxes },
      layer: [
        {
          encoding: { y: { field: 'label', type: 'nominal', sort: null, title: axisTitle, axis } },
          layer: [
            { mark: { type: 'rule', color: SERIES[0] }, encoding: { x: x('low'), x2: { field: 'high' } } },
            {
              mark: { type: 'bar', size: 16, fill: SHADES.light, stroke: SERIES[0] },
              encoding: { x: x('q1'), x2: { field: 'q3' } },
            },
            {
              mark: { type: 'tick', size: 16, thickness: 2.5, color: SHADES.dark, opacity: 1 },
              encoding: { x: x('median') },
            },
            {
              transform: [{ flatten: ['outliers'] }],
              mark: { type: 'point', size: 18, color: SERIES[0], strokeWidth: 1 },
              encoding: { x: x('outliers') },
            },
            {
              mark: { type: 'text', align: 'left', dx: 8, fontSize: 10, color: MUTED },
              encoding: { x: { value: 'width' }, text: { field: 'remark' } },
            },
          ],
        },
        {
          data: { values: references },
          encoding: { x: x('cost') },
          layer: [
            { mark: { ...REFERENCE_RULE, y: 0, y2: 'height' } },
            {
              mark: {
                type: 'point',
                shape: 'triangle-down',
                filled: true,
                size: 30,
                color: INK,
                y: { expr: `${labelTop} + 5` },
              },
            },
            {
              mark: {
                type: 'text',
                fontSize: 10,
                color: INK,
                y: { expr: `${labelTop} + 5` },
                align: { expr: `${isInRightHalf} ? 'right' : 'left'` },
                dx: { expr: `${isInRightHalf} ? -6 : 6` },
              },
              encoding: { text: { field: 'text' } },
            },
          ],
        },
      ],
    };
  };
}
