/** Chords of one degree lose 0.005% of a circle's area. */
const ARC_STEP = Math.PI / 180;

export type XY = [number, number];

/** Points along a circular arc. They are the same from either end, so that the sections on both sides share them. */
export function arcThrough(start: XY, middle: XY, end: XY): XY[] {
  if ((start[0] - end[0] || start[1] - end[1]) > 0) return arcThrough(end, middle, start).reverse();
  const [bx, by, cx, cy] = [middle[0] - start[0], middle[1] - start[1], end[0] - start[0], end[1] - start[1]];
  const [b2, c2, turn] = [bx * bx + by * by, cx * cx + cy * cy, 2 * (bx * cy - by * cx)];
  if (c2 > 0 && Math.abs(turn) <= 1e-9 * c2) return [start, middle, end];
  // (x, y) is the centre, relative to the start. Equal ends mean a whole circle, with `middle` opposite them.
  const [x, y] = c2 === 0 ? [bx / 2, by / 2] : [(cy * b2 - by * c2) / turn, (bx * c2 - cx * b2) / turn];
  const [from, sign] = [Math.atan2(-y, -x), turn < 0 ? -1 : 1];
  const sweep = c2 === 0 ? 2 * Math.PI : (sign * (Math.atan2(cy - y, cx - x) - from) + 2 * Math.PI) % (2 * Math.PI);
  const steps = Math.max(2, Math.ceil(sweep / ARC_STEP) || 0);
  const between = Array.from({ length: steps - 1 }, (_, step): XY => {
    const angle = from + (sign * sweep * (step + 1)) / steps;
    return [start[0] + x + Math.hypot(x, y) * Math.cos(angle), start[1] + y + Math.hypot(x, y) * Math.sin(angle)];
  });
  return [start, ...between, end];
}
