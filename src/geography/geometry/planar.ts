// Plane geometry on flat arrays. A ring is x, y, x, y, … and its last point is joined to its first.

export type Box = [minX: number, minY: number, maxX: number, maxY: number];

export function boxOf(xy: ArrayLike<number>): Box {
  // The result is made before the loop. Made after it, V8 discards the optimised code at the end of every call.
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < xy.length; at += 2) {
    box[0] = Math.min(box[0], xy[at]);
    box[1] = Math.min(box[1], xy[at + 1]);
    box[2] = Math.max(box[2], xy[at]);
    box[3] = Math.max(box[3], xy[at + 1]);
  }
  return box;
}

/**
 * The area is positive for an anticlockwise ring. It is taken relative to the first point, since large coordinates
 * would lose digits.
 */
export function signedArea(ring: ArrayLike<number>): number {
  let twice = 0;
  for (let at = 2; at + 2 < ring.length; at += 2) {
    twice += (ring[at] - ring[0]) * (ring[at + 3] - ring[1]) - (ring[at + 2] - ring[0]) * (ring[at + 1] - ring[1]);
  }
  return twice / 2;
}

/** Twice the area over the perimeter, which for a long strip is its width. */
export function meanWidth(ring: ArrayLike<number>): number {
  let perimeter = 0;
  for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
    perimeter += Math.hypot(ring[at] - ring[last], ring[at + 1] - ring[last + 1]);
  }
  return (2 * Math.abs(signedArea(ring))) / perimeter;
}

export function contains(ring: ArrayLike<number>, x: number, y: number): boolean {
  let inside = false;
  for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
    if (ring[at + 1] > y === ring[last + 1] > y) continue;
    const share = (y - ring[at + 1]) / (ring[last + 1] - ring[at + 1]);
    if (x < ring[at] + share * (ring[last] - ring[at])) inside = !inside;
  }
  return inside;
}

/** The position, on the segment from a to b, that is nearest to (x, y): 0 at a, and 1 at b. */
export function nearestShare(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const share = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
  return share > 0 ? Math.min(share, 1) : 0;
}

export function segmentDistance(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const share = nearestShare(x, y, ax, ay, bx, by);
  return Math.sqrt((ax + share * (bx - ax) - x) ** 2 + (ay + share * (by - ay) - y) ** 2);
}

/**
 * A point just inside the ring's longest edge. Unlike a vertex, it cannot lie on an enclosing ring that this one
 * touches.
 */
export function pointWithin(ring: ArrayLike<number>): [number, number] {
  let [x, y, dx, dy] = [ring[0], ring[1], 0, 0];
  for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
    const [ex, ey] = [ring[at] - ring[last], ring[at + 1] - ring[last + 1]];
    if (ex * ex + ey * ey > dx * dx + dy * dy) [x, y, dx, dy] = [ring[last], ring[last + 1], ex, ey];
  }
  const inwards = Math.sign(signedArea(ring)) * 1e-6;
  return [x + dx / 2 - dy * inwards, y + dy / 2 + dx * inwards];
}
