// Many analysts keep their maps in R, as an `sf` table that `saveRDS` wrote. Such a table is a list of columns, one of
// which (of class `sfc`) holds the geometries and their coordinate system. This file recognises R's files, turns the
// table into a layer, and tells the user how to save any other R file so that it can be read.
import { gunzipSync } from 'node:zlib';
import { LIMITS, megabytes } from '../../../files/limits.js';
import { quoted } from '../../../files/names.js';
import { InputError } from '../../../model/errors.js';
import { checkFeatureCount, RingCollector, refuseOver } from '../collect.js';
import type { Attribute, Layer, MapOptions } from '../map-data.js';
import { R_TYPE, RSerialization } from './serialization.js';
import { addSfGeometry } from './sf-geometry.js';
import { RVector } from './vector.js';

const SAVE = 'saveRDS(map, "map.rds")';
const RESAVE = `In R, run map <- readRDS(FILE), then ${SAVE}.`;

const otherCompression = (name: string): string =>
  `it is compressed with ${name}. If it is R's, read it there with readRDS or load, then run ${SAVE}. Else unpack it.`;

/** The first bytes of files that R writes but Deslinde does not read, each with its message. */
const UNSUPPORTED: [start: RegExp, message: string][] = [
  [/^RD[ABX][123]\r?\n/, `this is an R workspace, from save(). In R, load() it, then run ${SAVE} on the sf table.`],
  [/^A\r?\n[23]\r?\n\d{6}/, `R saved it with ascii = TRUE. ${RESAVE}`],
  [/^B\n[^\n]\0\0\0/, `R serialized it with xdr = FALSE. ${RESAVE}`],
  [/^BZh\d/, otherCompression('bzip2')],
  [/^\xfd7zXZ/, otherCompression('xz')],
  [/^\x28\xb5\x2f\xfd/, otherCompression('zstd')],
];

const startOf = (bytes: Buffer): string => bytes.toString('latin1', 0, 16);
const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
const isXdr = (bytes: Buffer): boolean => startOf(bytes).startsWith('X\n\0');

/** Whether R may have written these bytes. `readRds` then gives either the map or advice. */
export function mayBeRds(bytes: Buffer): boolean {
  return isGzip(bytes) || isXdr(bytes) || UNSUPPORTED.some(([start]) => start.test(startOf(bytes)));
}

export function readRds(file: string, saved: Buffer, { encoding }: MapOptions = {}): Layer {
  const bytes = isGzip(saved) ? gunzip(file, saved) : saved;
  if (!isXdr(bytes)) {
    const [, message = `it is compressed with gzip, but is not from R's saveRDS. Unpack it first.`] =
      UNSUPPORTED.find(([start]) => start.test(startOf(bytes))) ?? [];
    throw new InputError(`${file}: ${message}`);
  }
  const source = new RSerialization(file, bytes);
  const table = new RVector(source, source.root);
  const classes = table.classes();
  if (table.type !== R_TYPE.list || !(classes.includes('sf') || classes.includes('data.frame'))) {
    throw notAnSfTable(file, classes);
  }
  refuseOver(file, table.length, LIMITS.tableColumns, 'columns');
  const names = table.attribute('names')?.strings(encoding, table.length) ?? [];
  const columns = Array.from(table.items(), (vector, index) => ({
    name: names[index] ?? `V${index + 1}`,
    vector,
    classes: vector.classes(),
  }));

  // A join in dplyr can drop the class `sf` and its `sf_column`, and still keep the geometries.
  const [active] = table.attribute('sf_column')?.strings(encoding, 1) ?? [];
  const shapes = columns.filter((column) => column.vector.type === R_TYPE.list && column.classes.includes('sfc'));
  const geometries = (shapes.find(({ name }) => name === active) ?? (shapes.length === 1 ? shapes[0] : undefined))
    ?.vector;
  if (!geometries) throw notAnSfTable(file, classes);
  const features = geometries.length;
  checkFeatureCount(file, features);
  refuseOver(file, features * columns.length, LIMITS.tableCells, 'attribute values');
  // A state cut from a national table keeps all the nation's levels, so the rows do not bound their number.
  const levels = columns.reduce((sum, { vector }) => sum + (vector.attribute('levels')?.length ?? 0), 0);
  refuseOver(file, levels, LIMITS.tableRows, 'levels of factors');

  const rings = new RingCollector(file);
  let [feature, hasArcs] = [0, false];
  for (const geometry of geometries.items()) if (addSfGeometry(file, geometry, feature++, rings)) hasArcs = true;

  const attributes = new Map<string, Attribute[]>();
  for (const column of columns) {
    if (shapes.includes(column)) continue;
    const name = attributes.has(column.name) ? `${column.name}_${attributes.size + 1}` : column.name;
    attributes.set(name, columnValues(source, column, features, encoding));
  }
  return {
    format: 'sf table',
    features,
    columns: attributes,
    geometry: { ...rings.finish(), crs: crsOf(geometries) },
    warnings: hasArcs ? [`${file}: its circular arcs were measured as chords of one degree.`] : [],
  };
}

function gunzip(file: string, bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.mapBytes, chunkSize: 1 << 20 });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      code === 'ERR_BUFFER_TOO_LARGE'
        ? `${file}: unpacked, it passes the limit of ${megabytes(LIMITS.mapBytes)}. Save one state's map alone.`
        : `${file}: this gzip file is damaged or cut short (${message}). Copy it again, or save it with saveRDS.`,
    );
  }
}

function notAnSfTable(file: string, classes: string[]): InputError {
  const held = classes.length > 0 ? `an R object of class ${quoted(classes[0])}` : 'a plain R list or vector';
  let conversion = 'sf::st_as_sf(x)';
  if (classes.includes('sfc')) conversion = 'sf::st_sf(id = ids, geometry = x)';
  if (classes.includes('PackedSpatVector')) conversion = 'sf::st_as_sf(terra::unwrap(x))';
  return new InputError(
    `${file}: it holds ${held}, not an sf table with its geometries. In R, make one, as with map <- ${conversion}, ` +
      `then run ${SAVE}.`,
  );
}

/** A column's values, as a GeoPackage of the same table would have them. Lists and matrices count as empty. */
function columnValues(
  source: RSerialization,
  { name, vector, classes }: { name: string; vector: RVector; classes: string[] },
  rows: number,
  encoding: string | undefined,
): Attribute[] {
  const fill = (valueAt: (row: number) => Attribute): Attribute[] =>
    Array.from({ length: rows }, (_, row) => valueAt(row));
  const trimmed = (text: string | null): Attribute => text?.trim() || null;
  if (!vector.isNumeric && vector.type !== R_TYPE.character) return fill(() => null);
  if (vector.length !== rows) {
    if (vector.attribute('dim')) return fill(() => null);
    throw source.damaged(`its column ${quoted(name)} has ${vector.length} values for ${rows} geometries`);
  }
  if (vector.type === R_TYPE.character) return vector.strings(encoding, rows).map(trimmed);
  if (classes.includes('factor')) {
    const labels = vector.attribute('levels')?.strings(encoding, LIMITS.tableRows) ?? [];
    return fill((row) => {
      const code = vector.number(row);
      if (Number.isNaN(code)) return null;
      if (labels[code - 1] === undefined) throw source.damaged(`its factor ${quoted(name)} lacks a level`);
      return trimmed(labels[code - 1]);
    });
  }
  if (classes.includes('integer64')) {
    return fill((row) => {
      const value = vector.integer64(row);
      return value === null ? null : Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    });
  }
  if (classes.includes('Date')) return fill((row) => isoTime(86_400 * vector.number(row))?.slice(0, 10) ?? null);
  if (classes.includes('POSIXct')) return fill((row) => isoTime(vector.number(row)));
  return fill((row) => (Number.isFinite(vector.number(row)) ? vector.number(row) : null));
}

const isoTime = (seconds: number): string | null => new Date(1000 * seconds).toJSON();

/** Since version 0.9, sf keeps a system as `wkt`. Before that it kept `epsg` and `proj4string`. */
function crsOf(geometries: RVector): string {
  const crs = geometries.attribute('crs');
  if (!crs || crs.length > 8) return '';
  const names = crs.attribute('names')?.strings(undefined, crs.length) ?? [];
  const items = [...crs.items()];
  const field = (name: string): RVector | undefined => items[names.indexOf(name)];
  const text = (name: string): string | undefined => field(name)?.strings(undefined, 1)[0]?.trim() || undefined;
  const code = field('epsg')?.number(0);
  const system = text('wkt') ?? (code ? `EPSG:${code}` : text('proj4string')) ?? '';
  // GDAL gives these names to the system of a GeoPackage that has none.
  return /^\w+\["Undefined (Cartesian|geographic) SRS/i.test(system) ? '' : system;
}
