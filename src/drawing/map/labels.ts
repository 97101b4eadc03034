// This file decides where a district's label goes, which colour the district gets, and which districts share an inset.

import { type Box, boxOf, contains, segmentDistance } from '../../geography/geometry/planar.js';
import type { Shapes } from '../../geography/shapes.js';
import { FILLS } from '../palette.js';

export interface LabelPoint {
  x: number;
  y: number;
  /** The distance in pixels to the nearest border or edge of the window. It is negative outside the district. */
  clearance: number;
}

/**
 * Finds the visible point of a district that is furthest from its border, on a coarse grid and then a fine one.
 * Coordinates are pixels.
 */
export function findLabelPoint(rings: number[][], width: number, height: number): LabelPoint {
  const clearanceAt = (x: number, y: number, toBeat: number): number => {
    if (rings.filter((ring) => contains(ring, x, y)).length % 2 === 0) return -1;
    let clearance = Math.min(x, y, width - x, height - y);
    for (const ring of rings) {
      for (let at = 0, last = ring.length - 2; at < ring.length && clearance > toBeat; last = at, at += 2) {
        clearance = Math.min(clearance, segmentDistance(x, y, ring[last], ring[last + 1], ring[at], ring[at + 1]));
      }
    }
    return clearance;
  };
  let best: LabelPoint = { x: rings[0]?.[0] ?? 0, y: rings[0]?.[1] ?? 0, clearance: -1 };
  if (rings.length === 0) return best;
  const box = boxOf(rings[0]);
  let [left, top] = [Math.max(0, box[0]), Math.max(0, box[1])];
  let [across, down] = [Math.min(width, box[2]) - left, Math.min(height, box[3]) - top];
  for (const steps of [24, 8]) {
    for (let cell = 0; cell < steps * steps; cell++) {
      const x = left + (((cell % steps) + 0.5) * across) / steps;
      const y = top + ((Math.floor(cell / steps) + 0.5) * down) / steps;
      const clearance = clearanceAt(x, y, best.clearance);
      if (clearance > best.clearance) best = { x, y, clearance };
    }
    [across, down] = [(2 * across) / steps, (2 * down) / steps];
    [left, top] = [best.x - across / 2, best.y - down / 2];
  }
  return best;
}

/**
 * Gives neighbouring districts different colours, by smallest-last ordering, which needs at most six on a planar map.
 * Several plans share one colouring, as far as the palette allows. Sections of district -1 are ignored.
 */
export function colourDistricts({ left, right }: Shapes, plans: ArrayLike<number>[], count: number): string[] {
  const neighbours = Array.from({ length: count }, () => new Set<number>());
  for (const plan of plans) {
    left.forEach((section, arc) => {
      const [one, other] = [plan[section], right[arc] < 0 ? -1 : plan[right[arc]]];
      if (one < 0 || other < 0 || one === other) return;
      neighbours[one].add(other);
      neighbours[other].add(one);
    });
  }
  const degree = neighbours.map(({ size }) => size);
  const order: number[] = [];
  while (order.length < count) {
    const district = degree.reduce((fewest, value, at) => (value <= degree[fewest] ? at : fewest), 0);
    degree[district] = Infinity;
    for (const other of neighbours[district]) degree[other]--;
    order.push(district);
  }
  const colours: number[] = [];
  const uses = FILLS.map(() => 0);
  for (const district of order.reverse()) {
    const costs = [...uses];
    for (const other of neighbours[district]) if (colours[other] !== undefined) costs[colours[other]] += count;
    colours[district] = costs.indexOf(Math.min(...costs));
    uses[colours[district]]++;
  }
  return colours.map((colour) => FILLS[colour]);
}

/** Merges nearby boxes into clusters no wider or taller than `maxSize`. The clusters with the most boxes come first. */
export function clusterBoxes(boxes: Box[], maxSize: [number, number]): { box: Box; members: number }[] {
  const clusters: { box: Box; members: number }[] = [];
  const size = ([west, south, east, north]: Box): number =>
    Math.max((east - west) / maxSize[0], (north - south) / maxSize[1]);
  const isNear = (a: Box, b: Box): boolean => size(boxOf([...a, ...b])) <= Math.min(1, size(a) + size(b) + 0.25);
  for (const box of boxes) if (size(box) <= 1) clusters.push({ box, members: 1 });
  for (let merged = true; merged; ) {
    merged = false;
    for (const cluster of clusters) {
      const at = clusters.findIndex((other) => other !== cluster && isNear(cluster.box, other.box));
      if (at < 0) continue;
      const [other] = clusters.splice(at, 1);
      cluster.box = boxOf([...cluster.box, ...other.box]);
      cluster.members += other.members;
      merged = true;
    }
  }
  return clusters.sort((a, b) => b.members - a.members);
}
