// A plan's map. The server sends each district as a path, and d3-zoom moves them. Labels keep their size, so a small
// district gets its label once it has been enlarged enough.
import { select } from 'd3-selection';
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { formatChange, formatCost, formatWhole, shorten } from '../../drawing/format.js';
import type { DistrictView, PlansView, PlanView } from '../protocol.js';
import type { PageWords } from './words.js';

const MAX_ZOOM = 200;
/** In pixels of the screen. */
const LABEL = { size: 13, clearance: 7, ring: 17 };
const ARROW_STEPS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

interface MapProps {
  plan: PlanView;
  frame: NonNullable<PlansView['frame']>;
  /** The path of the sections to shade. Dots do it, since a darker colour would pass for another district. */
  shaded?: string;
  transform: ZoomTransform;
  onZoom(transform: ZoomTransform): void;
  pointed?: number;
  onPoint(district?: number): void;
  words: PageWords;
}

const cellsOf = ({ population, deviation, c1, c2 }: DistrictView): string[] => [
  formatWhole(population),
  formatChange(deviation),
  formatCost(c1),
  formatCost(c2),
];

function DistrictTip({ district, words }: { district: DistrictView; words: PageWords }) {
  return (
    <div class="tip" role="tooltip">
      <b>
        {words.maps.district} {district.name}
      </b>
      <span class={district.in_range ? 'hint' : 'alert'}>
        {words.statuses[district.in_range ? 'in_range' : 'out_of_range']}
      </span>
      {cellsOf(district).flatMap((cell, at) => [
        <span key={at}>{words.maps.columns[at]}</span>,
        <span key={`${at} value`}>{cell}</span>,
      ])}
    </div>
  );
}

/** Returns the view in which a district fills half of the map. */
export function closeUpOf({ box }: DistrictView, { width, height }: MapProps['frame']): ZoomTransform {
  if (!box) return zoomIdentity;
  const [left, top, right, bottom] = box;
  const scale = Math.min(MAX_ZOOM, 0.5 * Math.min(width / (right - left), height / (bottom - top)));
  if (scale <= 1) return zoomIdentity;
  return zoomIdentity
    .translate(width / 2, height / 2)
    .scale(scale)
    .translate(-(left + right) / 2, -(top + bottom) / 2);
}

/**
 * A district out of range is what the user looks for. So its label is drawn last, in a ring if the district is small.
 */
function Labels({
  districts,
  transform,
  pixel,
}: {
  districts: DistrictView[];
  transform: ZoomTransform;
  pixel: number;
}) {
  const ordered = districts.toSorted((x, y) => Number(y.in_range) - Number(x.in_range));
  return (
    <g class="overlay labels" font-size={LABEL.size * pixel} stroke-width={3 * pixel}>
      {ordered.map(({ name, label, in_range }) => {
        const clearance = ((label?.clearance ?? 0) * transform.k) / pixel;
        if (!label || (in_range && clearance < LABEL.clearance)) return undefined;
        const [x, y] = transform.apply([label.x, label.y]);
        return (
          <g key={name} class={in_range ? '' : 'alert'}>
            {!in_range && clearance < LABEL.ring && <circle cx={x} cy={y} r={LABEL.ring * pixel} />}
            <text x={x} y={y} dy="0.35em">
              {shorten(name, 8)}
              {!in_range && '*'}
            </text>
          </g>
        );
      })}
    </g>
  );
}

export function PlanMap({ plan: { districts }, frame, shaded, transform, onZoom, pointed, onPoint, words }: MapProps) {
  const { width, height } = frame;
  const svg = useRef<SVGSVGElement>(null);
  const [hatching, dots] = [useId(), useId()];
  /** The frame's units in one pixel of the screen, before zooming. */
  const [pixel, setPixel] = useState(1);
  const behaviour = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent([1, MAX_ZOOM])
        .translateExtent([
          [0, 0],
          [width, height],
        ])
        .on('zoom', (event: D3ZoomEvent<SVGSVGElement, unknown>) => onZoom(event.transform)),
    [width, height],
  );
  const map = () => select(svg.current as SVGSVGElement);
  useLayoutEffect(() => {
    map().call(behaviour);
    const observer = new ResizeObserver(([{ contentRect: size }]) => {
      if (size.width > 0 && size.height > 0) setPixel(Math.max(width / size.width, height / size.height));
    });
    observer.observe(svg.current?.parentElement as Element);
    return () => observer.disconnect();
  }, [behaviour]);
  useLayoutEffect(() => {
    if (zoomTransform(svg.current as Element) !== transform) behaviour.transform(map(), transform);
  }, [transform]);

  const zooms = [
    { sign: '+', keys: '+=', label: words.zoomIn, act: () => behaviour.scaleBy(map(), 2) },
    { sign: '−', keys: '-', label: words.zoomOut, act: () => behaviour.scaleBy(map(), 0.5) },
    { sign: '⌂', keys: '0', label: words.zoomReset, act: () => behaviour.transform(map(), zoomIdentity) },
  ];

  function onKeyDown(event: KeyboardEvent, district: DistrictView): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [step, zoomKey] = [ARROW_STEPS[event.key], zooms.find(({ keys }) => keys.includes(event.key))];
    const distance = (60 * pixel) / transform.k;
    if (step) behaviour.translateBy(map(), step[0] * distance, step[1] * distance);
    else if (zoomKey) zoomKey.act();
    else if (event.key === 'Enter' || event.key === ' ') onZoom(closeUpOf(district, frame));
    else return;
    event.preventDefault();
  }

  const unit = pixel / transform.k;
  const outOfRange = districts.filter(({ in_range }) => !in_range).map(({ path }) => path);
  return (
    <div class="map" style={{ aspectRatio: `${width} / ${height}` }}>
      <svg ref={svg} viewBox={`0 0 ${width} ${height}`} role="application" aria-label={words.mapHelp}>
        <pattern
          id={hatching}
          width={7}
          height={7}
          patternUnits="userSpaceOnUse"
          patternTransform={`rotate(45) scale(${unit})`}
        >
          <rect class="hatch" width={1.6} height={7} />
        </pattern>
        <pattern id={dots} width={5} height={5} patternUnits="userSpaceOnUse" patternTransform={`scale(${unit})`}>
          <circle class="dot" cx={2.5} cy={2.5} r={0.9} />
        </pattern>
        <g transform={transform.toString()}>
          {districts.map((district, at) => (
            // biome-ignore lint/a11y/useSemanticElements: SVG has no button element.
            <path
              key={district.name}
              class="district"
              d={district.path}
              fill={district.colour}
              role="button"
              tabindex={0}
              aria-label={`${words.maps.tip(district.name, cellsOf(district))}${district.in_range ? '' : `, ${words.statuses.out_of_range}`}`}
              onPointerEnter={() => onPoint(at)}
              onPointerLeave={() => onPoint(undefined)}
              onFocus={() => onPoint(at)}
              onBlur={() => onPoint(undefined)}
              onKeyDown={(event) => onKeyDown(event, district)}
            />
          ))}
          <g class="overlay">
            {shaded && <path class="moved" d={shaded} fill={`url(#${dots})`} />}
            <path class="municipal" d={frame.municipalBorders} />
            <path class="borders" d={districts.map(({ path }) => path).join('')} />
            {outOfRange.length > 0 && <path class="out-of-range" d={outOfRange.join('')} fill={`url(#${hatching})`} />}
            {pointed !== undefined && <path class="pointed" d={districts[pointed].path} />}
          </g>
        </g>
        <Labels {...{ districts, transform, pixel }} />
      </svg>
      <div class="zoom">
        {zooms.map(({ sign, label, act }) => (
          <button type="button" key={sign} aria-label={label} title={label} onClick={act}>
            {sign}
          </button>
        ))}
      </div>
      {pointed !== undefined && <DistrictTip district={districts[pointed]} words={words} />}
    </div>
  );
}
