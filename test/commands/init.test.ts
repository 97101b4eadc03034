import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { initialise } from '../../src/commands/init.js';
import { readMap } from '../../src/geography/map/read-map.js';
import { readInstance } from '../../src/instance/instance-file.js';
import { deslinde, scratch } from '../support/cli.js';
import { census, geojson, PEOPLE, refusal, squares, workbook } from '../support/instances.js';
import { DATA, describeWithData } from '../support/needs.js';

const NATIONAL = census(
  'ID,ENTIDAD,DISTRITO,MUNICIPIO,SECCION,POBTOT,POBFEM',
  (id, people) => `${2 * id - 1},1,1,1,${id},5,2\n${2 * id},9,${(id % 2) + 1},1,${id},${people},2`,
);

function init(features, table, options = {}) {
  const folder = scratch({ 'map.geojson': geojson(features), 'census.csv': table ?? '' });
  const population = table && join(folder, 'census.csv');
  return initialise({ map: join(folder, 'map.geojson'), population, out: join(folder, 'work'), ...options });
}
const peopleOf = async ({ instance }) => [...(await readInstance(instance)).territory.population];

test("joins INEGI's national table by section, not by row number, and keeps the map's state", async () => {
  const result = await init(
    squares((unit) => ({ ID: 6 - unit })),
    NATIONAL,
  );
  expect(result.proposal).toMatchObject({
    id: { value: 'seccion' },
    tableId: { value: 'SECCION' },
    tableFilter: { value: ['ENTIDAD', '9'] },
    population: { value: 'POBTOT', why: '19,004 people' },
    municipality: { value: 'municipio' },
    districts: { value: 2, why: expect.stringContaining('DISTRITO') },
  });
  expect(await peopleOf(result)).toEqual(PEOPLE);
});

test('finds columns under unknown headings, and quotes them', async () => {
  const table = census('"clave: #1",gente 2020', (id, people) => `s${id},${people}`);
  const result = await init(
    squares((unit) => ({ code: `S${unit + 1}` })),
    table,
    { districts: 3 },
  );
  expect([await peopleOf(result), (await readInstance(result.instance)).districts]).toEqual([PEOPLE, 3]);
});

test('asks which state of a national map to keep', async () => {
  const features = [...squares(() => ({ entidad: 1 })), ...squares()];
  expect(await refusal(init(features, NATIONAL))).toMatch(/several states \(entidad is 1, 9\).*--state/);
  expect(await peopleOf(await init(features, NATIONAL, { state: '09' }))).toEqual(PEOPLE);
});

test('says what is left to mend, and never counts a missing section as empty by itself', async () => {
  expect((await init(squares(), census().replace('4,40\n', ''))).obstacle).toMatch(/no row \(4\).*missing: 0/);
  expect(
    await refusal(
      init(
        squares(),
        census(undefined, (id) => `9${id},77`),
      ),
    ),
  ).toMatch(/no column holds the ids/);
});

test('the command says what it guessed, quotes the next command and overwrites nothing', { tags: 'slow' }, () => {
  const cwd = scratch({
    'map.geojson': geojson(squares((unit) => ({ POBTOT: PEOPLE[unit] }))),
    'b/experiment.yaml': 'mine',
  });
  const { status, stdout } = deslinde(['init', 'map.geojson', '--out', "Ana's maps"], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/Population +POBTOT \(19,004 people\)/);
  expect(stdout).toMatch(/Districts +2 \(only a guess/);
  expect(stdout).toContain(String.raw`deslinde run 'Ana'\''s maps/experiment.yaml'`);

  const second = deslinde(['init', 'map.geojson', '--out', 'b'], { cwd });
  expect([second.status, second.stderr]).toEqual([2, expect.stringContaining('is there already')]);
  expect([readFileSync(join(cwd, 'b/experiment.yaml'), 'utf8'), existsSync(join(cwd, 'b/instance.yaml'))]).toEqual([
    'mine',
    false,
  ]);
});

describeWithData('on real maps', () => {
  const real = (path) => initialise({ map: join(DATA, 'other-formats', path), out: scratch() });

  test('Iowa is ready to run', async () => {
    const { proposal, obstacle } = await real('iowa-counties.json');
    const values = Object.values(proposal).flatMap((guess) => guess?.value ?? []);
    expect([values, obstacle]).toEqual([['GEOID10', 'TOTPOP', 4], undefined]);
  });

  test('Aguascalientes needs a table', async () => {
    const { proposal, obstacle } = await real('aguascalientes-no-population/SECCION.shp');
    expect([proposal.id.value, proposal.municipality.value, proposal.districts.value]).toEqual([
      'SECCION',
      'MUNICIPIO',
      3,
    ]);
    expect(obstacle).toMatch(/no population column.*Join a table/);
  });

  test('three commands lead from a zipped shapefile and a workbook to a report', async () => {
    const folder = join(DATA, 'other-formats/aguascalientes-no-population');
    const sections = (await readMap(folder)).columns.get('SECCION');
    const rows = sections.map((section) => [String(section).padStart(4, '0'), 1000 + section]);
    const cwd = scratch({
      'map.zip': zipSync(
        Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))])),
        { level: 0 },
      ),
      'censo.xlsx': await workbook({ Hoja1: [['Censo 2020'], [], ['Sección', 'Población total'], ...rows] }),
    });
    const { stdout } = deslinde(['init', 'map.zip', '--population', 'censo.xlsx'], { cwd });
    const experiment = join(cwd, 'experiment.yaml');
    writeFileSync(experiment, readFileSync(experiment, 'utf8').replace('5e6', '2e4'));
    const commands = [...stdout.matchAll(/^ {2}deslinde (.*)/gm)].map(([, words]) => words.split(' '));
    expect(commands.map((args) => deslinde(args, { cwd }).status)).toEqual([0, 0]);
    expect(readFileSync(join(cwd, 'first-sweep/trials.csv'), 'utf8').match(/,ok,/g)).toHaveLength(30);
    expect(existsSync(join(cwd, 'first-sweep/report.html'))).toBe(true);
  });
});
