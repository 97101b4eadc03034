// An adopted district can lie on both sides of a bay or a river's mouth, or hold together at a single corner. Both of
// its pieces are then on the mainland, so linking islands does not join them. This file finds such crossings. It never
// links two pieces over another section's land, so a district that is really in pieces stays so.

import Flatbush from 'flatbush';
import { boxOf } from '../../geography/geometry/planar.js';
import { arcPoints, type Shapes } from '../../geography/shapes.js';
import { DisjointSets } from '../../model/disjoint-sets.js';
import { type Border, membersOf, piecesOf } from '../../model/graph.js';
import { linked, type MeasuredMap } from './contiguity.js';

/** At most about this many points of each piece's shore are tried. */
const SHORE_POINTS = 500;

interface SectionPoint {
  x: number;
  y: number;
  section: number;
}

/** Returns the further links, shortest first, that join the pieces which `links` leaves in each district of `plan`. */
export function crossingsOf(measured: MeasuredMap, plan: Int32Array, links: Border[]): Border[] {
  const shapes = measured.shapes as Shapes;
  const { count, pieceOf } = piecesOf(linked(measured, links), plan);
  const districtOf = membersOf(pieceOf, count).map(([section]) => plan[section]);
  const pairs = districtOf.flatMap((district, first) =>
    districtOf.flatMap((other, second) => (first < second && district === other ? [[first, second]] : [])),
  );
  if (pairs.length === 0) return [];

  const { corners, shores } = outlinePoints(shapes, pieceOf, count);
  const isClear = clearLineTest(shapes);
  const gaps = pairs.flatMap(([first, second]) => {
    const gap = commonCorner(corners[first], corners[second]) ?? narrowestGap(shores[first], shores[second], isClear);
    return gap ? [gap] : [];
  });
  const joined = new DisjointSets(count);
  return gaps
    .sort((x, y) => x.width - y.width)
    .filter(({ from, to }) => joined.join(pieceOf[from.section], pieceOf[to.section]))
    .map(({ from, to }): Border => [from.section, to.section, 0]);
}

/** Lists, for each piece, the ends of its arcs and a sample of the midpoints of its edges on the state's outline. */
function outlinePoints(
  shapes: Shapes,
  pieceOf: Int32Array,
  count: number,
): Record<'corners' | 'shores', SectionPoint[][]> {
  const [corners, shores] = [0, 1].map(() => Array.from({ length: count }, (): SectionPoint[] => []));
  shapes.left.forEach((left, arc) => {
    const points = arcPoints(shapes, arc);
    for (const section of [left, shapes.right[arc]].filter((each) => each >= 0)) {
      for (const at of [0, points.length - 2])
        corners[pieceOf[section]].push({ x: points[at], y: points[at + 1], section });
    }
    for (let at = 0; shapes.right[arc] < 0 && at + 2 < points.length; at += 2) {
      const [x, y] = [(points[at] + points[at + 2]) / 2, (points[at + 1] + points[at + 3]) / 2];
      shores[pieceOf[left]].push({ x, y, section: left });
    }
  });
  const sample = (shore: SectionPoint[]): SectionPoint[] =>
    shore.filter((_, at) => at % Math.ceil(shore.length / SHORE_POINTS) === 0);
  return { corners, shores: shores.map(sample) };
}

interface Gap {
  from: SectionPoint;
  to: SectionPoint;
  width: number;
}

function commonCorner(first: SectionPoint[], second: SectionPoint[]): Gap | undefined {
  const byPlace = new Map(second.map((point) => [`${point.x} ${point.y}`, point]));
  for (const from of first) {
    const to = byPlace.get(`${from.x} ${from.y}`);
    if (to) return { from, to, width: 0 };
  }
  return undefined;
}

function narrowestGap(first: SectionPoint[], second: SectionPoint[], isClear: (gap: Gap) => boolean): Gap | undefined {
  if (second.length === 0) return undefined;
  const gapsFrom = (from: SectionPoint): Gap[] =>
    second.map((to) => ({ from, to, width: Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2) }));
  return first
    .map((from) => gapsFrom(from).reduce((least, gap) => (gap.width < least.width ? gap : least)))
    .sort((x, y) => x.width - y.width)
    .find(isClear);
}

/** Returns a test of whether the straight line across a gap crosses no border and no shore. */
function clearLineTest(shapes: Shapes): (gap: Gap) => boolean {
  const index = new Flatbush(shapes.left.length);
  for (const arc of shapes.left.keys()) index.add(...boxOf(arcPoints(shapes, arc)));
  index.finish();
  const side = (ax: number, ay: number, bx: number, by: number, x: number, y: number): number =>
    Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
  return ({ from, to }) =>
    index.search(...boxOf([from.x, from.y, to.x, to.y])).every((arc) => {
      const points = arcPoints(shapes, arc);
      for (let at = 0; at + 2 < points.length; at += 2) {
        const [ax, ay, bx, by] = [points[at], points[at + 1], points[at + 2], points[at + 3]];
        // The line starts and ends on the middle of an edge. Those two edges give a side of 0, and are not crossed.
        const partsLine = side(ax, ay, bx, by, from.x, from.y) * side(ax, ay, bx, by, to.x, to.y) < 0;
        if (partsLine && side(from.x, from.y, to.x, to.y, ax, ay) !== side(from.x, from.y, to.x, to.y, bx, by))
          return false;
      }
      return true;
    });
}
