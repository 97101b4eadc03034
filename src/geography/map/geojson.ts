import { InputError } from '../../model/errors.js';
import { checkFeatureCount, columnsOf, damagedFeature, RingCollector } from './collect.js';
import { isObject, type JsonObject } from './json.js';
import type { Layer, Polygons } from './map-data.js';

/** How a format stores its rings, which is the only difference between the features of GeoJSON and of TopoJSON. */
export interface RingFormat {
  key: 'coordinates' | 'arcs';
  geometryOf(feature: JsonObject): unknown;
  addRing(ring: unknown[], into: RingCollector, feature: number): void;
}

export function readFeatures(
  file: string,
  root: JsonObject,
  features: unknown[],
  format: RingFormat,
): Layer & { geometry: Polygons } {
  checkFeatureCount(file, features.length);
  const rings = new RingCollector(file);
  const rows = features.map((feature, index) => {
    if (!isObject(feature)) throw damagedFeature(file, index, 'is not an object');
    const list = (value: unknown): unknown[] => {
      if (Array.isArray(value)) return value;
      throw damagedFeature(file, index, `has ${format.key} that are not nested as its type requires`);
    };
    const addPolygon = (polygon: unknown): void => {
      for (const [place, ring] of list(polygon).entries()) {
        rings.startRing(index, place > 0);
        format.addRing(list(ring), rings, index);
      }
    };
    const addGeometry = (geometry: unknown): void => {
      if (!isObject(geometry)) return;
      if (geometry.type === 'Polygon') addPolygon(geometry[format.key]);
      if (geometry.type === 'MultiPolygon') list(geometry[format.key]).forEach(addPolygon);
      if (geometry.type === 'GeometryCollection') list(geometry.geometries).forEach(addGeometry);
    };
    addGeometry(format.geometryOf(feature));
    const properties = isObject(feature.properties) ? feature.properties : {};
    return feature.id === undefined || (properties.id ?? null) !== null
      ? properties
      : { ...properties, id: feature.id };
  });
  const geometry = { ...rings.finish(), crs: crsOf(root) };
  return { format: 'GeoJSON', features: features.length, columns: columnsOf(file, rows), geometry, warnings: [] };
}

/** The standard dropped `crs` in 2016, but GDAL still writes it for projected data. Before 2008 it held a `code`. */
function crsOf({ crs }: JsonObject): string | undefined {
  const { name, code, href } = isObject(crs) && isObject(crs.properties) ? crs.properties : ({} as JsonObject);
  const text =
    typeof crs === 'string'
      ? crs
      : (name ?? (typeof code === 'number' || typeof code === 'string' ? `EPSG:${code}` : href));
  return typeof text === 'string' ? text.trim() : undefined;
}

export const isGeoJson = (value: unknown): value is JsonObject =>
  isObject(value) && (value.type === 'Feature' || value.type === 'FeatureCollection');

/** `values` are the file's top-level JSON values: usually one collection, or else a sequence of features. */
export function readGeoJson(file: string, values: unknown[]): Layer {
  const features = values.flatMap((value, index) => {
    if (!isGeoJson(value)) throw damagedFeature(file, index, 'is no GeoJSON Feature');
    if (value.type === 'Feature') return [value];
    if (Array.isArray(value.features)) return value.features;
    throw new InputError(`${file}: it has no list of \`features\`. Export the map again.`);
  });
  const root = values[0] as JsonObject;
  if (values.some((value) => crsOf(value as JsonObject) !== crsOf(root))) {
    throw new InputError(`${file}: its parts name different coordinate systems. Save them in one.`);
  }
  return readFeatures(file, root, features, {
    key: 'coordinates',
    geometryOf: (feature) => feature.geometry,
    addRing(ring, into) {
      for (const position of ring as (unknown[] | null)[]) into.add(position?.[0], position?.[1]);
    },
  });
}
