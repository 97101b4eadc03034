import { groupBy, spaced, total } from '../../analysis/collections.js';
import { formatLevel, keyOf, levelOf, levelsOf } from '../../analysis/factors.js';
import { midranks } from '../../analysis/statistics/ranks.js';
import { median } from '../../analysis/statistics/summaries.js';
import { costsOf, type Entry } from '../../analysis/study.js';
import { formatCost, inWords } from '../format.js';
import { INK, PAPER, SHADES } from '../palette.js';
import { type Chart, heading, WIDTH } from './chart.js';

const MOST_COLUMNS = 8;
const MOST_ROWS = 14;

/** One algorithm's entries on one instance: the median cost at each pair of values of two factors. */
export function heatMap(entries: Entry[], pair: [string, string], pooled: string[]): Chart {
  const { instance, algorithm } = entries[0];
  const [fewer, more] = pair
    .map((name) => ({ name, levels: levelsOf(entries, name) }))
    .sort((x, y) => x.levels.length - y.levels.length);
  const [across, down] = more.levels.length <= MOST_COLUMNS ? [more, fewer] : [fewer, more];
  const [columns, rows] = [spaced(across.levels, MOST_COLUMNS), spaced(down.levels, MOST_ROWS)];
  const shown = entries.filter(
    (entry) => columns.includes(levelOf(entry, across.name)) && rows.includes(levelOf(entry, down.name)),
  );
  const cells = [...groupBy(shown, (entry) => keyOf(entry, pair)).values()].map((group) => {
    const costs = group.flatMap(costsOf);
    const outOfRange = total(group, (entry) => entry.outOfRange);
    const cost = median(costs);
    const text = [formatCost(cost), ...(outOfRange > 0 ? [`${outOfRange}/${costs.length} out`] : [])];
    return {
      column: formatLevel(levelOf(group[0], across.name)),
      row: formatLevel(levelOf(group[0], down.name)),
      cost,
      text,
    };
  });
  // Shading by rank keeps one very bad cell from making all the others look alike.
  const shades = midranks(cells.map(({ cost }) => cost)).map((rank) => (rank - 0.5) / cells.length);
  const pooling = pooled.length > 0 ? `pooled over ${inWords(pooled)}` : '';

  return {
    name: `${algorithm}-heat-${pair.join('-')}`,
    caption: [
      `The median of the finished trials of ${algorithm}${pooling && `, ${pooling}`}, and how many are out of range.`,
      shown.length < entries.length
        ? `Only ${columns.length} × ${rows.length} of the ${across.levels.length} × ${down.levels.length} values are drawn.`
        : '',
    ].join(' '),
    spec: {
      title: heading(`Median cost by ${inWords(pair)}`, instance, algorithm, 'darker is lower', pooling),
      width: Math.max(WIDTH, 58 * columns.length),
      height: Math.max(136, 36 * rows.length),
      data: { values: cells.map((cell, index) => ({ ...cell, shade: shades[index] })) },
      encoding: {
        x: {
          field: 'column',
          type: 'ordinal',
          scale: { domain: columns.map(formatLevel) },
          title: across.name,
          axis: { labelAngle: 0 },
        },
        y: { field: 'row', type: 'ordinal', scale: { domain: rows.map(formatLevel) }, title: down.name },
      },
      layer: [
        {
          mark: { type: 'rect', stroke: PAPER },
          encoding: {
            fill: {
              field: 'shade',
              type: 'quantitative',
              scale: { domain: [0, 1], range: [SHADES.dark, SHADES.middle, SHADES.palest] },
              legend: null,
            },
          },
        },
        {
          mark: { type: 'text', fontSize: 10.5, dy: { expr: 'length(datum.text) > 1 ? -6 : 0' } },
          encoding: {
            text: { field: 'text' },
            color: { condition: { test: 'datum.shade < 0.27', value: PAPER }, value: INK },
          },
        },
      ],
    },
  };
}
