import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { topology } from 'topojson-server';
import { expect, test } from 'vitest';
import { dissolve } from '../../../src/geography/dissolve.js';
import { measure } from '../../../src/geography/geometry/measure.js';
import { linkIslands } from '../../../src/geography/islands.js';
import { readMap } from '../../../src/geography/map/read-map.js';
import { InputError } from '../../../src/model/errors.js';
import { scratch } from '../../support/cli.js';
import { geopackage } from '../../support/geopackage.js';
import {
  collection,
  dualGraphs,
  editedShapefile,
  feature,
  rectangle,
  shapefile,
  zip,
} from '../../support/map-files.js';

const FEATURES = [0, 1, 2, 3, 4, 5].map((id) =>
  feature({ id }, rectangle(500 + 100 * (id % 3), 100 * Math.floor(id / 3), 100)),
);
const graphs = dualGraphs(FEATURES);
const JSON_MAPS = {
  GeoJSON: collection(FEATURES),
  TopoJSON: topology({ sections: collection(FEATURES) }, 1000),
  'an adjacency graph': graphs.adjacency,
  'a node-link graph': graphs.nodeLink,
};
const SETTINGS = { seed: 2017, numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

/** The whole way from the file to linked and dissolved sections: sound numbers, or an InputError. */
async function expectResultOrRefusal(path) {
  try {
    const map = await readMap(path);
    const unitOf = [...Array(map.features).keys()];
    const ids = unitOf.map(String);
    const { graph, shapes, survey } = await measure(map, { ids, unitOf });
    linkIslands({ file: path, ids, adjacency: graph, shapes, spots: survey.spots });
    expect(
      [...graph.area, ...graph.perimeter, ...graph.lengths].filter((size) => !(size >= 0 && size < Infinity)),
    ).toEqual([]);
    if (shapes)
      expect(
        JSON.stringify(
          dissolve(
            shapes,
            unitOf.map((unit) => unit % 2),
            2,
          ),
        ),
      ).not.toContain('null');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/map\.\w+/);
  }
}

test.each([
  ...Object.entries(JSON_MAPS).map(([format, map]) => [format, { 'map.json': JSON.stringify(map) }, 'map.json']),
  ['a .shp', shapefile(FEATURES), 'map.shp'],
  ['a .dbf', shapefile(FEATURES), 'map.dbf'],
  ['a .shx', editedShapefile(shapefile(FEATURES), [5, 4, 3, 2, 1, 0], 4), 'map.shx'],
  ['a GeoJSON sequence', { 'map.json': FEATURES.map((each) => `\x1e${JSON.stringify(each)}\n`).join('') }, 'map.json'],
  ['a GeoPackage', { 'map.gpkg': geopackage({ a: FEATURES }, { curved: true }) }, 'map.gpkg'],
  ['a zip', { 'map.zip': zip(shapefile(FEATURES)) }, 'map.zip'],
])('%s, cut short or with bytes changed', async (_, files, name) => {
  const path = join(scratch(files), name);
  const whole = Buffer.from(files[name]);
  const place = fc.noBias(fc.nat(whole.length - 1));
  const byte = fc.oneof(fc.nat(255), fc.integer({ min: 0x30, max: 0x39 }));
  const damage = fc.oneof(
    { weight: 1, arbitrary: place.map((end) => whole.subarray(0, end)) },
    {
      weight: 4,
      arbitrary: fc
        .array(fc.tuple(place, byte), { minLength: 1, maxLength: 3 })
        .map((changes) => Object.assign(Buffer.from(whole), Object.fromEntries(changes))),
    },
  );
  await fc.assert(
    fc.asyncProperty(damage, (bytes) => {
      writeFileSync(path, bytes);
      return expectResultOrRefusal(path);
    }),
    SETTINGS,
  );
});

test.each(Object.entries(JSON_MAPS))('%s with values replaced', async (_, map) => {
  const path = join(scratch(), 'map.json');
  let values = 0;
  JSON.stringify(map, (_, value) => {
    values++;
    return value;
  });
  const oddity = fc.oneof(
    fc.constantFrom(null, undefined, [], {}, [[]], '', 'x', true, 0, -1, 0.5, 1e12, 1e300),
    fc.nat(900),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.noBias(fc.integer({ min: 1, max: values })), oddity), { minLength: 1, maxLength: 3 }),
      (changes) => {
        const replacements = new Map(changes);
        let at = -1;
        writeFileSync(
          path,
          JSON.stringify(map, (_, value) => (replacements.has(++at) ? replacements.get(at) : value)),
        );
        return expectResultOrRefusal(path);
      },
    ),
    SETTINGS,
  );
});
