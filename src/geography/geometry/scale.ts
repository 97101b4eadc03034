// What the coordinates themselves tell: whether they are degrees, and how exact they are. A .prj can be wrong.
import { InputError } from '../../model/errors.js';
import type { Box } from './planar.js';

/** The last decimal place that nearly all coordinates stop at, or 0 where they are not rounded. */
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

export interface Verdict {
  degrees: boolean;
  doubt?: string;
}

export function decideDegrees(
  file: string,
  box: Box,
  step: number,
  given?: 'degrees' | 'projected',
  claimsDegrees = false,
): Verdict {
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
  // No land lies at 0° N, 0° E, and no real map is both that wide and that coarse: these are drawn on squared paper.
  if (Math.max(west, south, -east, -north) <= 2 || (step >= 0.1 && span > 30)) return { degrees: false };
  if (fits(180, 90)) {
    const doubt =
      'its coordinates are small whole numbers, and were taken for degrees. If they lie on a plane, set ' +
      '`coordinates: projected`.';
    return { degrees: true, doubt: step === 1 ? doubt : undefined };
  }
  // Past 180°, only decimals or the map's own word tell longitudes from a drawing's units.
  if (fits(360, 90) && span < 90) {
    if (claimsDegrees || (step < 1 && west < 180 && east > 180)) return { degrees: true };
    const [taken, other] = step < 1 ? ['longitude', 'projected'] : ['a length on a plane', 'degrees'];
    const doubt = `its x passes 180, and was taken for ${taken}. If that is wrong, set \`coordinates: ${other}\`.`;
    return { degrees: step < 1, doubt };
  }
  const doubt =
    'its coordinates look like degrees with latitude first, but were measured on the plane. Save the map with ' +
    'longitude first, or set `coordinates: projected`.';
  return { degrees: false, doubt: fits(90, 180) && step < 0.01 && span < 30 ? doubt : undefined };
}

/**
 * Twice the diagonal of a rounding step, the furthest that rounding can part two borders. Digitising leaves
 * slivers in exact coordinates too, so there is a floor; and a ceiling, lest a coarse grid swallow whole units.
 */
export function defaultTolerance(step: [number, number], quantised: boolean, typicalWidth: number): number {
  const floor = quantised ? 0 : Math.min(typicalWidth / 100, 10);
  return Math.min(Math.max(2 * Math.hypot(...step), floor), typicalWidth / 20);
}
