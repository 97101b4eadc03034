import type { Polygons } from '../map/map-data.js';
import { boxOf } from './planar.js';

/**
 * A territory that crosses the meridian where longitudes wrap (180° or 360°) appears at both ends of its map. This
 * function joins it, with longitudes that continue past that meridian, the `seam`. It returns undefined for any other
 * map.
 */
export function joinAcrossAntimeridian(polygons: Polygons): { polygons: Polygons; seam: number } | undefined {
  const [west, south, east, north] = boxOf(polygons.xy);
  const seam = west < 0 ? 180 : 360;
  if (east - west < 270 || west < seam - 360.001 || east > seam + 0.001 || Math.max(-south, north) > 90)
    return undefined;
  // The sum is rounded, so that a longitude with few decimals still has few.
  const xy = polygons.xy.map((value, at) =>
    at % 2 || value > seam - 180 ? value : Math.round((value + 360) * 1e12) / 1e12,
  );
  const box = boxOf(xy);
  return box[2] - box[0] < 90 ? { polygons: { ...polygons, xy }, seam } : undefined;
}
