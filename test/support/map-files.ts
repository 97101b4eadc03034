// Small maps for tests, and writers of every map format.
import { join } from 'node:path';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { measure } from '../../src/geography/geometry/measure.js';
import { readMap } from '../../src/geography/map/read-map.js';
import { bordersOf } from '../../src/model/graph.js';
import { scratch } from './cli.js';

/** Closed and anticlockwise. */
export const ring = (...xy) => [...xy, xy[0], xy[1]].flatMap((x, at, all) => (at % 2 ? [] : [[x, all[at + 1]]]));
export const rectangle = (x, y, width, height = width) =>
  ring(x, y, x + width, y, x + width, y + height, x, y + height);

export const feature = (properties, ...rings) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Polygon', coordinates: rings },
});
export const collection = (features) => ({ type: 'FeatureCollection', features });

/** Features from `{ id: ring }`. */
export const featuresOf = (rings) => Object.entries(rings).map(([id, shell]) => feature({ id }, shell));

export function mapPositions(features, change) {
  const deep = (value) => (typeof value[0] === 'number' ? change(value) : value.map(deep));
  return features.map((old) => ({
    ...old,
    geometry: { ...old.geometry, coordinates: deep(old.geometry.coordinates) },
  }));
}

/** Writes `files`, and reads the first or the one named. */
export const readFiles = (files, options, name = Object.keys(files)[0]) => readMap(join(scratch(files), name), options);

/** Measures a map whose units are its distinct ids. `borders` is `{ 'a b': length }`. */
export async function measureMap(map, options = {}) {
  const column = map.columns.get('id').map(String);
  const ids = [...new Set(column)];
  const measured = await measure(map, { ids, unitOf: column.map((id) => ids.indexOf(id)), ...options });
  const borders = Object.fromEntries(
    [...bordersOf(measured.graph)].map(([a, b, length]) => [`${ids[a]} ${ids[b]}`, length]),
  );
  return { ...measured, ids, borders, area: [...measured.graph.area], perimeter: [...measured.graph.perimeter] };
}

export async function measureFeatures(features, options) {
  return measureMap(await readFiles({ 'map.json': JSON.stringify(collection(features)) }), options);
}

function shpOf(features, type, reverse) {
  const records = features.map(({ geometry }, index) => {
    const rings = (geometry?.type === 'MultiPolygon' ? geometry.coordinates.flat() : (geometry?.coordinates ?? [])).map(
      (each) => (reverse ? each.toReversed() : each),
    );
    const points = rings.flat();
    const first = 52 + 4 * rings.length;
    const record = Buffer.alloc(geometry ? first + 16 * points.length + (type === 5 ? 0 : 16 + 8 * points.length) : 12);
    record.writeInt32BE(index + 1, 0);
    record.writeInt32BE(record.length / 2 - 4, 4);
    if (!geometry) return record;
    record.writeInt32LE(type, 8);
    record.writeInt32LE(rings.length, 44);
    record.writeInt32LE(points.length, 48);
    for (const part of rings.keys()) record.writeInt32LE(rings.slice(0, part).flat().length, 52 + 4 * part);
    for (const [at, value] of points.flat().entries()) record.writeDoubleLE(value, first + 8 * at);
    return record;
  });
  const file = Buffer.concat([Buffer.alloc(100), ...records]);
  file.writeInt32BE(9994, 0);
  file.writeInt32BE(file.length / 2, 24);
  file.writeInt32LE(1000, 28);
  file.writeInt32LE(type, 32);
  return file;
}

/** The index of a .shp whose records follow each other. */
export function shxOf(shp) {
  const entries = [];
  for (let at = 100; at < shp.length; at += 8 + 2 * shp.readInt32BE(at + 4)) {
    const entry = Buffer.from(shp.subarray(at, at + 8));
    entry.writeInt32BE(at / 2, 0);
    entries.push(entry);
  }
  const shx = Buffer.concat([shp.subarray(0, 100), ...entries]);
  shx.writeInt32BE(shx.length / 2, 24);
  return shx;
}

/** As an editor leaves a shapefile: its records in this `order`, each after `gap` stale bytes, and an index to them. */
export function editedShapefile(files, order, gap = 0) {
  const [shp, shx] = [files['map.shp'], shxOf(files['map.shp'])];
  let edited = shp.subarray(0, 100);
  for (const record of order) {
    const [at, length] = [100, 104].map((field) => 2 * shxOf(shp).readInt32BE(field + 8 * record));
    shx.writeInt32BE((edited.length + gap) / 2, 100 + 8 * record);
    edited = Buffer.concat([edited, Buffer.alloc(gap, 7), shp.subarray(at, at + 8 + length)]);
  }
  edited.writeInt32BE(edited.length / 2, 24);
  return { ...files, 'map.shp': edited, 'map.shx': shx };
}

function dbfOf(rows, encoding, padding) {
  const width = 20;
  const names = Object.keys(rows[0]);
  const header = Buffer.alloc(33 + 32 * names.length);
  header[0] = 3;
  header.writeInt32LE(rows.length, 4);
  header.writeInt16LE(header.length, 8);
  header.writeInt16LE(1 + width * names.length, 10);
  names.forEach((name, at) => {
    iconv.encode(name, encoding).copy(header, 32 + 32 * at);
    header.write(typeof rows[0][name] === 'number' ? 'N' : 'C', 43 + 32 * at);
    header[48 + 32 * at] = width;
  });
  header[header.length - 1] = 0x0d;
  const cell = (value) => {
    const bytes = Buffer.alloc(width, padding);
    iconv.encode(typeof value === 'number' ? value.toFixed(3).padStart(width) : value, encoding).copy(bytes);
    return bytes;
  };
  return Buffer.concat([header, ...rows.flatMap((row) => [Buffer.from(' '), ...names.map((name) => cell(row[name]))])]);
}

/** `{ 'stem.shp': bytes, 'stem.dbf': bytes }`. Rings are reversed, as the format winds them the other way. */
export function shapefile(features, { stem = 'map', type = 5, reverse = true, encoding = 'utf8', padding = ' ' } = {}) {
  const rows = features.map(({ properties }) => properties);
  return { [`${stem}.shp`]: shpOf(features, type, reverse), [`${stem}.dbf`]: dbfOf(rows, encoding, padding) };
}

export const zip = (files, level = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])), {
      level,
      mtime: '2020-01-01',
    }),
  );

/** GerryChain's two forms of simple polygons that share all their vertices, measured here and not by the product. */
export function dualGraphs(features) {
  const sideOf = new Map();
  const sides = features.map(
    ({
      geometry: {
        coordinates: [shell],
      },
    }) => shell.slice(1).map((to, at) => [shell[at], to]),
  );
  for (const [id, own] of sides.entries()) for (const side of own) sideOf.set(String(side), id);
  const adjacency = sides.map(() => []);
  const nodes = features.map(({ properties }, id) => {
    const lengths = new Map();
    let area = 0;
    for (const [from, to] of sides[id]) {
      const other = sideOf.get(String([to, from]));
      lengths.set(other, (lengths.get(other) ?? 0) + Math.hypot(to[0] - from[0], to[1] - from[1]));
      area += ((from[0] - to[0]) * (from[1] + to[1])) / 2;
    }
    for (const [other, shared_perim] of lengths)
      if (other !== undefined) adjacency[id].push({ id: other, shared_perim });
    return { ...properties, id, area, boundary_node: lengths.has(undefined), boundary_perim: lengths.get(undefined) };
  });
  const links = adjacency.flatMap((row, source) =>
    row.filter(({ id }) => id > source).map(({ id, shared_perim }) => ({ source, target: id, shared_perim })),
  );
  return { adjacency: { directed: false, nodes, adjacency }, nodeLink: { directed: false, nodes, links } };
}
