// Users bring maps in many formats, often zipped or with a misleading extension. This file finds the map at a path,
// recognises its format by its content, and calls that format's reader. Every reader returns the same `Layer`: columns
// of attributes, and either rings or a graph that is already measured.
import { realpath, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { LIMITS } from '../../files/limits.js';
import { quoted } from '../../files/names.js';
import { readInput, sha256 } from '../../files/read.js';
import { decodeText, isEncoding } from '../../files/text.js';
import { InputError } from '../../model/errors.js';
import { listSome } from '../../model/words.js';
import { type Bundle, folderBundle, zipBundle } from './bundle.js';
import { readDualGraph } from './dual-graph.js';
import { isGeoJson, readGeoJson } from './geojson.js';
import { isObject, parseJson } from './json.js';
import type { Layer, MapData, MapOptions } from './map-data.js';
import { mayBeRds, readRds } from './rds/rds.js';
import { readOneOfShapefiles, readShapefile, sibling } from './shapefile.js';
import { isShp } from './shp.js';
import { readTopoJson } from './topojson.js';

const FORMATS =
  'Give a GeoPackage, TopoJSON, GeoJSON, a shapefile (loose or zipped), an sf table from R or a GerryChain graph.';

/** Reads a map file, or a folder with one. The content decides the format. */
export async function readMap(path: string, options: MapOptions = {}): Promise<MapData> {
  if (options.encoding !== undefined && !isEncoding(options.encoding)) {
    throw new InputError(`${path}: ${quoted(options.encoding)} is no known \`encoding\`. Try utf-8 or windows-1252.`);
  }
  const files: MapData['files'] = [];
  const load = async (file: string): Promise<Buffer> => {
    const bytes = await readInput(file, LIMITS.mapBytes);
    files.push({ path: file, sha256: sha256(bytes) });
    return bytes;
  };
  return { ...(await readLayer(path, options, load)), file: path, files };
}

async function readLayer(path: string, options: MapOptions, load: (file: string) => Promise<Buffer>): Promise<Layer> {
  const found = await stat(path).catch(() => undefined);
  if (found?.isDirectory()) return readBundle(path, await folderBundle(path, load), options);
  if (found && /\.(shp|dbf|shx|prj|cpg)$/i.test(path)) {
    const bundle = await folderBundle(dirname(path), load);
    const shp = /\.shp$/i.test(path) ? basename(path) : sibling(bundle, basename(path), 'shp');
    if (!shp)
      throw new InputError(`${path}: this is part of a shapefile whose .shp is missing. Put it in the same folder.`);
    return readShapefile(bundle, shp, options);
  }
  const bytes = await load(path);
  if (bytes.toString('latin1', 0, 2) === 'PK') return readBundle(path, zipBundle(path, bytes), options);
  if (!isSqlite(bytes)) return readSingleFile(path, bytes, options);
  // SQLite keeps its log beside the file itself, not beside a link to it.
  const real = await realpath(path).catch(() => path);
  const bundle = await folderBundle(dirname(real), load);
  const pathOf = (name: string): string => (name === basename(real) ? path : bundle.pathOf(name));
  return readMember({ ...bundle, pathOf }, basename(real), bytes, options);
}

const isSqlite = (bytes: Buffer): boolean =>
  bytes.length >= 100 && bytes.toString('latin1', 0, 16) === 'SQLite format 3\0';

async function readMember(bundle: Bundle, name: string, bytes: Buffer, options: MapOptions): Promise<Layer> {
  if (!isSqlite(bytes)) return readSingleFile(bundle.pathOf(name), bytes, options);
  const { readGeoPackage } = await import('./geopackage/geopackage.js');
  return readGeoPackage(bundle, name, bytes, options);
}

async function readBundle(file: string, bundle: Bundle, options: MapOptions): Promise<Layer> {
  const [shps, jsons, packages] = [/\.shp$/i, /\.((geo|topo|nd)?json|geojson[ls]|jsonl)$/i, /\.gpkg$/i].map((ending) =>
    bundle.names.filter((name) => ending.test(name)),
  );
  // A .json file beside a GeoPackage is more likely its metadata than another map.
  const maps = packages.length > 0 ? [...packages, ...jsons.filter((name) => !/\.json$/i.test(name))] : jsons;
  if (maps.length === 0) maps.push(...bundle.names.filter((name) => /\.(rds|rda|rdata)$/i.test(name)));
  if (shps.length === 0 && maps.length !== 1) {
    throw new InputError(
      `${file}: it holds no .shp file, nor just one GeoPackage or JSON map or R file (it has ${listSome(bundle.names) || 'nothing'}). ` +
        'Name the map itself, unzipping it if need be.',
    );
  }
  const [read, others] =
    shps.length > 0 ? ['a shapefile', packages] : [maps[0], jsons.filter((name) => name !== maps[0])];
  const layer = await (shps.length > 0
    ? readOneOfShapefiles(file, bundle, shps, options)
    : readMember(bundle, read, await bundle.read(read), options));
  if (others.length > 0)
    layer.warnings.push(`${file}: ${read} in it was read, not ${listSome(others)}. Name the map itself.`);
  return layer;
}

function readSingleFile(file: string, bytes: Buffer, options: MapOptions): Layer {
  return mayBeRds(bytes) ? readRds(file, bytes, options) : readJsonMap(file, bytes, options);
}

function readJsonMap(file: string, bytes: Buffer, options: MapOptions): Layer {
  if (isShp(bytes)) throw new InputError(`${file}: this is a shapefile. Give it its extension back, .shp.`);
  const text = decodeText(bytes, options.encoding);
  if (!/\S/.test(text)) throw new InputError(`${file}: the file is empty. Copy or export it again.`);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: RFC 8142 starts each feature with one
  if (!/^[\s\x1e]*(\[\s*)?\{/.test(text)) throw new InputError(`${file}: this is no map in a known format. ${FORMATS}`);
  const root = parseJson(file, text);
  const values = Array.isArray(root) ? root : [root];
  if (isGeoJson(values[0])) return readGeoJson(file, values);
  if (isObject(root)) {
    if (root.type === 'Topology') return { ...readTopoJson(file, root, options), format: 'TopoJSON' };
    if ('nodes' in root) return readDualGraph(file, root);
  }
  throw new InputError(`${file}: this JSON is no Topology, FeatureCollection or graph with \`nodes\`. ${FORMATS}`);
}
