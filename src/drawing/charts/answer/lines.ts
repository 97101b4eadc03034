import { DASHES, INK, SERIES, SHAPES } from '../../palette.js';
import { type Chart, seriesChannels, WIDTH } from '../chart.js';
import { type AnswerAxis, axisOf } from './axis.js';

const MAX_SERIES = 12;

interface LinesChart extends Pick<Chart, 'title' | 'context'> {
  x: AnswerAxis;
  y: AnswerAxis;
  /** `colour` and `pattern` are places in the palette. Series can share one, to show what they have in common. */
  series: { label: string; colour: number; pattern: number; points: { x: number; y: number; label?: string }[] }[];
  /** Whether a line joins the points of a series, in their order. */
  isJoined: boolean;
}

/** Plots series of points, with or without lines between them. */
export function linesChart({ title, context, x, y, series: all, isJoined }: LinesChart): Chart {
  const series = all.slice(0, MAX_SERIES);
  const points = series.flatMap((each, index) =>
    each.points.map((point, order) => ({ ...point, order, series: index })),
  );
  const styled = <Channel extends { scale: object }, Style>(
    channel: Channel,
    styles: Style[],
    key: 'colour' | 'pattern',
  ) => ({
    ...channel,
    scale: { ...channel.scale, range: series.map((each) => styles[each[key] % styles.length]) },
  });
  return {
    name: 'answer',
    title,
    context,
    caption: [`${title}.`],
    spec(print) {
      const labels = series.map(({ label }) => label);
      const channels = seriesChannels(labels, print, isJoined ? 'line' : 'filled');
      const color = styled(channels.color, SERIES, 'colour');
      const line = {
        mark: { type: 'line', strokeWidth: 2 },
        encoding: { color, strokeDash: styled(channels.strokeDash, DASHES, 'pattern'), order: { field: 'order' } },
      } as const;
      // Lines are told apart by their dashes, and loose points by their shapes.
      const shape = !isJoined && { shape: styled(channels.shape, SHAPES, 'pattern') };
      return {
        width: WIDTH,
        height: series.length > 6 ? 190 : 230,
        params: channels.params,
        data: { values: points },
        encoding: {
          x: axisOf(
            'x',
            x,
            points.map((point) => point.x),
          ),
          y: axisOf(
            'y',
            y,
            points.map((point) => point.y),
          ),
        },
        layer: [
          ...(isJoined ? [line] : []),
          { mark: { type: 'point', filled: true, opacity: 1, size: 50 }, encoding: { color, ...shape } },
          {
            transform: [{ filter: 'isValid(datum.label)' }],
            mark: { type: 'text', color: INK, dy: -11 },
            encoding: { text: { field: 'label' } },
          },
        ],
      };
    },
  };
}
