import { type Box, segmentDistance } from '../../geography/geometry/planar.js';
import { arcPoints, type Shapes } from '../../geography/shapes.js';

/** Paths are written in whole quarters of a pixel, which keeps them short. `PATH_SCALE` scales them back to pixels. */
export const STEPS_PER_PIXEL = 4;
export const PATH_SCALE = `scale(${1 / STEPS_PER_PIXEL})`;

/** A viewport projects a box of the map onto `width` by at most `maxHeight` pixels. */
export class Viewport {
  readonly height: number;
  /** The number of pixels in one unit of `Shapes.points`. */
  readonly zoom: number;
  private readonly centre: [number, number];

  constructor(
    [west, south, east, north]: Box,
    private readonly xScale: number,
    readonly width: number,
    maxHeight: number,
  ) {
    const padding = 16;
    this.zoom = Math.min((width - padding) / ((east - west) * xScale), (maxHeight - padding) / (north - south));
    this.height = (north - south) * this.zoom + padding;
    this.centre = [(west + east) / 2, (south + north) / 2];
  }

  pixel(x: number, y: number): [number, number] {
    return [
      this.width / 2 + (x - this.centre[0]) * this.xScale * this.zoom,
      this.height / 2 - (y - this.centre[1]) * this.zoom,
    ];
  }

  /** The box that the viewport shows, in the units of `Shapes.points`. */
  get box(): Box {
    const [across, up] = [this.width / 2 / this.zoom / this.xScale, this.height / 2 / this.zoom];
    return [this.centre[0] - across, this.centre[1] - up, this.centre[0] + across, this.centre[1] + up];
  }

  /**
   * Projects a line to pixels, and simplifies its visible part to within `error`. A line that is never visible gives
   * [].
   */
  trace(points: ArrayLike<number>, error: number): number[] {
    const line: number[] = [];
    // Each value is a Cohen–Sutherland outcode: it has a bit for each side of the viewport that a point lies beyond.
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

/** Simplifies a line by Douglas and Peucker's algorithm. */
function simplify(line: number[], error: number): number[] {
  const kept = [line[0], line[1]];
  for (let start = 0, ends = [line.length - 2]; ends.length > 0; ) {
    const end = ends[ends.length - 1];
    let [furthest, maxDistance] = [-1, error];
    for (let at = start + 2; at < end; at += 2) {
      const distance = segmentDistance(line[at], line[at + 1], line[start], line[start + 1], line[end], line[end + 1]);
      if (distance > maxDistance) [furthest, maxDistance] = [at, distance];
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

/** Writes the `d` attribute of a path that is drawn under `PATH_SCALE`. */
export function pathData(lines: number[][], closed: boolean): string {
  const parts = lines.map((line) => {
    const rounded = line.map((value) => Math.round(value * STEPS_PER_PIXEL));
    const steps: number[] = [];
    for (let at = 2; at < rounded.length; at += 2) {
      const [dx, dy] = [rounded[at] - rounded[at - 2], rounded[at + 1] - rounded[at - 1]];
      if (dx !== 0 || dy !== 0) steps.push(dx, dy);
    }
    return steps.length === 0 ? '' : `M${rounded[0]} ${rounded[1]}l${steps.join(' ')}${closed ? 'z' : ''}`;
  });
  return parts.join('').replaceAll(' -', '-');
}

/**
 * Returns the borders between the pairs of sections that `wanted` accepts (-1 is the outside), joined into long lines.
 */
export function borderLines(shapes: Shapes, wanted: (left: number, right: number) => boolean): number[][] {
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
