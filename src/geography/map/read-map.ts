import { stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { LIMITS } from '../../files/limits.js';
import { quoted } from '../../files/names.js';
import { readInput, sha256 } from '../../files/read.js';
import { decodeText, isEncoding } from '../../files/text.js';
import { InputError } from '../../model/errors.js';
import { listSome } from '../../model/words.js';
import { type Bundle, folderBundle, zipBundle } from './bundle.js';
import { readDualGraph } from './dual-graph.js';
import { readGeoJson } from './geojson.js';
import { isObject, parseJson } from './json.js';
import type { Layer, MapData, MapOptions } from './map-data.js';
import { readBundled, readShapefile, sibling } from './shapefile.js';
import { isShp } from './shp.js';
import { readTopoJson } from './topojson.js';

const FORMATS = 'Give TopoJSON, GeoJSON, a shapefile (loose or zipped) or a GerryChain graph.';

/** Reads a map file, or a folder with a shapefile. The content decides the format. */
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
  if (found && /\.(shp|dbf|shx)$/i.test(path)) {
    const bundle = await folderBundle(dirname(path), load);
    const shp = /\.shp$/i.test(path) ? basename(path) : sibling(bundle, basename(path), 'shp');
    if (!shp)
      throw new InputError(`${path}: this is part of a shapefile whose .shp is missing. Put it in the same folder.`);
    return readShapefile(bundle, shp, options);
  }
  const bytes = await load(path);
  return bytes.toString('latin1', 0, 2) === 'PK'
    ? readBundle(path, zipBundle(path, bytes), options)
    : readJsonMap(path, bytes, options);
}

async function readBundle(file: string, bundle: Bundle, options: MapOptions): Promise<Layer> {
  const shps = bundle.names.filter((name) => /\.shp$/i.test(name));
  if (shps.length > 0) return readBundled(file, bundle, shps, options);
  const jsons = bundle.names.filter((name) => /\.(geo|topo)?json$/i.test(name));
  if (jsons.length === 1) return readJsonMap(bundle.pathOf(jsons[0]), await bundle.read(jsons[0]), options);
  throw new InputError(
    `${file}: it holds no .shp file, nor just one JSON map (it has ${listSome(bundle.names) || 'nothing'}). ` +
      'Name the map itself, unzipping it if need be.',
  );
}

function readJsonMap(file: string, bytes: Buffer, options: MapOptions): Layer {
  if (isShp(bytes)) throw new InputError(`${file}: this is a shapefile. Give it its extension back, .shp.`);
  const text = decodeText(bytes, options.encoding);
  if (!/\S/.test(text)) throw new InputError(`${file}: the file is empty. Copy or export it again.`);
  if (!/^\s*\{/.test(text)) throw new InputError(`${file}: this is no map in a known format. ${FORMATS}`);
  const root = parseJson(file, text);
  if (isObject(root)) {
    if (root.type === 'Topology') return { ...readTopoJson(file, root, options), format: 'TopoJSON' };
    if (root.type === 'FeatureCollection' || root.type === 'Feature') return readGeoJson(file, root);
    if ('nodes' in root) return readDualGraph(file, root);
  }
  throw new InputError(`${file}: this JSON is no Topology, FeatureCollection or graph with \`nodes\`. ${FORMATS}`);
}
