// GDAL writes the maps, measures them, and says where our districts lie.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { transformOf } from '../../src/geography/crs/transform.js';
import { districtFiles } from '../../src/geography/district-files.js';
import { readMap } from '../../src/geography/map/read-map.js';
import { scratch } from '../support/cli.js';
import { collection, featuresOf, measureMap, rectangle } from '../support/map-files.js';
import { describeNeeding } from '../support/needs.js';
import { randomMap } from '../support/random-map.js';

const PYTHON = ['/usr/bin/python3', 'python3'].find((path) => spawnSync(path, ['-c', 'import osgeo']).status === 0);

function gdal(folder, orders) {
  writeFileSync(join(folder, 'orders.json'), JSON.stringify(orders));
  const script = fileURLToPath(new URL('gdal.py', import.meta.url));
  const { status, stdout, stderr } = spawnSync(PYTHON, [script, folder], { encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const FORMS = [
  ['shp', ''],
  ['z.shp', '-dim XYZM'],
  ['shp.zip', ''],
  ['gpkg', '-lco SPATIAL_INDEX=NO'],
  ['z.gpkg', '-dim XYZM -nlt MULTIPOLYGON'],
  ['curved.gpkg', '-nlt MULTISURFACE -dim XYM'],
  ['geojson', ''],
];

// Each system, in the files that name it differently, with a place where it is used.
const SYSTEMS = [
  ['EPSG:32613', -103.35, 20.67],
  ['EPSG:4487', -99.13, 19.43],
  ['EPSG:6371', -89.62, 20.97],
  ['EPSG:6372', -116.6, 31.86],
  ['EPSG:6362', -96.72, 17.07],
  ['EPSG:26912', -110.96, 29.07],
  ['EPSG:26714', -99.13, 19.43],
  ['EPSG:26713', -106.07, 28.63],
  ['EPSG:4267', -100.31, 25.68],
  ['EPSG:6365', -99.13, 19.43],
  ['EPSG:3857', -99.13, 19.43],
  ['EPSG:2277', -97.74, 30.27],
];

// Systems of each kind that proj4 misreads in some form. Those marked true must be converted in every form.
const AWKWARD_SYSTEMS = [
  ['EPSG:3078', -84.5, 42.7, true],
  ['EPSG:8065', -110.9, 32.2, true],
  ['EPSG:6372', -99.1, 19.4, true],
  ['EPSG:3395', -99.1, 19.4, true],
  ['EPSG:3035', 13.4, 52.5, true],
  ['EPSG:5070', -97.7, 30.3, true],
  ['ESRI:102389', -96.8, 46.9],
  ['EPSG:2046', 15.2, -26.6],
  ['EPSG:5513', 14.4, 50.1],
  ['EPSG:3994', 174.8, -41.3],
  ['EPSG:3413', -51.7, 64.2],
  ['EPSG:4087', -99.1, 19.4],
  ['EPSG:27200', 174.8, -41.3],
  ['EPSG:4807', 2.3, 48.9],
  ['EPSG:3405', 105.8, 21],
  ['EPSG:2100', 23.7, 38],
];

describeNeeding("GDAL's Python bindings", PYTHON, 'against GDAL', () => {
  test('areas and neighbours agree, in the files that it writes and edits', async () => {
    const maps = fc.sample(randomMap, { seed: 3, numRuns: 3 });
    const folder = scratch(
      Object.fromEntries(maps.map(({ features }, at) => [`${at}.json`, JSON.stringify(collection(features))])),
    );
    const write = (at, path, options = '') => ['write', `${at}.json`, path, `-a_srs EPSG:32614 -nln map ${options}`];
    const cases = maps.flatMap((_, at) => [
      ...FORMS.map(([ending, options]) => [`${at}.${ending}`, write(at, `${at}.${ending}`, options)]),
      [undefined, write(at, `e${at}.shp`)],
      [`e${at}.shp`, ['edit', `e${at}.shp`]],
      [undefined, write(at, `w${at}.gpkg`)],
      [`open${at}.gpkg`, ['log', `w${at}.gpkg`, `open${at}.gpkg`]],
    ]);
    const answers = gdal(
      folder,
      cases.map(([, order]) => order),
    );
    for (const [at, [name]] of cases.entries()) {
      if (!name) continue;
      const map = await readMap(join(folder, name));
      const unitOf = [...Array(map.features).keys()];
      map.columns.set('id', unitOf);
      const { area, borders } = await measureMap(map);
      expect(area, name).toEqual(answers[at].area.map((size) => expect.closeTo(size, 2)));
      // GDAL's own new vertices leave an edited border a hair off its neighbour's.
      if (name[0] === 'e') continue;
      const lengths = Object.entries(answers[at].borders).map(([pair, length]) => [pair, expect.closeTo(length, 4)]);
      expect(borders, name).toEqual(Object.fromEntries(lengths));
    }
  });

  test('a system in any form is converted as GDAL does it, or not at all', () => {
    const answers = gdal(
      scratch(),
      AWKWARD_SYSTEMS.map(([name, x, y]) => ['project', name, x, y]),
    );
    for (const [at, [name, x, y, mustConvert]] of AWKWARD_SYSTEMS.entries()) {
      for (const [form, text] of Object.entries(answers[at].texts)) {
        const transform = transformOf(text);
        if (!mustConvert && !transform?.toWgs84) continue;
        const [east, north] = transform.toWgs84(answers[at].point);
        const metres = 111_195 * Math.hypot(east - x, north - y);
        expect(metres, `${name} as ${form}`).toBeLessThan(transform.roughShift ? 20 : 5);
      }
    }
  });

  test('both files of districts lie within 1 m of the input', async () => {
    const folder = scratch();
    const cases = SYSTEMS.flatMap(([crs, x, y], at) => {
      const features = featuresOf({ a: rectangle(x, y, 0.0123), b: rectangle(x + 0.0123, y, 0.0123) });
      writeFileSync(join(folder, `${at}.json`), JSON.stringify(collection(features)));
      const endings = crs === 'EPSG:2277' ? ['shp', 'gpkg'] : ['shp', 'gpkg', 'geojson'];
      return endings.map((ending) => ['write', `${at}.json`, `${at}.${ending}`, `-t_srs ${crs} -select id`]);
    });
    gdal(folder, cases);
    const orders = [];
    for (const [, , name] of cases) {
      const { files } = await districtFiles(
        (await measureMap(await readMap(join(folder, name)))).shapes,
        [0, 1],
        [{}, {}],
      );
      expect(Object.keys(files), name).toEqual(['districts.geojson', 'districts.wgs84.geojson']);
      for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, name + file), text);
      orders.push(['apart', name, Object.keys(files).map((file) => name + file)]);
    }
    const distances = gdal(folder, orders).map((metres, at) => [cases[at][3], cases[at][2], Math.max(...metres)]);
    expect(distances.filter(([, , metres]) => !(metres < 1))).toEqual([]);
  });
});
