// Inputs that could be read wrongly without a word: each gives the right instance, or a message with the cause.
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { initialise } from '../../src/commands/init.js';
import { score } from '../../src/commands/score.js';
import { bordersOf } from '../../src/model/graph.js';
import { scratch } from '../support/cli.js';
import { census, geojson, instancePath, PEOPLE, read, refusal, square, squares } from '../support/instances.js';
import { styled, xlsx } from '../support/xlsx.js';

const warned = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const scored = (keys, files, options) => {
  const instance = instancePath({ municipality: undefined, objective: '{ tolerance: 0.99 }', ...keys }, files);
  return score(instance, join(dirname(instance), 'plan.csv'), options);
};
const plan = (...districts) => `seccion,distrito\n${districts.map((each, at) => `${at + 1},${each}\n`).join('')}`;

describe('population', () => {
  test('a mistyped id is named with its line', async () => {
    const message = await refusal(read({}, { 'people.csv': census().replace('4,40', '4a,40') }));
    expect(message).toMatch(/no row \(4\)\. The map has no section "4a" on line 5/);
  });

  test('a second plausible column gets a warning, until one is named', async () => {
    const files = { 'people.csv': census('seccion,poblacion,POB2020,POBFEM', (id, people) => `${id},${people},9,4`) };
    expect((await read({ population: 'people.csv' }, files)).warnings).toEqual(
      warned(/poblacion was read, not POB2020\./),
    );
    expect((await read({}, files)).warnings).toEqual([]);
  });

  test.each([
    [/section 2 is merged with the cell above/, 7, ['B2:B3']],
    [/"1905-06-20", which is not a number but a date/, styled(1998, 0), []],
    [/"15%", which is not a number but a percentage/, styled(0.15, 1), []],
    [/saved without its value/, { raw: '><f>1+1</f>' }, []],
  ])('%s', async (cause, first, merges) => {
    const rows = [['seccion', 'poblacion'], ...PEOPLE.map((people, at) => [at + 1, at ? people : first])];
    const files = { 'p.xlsx': xlsx({ s: { rows, merges } }, { formats: [14, 9] }) };
    expect(await refusal(read({ population: '{ file: p.xlsx, missing: 0 }' }, files))).toMatch(cause);
  });
});

describe('a typology', () => {
  const typology = (groups) => census('seccion,conjunto,distritos,grupo', (id) => `${id},a,2,${groups[id - 1] ?? ''}`);
  const readWith = (content) => read({ typology: 't' }, { t: content });

  test('keeps the groups of merged cells', async () => {
    const rows = [
      ['seccion', 'conjunto', 'distritos', 'grupo'],
      [1, 'a', 2, 'g'],
      [2],
      [3],
      [4, null, null, 'h'],
      [5],
      [6],
    ];
    const { typology } = await readWith(xlsx({ s: { rows, merges: ['B2:B7', 'C2:C7', 'D2:D4', 'D5:D6'] } }));
    expect([...typology.groupOf]).toEqual([0, 0, 0, 1, 1, -1]);
  });

  test.each(['.', '.a', 'NA', '<NA>', 'nan', '#NULL!', '#N/A', '\\N'])('takes %s for no group', async (mark) => {
    expect([...(await readWith(typology(['g', 'g', mark, mark]))).typology.groupOf]).toEqual([0, 0, -1, -1, -1, -1]);
  });

  test('names what may have lost a group', async () => {
    expect(await refusal(readWith(typology(['g', '#REF!'])))).toMatch(/line 3: the group is #REF!/);
    expect((await readWith(typology(['g', '', '', 'h']))).warnings).toEqual(warned(/as merged cells are/));
    expect((await readWith(typology(['Sur', 'Sur', 'sur']))).warnings).toEqual(
      warned(/"Sur" and "sur" are two groups/),
    );
  });

  test("is read from solve's own file, though the map has another `id`", async () => {
    const files = {
      'map.geojson': geojson(squares((unit) => ({ id: 6 - unit }))),
      t: census('id,set,districts,group', (id) => `${id},${id === 1 ? 'a' : 'b'},1,`),
    };
    expect([...(await read({ typology: 't' }, files)).typology.setOf]).toEqual([0, 1, 1, 1, 1, 1]);
  });
});

test.each([
  [
    'durations in a workbook',
    xlsx(
      {
        s: [
          ['a', 'b', 'horas'],
          [10, 20, styled(3.5 / 24, 0)],
        ],
      },
      { formats: [20] },
    ),
  ],
  ['durations in text', 'origen,destino,tiempo\n10,20,3:30\n'],
  ["pandas' row numbers", ',a,b,c\n0,10,20,210\n'],
  ["R's row numbers before a matrix", '"","municipio","10","20"\n"1",10,0,210\n'],
  ['a matrix under a header of two rows', 'origen,destino,\n,10,20\n10,0,210\n'],
])('travel times are read with %s', async (_, t) => {
  expect((await read({ travel_times: 't' }, { t })).travelTimes.times).toEqual([{ from: 0, to: 1, minutes: 210 }]);
});

test("R's row numbers are neither sections nor municipalities", async () => {
  const files = { l: '"","V1","V2"\n"1",3,4\n', g: '"","m","g"\n"1",10,"x"\n"2",30,"x"\n' };
  const { reading, groups } = await read({ links: 'l', groups: 'g' }, files);
  expect([reading.links, groups]).toEqual([[['3', '4']], [{ name: 'x', municipalities: [0, 2] }]]);
});

describe("a plan's columns", () => {
  const [OLD, NEW] = [
    [1, 1, 1, 2, 2, 2],
    [1, 2, 2, 1, 2, 2],
  ];
  const table = (header, row = (id) => [id, OLD[id - 1], NEW[id - 1]]) => ({
    'plan.csv': census(header, (id) => row(id).join()),
  });
  const firstPeople = async (...args) => (await scored(...args)).districts[0].population;

  test.each([
    'distrito,distrito_nuevo',
    'distrito_f,distrito_l',
    'district,district.1',
    'mío,distrito',
    '2017,2023',
    'distrito,propuesta',
  ])('%s are two plans, so one must be named', async (names) => {
    const files = table(`seccion,${names}`);
    expect(await refusal(scored({}, files))).toMatch(/several columns could hold the districts.*--column/);
    expect(await firstPeople({}, files, { column: names.split(',')[1] })).toBe(1998 + 40);
  });

  test('a column that only might be a plan gets a warning, and one may be named by its number', async () => {
    expect((await scored({}, table('seccion,distrito,tipo'))).warnings).toEqual(warned(/from distrito, not tipo/));
    expect(await firstPeople({}, table(''), { column: '3' })).toBe(1998 + 40);
  });

  test.each([
    ['id,district,seccion', (id) => [id, NEW[id - 1], id]],
    ['id,district', (id) => [id, NEW[id - 1]]],
    ['id,district,seccion', (id) => [7 - id, NEW[id - 1], id]],
    ['seccion,id', (id) => [id, NEW[id - 1]]],
    ['"",a,b', (id) => [7 - id, id, NEW[id - 1]]],
    ['seccion,distrito,nombre_distrito', (id) => [id, NEW[id - 1], `D${NEW[id - 1]}`]],
  ])('%s is read rightly, though the map has another `id`', async (header, row) => {
    const files = { ...table(header, row), 'map.geojson': geojson(squares((unit) => ({ id: 6 - unit }))) };
    const { districts, warnings } = await scored({}, files);
    expect([districts[0].population, warnings]).toEqual([1998 + 40, []]);
  });

  test("solve's plan is read where the map's ids are headed as districts", async () => {
    const map = geojson(squares((unit) => ({ district: unit + 1 })));
    const files = { ...table('id,district,map_district', (id) => [id, NEW[id - 1], id]), 'map.geojson': map };
    const keys = { id: 'district', population: '{ file: people.csv, id: seccion }' };
    expect(await firstPeople(keys, files)).toBe(1998 + 40);
  });

  test('row numbers that could be the ids are refused', async () => {
    const files = table('id,clave,distrito', (id) => [7 - id, id, NEW[id - 1]]);
    expect(await refusal(scored({}, files))).toMatch(/both id and clave could hold the sections' ids/);
  });

  test('a reference names its column', async () => {
    const files = table('seccion,distrito,distrito_nuevo');
    expect(await refusal(read({ references: '{ a: plan.csv }' }, files))).toMatch(/column: … }` under `references.a`/);
    const { references } = await read({ references: '{ a: { file: plan.csv, column: distrito_nuevo } }' }, files);
    expect([...references[0].plan]).toEqual(NEW.map((district) => district - 1));
  });
});

describe('a feature stored twice', () => {
  const withPeople = squares((unit) => ({ pob: PEOPLE[unit] }));
  const [corner, ...rest] = withPeople[0].geometry.coordinates[0];
  const drawn = (ring) => ({ ...withPeople[0], geometry: { type: 'Polygon', coordinates: [ring] } });

  test.each([
    ['as it is', withPeople[0], {}],
    ['with its people', withPeople[0], { population: 'pob' }],
    ['among shares', withPeople[0], { population: 'pob', repeated_ids: 'sum' }],
    ['from another corner, the other way', drawn([...rest, rest[0]].toReversed()), {}],
    ['with another vertex', drawn([corner, [corner[0] + 500, corner[1] + 0.01], ...rest]), {}],
  ])('%s counts once', async (_, copy, keys) => {
    const { territory, warnings } = await read(keys, { 'map.geojson': geojson([...withPeople, copy]) });
    expect(territory).toEqual((await read()).territory);
    expect(warnings).toEqual(warned(/1 section is stored twice/));
  });

  test('two drawings that overlap get a warning', async () => {
    const { warnings } = await read(
      {},
      { 'map.geojson': geojson([...withPeople, square(-0.4, -0.3, withPeople[0].properties)]) },
    );
    expect(warnings).toEqual(warned(/the parts of 1 unit \(1\) overlap/));
  });
});

test('in a graph, an edge of length 0 counts only where it ties an island on', async () => {
  const nodes = [1, 2, 3, 4, 5, 6].map((id) => ({ id, seccion: id, area: 1000, boundary_perim: 9 }));
  const edges = [
    [1, 2, 5],
    [1, 3, 5],
    [2, 4, 5],
    [3, 4, 5],
    [4, 5, 5],
    [1, 4, 0],
    [2, 3, 1e-13],
    [6, 1, 0],
  ];
  const links = edges.map(([source, target, shared_perim]) => ({ source, target, shared_perim }));
  const files = { 'map.geojson': JSON.stringify({ nodes, links }), l: '6,5\n' };
  const zeros = ({ territory }) => [...bordersOf(territory)].filter((border) => border[2] < 5);
  const data = await read({ municipality: undefined }, files);
  expect([zeros(data), data.warnings]).toEqual([[[0, 5, 0]], warned(/2 edges of length 0 are left out/)]);
  expect(zeros(await read({ municipality: undefined, links: 'l' }, files))).toEqual([[4, 5, 0]]);
});

describe('what the graph hides of the land', () => {
  const row = (...columns) => ({
    'map.geojson': geojson(columns.map(([column, seccion]) => square(column, 0, { seccion }))),
  });

  test('a district that only the parts of a section tie together is valid, with a warning', async () => {
    const map = row([0, 1], [1, 2], [2, 3], [3, 4], [4, 2], [5, 5], [6, 6]);
    const { valid, warnings } = await scored({}, { ...map, 'plan.csv': plan(1, 1, 2, 2, 1, 1) });
    expect([valid, warnings]).toEqual([true, warned(/parts of section 2 tie district 1 together/)]);
    expect((await scored({}, { ...map, 'plan.csv': plan(1, 1, 1, 1, 2, 2) })).warnings).toEqual([]);
    expect(
      (await scored({}, { ...map, 'plan.csv': plan(1, 1, 1, 2, 1, 1).replace('5,1\n6,1', '5,3\n6,3') })).warnings,
    ).toEqual([]);
  });

  test('a district in pieces is told of the link that its island was given', async () => {
    const map = row([0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [6, 6]);
    const { violations } = await scored({}, { ...map, 'plan.csv': plan(1, 1, 2, 2, 2, 1) });
    expect(violations).toEqual(
      warned(/2 pieces.*Section 6 is on an island.*linked to section 5, in district 2.*`links`/),
    );
  });
});

describe('init', () => {
  const init = (files, options) => {
    const folder = scratch(files);
    return initialise({ map: join(folder, 'm.json'), population: join(folder, 't.csv'), out: folder, ...options });
  };

  test('takes codes where two municipalities have one name, and the name gets a warning', async () => {
    const map = geojson(squares((unit) => ({ municipio: unit % 3 === 1 ? 'Tule' : 'San Juan', cve_mun: unit % 3 })));
    expect((await init({ 'm.json': map, 't.csv': census() })).proposal.municipality.value).toBe('cve_mun');
    expect((await read({}, { 'map.geojson': map })).warnings).toEqual(
      warned(/"San Juan" has cve_mun 0, 2.*`municipality: cve_mun`/),
    );
  });

  test('lists every column, and takes the one that is named', async () => {
    const many = Array.from({ length: 40 }, (_, at) => at);
    const files = {
      'm.json': geojson(squares()),
      't.csv': census(`seccion,${many.map((at) => `v${at}`)},lista`, (id) => `${id},${many},5`),
    };
    expect(await refusal(init(files))).toMatch(/v39, lista\. Name the right one with --column/);
    expect((await init(files, { column: 'LISTA' })).proposal.population).toMatchObject({
      value: 'lista',
      why: '30 people',
    });
  });
});

describe('a path typed on another system', () => {
  const files = { [`${'Año'.normalize('NFD')}/Población.CSV`]: census() };

  test('is found whatever its case, accents and slashes, or as a URL', async () => {
    const url = pathToFileURL(join(scratch({ 'a b.csv': census() }), 'a b.csv')).href;
    for (const population of ['.\\año\\población.csv', url]) {
      expect([...(await read({ population }, files)).territory.population]).toEqual(PEOPLE);
    }
  });

  test.skipIf(process.platform === 'win32')('is explained where it cannot be', async () => {
    expect(await refusal(read({ population: 'C:\\datos\\p.csv' }))).toMatch(/a place on a Windows computer/);
    expect(await refusal(read({ population: '"datos\\tabla.csv"' }))).toMatch(/between double quotes, the backslash/);
  });
});
