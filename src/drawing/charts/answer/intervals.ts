import { shorten } from '../../format.js';
import { BLUE, INK, RULE, SHADES } from '../../palette.js';
import { type Chart, WIDTH, wrapLabel } from '../chart.js';
import { type AnswerAxis, axisOf } from './axis.js';

const COLOURS = { strong: BLUE, plain: SHADES.middle, faint: RULE };
const LINE_HEIGHT = 12;
/** Longer labels would push the chart off the first screen. The table beside it has them whole. */
const LONGEST_LABEL = 56;

interface IntervalsChart extends Pick<Chart, 'title' | 'context'> {
  x: AnswerAxis;
  rows: { label: string; q1: number; median: number; q3: number; emphasis: keyof typeof COLOURS }[];
}

/** Draws a row for each rival: a dot at its median, on a bar between its quartiles. */
export function intervalsChart({ title, context, x, rows }: IntervalsChart): Chart {
  const values = rows.map(({ q1, median, q3, emphasis }, row) => ({ row, q1, median, q3, colour: COLOURS[emphasis] }));
  const ends = rows.flatMap(({ q1, q3 }) => [q1, q3]);
  return {
    name: 'answer',
    title,
    context,
    caption: [`${title}.`, ...context.map((part) => `${part}.`)],
    spec(print) {
      const labels = rows.map(({ label }) => wrapLabel(shorten(label, LONGEST_LABEL), print ? 24 : 34));
      const lines = Math.max(...labels.map(({ length }) => length));
      const longest = Math.max(...labels.flat().map(({ length }) => length));
      return {
        // Short labels and few rows leave more room for the plot.
        width: WIDTH - (longest > 20 ? 130 : longest > 12 ? 70 : 20),
        height: Math.max(110, rows.length * Math.max(rows.length > 6 ? 28 : 34, LINE_HEIGHT * lines + 6)),
        params: [{ name: 'labels', value: labels }],
        data: { values },
        encoding: {
          y: {
            field: 'row',
            type: 'ordinal',
            title: null,
            axis: {
              labelExpr: 'labels[datum.value]',
              labelColor: INK,
              labelLineHeight: LINE_HEIGHT,
              labelOffset: { expr: `${-LINE_HEIGHT / 2} * (length(labels[datum.value]) - 1)` },
              labelPadding: 8,
              ticks: false,
            },
          },
          color: { field: 'colour', type: 'nominal', scale: null },
        },
        layer: [
          { mark: { type: 'rule', strokeWidth: 4 }, encoding: { x: axisOf('q1', x, ends), x2: { field: 'q3' } } },
          { mark: { type: 'point', filled: true, opacity: 1, size: 110 }, encoding: { x: axisOf('median', x, ends) } },
        ],
      };
    },
  };
}
