import type { Border } from '../../model/graph.js';
import type { Mesh } from './mesh.js';
import type { Metric } from './metric.js';

/**
 * Measures the units' perimeters and shared lengths. Both are sums of the same edges, so a district's perimeter is
 * exact.
 */
export function measureBorders(
  mesh: Mesh,
  unitOfRing: readonly number[],
  units: number,
  metric: Metric,
  tolerance: number,
): { perimeter: Float64Array; borders: Border[] } {
  const { xy, from, to, ring, across } = mesh;
  const perimeter = new Float64Array(units);
  const shared = new Map<number, { length: number; exact: boolean }>();
  for (let edge = 0; edge < mesh.size; edge++) {
    if (!mesh.exists(edge)) continue;
    const unit = unitOfRing[ring[edge]];
    const other = across[edge] < 0 ? -1 : unitOfRing[across[edge]];
    if (unit === other) continue;
    const length = metric.length(xy[2 * from[edge]], xy[2 * from[edge] + 1], xy[2 * to[edge]], xy[2 * to[edge] + 1]);
    if (other < 0) {
      perimeter[unit] += length;
      continue;
    }
    const key = Math.min(unit, other) * units + Math.max(unit, other);
    let border = shared.get(key);
    if (!border) {
      border = { length: 0, exact: false };
      shared.set(key, border);
    }
    border.length += length;
    border.exact ||= !mesh.repaired.has(edge);
  }
  const borders: Border[] = [];
  for (const [key, { length, exact }] of shared) {
    // A repaired border no longer than the tolerance is two corners that were snapped together, and does not count.
    if (length <= (exact ? 0 : tolerance)) continue;
    const [unit, other] = [Math.floor(key / units), key % units];
    borders.push([unit, other, length]);
    perimeter[unit] += length;
    perimeter[other] += length;
  }
  return { perimeter, borders };
}
