// Whether a coordinate system can be the map's. A .prj can be wrong, and so can a user.
import { boxOf } from '../geometry/planar.js';
import type { Shapes } from '../shapes.js';
import { isGeographic, titleOf } from './systems.js';
import type { Transform } from './transform.js';

type Point = [number, number];

/** proj4 is loaded only where coordinates must be converted. */
export const loadTransform = async (crs: string): Promise<Transform | undefined> =>
  (await import('./transform.js')).transformOf(crs);

export function centreOf({ points, origin, scale }: Shapes): Point {
  const [west, south, east, north] = boxOf(points);
  return [(origin[0] + (west + east) / 2) / scale, (origin[1] + (south + north) / 2) / scale];
}

/** Why the coordinates cannot be of that kind of system, if they cannot. */
export function kindMismatch(shapes: Shapes, crs: string): string | undefined {
  if (isGeographic(crs) !== !shapes.degrees) return undefined;
  return shapes.degrees
    ? `${titleOf(crs)} is a projection, but the map's coordinates were taken for longitude and latitude`
    : `${titleOf(crs)} is longitude and latitude, but the map's coordinates were taken to lie on a plane`;
}

const inMexico = ([x, y]: Point): boolean => x > -119 && x < -86 && y > 14 && y < 33;

/** Why the system puts the map where it cannot be, if it does. UTM and INEGI's Lambert are often taken for each other. */
export async function placeMismatch(shapes: Shapes, crs: string, transform: Transform): Promise<string | undefined> {
  const centre = centreOf(shapes);
  const [x, y] = transform.roughly(centre);
  if (!(Math.abs(x) <= 540 && Math.abs(y) <= 90)) return `${titleOf(crs)} puts the map nowhere on Earth`;
  const { meridian = x, isInegiLambert } = transform;
  const offZone = Math.abs(((x - meridian + 540) % 360) - 180) * Math.cos((y * Math.PI) / 180) > 9;
  if (inMexico([x, y]) || !(offZone || isInegiLambert)) return undefined;
  const place = `${Math.abs(y).toFixed(1)}° ${y < 0 ? 'S' : 'N'}, ${Math.abs(x).toFixed(1)}° ${x < 0 ? 'W' : 'E'}`;
  const lambert = (await loadTransform('EPSG:6372'))?.roughly(centre);
  const hint = lambert && inMexico(lambert) ? "; its coordinates would fit INEGI's Lambert, EPSG:6372" : '';
  return `${titleOf(crs)} puts the map at ${place}, far from where that system is used${hint}`;
}

/** How many metres apart two systems put the map; NaN if either cannot be computed with. */
export async function metresApart(shapes: Shapes, systems: [string, string]): Promise<number> {
  const centre = centreOf(shapes);
  const [first, second] = (await Promise.all(systems.map(loadTransform))).map(
    (transform) => (transform?.toWgs84 ?? transform?.roughly)?.(centre) ?? [Number.NaN, Number.NaN],
  );
  return 111_195 * Math.hypot((first[0] - second[0]) * Math.cos((first[1] * Math.PI) / 180), first[1] - second[1]);
}
