// A panel is the map of one plan: the whole state, and insets that enlarge the districts too small to label.

import { type Outline, outlinesOf } from '../../geography/dissolve.js';
import { type Box, boxOf } from '../../geography/geometry/planar.js';
import { type Shapes, xScaleOf } from '../../geography/shapes.js';
import type { Score } from '../../model/checker.js';
import type { Assignment, Rules } from '../../model/problem.js';
import { ALERT, INK, MOVED, PAPER } from '../palette.js';
import type { DrawingWords } from '../words/words.js';
import { clusterBoxes, colourDistricts, findLabelPoint, type LabelPoint } from './labels.js';
import { districtCells } from './legend.js';
import { element, MAP_WIDTH, MARGIN, text, tooltip } from './svg.js';
import { borderLines, PATH_SCALE, pathData, STEPS_PER_PIXEL, Viewport } from './viewport.js';

export interface PlanPicture {
  rules: Rules;
  shapes: Shapes;
  plan: Assignment;
  score: Score;
  title: string;
  /** The districts' names. The default is their numbers. */
  labels?: readonly string[];
}

/** Everything that a panel draws of one plan, in the map's coordinates. */
export interface Scene {
  shapes: Shapes;
  /** Each district's rings, its largest first. */
  rings: number[][][];
  municipalLines: number[][];
  colours: string[];
  names: readonly string[];
  tips: string[];
  /** Areas that are drawn dark over the districts. */
  highlights?: Outline[];
  /** The rings of all the plans that are drawn side by side, including this one. They all get the same insets. */
  comparedRings?: Scene['rings'][];
  box: Box;
  /** False if `box` leaves out a remote island. */
  showsAllIslands: boolean;
}

/** The panel's corner and width, and the greatest height of the state's map. Insets go beneath that map. */
export interface PanelBounds {
  left: number;
  top: number;
  width: number;
  height: number;
}

const MAX_INSETS = 4;
/** A district's label needs a free circle of this radius, in pixels. */
const LABEL_RADIUS = 7;
const SMALL_HIGHLIGHT = 4;

export function sceneOf(
  { rules, shapes, plan, score: { districts }, labels }: PlanPicture,
  words: DrawingWords,
): Scene {
  const { municipalityOf } = rules.territory;
  const names = labels ?? districts.map(({ district }) => String(district));
  const rings = outlinesOf(shapes, plan, districts.length).map((polygons) => polygons.flat());
  return {
    shapes,
    rings,
    municipalLines: borderLines(
      shapes,
      (left, right) => right >= 0 && municipalityOf?.[left] !== municipalityOf?.[right],
    ),
    colours: colourDistricts(shapes, [plan], districts.length),
    names,
    tips: districts.map((district, at) => words.maps.tip(names[at], districtCells(district))),
    ...mainlandBox(rings),
  };
}

/** Lays out a panel. Its `draw` simplifies the borders, keeping them within `error` pixels of the true ones. */
export function panelOf(scene: Scene, place: PanelBounds): { bottom: number; draw(error?: number): string[] } {
  const windows = layOut(scene, scene.box, xScaleOf(scene.shapes), place);
  return {
    bottom: bottomOf(windows),
    draw: (error = 0.25) =>
      windows.map((window, at) => drawWindow(scene, window, at === 0 ? windows.slice(1) : [], error)),
  };
}

/**
 * Finds the box around all land near the districts' main parts. A remote island is left out, or the state would be
 * drawn tiny.
 */
export function mainlandBox(rings: Scene['rings']): { box: Box; showsAllIslands: boolean } {
  const boxes = rings.map((own) => own.map((ring) => boxOf(ring)));
  const [west, south, east, north] = widen(boxOf(boxes.flatMap((own) => own[0] ?? [])), 0.75);
  const near = boxes.flat().filter((box) => box[0] < east && box[2] > west && box[1] < north && box[3] > south);
  return { box: boxOf(near.flat()), showsAllIslands: near.length === boxes.flat().length };
}

interface MapWindow {
  view: Viewport;
  x: number;
  y: number;
  /** An inset's letter. */
  letter?: string;
  /** The position of each district's label, or undefined if this window does not show the label. */
  labelPoints: (LabelPoint | undefined)[];
}

/**
 * Places the whole state, and beneath it an inset for each cluster of districts that are too small for their labels.
 */
function layOut(
  { rings, comparedRings = [rings] }: Scene,
  state: Box,
  xScale: number,
  { left, top, width: across, height }: PanelBounds,
): MapWindow[] {
  const labelPointsIn = (view: Viewport, districts = rings): LabelPoint[] =>
    districts.map((own) =>
      findLabelPoint(
        own.map((ring) => view.trace(ring, 0.5)).filter(({ length }) => length > 4),
        view.width,
        view.height,
      ),
    );
  const whole = new Viewport(state, xScale, across, height);
  const first = labelPointsIn(whole);
  const small = comparedRings.flatMap((districts) => {
    const labelPoints = districts === rings ? first : labelPointsIn(whole, districts);
    return districts
      .filter((own, at) => own.length > 0 && labelPoints[at].clearance < LABEL_RADIUS)
      .map(([ring]) => boxOf(ring));
  });
  const maxSide = across / 2.5 / whole.zoom;
  const clusters = clusterBoxes(small, [maxSide / xScale, maxSide]).slice(0, MAX_INSETS);

  const windows: MapWindow[] = [{ view: whole, x: left, y: top, labelPoints: first }];
  let [x, y] = [Infinity, top];
  const gap = (MARGIN * across) / MAP_WIDTH;
  for (const [at, { box, members }] of clusters.entries()) {
    // In a journal's column, a second large inset would make the figure taller than a page.
    const isLarge = members > 3 * comparedRings.length && (at === 0 || across >= MAP_WIDTH);
    const [width, tall] = isLarge ? [across, (28 * across) / 33] : [(across - gap) / 2, (13 * across) / 33];
    if (x + width > left + across + 0.5) [x, y] = [left, bottomOf(windows) + gap];
    const view = new Viewport(widen(box, 0.04), xScale, width, tall);
    windows.push({ view, x, y, letter: 'ABCD'[at], labelPoints: labelPointsIn(view) });
    x += width + gap;
  }

  // A label appears in every window where it fits. If it fits in none, it appears where it has the most space.
  rings.forEach((_, district) => {
    const clearances = windows.map(({ labelPoints }) => labelPoints[district]?.clearance ?? -1);
    const best = clearances.indexOf(Math.max(...clearances));
    for (const [at, { labelPoints }] of windows.entries())
      if (clearances[at] < LABEL_RADIUS && at !== best) labelPoints[district] = undefined;
  });
  return windows;
}

const bottomOf = (windows: MapWindow[]): number => Math.max(...windows.map(({ view, y }) => y + view.height));

function widen([west, south, east, north]: Box, share: number): Box {
  const extra = share * Math.max(east - west, north - south);
  return [west - extra, south - extra, east + extra, north + extra];
}

function drawWindow(
  scene: Scene,
  { view, x, y, letter, labelPoints }: MapWindow,
  insets: MapWindow[],
  error: number,
): string {
  const path = (lines: number[][], closed: boolean): string =>
    pathData(
      lines.map((line) => view.trace(line, error)),
      closed,
    );
  const outlines = scene.rings.map((rings) => path(rings, true));
  const fills = outlines.map((d, district) =>
    d ? element('path', { d, fill: scene.colours[district] }, tooltip(scene.tips[district])) : '',
  );
  const stroke = (d: string, colour: string, width: number): string =>
    d && element('path', { d, fill: 'none', stroke: colour, 'stroke-width': width * STEPS_PER_PIXEL });
  const highlights = scene.highlights ?? [];
  const rings = highlights.flatMap(([shell]) => {
    const [west, south, east, north] = boxOf(shell);
    const [cx, cy] = view.pixel((west + east) / 2, (south + north) / 2);
    const isSmall = Math.max(east - west, north - south) * view.zoom < SMALL_HIGHLIGHT;
    const inSight = cx >= 0 && cy >= 0 && cx <= view.width && cy <= view.height;
    return isSmall && inSight ? element('circle', { cx, cy, r: SMALL_HIGHLIGHT, fill: 'none', stroke: ALERT }) : [];
  });
  const numbers = labelPoints.map((place, district) => {
    if (!place || scene.rings[district].length === 0) return '';
    const size = Math.max(9, Math.min(17, 1.3 * place.clearance));
    return text(scene.names[district], place.x, place.y + 0.36 * size, { 'font-size': size }, 8);
  });
  const frames = insets.map((inset) => {
    const [west, south, east, north] = inset.view.box;
    const [[left, top], [right, bottom]] = [view.pixel(west, north), view.pixel(east, south)];
    const corners = [top - 15, bottom].flatMap((row) => [left, right - 15].map((column) => [column, row]));
    const clearances = corners.map(([column, row]) =>
      labelPoints.reduce(
        (least, place) => (place ? Math.min(least, Math.hypot(place.x - column - 7, place.y - row - 7)) : least),
        30,
      ),
    );
    return frame([left, top, right, bottom], corners[clearances.indexOf(Math.max(...clearances))], inset.letter);
  });
  return element(
    'svg',
    { x, y, width: view.width, height: view.height, overflow: letter ? 'hidden' : 'visible' },
    element(
      'g',
      { transform: PATH_SCALE, 'fill-rule': 'evenodd' },
      fills,
      highlights.length > 0 ? element('path', { d: path(highlights.flat(), true), fill: MOVED }) : '',
      stroke(path(scene.municipalLines, false), PAPER, 0.7),
      stroke(outlines.join(''), INK, 0.9),
    ),
    rings,
    letter ? frame([0.5, 0.5, view.width - 0.5, view.height - 0.5], [0, 0], letter) : frames,
    element('g', { 'text-anchor': 'middle', 'font-weight': 'bold' }, numbers),
  );
}

/** Draws an inset's frame, and its letter in a square of 15 pixels whose corner is at [x, y]. */
function frame([left, top, right, bottom]: Box, [x, y]: number[], letter = ''): string {
  const outline = { x: left, y: top, width: right - left, height: bottom - top };
  return [
    element('rect', { ...outline, fill: 'none', stroke: INK, 'stroke-width': 1.2 }),
    element('rect', { x, y, width: 15, height: 15, fill: INK }),
    text(letter, x + 7.5, y + 11.5, { fill: PAPER, 'text-anchor': 'middle', 'font-size': 11, 'font-weight': 'bold' }),
  ].join('');
}
