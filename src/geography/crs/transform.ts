// Converts a map's coordinates to longitude and latitude on WGS 84.
import proj4, { type Converter } from 'proj4';
import { hasOffsetDatum, isConvertedWrongly, type ParsedSystem, withCurrentNames } from './misreadings.js';
import { definitionOf } from './systems.js';

type Point = [number, number];

export interface Transform {
  /** This method is absent if the shift from the system's datum is not known. */
  toWgs84?(point: Point): Point;
  /** Converts to degrees on the system's own datum, within a kilometre of WGS 84. It is absent if proj4 would err. */
  toDegrees?(point: Point): Point;
  /** The central meridian of a transverse Mercator, such as UTM. */
  meridian?: number;
  isInegiLambert: boolean;
  /** Completes the sentence "The map was shifted …", if the shift to WGS 84 is only approximate. */
  roughShift?: string;
}

/**
 * EPSG's shifts from NAD27, each with its area: 15978, 1175, 1171, 1173, 1187, 1176 and 1172. They are in order of
 * accuracy, as GDAL takes the first that applies when it has no grids. Mexico's own is 1187, good to 12 m.
 */
const NAD27_SHIFTS: [shift: string, west: number, south: number, east: number, north: number][] = [
  ['2.478,149.752,197.726,0.526,0.498,-0.501,0.685', -87.01, 18.83, -73.57, 25.51],
  ['-8,159,175', -124.79, 25.83, -89.64, 49.05],
  ['0,125,194', -92.29, 7.98, -82.53, 18.49],
  ['-8,160,176', -124.79, 24.41, -66.91, 49.38],
  ['-12,130,190', -118.47, 14.51, -86.68, 32.72],
  ['-5,135,172', -168.26, 54.34, -129.99, 71.4],
  ['-10,158,187', -180, -90, 180, 90],
];

const NAD27_ACCURACY = 'from NAD27 without a grid, which is good to about 12 m in Mexico';
const OLD_DATUM_ACCURACY =
  'from an old datum by its usual parameters, which can be off by tens of metres or more. To choose them, give `crs` with `+towgs84`';
const STATED_SHIFT = /towgs84|ABRIDGEDTRANSFORMATION/i;

const NO_DATUM = 5;
const PLAIN_DEGREES = '+proj=longlat +ellps=WGS84 +datum=none';

/** Returns undefined for a system that proj4 cannot parse. */
export function transformOf(crs: string): Transform | undefined {
  const text = withCurrentNames(definitionOf(crs) ?? crs);
  try {
    const source = new proj4.Proj(text) as InstanceType<typeof proj4.Proj> & ParsedSystem;
    if (isConvertedWrongly(source, text)) return { isInegiLambert: false };
    const isNad27 = /NAD[_ ]?(19)?27|North[_ ]American[_ ](Datum[_ ])?1927/i.test(text) && !text.includes('+towgs84');
    const hasShift = (source.datum as { datum_params?: number[] }).datum_params?.some((value) => value !== 0);
    const bare = new proj4.Proj(text);
    bare.datum = { ...bare.datum, datum_type: NO_DATUM };
    const unprojected = proj4(bare, new proj4.Proj(PLAIN_DEGREES));
    const toDegrees = (point: Point): Point => convertOrNaN(unprojected, point);
    const shifted = proj4(source, new proj4.Proj('EPSG:4326'));
    // Nearly every datum on the ellipsoid of GRS 80 or WGS 84 is within a metre or two of the others.
    const modern = source.a === 6378137 && !hasOffsetDatum(text) ? toDegrees : undefined;
    const degrees = (radians: number): number => Number(((radians * 180) / Math.PI).toFixed(6));
    return {
      toDegrees,
      toWgs84: isNad27 ? fromNad27(toDegrees) : hasShift ? (point) => convertOrNaN(shifted, point) : modern,
      meridian: source.names.some((name) => /^(e?tmerc|utm)$/.test(name)) ? degrees(source.long0) : undefined,
      isInegiLambert: source.x0 === 2_500_000 && degrees(source.long0) === -102,
      roughShift: isNad27 ? NAD27_ACCURACY : hasShift && !STATED_SHIFT.test(text) ? OLD_DATUM_ACCURACY : undefined,
    };
  } catch {
    return undefined;
  }
}

function convertOrNaN(converter: Converter, point: Point): Point {
  try {
    return converter.forward(point);
  } catch {
    return [Number.NaN, Number.NaN];
  }
}

function fromNad27(unproject: (point: Point) => Point): (point: Point) => Point {
  const shifts = NAD27_SHIFTS.map(([shift]) => proj4(`+proj=longlat +ellps=clrk66 +towgs84=${shift}`, 'EPSG:4326'));
  return (point) => {
    const [x, y] = unproject(point);
    const area = NAD27_SHIFTS.findIndex(
      ([, west, south, east, north]) => x >= west && x <= east && y >= south && y <= north,
    );
    return convertOrNaN(shifts.at(area) as Converter, [x, y]);
  };
}
