import { LIMITS } from '../../files/limits.js';
import { foldCase } from '../../files/paths.js';
import { decodeText, isEncoding } from '../../files/text.js';
import { InputError } from '../../model/errors.js';
import { counted } from '../../model/words.js';
import type { Bundle } from './bundle.js';
import { chooseLayer } from './collect.js';
import { CODE_PAGES, readDbf } from './dbf.js';
import type { Layer, MapOptions } from './map-data.js';
import { checkShp, holdsPolygons, indexedRecords, readRecords, SHP_HEADER, scannedRecords } from './shp.js';

const stemOf = (name: string): string => name.replace(/\.[^./]*$/, '');

/** The member with the same stem as `name` and this extension, in whatever letter case. */
export function sibling({ names }: Bundle, name: string, extension: string): string | undefined {
  const wanted = `${stemOf(name)}.${extension}`;
  return names.includes(wanted) ? wanted : names.find((other) => foldCase(other) === foldCase(wanted));
}

/** Chooses one of `shps`, the bundle's .shp files, and reads it. */
export async function readOneOfShapefiles(
  file: string,
  bundle: Bundle,
  shps: string[],
  options: MapOptions,
): Promise<Layer> {
  const warnings: string[] = [];
  let layers = shps;
  if (shps.length > 1 && options.layer === undefined) {
    layers = [];
    for (const name of shps) if (holdsPolygons(await bundle.peek(name, SHP_HEADER))) layers.push(name);
  }
  const layer = await readShapefile(
    bundle,
    layers[chooseLayer(file, layers.map(stemOf), options.layer, warnings)],
    options,
  );
  return { ...layer, warnings: [...warnings, ...layer.warnings] };
}

export async function readShapefile(bundle: Bundle, shp: string, options: MapOptions): Promise<Layer> {
  const file = bundle.pathOf(shp);
  const dbf = sibling(bundle, shp, 'dbf');
  if (!dbf)
    throw new InputError(`${file}: the ids are in ${stemOf(shp)}.dbf, which is missing. Put it beside the .shp.`);
  const optional = async (extension: string): Promise<string | undefined> => {
    const name = sibling(bundle, shp, extension);
    return name && (decodeText(await bundle.read(name)).trim() || undefined);
  };
  const geometry = await bundle.read(shp);
  const warnings: string[] = [];
  const declared = options.encoding === undefined ? await optional('cpg') : undefined;
  const encoding = declared && encodingOf(declared);
  if (declared && !encoding) {
    warnings.push(`${file}: its .cpg names no known encoding, so UTF-8 or windows-1252 is assumed. Set \`encoding\`.`);
  }
  const table = readDbf(bundle.pathOf(dbf), await bundle.read(dbf), options.encoding, encoding);
  checkShp(file, geometry);
  // The index is not recorded as an input, because a GIS can rebuild it without changing the map.
  const shx = sibling(bundle, shp, 'shx');
  const indexed = shx && indexedRecords(geometry, await bundle.peek(shx, SHP_HEADER + 8 * LIMITS.mapFeatures));
  const records = indexed && indexed.length === table.records ? indexed : scannedRecords(file, geometry);
  if (records.length !== table.records) {
    throw new InputError(
      `${file}: it has ${counted(records.length, 'shape')}, but ${dbf} has ${counted(table.records, 'row')}. ` +
        `One is cut short, or was edited alone${shx ? '' : ', or the .shx is missing'}. Export the layer again.`,
    );
  }
  if (shx && records !== indexed) warnings.push(`${file}: ${shx} does not fit it, and was not used.`);
  return {
    format: 'shapefile',
    features: records.length - table.deleted.size,
    columns: table.columns,
    geometry: { ...readRecords(file, records, table.deleted), crs: (await optional('prj')) ?? '' },
    warnings,
  };
}

/** A .cpg says "UTF-8", "1252", "ANSI 1252", "OEM 850", "88591", "LDID/2" or "65001". */
function encodingOf(declared: string): string | undefined {
  const name = declared
    .replace(/^LDID\/(\d+)$/i, (_, id) => CODE_PAGES[id] ?? 'cp1252')
    .replace(/^(ANSI|OEM)\s*/i, '')
    .replace(/^(2859|ISO\s*8859\D?)(?=\d+$)/i, '8859')
    .replace(/^65001$/, 'utf-8')
    .replace(/^8859/, 'iso-8859')
    .replace(/^\d+$/, 'cp$&');
  return isEncoding(name) ? name : undefined;
}
