// Where a district's number goes, which colour it gets, and which districts need a closer look.

import { type Box, boxOf, contains, segmentDistance } from '../../geography/geometry/planar.js';
import type { Shapes } from '../../geography/shapes.js';
import { FILLS } from '../palette.js';

export interface Place {
  x: number;
  y: number;
  /** The distance to the nearest border or edge of the window; negative outside. */
  room: number;
}

/** The roomiest point of the rings that is in the window, found on ever finer grids. All in pixels. */
export function roomiest(rings: number[][], width: number, height: number): Place {
  const roomAt = (x: number, y: number, toBeat: number): number => {
    if (rings.filter((ring) => contains(ring, x, y)).length % 2 === 0) return -1;
    let room = Math.min(x, y, width - x, height - y);
    for (const ring of rings) {
      for (let at = 0, last = ring.length - 2; at < ring.length && room > toBeat; last = at, at += 2) {
        room = Math.min(room, segmentDistance(x, y, ring[last], ring[last + 1], ring[at], ring[at + 1]));
      }
    }
    return room;
  };
  let best: Place = { x: rings[0]?.[0] ?? 0, y: rings[0]?.[1] ?? 0, room: -1 };
  if (rings.length === 0) return best;
  const box = boxOf(rings[0]);
  let [left, top] = [Math.max(0, box[0]), Math.max(0, box[1])];
  let [across, down] = [Math.min(width, box[2]) - left, Math.min(height, box[3]) - top];
  for (const steps of [24, 8]) {
    for (let cell = 0; cell < steps * steps; cell++) {
      const x = left + (((cell % steps) + 0.5) * across) / steps;
      const y = top + ((Math.floor(cell / steps) + 0.5) * down) / steps;
      const room = roomAt(x, y, best.room);
      if (room > best.room) best = { x, y, room };
    }
    [across, down] = [(2 * across) / steps, (2 * down) / steps];
    [left, top] = [best.x - across / 2, best.y - down / 2];
  }
  return best;
}

/**
 * Colouring last the districts with the fewest neighbours left needs at most six colours on any planar map. Several
 * plans share one colouring, as far as the colours go. A section of district -1 is left out.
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

/** Gathers boxes into windows no wider or taller than `most`, the fullest windows first. */
export function gather(boxes: Box[], most: [number, number]): { box: Box; members: number }[] {
  const windows: { box: Box; members: number }[] = [];
  const size = ([west, south, east, north]: Box): number =>
    Math.max((east - west) / most[0], (north - south) / most[1]);
  const isNear = (a: Box, b: Box): boolean => size(boxOf([...a, ...b])) <= Math.min(1, size(a) + size(b) + 0.25);
  for (const box of boxes) if (size(box) <= 1) windows.push({ box, members: 1 });
  for (let merged = true; merged; ) {
    merged = false;
    for (const window of windows) {
      const at = windows.findIndex((other) => other !== window && isNear(window.box, other.box));
      if (at < 0) continue;
      const [other] = windows.splice(at, 1);
      window.box = boxOf([...window.box, ...other.box]);
      window.members += other.members;
      merged = true;
    }
  }
  return windows.sort((a, b) => b.members - a.members);
}
