import { distinct, groupBy, spaced, total } from '../../analysis/collections.js';
import { formatLevel, levelOf, levelsOf } from '../../analysis/factors.js';
import { ascending, quartiles } from '../../analysis/statistics/summaries.js';
import { costsOf, type Entry, type InstanceStudy } from '../../analysis/study.js';
import { inWords } from '../format.js';
import { MUTED, SERIES, SHADES } from '../palette.js';
import { type Chart, COST_TITLE, heading, scaleFor, WIDTH } from './chart.js';

const MOST_BOXES = 16;
const MOST_OUTLIERS = 12;

/** One algorithm's entries on one instance, a box for each value of `factor`. */
export function factorBoxes(entries: Entry[], factor: string, pooled: string[]): Chart {
  const { instance, algorithm } = entries[0];
  const groups = groupBy(entries, (entry) => levelOf(entry, factor));
  const levels = levelsOf(entries, factor);
  const shown = spaced(levels, MOST_BOXES).map(
    (level): Box => ({ label: formatLevel(level), entries: groups.get(level) ?? [] }),
  );
  const pooling = pooled.length > 0 ? `pooled over ${inWords(pooled)}` : '';
  return {
    name: `${algorithm}-box-${factor}`,
    caption: [
      `The finished trials of ${algorithm}${pooling && `, ${pooling}`}.`,
      levels.length > MOST_BOXES ? `Only ${MOST_BOXES} of the ${levels.length} values are drawn.` : '',
    ].join(' '),
    spec: boxPlot(shown, factor, heading(`Cost by ${factor}`, instance, algorithm, pooling)),
  };
}

export function algorithmBoxes({ name, champions }: InstanceStudy): Chart {
  const boxes = champions
    .filter(({ rival }) => rival.finished.length > 0)
    .map(({ rival }) => ({ label: rival.algorithm, entries: [rival] }));
  return {
    name: 'box-algorithm',
    caption: `The finished trials of ${inWords(boxes.map(({ entries }) => entries[0].label))}.`,
    spec: boxPlot(boxes, null, heading('Cost by algorithm', name, 'each at its best configuration')),
  };
}

interface Box {
  label: string;
  entries: Entry[];
}

/** Tukey's boxes, worked out here so that a chart's size does not grow with the trials. */
function boxPlot(groups: Box[], axisTitle: string | null, title: ReturnType<typeof heading>): Chart['spec'] {
  const boxes = groups.map(({ label, entries }) => {
    const costs = ascending(entries.flatMap(costsOf));
    const { q1, median, q3 } = quartiles(costs);
    const isNear = (cost: number): boolean => cost >= q1 - 1.5 * (q3 - q1) && cost <= q3 + 1.5 * (q3 - q1);
    const outliers = spaced(distinct(costs.filter((cost) => !isNear(cost))), MOST_OUTLIERS);
    const remark = `${total(entries, ({ outOfRange }) => outOfRange)}/${costs.length} out of range`;
    return {
      label,
      q1,
      median,
      q3,
      low: costs.find(isNear) ?? q1,
      high: costs.findLast(isNear) ?? q3,
      outliers,
      remark,
    };
  });
  const scale = scaleFor(boxes.flatMap(({ low, high, outliers }) => [low, high, ...outliers]));
  const x = (field: string) =>
    ({ field, type: 'quantitative', scale, title: COST_TITLE, axis: { tickCount: 6 } }) as const;
  const width = WIDTH - 90;
  return {
    title,
    width,
    height: Math.max(136, 28 * boxes.length),
    data: { values: boxes },
    encoding: { y: { field: 'label', type: 'nominal', sort: null, title: axisTitle } },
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
        mark: { type: 'text', align: 'left', fontSize: 10, color: MUTED },
        encoding: { x: { value: width + 10 }, text: { field: 'remark' } },
      },
    ],
  };
}
