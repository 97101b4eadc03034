import { InputError } from '../../model/errors.js';
import { checkFeatureCount, columnsOf, damagedFeature, RingCollector } from './collect.js';
import { isObject, type JsonObject } from './json.js';
import type { Layer, Polygons } from './map-data.js';

/** How a format keeps its rings: GeoJSON and TopoJSON differ in nothing else. */
export interface RingFormat {
  key: 'coordinates' | 'arcs';
  geometryOf(feature: JsonObject): unknown;
  pour(ring: unknown[], into: RingCollector, feature: number): void;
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
        format.pour(list(ring), rings, index);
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
    return feature.id === undefined || 'id' in properties ? properties : { ...properties, id: feature.id };
  });
  // `crs` left GeoJSON in 2016, but GDAL still writes it for projected data.
  const name = isObject(root.crs) && isObject(root.crs.properties) ? root.crs.properties.name : undefined;
  const geometry = { ...rings.finish(), crs: typeof name === 'string' ? name : undefined };
  return { format: 'GeoJSON', features: features.length, columns: columnsOf(file, rows), geometry, warnings: [] };
}

export function readGeoJson(file: string, root: JsonObject): Layer {
  const features = root.type === 'Feature' ? [root] : root.features;
  if (!Array.isArray(features)) throw new InputError(`${file}: it has no list of \`features\`. Export the map again.`);
  return readFeatures(file, root, features, {
    key: 'coordinates',
    geometryOf: (feature) => feature.geometry,
    pour(ring, into) {
      for (const position of ring as (unknown[] | null)[]) into.add(position?.[0], position?.[1]);
    },
  });
}
