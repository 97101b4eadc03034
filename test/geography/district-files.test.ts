import { expect, test } from 'vitest';
import { epsgOf } from '../../src/geography/crs/systems.js';
import { districtFiles } from '../../src/geography/district-files.js';
import { read, refusal, squares } from '../support/instances.js';
import { collection, featuresOf, measureFeatures, rectangle } from '../support/map-files.js';

const UTM = rectangle(500_000, 0, 900);
const DEGREES = rectangle(-99.125, 19.5, 0.125);

async function written(shell, crs) {
  const { shapes } = await measureFeatures(featuresOf({ a: shell }));
  const { files, notices } = await districtFiles({ ...shapes, crs }, [0], [{ district: 1 }]);
  const [own, wgs84] = Object.values(files).map((text) => JSON.parse(text));
  const corners = (file) => file?.features[0].geometry.coordinates[0][0];
  return { name: own.crs?.properties.name, own: corners(own), wgs84: corners(wgs84), notice: notices.join() };
}

test.each(['EPSG:32614', '+proj=utm +zone=14 +datum=WGS84'])('%s gives both files', async (crs) => {
  const { name, own, wgs84, notice } = await written(UTM, crs);
  expect([name, notice]).toEqual([crs.replace('EPSG:', 'urn:ogc:def:crs:EPSG::'), '']);
  expect(own).toContainEqual([500_000, 0]);
  // Where the zone's central meridian meets the equator.
  expect(wgs84).toContainEqual([-99, 0]);
});

test.each([
  [UTM, undefined, undefined, false, /names no coordinate system.*`crs`/],
  [UTM, 'GEOGCS["WGS 84"]', undefined, false, /seems wrong.*is longitude and latitude/],
  [rectangle(2_800_000, 820_000, 900), 'EPSG:32614', undefined, false, /far from where.*EPSG:6372/],
  [rectangle(480_000, 2_100_000, 900), 'EPSG:6372', undefined, false, /far from where that system is used/],
  [UTM, 'EPSG:2163', 'urn:ogc:def:crs:EPSG::2163', false, /cannot convert/],
  [UTM, '+proj=utm +zone=14 +ellps=intl', '+proj=utm +zone=14 +ellps=intl', false, /\+towgs84/],
  [UTM, '+proj=eqc +datum=WGS84', '+proj=eqc +datum=WGS84', false, /cannot convert/],
  [DEGREES, undefined, undefined, true, /^$/],
  [DEGREES, '', undefined, true, /WGS 84 is assumed/],
  [DEGREES, 'EPSG:32614', undefined, true, /is a projection.*WGS 84 is assumed/],
  [DEGREES, 'EPSG:4267', 'urn:ogc:def:crs:EPSG::4267', true, /NAD27/],
])('case %# names only a system that can be right', async (shell, crs, name, converted, notice) => {
  const result = await written(shell, crs);
  expect([result.name, result.wgs84 !== undefined, result.notice]).toEqual([
    name,
    converted,
    expect.stringMatching(notice),
  ]);
});

test("longitudes past 180° stay in the map's own file, and come back within it for the web", async () => {
  const { own, wgs84 } = await written(rectangle(260.875, 19.5, 0.125));
  expect(own).toContainEqual([260.875, 19.5]);
  expect(wgs84).toContainEqual([-99.125, 19.5]);
});

test('a code is known in its usual spellings', () => {
  const spellings = [
    '6372',
    'epsg: 6372',
    'urn:ogc:def:crs:EPSG::6372',
    'urn:ogc:def:crs:EPSG:9.8:6372',
    '+init=epsg:6372',
    'http://www.opengis.net/def/crs/EPSG/0/6372',
  ];
  expect(spellings.map(epsgOf)).toEqual(spellings.map(() => 6372));
  expect(['urn:ogc:def:crs:OGC:1.3:CRS84', 'WGS84', 'OGC:CRS84'].map(epsgOf)).toEqual([4326, 4326, 4326]);
});

test("the instance's `crs` changes nothing that is measured, and outranks the map's with a warning", async () => {
  const saying = (name) => ({
    'map.geojson': JSON.stringify({ ...collection(squares()), crs: { properties: { name } } }),
  });
  const { territory, shapes, warnings } = await read({ crs: 'EPSG:32613' }, saying('EPSG:32614'));
  expect([territory, shapes.crs]).toEqual([(await read()).territory, 'EPSG:32613']);
  expect(warnings).toEqual([expect.stringMatching(/line 6: the map says that it is in EPSG:32614/)]);
  expect((await read({ crs: 'EPSG:6369' }, saying('EPSG:32614'))).warnings).toEqual([]);
});

test('a `crs` that the coordinates rule out is not used, and one that is no system is refused', async () => {
  const { shapes, warnings } = await read({ crs: 4326 });
  expect([shapes.crs, warnings]).toEqual([
    undefined,
    [expect.stringMatching(/`crs` is not used: EPSG:4326 is longitude/)],
  ]);
  for (const crs of ['UTM 14', 'EPSG:999999', '+proj=nothing', "'PROJCS[oops'", '[1]']) {
    expect(await refusal(read({ crs }))).toMatch(/line 6: `crs` must be an EPSG code/);
  }
});
