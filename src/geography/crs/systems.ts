// Users and maps name a coordinate reference system (CRS) by an EPSG code, a PROJ string or WKT. Scores never depend on
// it, but exported maps do. This file tells what it can from the text alone, so that most commands need not load a
// projection library. `transform.ts` converts coordinates, and `placing.ts` checks that a system fits the map.

const DATUMS = { wgs84: '+datum=WGS84', grs80: '+ellps=GRS80 +towgs84=0,0,0', nad27: '+datum=NAD27' };
const INEGI_LAMBERT = `+proj=lcc +lat_0=12 +lon_0=-102 +lat_1=17.5 +lat_2=29.5 +x_0=2500000 +y_0=0 ${DATUMS.grs80}`;
const WEB_MERCATOR = '+proj=merc +a=6378137 +b=6378137 +nadgrids=@null';

/** WGS 84, NAD83 and its later forms, NAD27, and Mexico's ITRF92 and ITRF2008. */
const GEOGRAPHIC: [codes: number[], datum: string][] = [
  [[4326, 4979], DATUMS.wgs84],
  [[4269, 4152, 4759, 6318, 4482, 4483, 6364, 6365], DATUMS.grs80],
  [[4267], DATUMS.nad27],
];

/** Each row is a run of consecutive EPSG codes, one for each UTM zone. */
const UTM: [firstCode: number, firstZone: number, lastZone: number, rest: string][] = [
  [32601, 1, 60, DATUMS.wgs84],
  [32701, 1, 60, `+south ${DATUMS.wgs84}`],
  [4484, 11, 16, DATUMS.grs80],
  [6366, 11, 16, DATUMS.grs80],
  [26901, 1, 23, DATUMS.grs80],
  [6330, 1, 19, DATUMS.grs80],
  [26701, 1, 22, DATUMS.nad27],
];

/** The EPSG code in "EPSG:32613", "32613", an OGC name or address, or at the end of WKT. */
export function epsgOf(crs: string): number | undefined {
  if (/^(wgs[ _]?84|(urn:ogc:def:crs:|https?:.*\/)?(ogc[:/]([\d.]*[:/])?)?crs:?84)$/i.test(crs)) return 4326;
  const [, named] =
    /^(?:(?:urn:(?:x-)?ogc:def:crs:|https?:.*\/|\+init=)?epsg(?:[:/][\d.]*[:/]|\s?:?\s?))?(\d{4,6})$/i.exec(crs) ?? [];
  const [, ending] = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\](?:,\s*AXIS\[[^\]]*\])*\s*\]$/.exec(crs) ?? [];
  const code = Number(named ?? ending);
  return code === 900913 || code === 102100 ? 3857 : code >= 1024 && code <= 32767 ? code : undefined;
}

/** The PROJ string of a system that is known by its code. */
export function definitionOf(crs: string): string | undefined {
  const code = epsgOf(crs) ?? 0;
  if (code === 6362 || code === 6372) return INEGI_LAMBERT;
  if (code === 3857) return WEB_MERCATOR;
  for (const [codes, datum] of GEOGRAPHIC) if (codes.includes(code)) return `+proj=longlat ${datum}`;
  for (const [firstCode, firstZone, lastZone, rest] of UTM) {
    const zone = firstZone + code - firstCode;
    if (zone >= firstZone && zone <= lastZone) return `+proj=utm +zone=${zone} ${rest}`;
  }
  return undefined;
}

/** Whether the system's coordinates are longitude and latitude, or undefined if its text does not say. */
export function isGeographic(crs: string): boolean | undefined {
  const text = definitionOf(crs) ?? crs;
  if (/PROJC(RS|S)\s*\[/i.test(text)) return false;
  if (/GEO[GD]C(RS|S)\s*\[|\+proj=(lon|lat)/i.test(text)) return true;
  return text.includes('+proj=') ? false : undefined;
}

/** A short name for messages: the system's code, the name in its WKT, or the start of its text. */
export function titleOf(crs: string): string {
  const code = epsgOf(crs);
  return code ? `EPSG:${code}` : (/"([^"]+)"/.exec(crs)?.[1] ?? crs).slice(0, 80);
}

/** The `crs` member of a GeoJSON file, in the form that GDAL reads. WGS 84 needs none. */
export function crsMember(crs: string | undefined): { crs?: { type: 'name'; properties: { name: string } } } {
  const code = crs && epsgOf(crs);
  if (!crs || code === 4326) return {};
  return { crs: { type: 'name', properties: { name: code ? `urn:ogc:def:crs:EPSG::${code}` : crs } } };
}
