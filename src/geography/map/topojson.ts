import { InputError } from '../../model/errors.js';
import { chooseLayer, damagedFeature } from './collect.js';
import { readFeatures } from './geojson.js';
import { isObject, type JsonObject } from './json.js';
import type { Layer, MapOptions } from './map-data.js';

const isPair = (value: unknown): value is [number, number] =>
  Array.isArray(value) && typeof value[0] === 'number' && typeof value[1] === 'number';

function geometriesOf(object: unknown): unknown[] {
  return isObject(object) && Array.isArray(object.geometries) ? object.geometries : [object];
}

function hasPolygons(object: unknown): boolean {
  if (!isObject(object)) return false;
  if (Array.isArray(object.geometries)) return object.geometries.some(hasPolygons);
  return object.type === 'Polygon' || object.type === 'MultiPolygon';
}

export function readTopoJson(file: string, root: JsonObject, { layer }: MapOptions): Layer {
  const damaged = (cause: string): InputError => new InputError(`${file}: ${cause}. Export the map again.`);
  const { objects, arcs, transform } = root;
  if (!isObject(objects) || !Array.isArray(arcs)) throw damaged('a topology needs `objects` and `arcs`');
  const quantised = isObject(transform);
  const { scale, translate } = quantised ? transform : { scale: [1, 1], translate: [0, 0] };
  if (!isPair(scale) || !isPair(translate)) throw damaged('its `transform` needs a `scale` and a `translate`');

  // A quantised arc holds the differences between consecutive positions. They are decoded in place.
  arcs.forEach((arc: unknown, index) => {
    if (!Array.isArray(arc) || !arc.every(isPair)) throw damaged(`arc ${index} is not a list of positions`);
    if (!quantised) return;
    let [x, y] = [0, 0];
    for (const position of arc) {
      x += position[0];
      y += position[1];
      position[0] = x * scale[0] + translate[0];
      position[1] = y * scale[1] + translate[1];
    }
  });

  const warnings: string[] = [];
  const names = Object.keys(objects).filter((name) => hasPolygons(objects[name]));
  const object = objects[names[chooseLayer(file, names, layer, warnings)]];
  const read = readFeatures(file, root, geometriesOf(object), {
    key: 'arcs',
    geometryOf: (feature) => feature,
    addRing(ring, into, feature) {
      for (const index of ring) {
        const arc: [number, number][] | undefined =
          typeof index === 'number' ? arcs[index < 0 ? -index - 1 : index] : undefined;
        if (!arc) throw damagedFeature(file, feature, 'names an arc that the topology does not have');
        for (const position of (index as number) < 0 ? arc.toReversed() : arc) into.add(position[0], position[1]);
      }
    },
  });
  if (quantised) read.geometry.step = [Math.abs(scale[0]), Math.abs(scale[1])];
  return { ...read, warnings };
}
