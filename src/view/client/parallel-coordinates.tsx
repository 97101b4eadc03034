// The parallel coordinates have three layers: a canvas with all the trials, which turns grey under a filter; a canvas
// with those that pass the filters; and an SVG with the axes and the chosen trial. A filter redraws only the last two.
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { shorten, wrap } from '../../drawing/format.js';
import type { TrialRow } from '../protocol.js';
import type { ColumnFilter } from './address.js';
import { AXIS, axisOf, type PlotAxis } from './axes.js';
import { statusOf, type TrialColumn } from './columns.js';
import type { FilterControls } from './filters.js';
import { drawLines, lineAt } from './lines.js';
import type { PageWords } from './words.js';

const MARGINS = { left: 130, right: 56 };
const MIN_GAP = 98;
const CHARACTER_WIDTH = 6.4;
/** An axis with more ticks than this has no room for labels of several lines. */
const MAX_WRAPPED_TICKS = 7;
/** A press that moves fewer pixels than this is a click. */
const MIN_DRAG = 4;

interface PlotProps extends FilterControls {
  columns: TrialColumn[];
  rows: TrialRow[];
  /** Those that pass the filters. */
  trials: Uint32Array;
  chosen: number;
  onChoose(trial: number): void;
  words: PageWords;
}

const isEmpty = ({ values = [], min, max }: ColumnFilter): boolean =>
  values.length === 0 && min === undefined && max === undefined;

const knownAxes = new WeakMap<TrialColumn, PlotAxis>();

/** Adding one axis must not place all the trials on the others again. */
function rememberedAxisOf(column: TrialColumn, statuses: Uint8Array): PlotAxis {
  const axis = knownAxes.get(column) ?? axisOf(column, statuses);
  knownAxes.set(column, axis);
  return axis;
}

function AxisMarks(props: {
  axis: PlotAxis;
  x: number;
  room: number;
  filter?: ColumnFilter;
  onFilter(filter?: ColumnFilter): void;
  words: PageWords;
}) {
  const { axis, x, room, filter, onFilter, words } = props;
  // The filter is set only when the drag ends, since its fields would push the plot down under the pointer.
  const [drag, setDrag] = useState<[from: number, to: number]>();
  const yOf = (event: PointerEvent): number =>
    event.clientY - (event.currentTarget as Element).getBoundingClientRect().top;
  const ordered = (ends: [number, number]): [number, number] => [Math.min(...ends), Math.max(...ends)];

  const noneLabel = axis.column.nonNumeric?.all || words.none;

  function onPointerUp(event: PointerEvent): void {
    if (!drag) return;
    const [top, bottom] = ordered([drag[0], yOf(event)]);
    setDrag(undefined);
    // A click chooses a level, or else takes the axis's filter away.
    const isOnNone = axis.hasNone && !axis.column.levels && top > (AXIS.bottom + AXIS.none) / 2;
    const isStretch = bottom - top >= MIN_DRAG || axis.column.levels;
    const wanted: ColumnFilter = isOnNone ? { values: [noneLabel] } : isStretch ? axis.filterBetween(top, bottom) : {};
    const isSame = wanted.values !== undefined && String(wanted.values) === String(filter?.values);
    onFilter(isEmpty(wanted) || isSame ? undefined : wanted);
  }

  const characters = Math.floor(room / CHARACTER_WIDTH);
  const linesOf = (text: string): string[] =>
    (axis.ticks.length > MAX_WRAPPED_TICKS ? [text] : wrap(shorten(text, 2 * characters), characters)).map((line) =>
      shorten(line, characters),
    );
  const stretches = drag ? [ordered(drag)] : filter && !isEmpty(filter) ? axis.stretchesOf(filter) : [];
  return (
    <g class="axis" transform={`translate(${x} 0)`} data-column={axis.column.id}>
      <line y1={AXIS.top} y2={AXIS.bottom} />
      {stretches.map(([top, bottom]) => (
        <rect key={top} class="brush" x={-6} width={12} rx={3} y={top} height={bottom - top} />
      ))}
      {[...axis.ticks, ...(axis.hasNone ? [{ y: AXIS.none, text: noneLabel }] : [])].map(({ y, text }) => (
        <g key={y} transform={`translate(0 ${y})`}>
          <line x1={-4} />
          {linesOf(text).map((line, at, { length }) => (
            <text key={at} x={-9} dy={`${0.32 + 1.1 * (at - (length - 1) / 2)}em`}>
              {line}
            </text>
          ))}
        </g>
      ))}
      <rect
        class="grip"
        x={-16}
        width={32}
        height={AXIS.height}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          setDrag([yOf(event), yOf(event)]);
        }}
        onPointerMove={(event) => drag && setDrag([drag[0], yOf(event)])}
        onPointerUp={onPointerUp}
        onPointerCancel={() => setDrag(undefined)}
      />
    </g>
  );
}

export function ParallelCoordinates(props: PlotProps) {
  const { columns, rows, trials, chosen, filters, setFilter, openFilter, onChoose, words } = props;
  const [frame, allCanvas, passingCanvas] = [
    useRef<HTMLDivElement>(null),
    useRef<HTMLCanvasElement>(null),
    useRef<HTMLCanvasElement>(null),
  ];
  const [room, setRoom] = useState(0);
  const [pointed, setPointed] = useState<number>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setRoom(Math.floor(contentRect.width)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const statuses = useMemo(() => Uint8Array.from(rows.map(statusOf)), [rows]);
  const axes = useMemo(() => columns.map((column) => rememberedAxisOf(column, statuses)), [columns, statuses]);
  const gaps = Math.max(1, axes.length - 1);
  const gap = Math.max(MIN_GAP, (room - MARGINS.left - MARGINS.right) / gaps);
  const width = Math.round(MARGINS.left + gaps * gap + MARGINS.right);
  const xs = axes.map((_, at) => MARGINS.left + at * gap);
  const isFiltered = trials.length < rows.length;
  const layout = { width, axes, xs, statuses };
  useLayoutEffect(() => {
    if (room > 0 && allCanvas.current)
      drawLines(
        allCanvas.current,
        layout,
        new Uint32Array(rows.length).map((_, at) => at),
      );
  }, [axes, room]);
  useLayoutEffect(() => {
    if (room > 0 && passingCanvas.current)
      drawLines(passingCanvas.current, layout, isFiltered ? trials : new Uint32Array());
  }, [axes, room, trials]);

  const pointsOf = (trial: number): string => axes.map(({ ys }, at) => `${xs[at]},${ys[trial]}`).join(' ');
  function trialAt(event: PointerEvent): number | undefined {
    const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
    return lineAt(event.clientX - left, event.clientY - top, layout, trials);
  }
  const size = { width: `${width}px`, height: `${AXIS.height}px` };
  return (
    <div class="overflow" ref={frame}>
      <div class="titles" style={{ width: size.width }}>
        {axes.map(({ column: { id, label, group } }, at) => (
          <button
            type="button"
            key={id}
            class={`${group} ${filters.has(id) ? 'filtered' : ''}`}
            style={{ left: `${xs[at]}px`, maxWidth: `${Math.min(gap, 2 * MARGINS.right) - 4}px` }}
            title={`${words.addFilter} ${label}`}
            onClick={() => openFilter(id)}
          >
            {label}
          </button>
        ))}
      </div>
      <div class="layers" style={size}>
        <canvas class={isFiltered ? 'faded' : ''} ref={allCanvas} style={size} />
        <canvas ref={passingCanvas} style={size} />
        <svg style={size} role="img" aria-label={words.howToRead}>
          <rect
            class={pointed === undefined ? 'backdrop' : 'backdrop pointing'}
            width={width}
            height={AXIS.height}
            onPointerMove={(event) => setPointed(trialAt(event))}
            onPointerLeave={() => setPointed(undefined)}
            onPointerUp={(event) => {
              const trial = trialAt(event);
              if (trial !== undefined && event.button === 0) onChoose(trial);
            }}
          />
          {pointed !== undefined && pointed < rows.length && <polyline class="pointed" points={pointsOf(pointed)} />}
          {chosen >= 0 && <polyline class="chosen" points={pointsOf(chosen)} />}
          {axes.map((axis, at) => (
            <AxisMarks
              key={axis.column.id}
              {...{ axis, words }}
              x={xs[at]}
              room={(at === 0 ? MARGINS.left : gap) - 10}
              filter={filters.get(axis.column.id)}
              onFilter={(filter) => setFilter(axis.column.id, filter)}
            />
          ))}
        </svg>
      </div>
    </div>
  );
}
