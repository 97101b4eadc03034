// Checks that a coordinate system is plausible for a map, since both a .prj file and the user's `crs` can be wrong.
import { METRES_PER_DEGREE } from '../geometry/metric.js';
import { boxOf } from '../geometry/planar.js';
import type { Shapes } from '../shapes.js';
import { isGeographic, titleOf } from './systems.js';
import type { Transform } from './transform.js';

type Point = [number, number];

/** proj4 is slow to load, so it is loaded only when coordinates must be converted. */
export const loadTransform = async (crs: string): Promise<Transform | undefined> =>
  (await import('./transform.js')).transformOf(crs);

function centreOf({ points, origin, scale }: Shapes): Point {
  const [west, south, east, north] = boxOf(points);
  return [(origin[0] + (west + east) / 2) / scale, (origin[1] + (south + north) / 2) / scale];
}

/** Returns the cause if the system is in degrees and the map is on a plane, or the reverse. */
export function kindMismatch(shapes: Shapes, crs: string): string | undefined {
  if (isGeographic(crs) !== !shapes.degrees) return undefined;
  return shapes.degrees
    ? `${titleOf(crs)} is a projection, but the map's coordinates were taken for longitude and latitude`
    : `${titleOf(crs)} is longitude and latitude, but the map's coordinates were taken to lie on a plane`;
}

const inMexico = ([x, y]: Point): boolean => x > -119 && x < -86 && y > 14 && y < 33;

/**
 * Returns the cause if the system puts the map in an implausible place. Users often confuse UTM with INEGI's Lambert
 * projection.
 */
export async function placeMismatch(shapes: Shapes, crs: string, transform: Transform): Promise<string | undefined> {
  if (!transform.toDegrees) return undefined;
  const centre = centreOf(shapes);
  const [x, y] = transform.toDegrees(centre);
  if (!(Math.abs(x) <= 540 && Math.abs(y) <= 90)) return `${titleOf(crs)} puts the map nowhere on Earth`;
  const { meridian = x, isInegiLambert } = transform;
  const offZone = Math.abs(((x - meridian + 540) % 360) - 180) * Math.cos((y * Math.PI) / 180) > 9;
  if (inMexico([x, y]) || !(offZone || isInegiLambert)) return undefined;
  const place = `${Math.abs(y).toFixed(1)}° ${y < 0 ? 'S' : 'N'}, ${Math.abs(x).toFixed(1)}° ${x < 0 ? 'W' : 'E'}`;
  const lambert = (await loadTransform('EPSG:6372'))?.toDegrees?.(centre);
  const hint = lambert && inMexico(lambert) ? "; its coordinates would fit INEGI's Lambert, EPSG:6372" : '';
  return `${titleOf(crs)} puts the map at ${place}, far from where that system is used${hint}`;
}

/**
 * The distance in metres between the places where two systems put the map's centre. It is NaN if either system cannot
 * be converted.
 */
export async function metresApart(shapes: Shapes, systems: [string, string]): Promise<number> {
  const centre = centreOf(shapes);
  const [first, second] = (await Promise.all(systems.map(loadTransform))).map(
    (transform) => (transform?.toWgs84 ?? transform?.toDegrees)?.(centre) ?? [Number.NaN, Number.NaN],
  );
  return (
    METRES_PER_DEGREE * Math.hypot((first[0] - second[0]) * Math.cos((first[1] * Math.PI) / 180), first[1] - second[1])
  );
}
