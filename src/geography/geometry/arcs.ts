import type { Shapes } from '../shapes.js';
import type { Mesh } from './mesh.js';
import type { Box } from './planar.js';

/** Chains the mesh's edges into arcs. Coordinates are rounded to the finest decimal grid that fits 32-bit integers. */
export function arcsOf(
  mesh: Mesh,
  unitOfRing: readonly number[],
  [west, south, east, north]: Box,
  stretch: [number, number],
  tolerance: number,
): Omit<Shapes, 'degrees' | 'crs'> {
  const scale = 10 ** Math.floor(Math.log10(2e9 / Math.max(east - west, north - south)));
  const origin: [number, number] = [Math.floor(west * scale), Math.floor(south * scale)];
  const [starts, left, right]: number[][] = [[], [], []];
  const points = new Int32Array(4 * mesh.size);
  let end = 0;
  const add = (vertex: number): void => {
    points[end++] = Math.round((mesh.xy[2 * vertex] / stretch[0]) * scale) - origin[0];
    points[end++] = Math.round((mesh.xy[2 * vertex + 1] / stretch[1]) * scale) - origin[1];
  };
  let last = -1;
  for (let edge = 0; edge < mesh.size; edge++) {
    if (!mesh.exists(edge)) continue;
    const unit = unitOfRing[mesh.ring[edge]];
    const other = mesh.across[edge] < 0 ? -1 : unitOfRing[mesh.across[edge]];
    if (unit === other) continue;
    if (mesh.from[edge] !== last || unit !== left.at(-1) || other !== right.at(-1)) {
      starts.push(end / 2);
      left.push(unit);
      right.push(other);
      add(mesh.from[edge]);
    }
    last = mesh.to[edge];
    add(last);
  }
  starts.push(end / 2);
  return {
    points: points.slice(0, end),
    origin,
    scale,
    starts: new Int32Array(starts),
    left: new Int32Array(left),
    right: new Int32Array(right),
    tolerance: (tolerance / stretch[1]) * scale,
  };
}
