import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launch } from '../../../scripts/support/processes.js';
import { LIMITS } from '../../../src/files/limits.js';
import { epsgOf } from '../../../src/geography/crs/systems.js';
import { readMap } from '../../../src/geography/map/read-map.js';
import { CLI, scratch } from '../../support/cli.js';
import { read, refusal } from '../../support/instances.js';
import { readFiles, zip } from '../../support/map-files.js';
import { describeNeeding, findProgram } from '../../support/needs.js';

const FIXTURE = fileURLToPath(new URL('../../fixtures/sections.rds', import.meta.url));
const PLAIN = readFileSync(FIXTURE);

/** The table that rds.R makes. */
const COLUMNS = {
  seccion: [1, 2, 3, 4, 5, 6],
  clave: ['1', '2.5', '1e+05', '123456', null, '1e-04'],
  poblacion: [40, 700, 852, 1998, 3005, 12409],
  municipio: ['Coyoacán', 'Tláhuac', 'Ñu', 'Coyoacán', 'Tláhuac', 'Ñu'],
  nombre: ['Coyoacán', 'Tláhuac', null, 'NA', null, 'x'],
  tipo: ['urbana', null, 'rural', 'rural', null, 'urbana'],
  lista: [7, null, -1, 0, 2, 3],
  parte: [0.25, null, 1, 2, 3, 4],
  capital: [1, 0, null, 1, 1, 0],
  fecha: ['2020-03-15', null, '1969-12-31', '2023-01-01', '2023-01-02', '2023-01-03'],
};

describe('a table that R saved', () => {
  test.each([
    ['map.rds', PLAIN],
    ['map.RDS', gzipSync(PLAIN)],
    ['map.shp.json', gzipSync(PLAIN)],
    ['map.zip', zip({ 'state/map.rds': gzipSync(PLAIN) })],
  ])('is read as %s, with its compact vectors, factors, missing values and encodings', async (name, bytes) => {
    for (const form of ['compact_intseq', 'deferred_string', 'wrap_real'])
      expect(PLAIN.includes(form), form).toBe(true);
    const { columns, geometry } = await readFiles({ [name]: bytes });
    expect(Object.fromEntries(columns)).toEqual(COLUMNS);
    expect([epsgOf(geometry.crs), geometry.xy.length, ...geometry.xy.subarray(0, 2)]).toEqual([
      6372, 60, 2790000, 820000,
    ]);
  });

  test.each([
    ['mapBytes', gzipSync(Buffer.concat([PLAIN, Buffer.alloc(1e5)])), 5e4, /unpacked, it passes the limit/],
    ['mapFeatures', PLAIN, 5, /limit of 5 features/],
    ['tableCells', PLAIN, 50, /limit of 50 attribute values/],
    ['tableRows', PLAIN, 5, /limit of 5 levels/],
    ['rdsObjects', PLAIN, 100, /limit of 100 R objects/],
    ['rdsNames', PLAIN, 3, /limit of 3 names/],
  ])('is refused past the limit %s', async (name, bytes, limit, message) => {
    const usual = LIMITS[name];
    LIMITS[name] = limit;
    onTestFinished(() => Object.assign(LIMITS, { [name]: usual }));
    expect(await refusal(readFiles({ 'map.rds': bytes }))).toMatch(message);
  });

  test('is refused if it is cut short, or its lists are nested without end', async () => {
    expect(await refusal(readFiles({ 'map.rds': PLAIN.subarray(0, 900) }))).toMatch(/map\.rds: .*cut short/);
    expect(await refusal(readFiles({ 'map.rds': gzipSync(PLAIN).subarray(0, 900) }))).toMatch(/map\.rds: .*cut short/);
    const nested = Buffer.from(`580a00000002${'0'.repeat(16)}${'0000001300000001'.repeat(1e5)}`, 'hex');
    expect(await refusal(readFiles({ 'map.rds': nested }))).toMatch(/nested deeper than the limit/);
  });

  test('ends in a result or a clear error however it is damaged, in a small heap', { tags: 'slow' }, async () => {
    const fuzzer = fileURLToPath(new URL('fuzz-rds.js', import.meta.url));
    const runs = process.env.FUZZ_RUNS ?? '3000';
    const args = ['--max-old-space-size=128', fuzzer, pathToFileURL(join(CLI, '../../')).href, FIXTURE, runs];
    const { status, stdout, stderr } = await launch(process.execPath, args).ended;
    expect([status, stderr]).toEqual([0, '']);
    const { results, refusals, megabytes } = JSON.parse(stdout);
    expect(Math.min(results, refusals)).toBeGreaterThan(runs / 10);
    expect(megabytes).toBeLessThan(400);
  });
});

const RSCRIPT = findProgram('Rscript');

describeNeeding('R with sf and tibble', RSCRIPT, 'against R and sf', () => {
  const folder = scratch();
  const readSaved = (name) => readMap(join(folder, name));
  beforeAll(() => {
    const script = fileURLToPath(new URL('rds.R', import.meta.url));
    execFileSync(RSCRIPT, [script, folder], { env: { ...process.env, LC_ALL: 'C.UTF-8' }, stdio: 'pipe' });
  }, 300_000);

  async function expectSameLayer(rds, geopackage) {
    const [ours, theirs] = await Promise.all([rds, geopackage].map(readSaved));
    theirs.columns.delete('fid');
    expect(ours.columns).toEqual(theirs.columns);
    expect({ ...ours.geometry, crs: epsgOf(ours.geometry.crs) }).toEqual({ ...theirs.geometry, crs: 6372 });
    return ours;
  }

  test.each(
    'gzip-3 plain-3 gzip-2 plain-2 plain tibble data-frame multipolygons heights two-geometries old-crs'.split(' '),
  )('%s.rds holds what the GeoPackage holds', async (name) => {
    const { columns } = await expectSameLayer(`${name}.rds`, 'map.gpkg');
    expect(Object.fromEntries(columns)).toEqual(COLUMNS);
    expect([existsSync('ran'), existsSync(join(folder, 'ran'))]).toEqual([false, false]);
  });

  test('so does one with holes, collections, arcs and an empty geometry', async () => {
    expect((await expectSameLayer('mixed.rds', 'mixed.gpkg')).warnings).toEqual([expect.stringMatching(/arcs/)]);
  });

  test('a missing coordinate system is none', async () => {
    expect((await readSaved('no-crs.rds')).geometry.crs).toBe('');
  });

  test.each([
    ['map', 6],
    ['large', 6400],
  ])('the territory of %s.rds is that of its GeoPackage, with %i sections', async (name, sections) => {
    const territoryOf = async (file) => (await read({ map: join(folder, file), population: 'poblacion' })).territory;
    const [ours, theirs] = [await territoryOf(`${name}.rds`), await territoryOf(`${name}.gpkg`)];
    expect(ours.ids).toHaveLength(sections);
    expect(ours).toEqual(theirs);
  });

  test.each([
    ['bzip2.rds', /compressed with bzip2/],
    ['xz.rds', /compressed with xz/],
    ['ascii.rds', /ascii = TRUE/],
    ['workspace.RData', /R workspace.*load\(\)/],
    ['native.rds', /xdr = FALSE/],
    ['table.rds', /class "data\.frame".*st_as_sf/],
    ['geometries.rds', /class "sfc_POLYGON".*st_sf/],
    ['list.rds', /plain R list/],
    ['sp.rds', /class "SpatialPolygonsDataFrame".*st_as_sf/],
  ])('%s gets a message that says how to save it', async (name, cause) => {
    const message = await refusal(readSaved(name));
    expect(message).toMatch(cause);
    expect(message).toContain('saveRDS(map, "map.rds")');
  });
});
