// Finds the defects that remain among the unmatched edges after repair: gaps, overlaps and outlines that cross
// themselves. The spots that it returns are in the mesh's coordinates: the map's, multiplied by `Metric.stretch`.
import Flatbush from 'flatbush';
import type { Border } from '../../model/graph.js';
import { traceLoops } from './loops.js';
import type { Spot } from './measurement.js';
import type { Mesh } from './mesh.js';
import { boxOf, signedArea } from './planar.js';
import { indexRings } from './ring-index.js';
import type { Rings } from './rings.js';
import { INDEX_HIT_STEPS } from './work-budget.js';

/** Finds the holes in the territory: lakes, missing units, or slivers wider than the tolerance. */
export function findGaps(mesh: Mesh, rings: Rings): Spot[] {
  return traceLoops(mesh, mesh.unmatched, 'right')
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

/**
 * At most this many points of a ring are sampled, since testing one takes time in proportion to the rings around it.
 */
const MAX_SAMPLES = 24;

/** The point at `depth` to the left of an edge's middle, and the edge's length. */
function samplePointOf(mesh: Mesh, edge: number, depth: number): [x: number, y: number, length: number] {
  const [ax, ay, bx, by] = mesh.ends(edge);
  const length = Math.hypot(bx - ax, by - ay);
  return [(ax + bx) / 2 - ((by - ay) * depth) / length, (ay + by) / 2 + ((bx - ax) * depth) / length, length];
}

/** The units whose own parts overlap, as an old and a new drawing of one section do. */
export function findSelfOverlappingUnits(mesh: Mesh, rings: Rings, ringsOf: number[][], tolerance: number): number[] {
  const unmatchedOf = new Map(
    ringsOf.flatMap((own) => (own.length > 1 ? own.map((ring): [number, number[]] => [ring, []]) : [])),
  );
  for (const edge of mesh.unmatched) unmatchedOf.get(mesh.ring[edge])?.push(edge);
  return [...ringsOf.keys()].filter((unit) => {
    const own = ringsOf[unit];
    const shells = own.filter((ring) => !rings.isHole[ring]);
    if (shells.length < 2) return false;
    const containing = indexRings(
      own.map((ring) => rings.points[ring]),
      mesh.spend,
    );
    const isCoveredTwice = (edge: number): boolean => {
      const [x, y] = samplePointOf(mesh, edge, tolerance);
      return containing(x, y, () => true).reduce((cover, place) => cover + (rings.isHole[own[place]] ? -1 : 1), 0) > 1;
    };
    return shells.some((ring) =>
      unmatchedOf
        .get(ring)
        ?.some((edge, at, { length }) => at % Math.ceil(length / MAX_SAMPLES) === 0 && isCoveredTwice(edge)),
    );
  });
}

/**
 * Finds overlaps by sampling points just inside the unmatched edges, and testing whether another unit contains them.
 */
export function findOverlaps(mesh: Mesh, rings: Rings, tolerance: number): Overlap[] {
  const depth = tolerance / 2;
  const containing = indexRings(rings.points, mesh.spend);
  const unmatchedOf = rings.points.map((): number[] => []);
  for (const edge of mesh.unmatched) unmatchedOf[mesh.ring[edge]].push(edge);
  const overlaps = new Map<string, Overlap>();
  unmatchedOf.forEach((edges, ring) => {
    const unit = rings.unitOf[ring];
    const stride = Math.ceil(edges.length / MAX_SAMPLES);
    for (let at = 0; at < edges.length; at += stride) {
      const [x, y, length] = samplePointOf(mesh, edges[at], depth);
      const cover = new Map<number, number>();
      const count = (found: number[]): void => {
        for (const other of found) {
          cover.set(rings.unitOf[other], (cover.get(rings.unitOf[other]) ?? 0) + (rings.isHole[other] ? -1 : 1));
        }
      };
      count(containing(x, y, (other) => rings.unitOf[other] !== unit));
      const [other] = [...cover].find(([, layers]) => layers > 0) ?? [];
      if (other === undefined) continue;
      count(containing(x, y, (own) => rings.unitOf[own] === unit));
      if ((cover.get(unit) ?? 0) <= 0) continue;
      const key = `${unit} ${other}`;
      const overlap = overlaps.get(key) ?? { kind: 'overlap', x, y, units: [unit, other], length: 0 };
      overlap.length += length * Math.min(stride, edges.length - at);
      overlaps.set(key, overlap);
    }
  });
  // A shorter overlap is only two corners that touch.
  return [...overlaps.values()].filter(({ length }) => length > 4 * tolerance);
}

/**
 * Overlapping units are neighbours. Their border is the shorter of the outlines that each has inside the other, which
 * is 0 if one lies wholly on top.
 */
export function overlapBorders(overlaps: Overlap[]): Border[] {
  const inside = new Map(overlaps.map(({ units, length }) => [units.join(), length]));
  return overlaps.flatMap(({ units: [unit, other], length }): Border[] => {
    const mutual = inside.get([other, unit].join());
    return mutual !== undefined && unit > other ? [] : [[unit, other, Math.min(length, mutual ?? 0)]];
  });
}

/** Finds the places where a ring crosses itself by more than the tolerance, which makes its area wrong. */
export function findCrossings(mesh: Mesh, rings: Rings, tolerance: number): Spot[] {
  if (mesh.unmatched.length === 0) return [];
  const index = new Flatbush(mesh.unmatched.length);
  for (const edge of mesh.unmatched) index.add(...boxOf(mesh.ends(edge)));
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
  for (const edge of mesh.unmatched) {
    const unit = rings.unitOf[mesh.ring[edge]];
    if (spots.has(unit)) continue;
    const crosses = (place: number): boolean => {
      mesh.spend(INDEX_HIT_STEPS);
      const other = mesh.unmatched[place];
      return other > edge && mesh.ring[other] === mesh.ring[edge] && straddles(edge, other) && straddles(other, edge);
    };
    const [ax, ay, bx, by] = mesh.ends(edge);
    if (index.collides(...boxOf([ax, ay, bx, by]), crosses)) {
      spots.set(unit, { kind: 'crossing', x: (ax + bx) / 2, y: (ay + by) / 2, units: [unit] });
    }
  }
  return [...spots.values()];
}
