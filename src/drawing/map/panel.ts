// One plan's map: the whole state, and closer views of its small districts.

import { type Outline, outlinesOf } from '../../geography/dissolve.js';
import { type Box, boxOf } from '../../geography/geometry/planar.js';
import { type Shapes, squeezeOf } from '../../geography/shapes.js';
import type { Score } from '../../model/checker.js';
import type { Assignment, Rules } from '../../model/problem.js';
import { ALERT, INK, MOVED, PAPER } from '../palette.js';
import type { DrawingWords } from '../words/words.js';
import { colourDistricts, gather, type Place, roomiest } from './labels.js';
import { figuresOf } from './legend.js';
import { element, MAP_WIDTH, MARGIN, text, tooltip } from './svg.js';
import { GRAIN, linesOf, PATH_SCALE, pathData, View } from './view.js';

export interface PlanPicture {
  rules: Rules;
  shapes: Shapes;
  plan: Assignment;
  score: Score;
  title: string;
  /** The districts' names; their numbers if left out. */
  labels?: readonly string[];
}

export interface Scene {
  shapes: Shapes;
  /** Each district's rings, its largest first. */
  rings: number[][][];
  municipalLines: number[][];
  colours: string[];
  names: readonly string[];
  tips: string[];
  /** Drawn dark over the districts. */
  patches?: Outline[];
  /** The rings of the plans that it stands beside, itself among them. All get the same insets. */
  peers?: Scene['rings'][];
  box: Box;
  /** No remote island is left out. */
  isWhole: boolean;
}

/** Where the panel starts, its width, and the most height of the state in it. Insets come beneath. */
export interface Frame {
  left: number;
  top: number;
  width: number;
  height: number;
}

const MOST_INSETS = 4;
/** The radius in pixels that a district's number needs. */
const ROOM = 7;
const SMALL_PATCH = 4;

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
    municipalLines: linesOf(shapes, (left, right) => right >= 0 && municipalityOf?.[left] !== municipalityOf?.[right]),
    colours: colourDistricts(shapes, [plan], districts.length),
    names,
    tips: districts.map((district, at) => words.maps.tip(names[at], figuresOf(district))),
    ...homeland(rings),
  };
}

/** `draw` keeps its lines within `error` pixels of the true ones. */
export function panelOf(scene: Scene, place: Frame): { bottom: number; draw(error?: number): string[] } {
  const windows = layOut(scene, scene.box, squeezeOf(scene.shapes), place);
  return {
    bottom: bottomOf(windows),
    draw: (error = 0.25) =>
      windows.map((window, at) => drawWindow(scene, window, at === 0 ? windows.slice(1) : [], error)),
  };
}

/** The box of all that is near the districts' main parts: an island far out at sea would shrink the state to a speck. */
function homeland(rings: Scene['rings']): { box: Box; isWhole: boolean } {
  const boxes = rings.map((own) => own.map((ring) => boxOf(ring)));
  const [west, south, east, north] = widen(boxOf(boxes.flatMap((own) => own[0] ?? [])), 0.75);
  const near = boxes.flat().filter((box) => box[0] < east && box[2] > west && box[1] < north && box[3] > south);
  return { box: boxOf(near.flat()), isWhole: near.length === boxes.flat().length };
}

interface Window {
  view: View;
  x: number;
  y: number;
  /** An inset's letter. */
  letter?: string;
  /** Where each district's number goes, if it is shown here. */
  places: (Place | undefined)[];
}

/** The whole state, and beneath it an inset for each cluster of districts too small for their numbers. */
function layOut(
  { rings, peers = [rings] }: Scene,
  state: Box,
  squeeze: number,
  { left, top, width: across, height }: Frame,
): Window[] {
  const placesIn = (view: View, districts = rings): Place[] =>
    districts.map((own) =>
      roomiest(
        own.map((ring) => view.trace(ring, 0.5)).filter(({ length }) => length > 4),
        view.width,
        view.height,
      ),
    );
  const whole = new View(state, squeeze, across, height);
  const first = placesIn(whole);
  const small = peers.flatMap((districts) => {
    const places = districts === rings ? first : placesIn(whole, districts);
    return districts.filter((own, at) => own.length > 0 && places[at].room < ROOM).map(([ring]) => boxOf(ring));
  });
  const most = across / 2.5 / whole.zoom;
  const clusters = gather(small, [most / squeeze, most]).slice(0, MOST_INSETS);

  const windows: Window[] = [{ view: whole, x: left, y: top, places: first }];
  let [x, y] = [Infinity, top];
  const gap = (MARGIN * across) / MAP_WIDTH;
  for (const [at, { box, members }] of clusters.entries()) {
    // In a column, a second large inset would make the figure taller than a page.
    const isLarge = members > 3 * peers.length && (at === 0 || across >= MAP_WIDTH);
    const [width, tall] = isLarge ? [across, (28 * across) / 33] : [(across - gap) / 2, (13 * across) / 33];
    if (x + width > left + across + 0.5) [x, y] = [left, bottomOf(windows) + gap];
    const view = new View(widen(box, 0.04), squeeze, width, tall);
    windows.push({ view, x, y, letter: 'ABCD'[at], places: placesIn(view) });
    x += width + gap;
  }

  // A number shows wherever it fits, and where it fits nowhere, where it comes closest.
  rings.forEach((_, district) => {
    const rooms = windows.map(({ places }) => places[district]?.room ?? -1);
    const best = rooms.indexOf(Math.max(...rooms));
    for (const [at, { places }] of windows.entries()) if (rooms[at] < ROOM && at !== best) places[district] = undefined;
  });
  return windows;
}

const bottomOf = (windows: Window[]): number => Math.max(...windows.map(({ view, y }) => y + view.height));

function widen([west, south, east, north]: Box, share: number): Box {
  const extra = share * Math.max(east - west, north - south);
  return [west - extra, south - extra, east + extra, north + extra];
}

function drawWindow(scene: Scene, { view, x, y, letter, places }: Window, insets: Window[], error: number): string {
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
    d && element('path', { d, fill: 'none', stroke: colour, 'stroke-width': width * GRAIN });
  const patches = scene.patches ?? [];
  const rings = patches.flatMap(([shell]) => {
    const [west, south, east, north] = boxOf(shell);
    const [cx, cy] = view.pixel((west + east) / 2, (south + north) / 2);
    const isSmall = Math.max(east - west, north - south) * view.zoom < SMALL_PATCH;
    const inSight = cx >= 0 && cy >= 0 && cx <= view.width && cy <= view.height;
    return isSmall && inSight ? element('circle', { cx, cy, r: SMALL_PATCH, fill: 'none', stroke: ALERT }) : [];
  });
  const numbers = places.map((place, district) => {
    if (!place || scene.rings[district].length === 0) return '';
    const size = Math.max(9, Math.min(17, 1.3 * place.room));
    return text(scene.names[district], place.x, place.y + 0.36 * size, { 'font-size': size }, 8);
  });
  const frames = insets.map((inset) => {
    const [west, south, east, north] = inset.view.box;
    const [[left, top], [right, bottom]] = [view.pixel(west, north), view.pixel(east, south)];
    const corners = [top - 15, bottom].flatMap((row) => [left, right - 15].map((column) => [column, row]));
    const clearances = corners.map(([column, row]) =>
      places.reduce(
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
      patches.length > 0 ? element('path', { d: path(patches.flat(), true), fill: MOVED }) : '',
      stroke(path(scene.municipalLines, false), PAPER, 0.7),
      stroke(outlines.join(''), INK, 0.9),
    ),
    rings,
    letter ? frame([0.5, 0.5, view.width - 0.5, view.height - 0.5], [0, 0], letter) : frames,
    element('g', { 'text-anchor': 'middle', 'font-weight': 'bold' }, numbers),
  );
}

/** A box, with its letter in the corner (of 15 pixels) that starts at `tag`. */
function frame([left, top, right, bottom]: Box, [x, y]: number[], letter = ''): string {
  const outline = { x: left, y: top, width: right - left, height: bottom - top };
  return [
    element('rect', { ...outline, fill: 'none', stroke: INK, 'stroke-width': 1.2 }),
    element('rect', { x, y, width: 15, height: 15, fill: INK }),
    text(letter, x + 7.5, y + 11.5, { fill: PAPER, 'text-anchor': 'middle', 'font-size': 11, 'font-weight': 'bold' }),
  ].join('');
}
