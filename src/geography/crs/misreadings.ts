// proj4 converts some systems wrongly, by up to thousands of kilometres, and says nothing. This file mends the ones
// that are easy to mend, and recognises the others, so that no map is written in the wrong place. The lists come from
// comparing proj4 with GDAL on the systems of EPSG and ESRI; test/geography/gdal.test.ts has one of each kind.

/** The parts of a proj4 projection that are examined. Angles are in radians. */
export interface ParsedSystem {
  /** The projection's names in proj4, one of which is PROJ's short name. */
  names: string[];
  projName: string;
  /** The directions of the axes, such as "enu" for east, north and up. */
  axis: string;
  a: number;
  k0: number;
  x0: number;
  long0: number;
  lat1?: number;
  lat_ts?: number;
  from_greenwich?: number;
  rectified_grid_angle?: number;
}

/** The projections on which proj4 agrees with GDAL, apart from the cases in `isConvertedWrongly`. */
const CHECKED = new Set(
  `longlat tmerc etmerc utm lcc aea laea merc omerc somerc stere sterea cass poly krovak nzmg col_urban aeqd eqdc
  cea eqearth`.split(/\s+/),
);

/**
 * proj4 knows only the later of EPSG's two names for these parameters of the oblique Mercator, and ignores the other.
 */
export function withCurrentNames(text: string): string {
  return text.replace(/"(Azimuth of|Scale factor on) initial line"/gi, (_, start: string) =>
    /^a/i.test(start) ? '"Azimuth at projection centre"' : '"Scale factor at projection centre"',
  );
}

/**
 * These datums use the ellipsoid of GRS 80 or WGS 84, yet lie up to 300 m from WGS 84. proj4 often lacks their shift.
 */
const OFFSET_DATUMS =
  /Israel|IG05|GGRS|Greek|CGRS|Cyprus|VN.?2000|Vietnam|KUDAMS|Kuwait|\bNGN\b|National.Geodetic.Network/i;

/** Only the names before the ellipsoid count, since WKT2 goes on to list the countries where the system is used. */
export const hasOffsetDatum = (text: string): boolean => OFFSET_DATUMS.test(text.split(/ELLIPSOID|SPHEROID/i)[0]);

export function isConvertedWrongly(system: ParsedSystem, text: string): boolean {
  const is = (name: string): boolean => system.names.includes(name);
  if (!system.names.some((name) => CHECKED.has(name))) return true;
  // The axes point west and south, which ESRI expresses by a negative scale.
  if (system.axis.includes('w') || system.k0 < 0 || /South.Orientated/i.test(system.projName)) return true;
  // Each of these cases has a parameter or a unit that proj4 ignores.
  if (is('longlat')) return Boolean(system.from_greenwich) || /UNIT\["(grad|gon)/i.test(text);
  if (is('krovak')) return /"X_Scale",\s*1/i.test(text);
  if (is('merc')) return Boolean(system.lat1) && !system.lat_ts;
  if (is('omerc')) return /Skew.Grid",\s*0(\.0*)?\s*[,\]]/i.test(text) && system.rectified_grid_angle === undefined;
  if (is('nzmg')) return system.long0 === 0;
  // proj4 takes ESRI's polar stereographic for an oblique one, and has another authalic sphere than PROJ.
  return /^Stereographic_North_Pole/i.test(system.projName) || /\+R_A\b/.test(text);
}
