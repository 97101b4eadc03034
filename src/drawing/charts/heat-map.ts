import { groupBy, spaced, total } from '../../analysis/collections.js';
import { keyOf, levelOf, levelsOf } from '../../analysis/factors.js';
import { midranks } from '../../analysis/statistics/ranks.js';
import { costsOf, type Entry } from '../../analysis/study.js';
import { median } from '../../experiment/statistics.js';
import { formatCost } from '../format.js';
import { INK, PAPER, SHADES } from '../palette.js';
import { COLUMN, TWO_COLUMNS } from '../print/paper.js';
import type { DrawingWords } from '../words/words.js';
import { type Chart, favourNote, WIDTH } from './chart.js';

const MAX_COLUMNS = 8;
const MAX_ROWS = 14;

/** Shows one algorithm's median cost on one instance, at each pair of values of two factors. */
export function heatMap(entries: Entry[], pair: [string, string], pooled: string[], words: DrawingWords): Chart {
  const { names, charts } = words;
  const { instance, algorithm } = entries[0];
  const [fewer, more] = pair
    .map((name) => ({ name, levels: levelsOf(entries, name) }))
    .sort((x, y) => x.levels.length - y.levels.length);
  const [across, down] = more.levels.length <= MAX_COLUMNS ? [more, fewer] : [fewer, more];
  const [columns, rows] = [spaced(across.levels, MAX_COLUMNS), spaced(down.levels, MAX_ROWS)];
  const shown = entries.filter(
    (entry) => columns.includes(levelOf(entry, across.name)) && rows.includes(levelOf(entry, down.name)),
  );
  const cells = [...groupBy(shown, (entry) => keyOf(entry, pair)).values()].map((group) => {
    const costs = group.flatMap(costsOf);
    const outOfRange = total(group, (entry) => entry.outOfRange);
    const cost = median(costs);
    const text = [formatCost(cost), ...(outOfRange > 0 ? [charts.out(outOfRange, costs.length)] : [])];
    return {
      column: names.level(levelOf(group[0], across.name)),
      row: names.level(levelOf(group[0], down.name)),
      cost,
      text,
    };
  });
  // Shading by rank keeps one very bad cell from making all the others look alike.
  const shades = midranks(cells.map(({ cost }) => cost)).map((rank) => (rank - 0.5) / cells.length);
  const pooling = pooled.length > 0 ? charts.pooled(pooled.map(names.parameter)) : '';

  return {
    name: `${algorithm}-heat-${pair.join('-')}`,
    title: charts.heatTitle(pair.map(names.parameter)),
    context: [instance, names.algorithm(algorithm), charts.darker, pooling],
    caption: [
      charts.heatCaption(names.algorithm(algorithm), pooling),
      favourNote(pair, words),
      shown.length < entries.length &&
        charts.someCells(`${columns.length} × ${rows.length}`, `${across.levels.length} × ${down.levels.length}`),
    ],
    paper: columns.length > 5 ? TWO_COLUMNS : COLUMN,
    spec: (print) => ({
      width: Math.max(WIDTH, 72 * columns.length),
      height: Math.max(print ? 90 : 136, 36 * rows.length),
      data: { values: cells.map((cell, index) => ({ ...cell, shade: shades[index] })) },
      encoding: {
        x: {
          field: 'column',
          type: 'ordinal',
          scale: { domain: columns.map(names.level) },
          title: names.parameter(across.name),
          axis: { labelAngle: 0 },
        },
        y: {
          field: 'row',
          type: 'ordinal',
          scale: { domain: rows.map(names.level) },
          title: names.parameter(down.name),
        },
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
          mark: { type: 'text', fontSize: print ? 10 : 10.5, dy: { expr: 'length(datum.text) > 1 ? -6 : 0' } },
          encoding: {
            text: { field: 'text' },
            color: { condition: { test: 'datum.shade < 0.36', value: PAPER }, value: INK },
          },
        },
      ],
    }),
  };
}
