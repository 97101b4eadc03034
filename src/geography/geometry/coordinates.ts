// Infers from the coordinates whether they are degrees, and how precise they are. A .prj file is too often wrong.
import { InputError } from '../../model/errors.js';
import type { Box } from './planar.js';

/** The step to which nearly all coordinates are rounded, such as 0.01, or 0 if they are not rounded. */
export function roundingStep(xy: Float64Array): number {
  const stride = 1 + 2 * Math.floor(xy.length / 4000);
  for (let places = 0; places <= 7; places++) {
    const power = 10 ** places;
    let [seen, rounded] = [0, 0];
    for (let at = 0; at < xy.length; at += stride, seen++) if (Math.round(xy[at] * power) / power === xy[at]) rounded++;
    if (rounded >= 0.99 * seen) return 1 / power;
  }
  return 0;
}

export interface CoordinateKind {
  degrees: boolean;
  warning?: string;
}

export function decideDegrees(
  file: string,
  box: Box,
  step: number,
  given?: 'degrees' | 'projected',
  claimsDegrees = false,
): CoordinateKind {
  const [west, south, east, north] = box;
  const fits = (across: number, up: number): boolean =>
    Math.max(-west, east) <= across + 1e-6 && Math.max(-south, north) <= up + 1e-6;
  if (given === 'degrees' && !fits(450, 90)) {
    throw new InputError(
      `${file}: x runs from ${west} to ${east} and y from ${south} to ${north}, which are no longitudes and ` +
        'latitudes. Remove `coordinates: degrees`.',
    );
  }
  if (given) return { degrees: given === 'degrees' };
  const span = Math.max(east - west, north - south);
  // No land lies at 0° N, 0° E, and no real map is both that wide and that coarse. Such a map is a made-up grid.
  if (Math.max(west, south, -east, -north) <= 2 || (step >= 0.1 && span > 30)) return { degrees: false };
  if (fits(180, 90)) {
    const warning =
      'its coordinates are small whole numbers, and were taken for degrees. If they lie on a plane, set ' +
      '`coordinates: projected`.';
    return { degrees: true, warning: step === 1 ? warning : undefined };
  }
  // Beyond 180, x is taken for longitude only if it has decimals or the map declares degrees.
  if (fits(360, 90) && span < 90) {
    if (claimsDegrees || (step < 1 && west < 180 && east > 180)) return { degrees: true };
    const [taken, other] = step < 1 ? ['longitude', 'projected'] : ['a length on a plane', 'degrees'];
    const warning = `its x passes 180, and was taken for ${taken}. If that is wrong, set \`coordinates: ${other}\`.`;
    return { degrees: step < 1, warning };
  }
  const warning =
    'its coordinates look like degrees with latitude first, but were measured on the plane. Save the map with ' +
    'longitude first, or set `coordinates: projected`.';
  return { degrees: false, warning: fits(90, 180) && step < 0.01 && span < 30 ? warning : undefined };
}

/**
 * The default is twice the diagonal of a rounding step, the furthest that rounding can separate two borders. It has a
 * floor, because digitising leaves slivers in exact coordinates too, and a ceiling, so that no whole unit is snapped
 * away.
 */
export function defaultTolerance(step: [number, number], quantised: boolean, typicalWidth: number): number {
  const floor = quantised ? 0 : Math.min(typicalWidth / 100, 10);
  return Math.min(Math.max(2 * Math.hypot(...step), floor), typicalWidth / 20);
}
