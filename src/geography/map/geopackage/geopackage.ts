// A GeoPackage (OGC 12-128) is an SQLite database with a table for each layer. This file picks the layer and reads its
// rows. SQLite works on a copy in memory, so the user's file is never changed or locked, even while a GIS has it open.
import { runInNewContext } from 'node:vm';
import type { Database, SqlValue, Statement } from 'sql.js';
import { LIMITS } from '../../../files/limits.js';
import { InputError } from '../../../model/errors.js';
import type { Bundle } from '../bundle.js';
import { checkFeatureCount, chooseLayer, RingCollector, refuseOver } from '../collect.js';
import type { Attribute, Layer, MapOptions } from '../map-data.js';
import { loadSqlite } from './sqlite.js';
import { applyLog } from './wal.js';
import { readGeometry } from './wkb.js';

const JOURNAL_MAGIC = 'd9d505f920a163d7';

/** `name` is the file's name in `bundle`, where SQLite's own files may lie beside it. */
export async function readGeoPackage(bundle: Bundle, name: string, bytes: Buffer, options: MapOptions): Promise<Layer> {
  const file = bundle.pathOf(name);
  const beside = async (suffix: string, length: number): Promise<Buffer> =>
    bundle.names.includes(name + suffix) ? bundle.peek(name + suffix, length) : Buffer.alloc(0);
  if ((await beside('-journal', 8)).toString('hex', 0, 8) === JOURNAL_MAGIC) {
    throw new InputError(
      `${file}: a change to it was left half done (${name}-journal). Open it in QGIS, and close it.`,
    );
  }
  // The write-ahead log is not recorded as an input, because it appears and disappears as a GIS opens and closes the
  // file.
  const log = await beside('-wal', LIMITS.mapBytes + 1);
  refuseOver(file, log.length, LIMITS.mapBytes, 'bytes');
  // Bytes 18 and 19 are set to 1, the rollback mode, so that SQLite does not look for the log itself.
  const content = applyLog(file, bytes, log).fill(1, 18, 20);

  const { Database } = await loadSqlite();
  const database = new Database(content);
  try {
    // A view's query may never end, and only the time limit of `vm` can interrupt synchronous code.
    const work = (): Layer => readLayer(file, database, options);
    return runInNewContext('work()', { work }, { timeout: 1000 * LIMITS.mapQuerySeconds });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, message = error } = error as NodeJS.ErrnoException;
    const cause =
      code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
        ? `reading its layer passes the limit of ${LIMITS.mapQuerySeconds} seconds`
        : `it is damaged, no GeoPackage, or has a view that only a GIS can compute (${message})`;
    throw new InputError(`${file}: ${cause}. Export the layer to a new GeoPackage.`);
  } finally {
    database.close();
  }
}

function rowsOf(database: Database, query: string, ...values: SqlValue[]): SqlValue[][] {
  return database.exec(query, values)[0]?.values ?? [];
}

const sqlName = (name: SqlValue): string => `"${`${name}`.replaceAll('"', '""')}"`;

/** A layer's declared type can be just GEOMETRY, or the layer can be empty, so its rows decide. */
function holdsPolygons(file: string, database: Database, [table, column]: SqlValue[]): boolean {
  let statement: Statement | undefined;
  try {
    statement = database.prepare(`SELECT ${sqlName(table)}.${sqlName(column)} FROM ${sqlName(table)}`);
    const rings = new RingCollector(file);
    for (let row = 0; row < LIMITS.mapFeatures && rings.isEmpty && statement.step(); row++) {
      const [blob] = statement.get();
      if (blob instanceof Uint8Array) readGeometry(file, blob, row, rings);
    }
    return !rings.isEmpty;
  } catch {
    // A layer that cannot be read may be the one that the user means, and reading it will report the cause.
    return true;
  } finally {
    statement?.free();
  }
}

function readLayer(file: string, database: Database, { layer }: MapOptions): Layer {
  const warnings: string[] = [];
  const declared = rowsOf(
    database,
    `SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns
     WHERE upper(geometry_type_name) NOT IN ('POINT', 'MULTIPOINT', 'LINESTRING', 'MULTILINESTRING', 'CURVE',
       'MULTICURVE', 'CIRCULARSTRING', 'COMPOUNDCURVE') ORDER BY table_name LIMIT ${LIMITS.zipEntries}`,
  );
  const isChosen = declared.length === 1 || declared.some(([name]) => name === layer);
  const layers = isChosen ? declared : declared.filter((each) => holdsPolygons(file, database, each));
  const layerNames = layers.map(([name]) => `${name}`);
  const [table, column, system] = layers[chooseLayer(file, layerNames, layer, warnings)];
  const statement = database.prepare(`SELECT * FROM ${sqlName(table)}`);
  const names = statement.getColumnNames();
  const shape = names.findIndex((name) => name.toLowerCase() === `${column}`.toLowerCase());
  if (shape < 0) throw new Error(`${table} has no column ${column}`);

  const rings = new RingCollector(file);
  const values = names.map((): Attribute[] => []);
  // The package's types lack the option that keeps long ids exact.
  const current = statement.get.bind(statement, null, ...([{ useBigInt: true }] as unknown as []));
  let [features, curved] = [0, false];
  for (; statement.step(); features++) {
    checkFeatureCount(file, features + 1);
    refuseOver(file, (features + 1) * names.length, LIMITS.tableCells, 'attribute values');
    const row = current();
    for (const [at, value] of row.entries()) values[at].push(attributeOf(value));
    const blob = row[shape];
    if (blob instanceof Uint8Array && readGeometry(file, blob, features, rings)) curved = true;
  }
  checkFeatureCount(file, features);
  if (curved) warnings.push(`${file}: its circular arcs were measured as chords of one degree.`);
  return {
    format: 'GeoPackage',
    features,
    columns: new Map(names.flatMap((name, at) => (at === shape ? [] : [[name, values[at]]]))),
    geometry: { ...rings.finish(), crs: crsOf(database, system) },
    warnings,
  };
}

function attributeOf(value: SqlValue | bigint): Attribute {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return typeof value === 'string' ? value.trim() || null : typeof value === 'number' ? value : null;
}

/** The standard reserves the ids 0 and -1 for an undefined system. */
function crsOf(database: Database, id: SqlValue): string {
  const [result] = database.exec('SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ? AND srs_id > 0 LIMIT 1', [id]);
  const field = (name: string): string => `${result?.values[0][result.columns.indexOf(name)] ?? ''}`;
  const text = ['definition', 'definition_12_063'].map(field).find((each) => each.includes('['));
  return text ?? (/^epsg$/i.test(field('organization')) ? `EPSG:${field('organization_coordsys_id')}` : '');
}
