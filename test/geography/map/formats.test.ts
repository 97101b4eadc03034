// One map, written in each format and in each way that the format allows, is one territory.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { topology } from 'topojson-server';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../src/files/limits.js';
import { underAddressLimit } from '../../support/address-limit.js';
import { CLI, scratch } from '../../support/cli.js';
import { geometryBlob, geopackage } from '../../support/geopackage.js';
import { refusal } from '../../support/instances.js';
import {
  collection,
  editedShapefile,
  feature,
  featuresOf,
  mapPositions,
  measureFeatures,
  measureMap,
  readFiles,
  rectangle,
  shapefile,
  shxOf,
  zip,
} from '../../support/map-files.js';
import { randomMap } from '../../support/random-map.js';

const json = JSON.stringify;
const near = (value) =>
  typeof value === 'number'
    ? expect.closeTo(value, 4)
    : Array.isArray(value)
      ? value.map(near)
      : Object.fromEntries(Object.entries(value).map(([key, each]) => [key, near(each)]));

const ways = fc.record({
  reverse: fc.boolean(),
  zipped: fc.boolean(),
  little: fc.boolean(),
  curved: fc.boolean(),
  extended: fc.boolean(),
  dimensions: fc.nat(3),
  envelope: fc.nat(4),
  gap: fc.constantFrom(0, 2, 20),
  encoding: fc.constantFrom('utf8', 'cp1252', 'cp850'),
  separator: fc.constantFrom('\n', '\r\n', '\n\x1e', '\n\n'),
});

const WRITERS = {
  GeoJSON: (features, { dimensions, reverse }) => ({
    'map.geojson': json(
      collection(mapPositions(features, (xy) => (dimensions ? [...xy, 9] : xy))),
      null,
      Number(reverse),
    ),
  }),
  'a GeoJSON sequence': (features, { separator }) => ({
    'map.geojsonl': features.map((each) => separator + json(each, null, Number(separator.includes('\x1e')))).join(''),
  }),
  TopoJSON: (features) => ({ 'map.topojson': json(topology({ a: collection(features) })) }),
  'a shapefile': (features, { dimensions, gap, encoding, reverse, little }) => {
    const files = shapefile(features, { type: [5, 15, 25, 15][dimensions], encoding, reverse });
    const order = [...features.keys()].reverse();
    // The first record is written twice, as after an edit.
    return { ...(little ? editedShapefile(files, [0, ...order], gap) : files), 'map.cpg': encoding };
  },
  'a GeoPackage': (features, form) => ({ 'map.gpkg': geopackage({ 'a "b"': features }, form) }),
};

test.each(Object.entries(WRITERS))('%s gives the areas and borders that were drawn', async (_, write) => {
  await fc.assert(
    fc.asyncProperty(randomMap, ways, async ({ features, expected }, way) => {
      const files = write(features, way);
      const map = await readFiles(way.zipped ? { 'map.zip': zip(files) } : files);
      const { area, perimeter, borders, warnings } = await measureMap(map);
      expect({ area, perimeter, borders }).toEqual(near(expected));
      expect(map.columns.get('name')).toEqual(features.map(({ properties }) => properties.name));
      expect([...map.warnings, ...warnings]).toEqual([]);
    }),
    { seed: 12, numRuns: 25 },
  );
});

const TWO = [feature({ id: 1 }, rectangle(0, 0, 10)), feature({ id: 2 }, rectangle(10, 0, 20, 10))];
const areasOf = async (...args) => (await measureMap(await readFiles(...args))).area;

describe('a shapefile', () => {
  const files = shapefile(TWO);

  test('without its index follows the numbers of its records, or asks for the index', async () => {
    const bare = (edited) => ({ ...files, 'map.shp': edited['map.shp'] });
    expect(await areasOf(bare(editedShapefile(files, [1, 0])))).toEqual([100, 200]);
    expect(await refusal(readFiles(bare(editedShapefile(files, [0, 1], 20))))).toMatch(/needs its own \.shx/);
    expect(await refusal(readFiles(bare(editedShapefile(files, [0, 1, 0]))))).toMatch(/the \.shx is missing/);
  });

  test("with another file's index is read without it", async () => {
    const map = await readFiles({ ...files, 'map.shx': shxOf(files['map.shp']).fill(9, 108, 112) });
    expect([(await measureMap(map)).area, map.warnings]).toEqual([
      [100, 200],
      [expect.stringMatching(/map.shx does not fit/)],
    ]);
  });

  test('does not count its index among its inputs, on which resuming depends', async () => {
    expect((await readFiles(editedShapefile(files, [0, 1]))).files).toHaveLength(2);
  });

  test.each([
    ['B', 8, (bytes) => bytes.writeDoubleLE(12.5, 66), 12.5],
    ['Y', 8, (bytes) => bytes.writeBigInt64LE(125_000n, 66), 12.5],
    ['D', 8, (bytes) => bytes.write('00000000', 66), null],
    ['M', 10, () => {}, null],
  ])('has fields of type %s', async (type, length, write, value) => {
    const dbf = Buffer.from(files['map.dbf']).fill(type, 43, 44).fill(length, 48, 49);
    write(dbf);
    expect((await readFiles({ ...files, 'map.dbf': dbf })).columns.get('id')[0]).toBe(value);
  });
});

describe('a GeoPackage', () => {
  test('has layers and views to choose from', async () => {
    const sql = `CREATE VIEW v AS SELECT geom, 9007199254740993 AS id FROM a WHERE id = 2;
      INSERT INTO gpkg_geometry_columns VALUES ('v', 'geom', 'POLYGON', 0), ('roads', 'geom', 'LINESTRING', 7)`;
    const files = { 'map.gpkg': geopackage({ a: TWO }, { sql }) };
    expect(await refusal(readFiles(files))).toMatch(/Set `layer` to one of a, v\./);
    expect((await readFiles(files, { layer: 'A' }, '.')).geometry.crs).toBe('EPSG:32614');
    const view = await readFiles(files, { layer: 'v' });
    expect([view.columns.get('id'), view.geometry.crs]).toEqual([['9007199254740993'], '']);
  });

  test('has only one layer to choose if the others hold no polygons, whatever type they declare', async () => {
    const line = [2, rectangle(0, 0, 1)];
    const point = Buffer.concat([geometryBlob(line).subarray(0, 8), Buffer.of(1, 1, 0, 0, 0), Buffer.alloc(16)]);
    const layerOf = (...blobs) => blobs.map((blob) => ({ properties: { id: 1 }, blob }));
    const layers = { booths: layerOf(point), roads: layerOf(geometryBlob([7, [line]])), void: layerOf(point), z: TWO };
    const sql =
      "DELETE FROM void; UPDATE gpkg_geometry_columns SET geometry_type_name = 'POLYGON' WHERE table_name = 'void'";
    expect(await areasOf({ 'map.gpkg': geopackage(layers, { sql }) })).toEqual([100, 200]);
    const mixed = layerOf(point, geometryBlob([3, [rectangle(0, 0, 1)]]));
    expect(await refusal(readFiles({ 'map.gpkg': geopackage({ ...layers, mixed }) }))).toMatch(/one of mixed, z\./);
  });

  test('is read under a limit on virtual memory, also with long ids', { tags: 'slow' }, () => {
    const sql = "UPDATE a SET id = id + 9007199254740992; ALTER TABLE a ADD name; UPDATE a SET name = 'León'";
    const path = join(scratch({ 'map.gpkg': geopackage({ a: TWO }, { sql }) }), 'map.gpkg');
    const script = `const { readMap } = await import('${pathToFileURL(join(CLI, '../../geography/map/read-map.js'))}');
      console.log(JSON.stringify([...(await readMap(process.argv[1])).columns.values()]));`;
    const { stdout, stderr } = spawnSync(...underAddressLimit(['--input-type=module', '-e', script, path]));
    expect(`${stderr}${stdout}`.trim()).toBe('[["9007199254740993","9007199254740994"],["León","León"]]');
  });

  test('has views that need never end, and the next file is read all the same', async () => {
    const sql = `CREATE VIEW v AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT max(i) AS geom FROM n;
      INSERT INTO gpkg_geometry_columns VALUES ('v', 'geom', 'POLYGON', 0)`;
    const limit = LIMITS.mapQuerySeconds;
    LIMITS.mapQuerySeconds = 0.2;
    const message = await refusal(readFiles({ 'map.gpkg': geopackage({}, { sql }) })).finally(() => {
      LIMITS.mapQuerySeconds = limit;
    });
    expect(message).toMatch(/passes the limit of 0.2 seconds/);
    expect(await areasOf({ 'map.gpkg': geopackage({ a: TWO }) })).toEqual([100, 200]);
  });

  test('has arcs, which the sections on both sides share', async () => {
    const arc = [
      [0, -10],
      [10, 0],
      [0, 10],
    ];
    const shapes = [
      [
        10,
        [
          [
            9,
            [
              [8, arc],
              [
                2,
                [
                  [0, 10],
                  [0, -10],
                ],
              ],
            ],
          ],
        ],
      ],
      [
        10,
        [
          [
            9,
            [
              [8, arc.toReversed()],
              [
                2,
                [
                  [0, -10],
                  [20, -10],
                  [20, 10],
                  [0, 10],
                ],
              ],
            ],
          ],
        ],
      ],
      [
        10,
        [
          [
            8,
            [
              [-5, 0],
              [-15, 0],
              [-5, 0],
            ],
          ],
        ],
      ],
    ];
    const layer = shapes.map((shape, id) => ({ properties: { id }, blob: geometryBlob(shape) }));
    const { area, borders, survey } = await measureMap(await readFiles({ 'map.gpkg': geopackage({ layer }) }));
    expect(area).toEqual([50 * Math.PI, 400 - 50 * Math.PI, 25 * Math.PI].map((size) => expect.closeTo(size, 1)));
    expect([borders, survey.repairs.snapped_vertices]).toEqual([{ '0 1': expect.closeTo(10 * Math.PI, 2) }, 0]);
  });

  test.each([
    [/no GeoPackage.*no such table/, { 'map.gpkg': geopackage({}, { sql: 'DROP TABLE gpkg_geometry_columns' }) }],
    [
      /feature 1 is no well-formed/,
      { 'map.gpkg': geopackage({ a: [{ properties: { id: 1 }, blob: Buffer.from('GP\0\0') }] }) },
    ],
    [
      /left half done/,
      { 'map.gpkg': geopackage({ a: TWO }), 'map.gpkg-journal': Buffer.from('d9d505f920a163d7', 'hex') },
    ],
  ])('is refused: %s', async (cause, files) => {
    expect(await refusal(readFiles(files))).toMatch(cause);
  });
});

test('a sequence that is cut short, or holds something else, is refused', async () => {
  const lines = TWO.map((each) => json(each)).join('\n');
  expect(await refusal(readFiles({ 'map.json': lines.slice(0, -9) }))).toMatch(/cut short|not valid JSON/);
  expect(await refusal(readFiles({ 'map.json': `${lines}\n{}` }))).toMatch(/feature 3 is no GeoJSON Feature/);
});

test('a hole listed before its shell, or a shell listed as a hole, is found by nesting', async () => {
  const rings = [rectangle(2, 2, 3), rectangle(0, 0, 10), rectangle(20, 0, 2)];
  const { area, warnings } = await measureFeatures([feature({ id: 1 }, ...rings)]);
  expect([area, warnings]).toEqual([[95], [expect.stringMatching(/a hole lies outside its shell/)]]);
});

test.each([
  ['past 180°', (x) => x + 180],
  ['across 180°', (x) => (x > 0 ? x - 180 : x + 180)],
  ['from 0° to 360°', (x) => x + 260],
  ['across 360°', (x) => (x < 0 ? x + 360 : x)],
])('longitudes %s are measured on the globe', async (_, move) => {
  const features = featuresOf({
    a: rectangle(-0.375, 60, 0.25),
    b: rectangle(-0.125, 60, 0.25),
    c: rectangle(0.125, 60, 0.25),
  });
  const at = async (change) => {
    const { area, perimeter, borders } = await measureFeatures(mapPositions(features, ([x, y]) => [change(x), y]));
    return { area: area.map((size) => size / 1e6), perimeter, borders };
  };
  expect(await at(move)).toEqual(near(await at((x) => x + 20)));
});
