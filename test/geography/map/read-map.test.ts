import { truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import iconv from 'iconv-lite';
import { topology } from 'topojson-server';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../src/files/limits.js';
import { readMap } from '../../../src/geography/map/read-map.js';
import { scratch } from '../../support/cli.js';
import {
  collection,
  dualGraphs,
  feature,
  mapPositions,
  measureMap,
  readFiles,
  rectangle,
  shapefile,
  zip,
} from '../../support/map-files.js';

// Section 1 has a hole, which section 3 fills.
const SECTIONS = [
  feature({ id: 1, año: 'Peñón' }, rectangle(0, 0, 10), rectangle(4, 4, 2).toReversed()),
  feature({ id: 2, año: 'Tláhuac' }, rectangle(10, 0, 10)),
  feature({ id: 3, año: 'Álamo' }, rectangle(4, 4, 2)),
];
const OTHER = [feature({ id: 9 }, rectangle(0, 0, 20, 10))];
const json = JSON.stringify;
const GEOJSON = json(collection(SECTIONS));
const topojson = (layers, quantisation) =>
  json(
    topology(
      Object.fromEntries(Object.entries(layers).map(([name, features]) => [name, collection(features)])),
      quantisation,
    ),
  );
const reversed = SECTIONS.map(({ properties, geometry }) =>
  feature(properties, ...geometry.coordinates.map((ring) => ring.toReversed())),
);
const rename = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [change(name), bytes]));
const SHP = shapefile(SECTIONS);
const TWO_LAYERS = { ...shapefile(OTHER, { stem: 'a' }), ...shapefile(SECTIONS, { stem: 'b' }) };
const withTypes = (change) => json(collection(SECTIONS.map((old) => ({ ...old, ...change(old) }))));

describe('every form gives the same map', () => {
  test.each([
    ['GeoJSON', { 'map.geojson': GEOJSON }],
    ['a byte-order mark', { 'map.json': `\ufeff${GEOJSON}` }],
    ['Latin-1', { 'map.json': Buffer.from(GEOJSON, 'latin1') }],
    ['UTF-16', { 'map.json': iconv.encode(GEOJSON, 'utf-16') }],
    ['Z values', { 'map.json': json(collection(mapPositions(SECTIONS, ([x, y]) => [x, y, 2240]))) }],
    ['the other winding', { 'map.json': json(collection(reversed)) }],
    ['ids on the features', { 'map.json': withTypes(({ properties: { id, año } }) => ({ id, properties: { año } })) }],
    [
      'geometry collections',
      {
        'map.json': withTypes(({ geometry }) => ({
          geometry: { type: 'GeometryCollection', geometries: [{ type: 'Point', coordinates: [1, 1] }, geometry] },
        })),
      },
    ],
    ['zipped GeoJSON', { 'map.zip': zip({ 'x/map.geojson': GEOJSON }) }],
    ['TopoJSON', { 'map.topojson': topojson({ a: SECTIONS }) }],
    ['quantised TopoJSON', { 'map.topojson': topojson({ a: SECTIONS }, 21) }],
    ['TopoJSON in Latin-1, wound the other way', { 'map.json': Buffer.from(topojson({ a: reversed }), 'latin1') }],
    [
      'TopoJSON with a byte-order mark and Z values',
      {
        'map.json': `\ufeff${topojson({ a: SECTIONS }).replace(/("arcs":\[\[\[\d+,\d+\].*)$/, (arcs) => arcs.replace(/\[(\d+,\d+)\]/g, '[$1,7]'))}`,
      },
    ],
    ['a named object', { 'map.json': topojson({ a: OTHER, b: SECTIONS }) }, { layer: 'b' }],
    [
      'an object of points beside it',
      {
        'map.json': topojson({
          a: [{ type: 'Feature', geometry: { type: 'Point', coordinates: [1, 1] } }],
          b: SECTIONS,
        }),
      },
    ],
    ['a shapefile', SHP],
    ['a shapefile named by its .dbf', { 'map.dbf': SHP['map.dbf'], ...SHP }],
    ['extensions in any case', { 'Map.SHP': SHP['map.shp'], 'MAP.Dbf': SHP['map.dbf'] }],
    ['a shapefile wound the wrong way', shapefile(SECTIONS, { reverse: false })],
    [
      'a hole wound like its shell',
      shapefile([feature(SECTIONS[0].properties, rectangle(4, 4, 2), rectangle(0, 0, 10)), ...SECTIONS.slice(1)]),
    ],
    ['PolygonZ', shapefile(SECTIONS, { type: 15 })],
    ['fields padded with zeros', shapefile(SECTIONS, { padding: 0 })],
    ['windows-1252, undeclared', shapefile(SECTIONS, { encoding: 'cp1252' })],
    ['a .cpg', { ...shapefile(SECTIONS, { encoding: 'cp850' }), 'map.CPG': 'OEM 850\r\n' }],
    [
      'a code page in the header',
      { ...SHP, 'map.dbf': shapefile(SECTIONS, { encoding: 'cp850' })['map.dbf'].fill(2, 29, 30) },
    ],
    ['UTF-8 under another code page', { ...SHP, 'map.cpg': '850' }],
    ['a wrong .cpg', { ...shapefile(SECTIONS, { encoding: 'cp1252' }), 'map.cpg': 'UTF-8' }],
    ['a given encoding', { ...shapefile(SECTIONS, { encoding: 'cp850' }), 'map.cpg': '1251' }, { encoding: 'cp850' }],
    ['a wrong .prj', { ...SHP, 'map.prj': 'GEOGCS["WGS 84"]' }],
    [
      'a zip from macOS',
      { 'map.zip': zip({ ...rename(SHP, (name) => `__MACOSX/d/._${name}`), ...rename(SHP, (name) => `d/${name}`) }) },
    ],
    ['a zip with backslashes', { 'MAP.ZIP': zip(rename(SHP, (name) => `d\\${name.toUpperCase()}`)) }],
    ['a named layer', { 'map.zip': zip(TWO_LAYERS) }, { layer: 'B.shp' }],
    ['a layer of lines beside it', { 'map.zip': zip({ ...shapefile(OTHER, { stem: 'a', type: 3 }), ...SHP }) }],
  ])('%s', async (_, files, options) => {
    const map = await readFiles(files, options);
    expect(Object.fromEntries(map.columns)).toEqual({ id: [1, 2, 3], año: ['Peñón', 'Tláhuac', 'Álamo'] });
    const { area, perimeter, borders, warnings } = await measureMap(map);
    expect({ area, perimeter, borders }).toEqual({
      area: [96, 100, 4],
      perimeter: [48, 40, 8],
      borders: { '1 2': 10, '1 3': 8 },
    });
    expect([...map.warnings, ...warnings]).toEqual([]);
  });
});

test('in a folder of layers, the sections are taken with a warning, and only their files are inputs', async () => {
  const map = await readFiles(
    { ...shapefile(OTHER, { stem: 'MUNICIPIO' }), ...shapefile(SECTIONS, { stem: 'SECCION' }) },
    {},
    '.',
  );
  expect(map.warnings).toEqual([expect.stringContaining('(MUNICIPIO, SECCION), SECCION was read')]);
  expect(map.files.map(({ path }) => basename(path))).toEqual(['SECCION.shp', 'SECCION.dbf']);
});

test('a deleted record is left out, and an overflowed number is missing', async () => {
  const dbf = Buffer.from(SHP['map.dbf']);
  dbf.write('*', 97 + 41);
  dbf.write('*'.repeat(20), 98);
  const map = await readFiles({ ...SHP, 'map.dbf': dbf });
  expect(map.columns.get('id')).toEqual([null, 3]);
  expect([...map.geometry.featureOf]).toEqual([0, 0, 1]);
});

test('odd property names and numbers are kept as they are meant', async () => {
  const text = json(collection(OTHER)).replace('"id":9', '"__proto__":"x","id": 90071992547409931,"a":NaN,"b":"c:NaN"');
  const { columns } = await readFiles({ 'map.json': text });
  expect([...columns]).toEqual([
    ['__proto__', ['x']],
    ['id', ['90071992547409931']],
    ['a', [null]],
    ['b', ['c:NaN']],
  ]);
});

const GRAPHS = dualGraphs([feature({}, rectangle(0, 0, 10)), feature({}, rectangle(10, 0, 10))]);
const { links, ...unlinked } = GRAPHS.nodeLink;

test.each(Object.entries({ ...GRAPHS, edges: { ...unlinked, edges: links } }))('a dual graph: %s', async (_, graph) => {
  const map = await readFiles({ 'graph.json': json(graph) });
  expect(await measureMap(map)).toMatchObject({ area: [100, 100], perimeter: [40, 40], borders: { '0 1': 10 } });
  expect((await measureMap(map, { ids: ['both'], unitOf: [0, 0] })).perimeter).toEqual([60]);
});

function patched(bytes, change) {
  const copy = Buffer.from(bytes);
  change(copy);
  return copy;
}
const STORED = zip(SHP, 0);
const oneArc = (arcs, positions) =>
  json({ type: 'Topology', objects: { a: { type: 'Polygon', arcs: [arcs] } }, arcs: [positions] });

describe('a refusal names the file and the cause', () => {
  test.each([
    [/empty/, { 'map.json': '\n' }],
    [/no map in a known format/, { 'map.kml': '<kml/>' }],
    [/no Topology, FeatureCollection or graph/, { 'map.json': '{"a":1}' }],
    [/cut short/, { 'map.json': GEOJSON.slice(0, -40) }],
    [/:3: this is not valid JSON/, { 'map.json': '{\n"a":1\n"b":2}' }],
    [/no features/, { 'map.json': json(collection([])) }],
    [/feature 1 has a position/, { 'map.json': GEOJSON.replace('[10,0]', '[10,null]') }],
    [/no polygons/, { 'map.json': GEOJSON.replaceAll('Polygon', 'MultiLineString') }],
    [/feature 1 names an arc/, { 'map.json': oneArc([4], [[0, 0]]) }],
    [/Set `layer` to one of a, b/, { 'map.json': topojson({ a: OTHER, b: SECTIONS }) }],
    [/Set `layer` to one of a, b/, { 'map.zip': zip(TWO_LAYERS) }],
    [/called "c"/, { 'map.zip': zip(TWO_LAYERS) }, { layer: 'c' }],
    [/map.dbf, which is missing/, { 'map.shp': SHP['map.shp'] }],
    [/3 shapes, but map.dbf has 1 row/, { ...SHP, 'map.dbf': shapefile(OTHER)['map.dbf'] }],
    [/cut short in record 3/, { ...SHP, 'map.shp': SHP['map.shp'].subarray(0, -9) }],
    [/points or lines/, shapefile(SECTIONS, { type: 3 })],
    [/no .shp file.*notes.txt/, { 'map.zip': zip({ 'notes.txt': 'x' }) }],
    [/checksum/, { 'map.zip': patched(STORED, (bytes) => bytes.fill(1, 220, 222)) }],
    [/no known `encoding`/, SHP, { encoding: 'klingon' }],
    [/node "0" needs a number.*`area`/, { 'map.json': json(GRAPHS.adjacency).replace('"area"', '"size"') }],
    [/`shared_perim`/, { 'map.json': json(GRAPHS.nodeLink).replace('shared_perim', 'weight') }],
    [/node "7", which is not among/, { 'map.json': json(GRAPHS.nodeLink).replace('"target":1', '"target":7') }],
    [/nested deeper than the limit/, { 'map.json': `{"a":${'['.repeat(1e6)}` }],
    [/limit of 500,000 features/, { 'map.json': json(collection(Array(LIMITS.mapFeatures + 1).fill(0))) }],
    [/limit of 10,000,000 vertices/, { 'map.json': oneArc(Array(4000).fill(0), Array(4000).fill([0, 0])) }],
    [
      /unzipped, it passes the limit/,
      { 'map.zip': patched(STORED, (bytes) => bytes.writeUInt32LE(2 ** 31, bytes.indexOf('PK\x01\x02') + 24)) },
    ],
  ])('%s', async (cause, files, options) => {
    const error = await readFiles(files, options).catch((thrown) => thrown);
    expect(error.name).toBe('InputError');
    expect(error.message).toMatch(cause);
    expect(error.message).toContain(Object.keys(files)[0]);
  });

  test('a file past the limit', async () => {
    const path = join(scratch({ 'map.json': '' }), 'map.json');
    truncateSync(path, LIMITS.mapBytes + 1);
    await expect(readMap(path)).rejects.toThrow(/larger than the limit/);
  });
});
