// Finds what mending has left, among the loose edges: gaps, overlaps and outlines that cross themselves.
// Its spots are on the stretched plane.
import Flatbush from 'flatbush';
import type { Border } from '../../model/graph.js';
import { LOOK } from './effort.js';
import { traceLoops } from './loops.js';
import type { Spot } from './measurement.js';
import type { Mesh } from './mesh.js';
import { boxOf, signedArea } from './planar.js';
import { indexRings } from './ring-index.js';
import type { Rings } from './rings.js';

/** Holes in the territory: lakes, missing units, or slivers wider than the tolerance. */
export function findGaps(mesh: Mesh, rings: Rings): Spot[] {
  return traceLoops(mesh, mesh.loose, 'right')
    .filter(({ ring }) => signedArea(ring) < 0)
    .map(({ edges, ring }) => {
      const units = new Set(edges.map((edge) => rings.unitOf[mesh.ring[edge]]));
      return { kind: 'gap', x: ring[0], y: ring[1], units: [...units] };
    });
}

export interface Overlap extends Spot {
  /** How much of the first unit's outline runs inside the second. */
  length: number;
}

/** The most probes of one ring: testing a point takes as long as the rings around it are. */
const PROBES = 24;

/** The point at `depth` to the left of an edge's middle, and the edge's length. */
function probeOf(mesh: Mesh, edge: number, depth: number): [x: number, y: number, length: number] {
  const [ax, ay, bx, by] = mesh.ends(edge);
  const length = Math.hypot(bx - ax, by - ay);
  return [(ax + bx) / 2 - ((by - ay) * depth) / length, (ay + by) / 2 + ((bx - ax) * depth) / length, length];
}

/** The units whose own parts overlap, as an old and a new drawing of one section do. */
export function findHeapedUnits(mesh: Mesh, rings: Rings, ringsOf: number[][], tolerance: number): number[] {
  const looseOf = new Map(
    ringsOf.flatMap((own) => (own.length > 1 ? own.map((ring): [number, number[]] => [ring, []]) : [])),
  );
  for (const edge of mesh.loose) looseOf.get(mesh.ring[edge])?.push(edge);
  return [...ringsOf.keys()].filter((unit) => {
    const own = ringsOf[unit];
    const shells = own.filter((ring) => !rings.isHole[ring]);
    if (shells.length < 2) return false;
    const holding = indexRings(
      own.map((ring) => rings.points[ring]),
      mesh.spend,
    );
    const isCoveredTwice = (edge: number): boolean => {
      const [x, y] = probeOf(mesh, edge, tolerance);
      return holding(x, y, () => true).reduce((cover, place) => cover + (rings.isHole[own[place]] ? -1 : 1), 0) > 1;
    };
    return shells.some((ring) =>
      looseOf.get(ring)?.some((edge, at, { length }) => at % Math.ceil(length / PROBES) === 0 && isCoveredTwice(edge)),
    );
  });
}

/** Probes just inside the loose edges for another unit. */
export function findOverlaps(mesh: Mesh, rings: Rings, tolerance: number): Overlap[] {
  const depth = tolerance / 2;
  const holding = indexRings(rings.points, mesh.spend);
  const looseOf = rings.points.map((): number[] => []);
  for (const edge of mesh.loose) looseOf[mesh.ring[edge]].push(edge);
  const overlaps = new Map<string, Overlap>();
  looseOf.forEach((edges, ring) => {
    const unit = rings.unitOf[ring];
    const stride = Math.ceil(edges.length / PROBES);
    for (let at = 0; at < edges.length; at += stride) {
      const [x, y, length] = probeOf(mesh, edges[at], depth);
      const cover = new Map<number, number>();
      const count = (found: number[]): void => {
        for (const other of found) {
          cover.set(rings.unitOf[other], (cover.get(rings.unitOf[other]) ?? 0) + (rings.isHole[other] ? -1 : 1));
        }
      };
      count(holding(x, y, (other) => rings.unitOf[other] !== unit));
      const [other] = [...cover].find(([, layers]) => layers > 0) ?? [];
      if (other === undefined) continue;
      count(holding(x, y, (own) => rings.unitOf[own] === unit));
      if ((cover.get(unit) ?? 0) <= 0) continue;
      const key = `${unit} ${other}`;
      const overlap = overlaps.get(key) ?? { kind: 'overlap', x, y, units: [unit, other], length: 0 };
      overlap.length += length * Math.min(stride, edges.length - at);
      overlaps.set(key, overlap);
    }
  });
  // Less than this is two corners that touch.
  return [...overlaps.values()].filter(({ length }) => length > 4 * tolerance);
}

/** Units that overlap do touch. They share what each has inside the other: nothing, if one lies wholly on top. */
export function overlapBorders(overlaps: Overlap[]): Border[] {
  const inside = new Map(overlaps.map(({ units, length }) => [units.join(), length]));
  return overlaps.flatMap(({ units: [unit, other], length }): Border[] => {
    const mutual = inside.get([other, unit].join());
    return mutual !== undefined && unit > other ? [] : [[unit, other, Math.min(length, mutual ?? 0)]];
  });
}

/** Places where a ring crosses itself by more than the tolerance, which makes its area wrong. */
export function findCrossings(mesh: Mesh, rings: Rings, tolerance: number): Spot[] {
  if (mesh.loose.length === 0) return [];
  const index = new Flatbush(mesh.loose.length);
  for (const edge of mesh.loose) index.add(...boxOf(mesh.ends(edge)));
  index.finish();
  const straddles = (edge: number, other: number): boolean => {
    const [ax, ay, bx, by] = mesh.ends(edge);
    const [cx, cy, dx, dy] = mesh.ends(other);
    const side = (x: number, y: number): number => (bx - ax) * (y - ay) - (by - ay) * (x - ax);
    const [first, second] = [side(cx, cy), side(dx, dy)];
    const clearance = Math.min(Math.abs(first), Math.abs(second)) / Math.hypot(bx - ax, by - ay);
    return first * second < 0 && clearance > tolerance;
  };
  const spots = new Map<number, Spot>();
  for (const edge of mesh.loose) {
    const unit = rings.unitOf[mesh.ring[edge]];
    if (spots.has(unit)) continue;
    const crosses = (place: number): boolean => {
      mesh.spend(LOOK);
      const other = mesh.loose[place];
      return other > edge && mesh.ring[other] === mesh.ring[edge] && straddles(edge, other) && straddles(other, edge);
    };
    const [ax, ay, bx, by] = mesh.ends(edge);
    if (index.collides(...boxOf([ax, ay, bx, by]), crosses)) {
      spots.set(unit, { kind: 'crossing', x: (ax + bx) / 2, y: (ay + by) / 2, units: [unit] });
    }
  }
  return [...spots.values()];
}
