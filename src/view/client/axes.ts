// An axis of the parallel coordinates places a column's values, and turns a stretch that was dragged into a filter.
import { scaleLinear, scaleLog } from 'd3-scale';
import type { ColumnFilter } from './address.js';
import { type TrialColumn, testOf } from './columns.js';

/** In pixels from the plot's top: the ends of every axis, and the place beneath them for trials without a value. */
export const AXIS = { top: 14, bottom: 284, none: 314, height: 328 };

const MAX_TICKS = 20;
/** Values that span more than this factor get a logarithmic scale. */
const LOG_SPAN = 10;
/** Up to this factor it has ticks at 1, 2, 5, 10 and so on, and beyond it only at powers of ten. */
const MAX_FINE_SPAN = 2000;
/** In pixels. The lines through one level are spread over this, or they would hide each other. */
const RIBBON = 12;
const GOLDEN_RATIO = 1.618034;

export interface PlotAxis {
  column: TrialColumn;
  /** Each trial's place. */
  ys: Float32Array;
  hasNone: boolean;
  ticks: { y: number; text: string }[];
  filterBetween(top: number, bottom: number): ColumnFilter;
  /** The stretches of the axis that a filter lets through. */
  stretchesOf(filter: ColumnFilter): [top: number, bottom: number][];
}

type Placing = Pick<PlotAxis, 'ticks' | 'filterBetween' | 'stretchesOf'> & { place(value: number): number };

function levelPlacing(column: TrialColumn, levels: string[]): Placing {
  const step = (AXIS.bottom - AXIS.top) / levels.length;
  // Numbers rise upwards, as on the other axes. Names are read downwards.
  const rises = column.id !== 'instance' && !Number.isNaN(Number(levels[0]));
  const place = (level: number): number => AXIS.top + step * (0.5 + (rises ? levels.length - 1 - level : level));
  const indices = [...levels.keys()];
  const half = Math.min(step / 2, 11);
  return {
    place,
    ticks: indices
      .filter((level) => level % Math.ceil(levels.length / MAX_TICKS) === 0)
      .map((level) => ({ y: place(level), text: column.format(level) })),
    filterBetween: (top, bottom) => ({
      values: levels.filter((_, level) => place(level) + half >= top && place(level) - half <= bottom),
    }),
    stretchesOf: (filter) =>
      indices.filter(testOf(column, filter)).map((level) => [place(level) - half, place(level) + half]),
  };
}

function numberPlacing(column: TrialColumn): Placing {
  let [low, high, isWhole] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, true];
  for (const value of column.values) {
    if (value < low) low = value;
    if (value > high) high = value;
    if (value % 1) isWhole = false;
  }
  const isCount = isWhole && (column.group === 'results' || column.id === 'replicate');
  const isLog = !isCount && low > 0 && high > LOG_SPAN * low;
  const scale = (isLog ? scaleLog() : scaleLinear()).domain([low, high]).range([AXIS.bottom, AXIS.top]);
  // With a finite count, a logarithmic scale would leave some of our ticks without a label.
  const format = scale.tickFormat(
    isLog ? Number.POSITIVE_INFINITY : 5,
    column.id === 'max_deviation' ? '~%' : high >= 10_000 ? '~s' : isLog ? '~g' : '~f',
  );
  const isRound = (value: number): boolean =>
    !isLog || (high > MAX_FINE_SPAN * low ? /^1e/ : /^[125]e/).test(value.toExponential(0));
  const ticks = (low > high ? [] : scale.ticks(5))
    .filter(isRound)
    .filter((value) => !isWhole || Number.isInteger(value))
    .map((value) => ({ y: scale(value), text: low === high ? column.format(value) : format(value) }));
  /** Rounds to the precision of a pixel, so that the address and the filter's fields stay readable. */
  const valueAt = (y: number): number => {
    const pixel = Math.abs(scale.invert(y + 1) - scale.invert(y));
    return Number(scale.invert(y).toFixed(Math.min(20, Math.max(0, Math.ceil(-Math.log10(pixel))))));
  };
  const within = (value: number): number => scale(Math.min(high, Math.max(low, value)));
  return {
    place: scale,
    ticks,
    // A stretch that reaches an end of the axis is left open there, so that later trials beyond that end pass too.
    filterBetween: (top, bottom) => ({
      min: bottom < AXIS.bottom && low < high ? valueAt(bottom) : undefined,
      max: top > AXIS.top && low < high ? valueAt(top) : undefined,
    }),
    stretchesOf({ values = [], min = low, max = high }) {
      const places = values.map(Number).map((value) => (Number.isNaN(value) ? AXIS.none : scale(value)));
      if (places.length > 0) return places.map((y) => [y - RIBBON / 2, y + RIBBON / 2]);
      return low <= high && min <= max ? [[within(max) - 2, within(min) + 2]] : [];
    },
  };
}

/**
 * `statuses` has each trial's index in STATUSES. Trials in range take a ribbon's upper half, and the rest its lower.
 */
export function axisOf(column: TrialColumn, statuses: Uint8Array): PlotAxis {
  const { place, ...placing } = column.levels ? levelPlacing(column, column.levels) : numberPlacing(column);
  const ys = new Float32Array(column.values.length);
  const ribbon = column.levels ? Math.min(RIBBON, (AXIS.bottom - AXIS.top) / column.levels.length / 2) : 0;
  column.values.forEach((value, trial) => {
    const offset = (ribbon / 2) * (((trial * GOLDEN_RATIO) % 1) - (statuses[trial] === 0 ? 1 : 0));
    ys[trial] = Number.isNaN(value) ? AXIS.none : place(value) + offset;
  });
  return { column, ys, hasNone: ys.includes(AXIS.none), ...placing };
}
