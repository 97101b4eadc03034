import type { Polygons } from '../map/map-data.js';
import { boxOf } from './planar.js';

/**
 * A territory across the meridian where longitudes start again, at 180° or at 360°, lies at both ends of its map.
 * This gives it in one piece, with longitudes that run on past that `seam`; undefined for any other map.
 */
export function acrossSeam(polygons: Polygons): { polygons: Polygons; seam: number } | undefined {
  const [west, south, east, north] = boxOf(polygons.xy);
  const seam = west < 0 ? 180 : 360;
  if (east - west < 270 || west < seam - 360.001 || east > seam + 0.001 || Math.max(-south, north) > 90)
    return undefined;
  // Rounded, so that a longitude with few decimals still has few.
  const xy = polygons.xy.map((value, at) =>
    at % 2 || value > seam - 180 ? value : Math.round((value + 360) * 1e12) / 1e12,
  );
  const box = boxOf(xy);
  return box[2] - box[0] < 90 ? { polygons: { ...polygons, xy }, seam } : undefined;
}
