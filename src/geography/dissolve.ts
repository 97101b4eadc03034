// Merges sections into districts for drawing and export. Only the arcs between different districts are kept, and they
// are chained into rings, so no polygon clipping is needed.
import type { MultiPolygon, Position } from 'geojson';
import { traceLoops } from './geometry/loops.js';
import { nodeSegments, type Segment } from './geometry/noding.js';
import { meanWidth, signedArea } from './geometry/planar.js';
import { enclosingRings } from './geometry/ring-index.js';
import { arcPoints, type Shapes } from './shapes.js';

/** A polygon: its shell, anticlockwise, then its holes. Each ring is x, y, x, y, … in the units of `Shapes.points`. */
export type Outline = number[][];

/** The polygons that the sections of each label make together, the largest first. */
export function outlinesOf(shapes: Shapes, labels: ArrayLike<number>, count: number): Outline[][] {
  const segments = Array.from({ length: count }, (): Segment[] => []);
  shapes.left.forEach((section, arc) => {
    const [left, right] = [labels[section], shapes.right[arc] < 0 ? -1 : labels[shapes.right[arc]]];
    if (left === right) return;
    const points = arcPoints(shapes, arc);
    for (let at = 0; at + 2 < points.length; at += 2) {
      segments[left]?.push([points[at], points[at + 1], points[at + 2], points[at + 3]]);
      segments[right]?.push([points[at + 2], points[at + 3], points[at], points[at + 1]]);
    }
  });
  return segments.map((outline) => nest(loopsOf(nodeSegments(outline)), shapes.tolerance));
}

function loopsOf(segments: Segment[]): number[][] {
  const xy: number[] = [];
  const vertices = new Map<string, number>();
  const vertexAt = (x: number, y: number): number => {
    const key = `${x} ${y}`;
    if (!vertices.has(key)) vertices.set(key, xy.push(x, y) / 2 - 1);
    return vertices.get(key) as number;
  };
  const from = segments.map(([x, y]) => vertexAt(x, y));
  const to = segments.map(([, , x, y]) => vertexAt(x, y));
  const edges = [...from.keys()].filter((edge) => from[edge] !== to[edge]);
  return traceLoops({ xy, from, to }, edges, 'left').map(({ ring }) => ring);
}

/**
 * Assigns each hole to its shell. Slivers are dropped, and so is a shell inside a shell, which comes from an overlap.
 */
function nest(loops: number[][], tolerance: number): Outline[] {
  const rings = loops
    .map((ring) => ({ ring, area: signedArea(ring) }))
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area))
    .filter(({ ring, area }, rank) => area !== 0 && (rank === 0 || meanWidth(ring) > tolerance / 2));
  const enclosing = enclosingRings(rings.map(({ ring }) => ring));
  const polygons = new Map<number, Outline>();
  const holes = new Set<number>();
  rings.forEach(({ ring, area }, rank) => {
    const around = enclosing[rank].find((other) => polygons.has(other) || holes.has(other));
    const shell = around === undefined ? undefined : polygons.get(around);
    if (area > 0 && !shell) polygons.set(rank, [ring]);
    if (area < 0 && shell?.push(ring)) holes.add(rank);
  });
  return [...polygons.values()];
}

/** One MultiPolygon for each label from 0 to `count - 1`, in the map's coordinates, wound as RFC 7946 asks. */
export function dissolve(shapes: Shapes, labels: ArrayLike<number>, count: number): MultiPolygon[] {
  const { origin, scale } = shapes;
  const positions = (ring: number[]): Position[] =>
    Array.from({ length: ring.length / 2 + 1 }, (_, point) => {
      const at = (2 * point) % ring.length;
      return [(origin[0] + ring[at]) / scale, (origin[1] + ring[at + 1]) / scale];
    });
  return outlinesOf(shapes, labels, count).map((polygons) => ({
    type: 'MultiPolygon',
    coordinates: polygons.map((rings) => rings.map(positions)),
  }));
}
