import type { Spot } from '../../geography/geometry/measurement.js';
import { boxOf } from '../../geography/geometry/planar.js';
import { arcPoints, type Shapes, xScaleOf } from '../../geography/shapes.js';
import type { InstanceData } from '../../instance/instance-data.js';
import { InputError } from '../../model/errors.js';
import { bordersOf, membersOf } from '../../model/graph.js';
import { listSome } from '../../model/words.js';
import { ALERT, BLUE, GREEN, INK, MUTED, ORANGE, PURPLE, RULE } from '../palette.js';
import type { Lang } from '../words/lang.js';
import { drawingWords } from '../words/words.js';
import { element, MAP_WIDTH, MARGIN, PANEL_LEFT, svgDocument, TOP, text, tooltip } from './svg.js';
import { borderLines, PATH_SCALE, pathData, STEPS_PER_PIXEL, Viewport } from './viewport.js';

/** The marks differ in shape as well as in colour. Each path `d` is relative to the place that it marks. */
const MARKS: Record<Spot['kind'] | 'link', { d: string; colour: string }> = {
  repair: { d: 'm-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0', colour: BLUE },
  gap: { d: 'm-4-4h8v8h-8z', colour: ORANGE },
  overlap: { d: 'm0-6 6 6-6 6-6-6z', colour: ALERT },
  crossing: { d: 'm-5-5 10 10m0-10-10 10', colour: PURPLE },
  no_area: { d: 'm0-6 6 10h-12z', colour: PURPLE },
  link: { d: 'm-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0', colour: GREEN },
};

/** Draws the sections as they were read, and marks every repair, link, gap, overlap and faulty outline. */
export function drawDefects(
  { name, synthetic, file, territory, shapes, survey }: InstanceData,
  lang: Lang = 'en',
): string {
  const { maps } = drawingWords(lang);
  if (!shapes) throw new InputError(`${file}: its map is a graph, which has no outlines to draw.`);
  const view = new Viewport(boxOf(shapes.points), xScaleOf(shapes), MAP_WIDTH, 860);
  const { ids, municipalityOf } = territory;
  const stroke = (wanted: (left: number, right: number) => boolean, colour: string, width: number): string => {
    const d = pathData(
      borderLines(shapes, wanted).map((line) => view.trace(line, 0.3)),
      false,
    );
    return d && element('path', { d, stroke: colour, 'stroke-width': width * STEPS_PER_PIXEL });
  };
  const isMunicipal = (left: number, right: number): boolean => municipalityOf?.[left] !== municipalityOf?.[right];

  const spots = (survey?.spots ?? []).map(({ kind, x, y, units }) => {
    const at = view.pixel(x * shapes.scale - shapes.origin[0], y * shapes.scale - shapes.origin[1]);
    return { kind: kind as keyof typeof MARKS, at, units };
  });
  const sampleOutline = outlineSampler(shapes, ids.length);
  const linkLines = [...bordersOf(territory)].flatMap(([first, second, length]) => {
    const ends = length > 0 ? undefined : nearestPair(sampleOutline(first), sampleOutline(second));
    if (!ends) return [];
    const [[x1, y1], [x2, y2]] = ends.map(([x, y]) => view.pixel(x, y));
    spots.push({ kind: 'link', at: [(x1 + x2) / 2, (y1 + y2) / 2], units: [first, second] });
    return element('line', { x1, y1, x2, y2, stroke: MARKS.link.colour, 'stroke-width': 2 });
  });

  const marks: string[] = [];
  const legend: string[] = [];
  let y = TOP;
  for (const [kind, { d, colour }] of Object.entries(MARKS)) {
    const label = maps.spots[kind as keyof typeof MARKS];
    const found = spots.filter((spot) => spot.kind === kind);
    const sectionsAt = ({ units }: { units: number[] }): string =>
      listSome(
        units.map((unit) => ids[unit]),
        4,
      );
    // Marks within a few pixels of each other are drawn once, since a map may need a repair at every vertex.
    const shown = new Map(found.map((spot) => [spot.at.map((value) => Math.round(value / 5)).join(), spot]));
    const style = {
      fill: kind === 'repair' ? colour : 'none',
      stroke: colour,
      'stroke-width': kind === 'repair' ? 0 : 1.6,
    };
    const mark = ([px, py]: number[], ...tip: string[]): string =>
      element('path', { d: `M${px.toFixed(1)} ${py.toFixed(1)}${d}` }, tip);
    y += 26;
    marks.push(
      element(
        'g',
        { ...style, 'pointer-events': 'all' },
        [...shown.values()].map((spot) => mark(spot.at, tooltip(`${label}: ${sectionsAt(spot)}`))),
      ),
    );
    const total =
      kind === 'repair' && survey
        ? survey.repairs.snapped_vertices + survey.repairs.t_junctions + survey.repairs.slivers
        : found.length;
    legend.push(
      element('g', style, mark([PANEL_LEFT + 8, y - 4])),
      text(`${label}: ${total.toLocaleString('en-US')}`, PANEL_LEFT + 24, y, {
        'font-size': 13,
        fill: total ? INK : MUTED,
      }),
    );
    for (const spot of kind === 'repair' ? [] : found.slice(0, 6)) {
      y += 16;
      legend.push(text(maps.at(sectionsAt(spot)), PANEL_LEFT + 24, y, { fill: MUTED }, 44));
    }
  }

  const map = element(
    'g',
    { transform: `translate(${MARGIN} ${TOP})` },
    element(
      'g',
      { transform: PATH_SCALE, fill: 'none' },
      stroke((left, right) => right >= 0 && !isMunicipal(left, right), RULE, 0.4),
      stroke((left, right) => right >= 0 && isMunicipal(left, right), MUTED, 0.7),
      stroke((_, right) => right < 0, INK, 1),
    ),
    marks,
    linkLines,
  );
  const matched = survey ? ` · ${maps.matchedWithin(Number(survey.snap.toPrecision(3)), shapes.degrees)}` : '';
  const subtitle = `${maps.sections(ids.length, synthetic)}${matched}`;
  return svgDocument(maps.asRead(name), subtitle, Math.max(y, TOP + view.height) + MARGIN, [map, ...legend]);
}

type Point = [number, number];

/** Returns a function that samples up to 300 points of a section's outline. */
function outlineSampler(shapes: Shapes, sections: number): (section: number) => Point[] {
  const sides = [membersOf(shapes.left, sections), membersOf(shapes.right, sections)];
  return (section) => {
    const values = sides.flatMap((arcsOf) => arcsOf[section]).flatMap((arc) => [...arcPoints(shapes, arc)]);
    const stride = 2 * Math.ceil(values.length / 600);
    return values.flatMap((x, at): Point[] => (at % stride === 0 ? [[x, values[at + 1]]] : []));
  };
}

function nearestPair(these: Point[], those: Point[]): Point[] | undefined {
  let [best, least]: [Point[] | undefined, number] = [undefined, Infinity];
  for (const a of these) {
    for (const b of those) {
      const distance = (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;
      if (distance < least) [best, least] = [[a, b], distance];
    }
  }
  return best;
}
