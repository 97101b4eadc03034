import { type Box, segmentDistance } from '../../geography/geometry/planar.js';
import { arcPoints, type Shapes } from '../../geography/shapes.js';

/** Paths are written in whole quarters of a pixel, and scaled down by this transform. */
export const GRAIN = 4;
export const PATH_SCALE = `scale(${1 / GRAIN})`;

/** A window on the shapes, fitted into `width` by at most `mostHeight` pixels. */
export class View {
  readonly height: number;
  /** Pixels to a unit of `Shapes.points`. */
  readonly zoom: number;
  private readonly centre: [number, number];

  constructor(
    [west, south, east, north]: Box,
    private readonly squeeze: number,
    readonly width: number,
    mostHeight: number,
  ) {
    const padding = 16;
    this.zoom = Math.min((width - padding) / ((east - west) * squeeze), (mostHeight - padding) / (north - south));
    this.height = (north - south) * this.zoom + padding;
    this.centre = [(west + east) / 2, (south + north) / 2];
  }

  pixel(x: number, y: number): [number, number] {
    return [
      this.width / 2 + (x - this.centre[0]) * this.squeeze * this.zoom,
      this.height / 2 - (y - this.centre[1]) * this.zoom,
    ];
  }

  /** What the window shows, in the units of `Shapes.points`. */
  get box(): Box {
    const [across, up] = [this.width / 2 / this.zoom / this.squeeze, this.height / 2 / this.zoom];
    return [this.centre[0] - across, this.centre[1] - up, this.centre[0] + across, this.centre[1] + up];
  }

  /** A line in pixels, within `error` of the true one wherever it is in sight. Empty if it is never in sight. */
  trace(points: ArrayLike<number>, error: number): number[] {
    const line: number[] = [];
    // A bit for each side of the window that a point is beyond.
    let [before, last, always] = [0, 0, 15];
    for (let at = 0; at < points.length; at += 2) {
      const [x, y] = this.pixel(points[at], points[at + 1]);
      const beyond = (x < -4 ? 1 : x > this.width + 4 ? 2 : 0) | (y < -4 ? 4 : y > this.height + 4 ? 8 : 0);
      if (before & last & beyond) line.length -= 2;
      else before = last;
      line.push(x, y);
      last = beyond;
      always &= beyond;
    }
    return always ? [] : simplify(line, error);
  }
}

/** Douglas and Peucker's simplification. */
function simplify(line: number[], error: number): number[] {
  const kept = [line[0], line[1]];
  for (let start = 0, ends = [line.length - 2]; ends.length > 0; ) {
    const end = ends[ends.length - 1];
    let [furthest, most] = [-1, error];
    for (let at = start + 2; at < end; at += 2) {
      const distance = segmentDistance(line[at], line[at + 1], line[start], line[start + 1], line[end], line[end + 1]);
      if (distance > most) [furthest, most] = [at, distance];
    }
    if (furthest >= 0) ends.push(furthest);
    else {
      kept.push(line[end], line[end + 1]);
      start = end;
      ends.pop();
    }
  }
  return kept;
}

/** The `d` of a path under `PATH_SCALE`. */
export function pathData(lines: number[][], closed: boolean): string {
  const parts = lines.map((line) => {
    const grains = line.map((value) => Math.round(value * GRAIN));
    const steps: number[] = [];
    for (let at = 2; at < grains.length; at += 2) {
      const [dx, dy] = [grains[at] - grains[at - 2], grains[at + 1] - grains[at - 1]];
      if (dx !== 0 || dy !== 0) steps.push(dx, dy);
    }
    return steps.length === 0 ? '' : `M${grains[0]} ${grains[1]}l${steps.join(' ')}${closed ? 'z' : ''}`;
  });
  return parts.join('').replaceAll(' -', '-');
}

/** The arcs between the sections that `wanted` picks (-1 is the outside), joined end to start where they can be. */
export function linesOf(shapes: Shapes, wanted: (left: number, right: number) => boolean): number[][] {
  const startingAt = new Map<string, number[]>();
  const arcs = new Set<number>();
  shapes.left.forEach((left, arc) => {
    if (!wanted(left, shapes.right[arc])) return;
    const key = arcPoints(shapes, arc).subarray(0, 2).join();
    if (!startingAt.get(key)?.push(arc)) startingAt.set(key, [arc]);
    arcs.add(arc);
  });
  const lines: number[][] = [];
  for (const first of arcs) {
    const line: number[] = [];
    for (let arc: number | undefined = first; arc !== undefined; ) {
      arcs.delete(arc);
      for (const value of arcPoints(shapes, arc)) line.push(value);
      arc = startingAt.get(line.slice(-2).join())?.find((next) => arcs.has(next));
    }
    lines.push(line);
  }
  return lines;
}
