import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { describeReading } from '../../src/instance/describe-reading.js';
import { readInstance } from '../../src/instance/instance-file.js';
import { planFromColumn } from '../../src/instance/tables/plan.js';
import { bordersOf, piecesOf } from '../../src/model/graph.js';
import { census, geojson, instancePath, PEOPLE, read, refusal, square, squares } from '../support/instances.js';
import { DATA, describeWithData } from '../support/needs.js';

const withPeople = (unit) => ({ pob: PEOPLE[unit] });
const mapOf = (features) => ({ 'map.geojson': geojson(features) });

test('an instance gives its territory, with defaults for what it leaves out', async () => {
  const data = await read({ objective: '{ sides: .inf }' });
  expect(data).toMatchObject({ name: 'state', districts: 2, separated: [], groups: [], warnings: [] });
  expect(data.objective).toEqual({ a: 2, compactness_weight: 0.5, tolerance: 0.15, sides: Infinity });
  expect(data.territory).toMatchObject({ ids: ['1', '2', '3', '4', '5', '6'], municipalities: ['10', '20', '30'] });
  expect([...data.territory.population]).toEqual(PEOPLE);
  expect([...data.territory.municipalityOf]).toEqual([0, 1, 2, 0, 1, 2]);
  expect([...bordersOf(data.territory)]).toHaveLength(7);
});

test('accents that macOS stores apart give the same name and find the same file', async () => {
  const keys = { name: 'León'.normalize('NFD'), population: 'población.csv'.normalize('NFD') };
  expect((await read(keys, { 'población.csv': census() })).name).toBe('León');
});

test('every file that was read is hashed', async () => {
  const path = instancePath({ links: 'sub\\links.csv' }, { 'sub/links.csv': '1,6' });
  const { inputs } = await readInstance(path);
  expect(inputs.map(({ role }) => role)).toEqual(['instance', 'map', 'population', 'links']);
  const files = ['state.yaml', 'map.geojson', 'people.csv', 'sub/links.csv'].map((name) =>
    readFileSync(join(path, '..', name)),
  );
  expect(inputs.map(({ sha256 }) => sha256)).toEqual(
    files.map((bytes) => createHash('sha256').update(bytes).digest('hex')),
  );
});

test.each([
  [{ distritcs: 3 }, /state\.yaml, line 6: unknown key `distritcs`. Did you mean `districts`/],
  [{ objective: '{ weight: 1 }' }, /line 6: unknown key `weight`. Did you mean `compactness_weight`/],
  [{ population: '{ file: people.csv, colunm: x }' }, /line 3: unknown key `colunm`/],
  [{ objective: '{ tolerance: 15 }' }, /`objective.tolerance` must be .*0.15 for 15%/],
  [{ objective: '{ a: 0 }' }, /`objective.a` must be a number above 0/],
  [{ objective: '{ sides: 2 }' }, /`objective.sides` must be a whole number from 3/],
  [{ objective: '{ compactness_weight: -1 }' }, /`objective.compactness_weight` must be/],
  [{ districts: 2.5 }, /line 4: `districts` must be a whole number/],
  [{ districts: 7 }, /line 4: there are more districts \(7\) than units: the map has 6 sections/],
  [{ districts: undefined }, /`districts` is missing/],
  [{ id: undefined }, /`id` is missing.*entidad, seccion, municipio/],
  [{ id: 'secion' }, /map\.geojson: there is no column `secion`. Did you mean `seccion`/],
  [{ municipality: 'alcaldia' }, /no column `alcaldia`/],
  [{ municipality: undefined, groups: 'g.csv' }, /`groups` is about municipalities/],
  [{ map: 'map.json' }, /map\.json: no such file. Did you mean `map.geojson`/],
  [{ encoding: 'klingon' }, /line 6: `encoding` must be an encoding/],
  [{ population: undefined }, /has no population column. Its columns are entidad, seccion.*Join a table.*file: census/],
  [{ population: 'POBTOT' }, /no column `POBTOT`.*entidad, seccion.*join a table/],
])('%j is refused', async (keys, message) => {
  expect(await refusal(read(keys))).toMatch(message);
});

test('a null geometry, an empty id and an empty municipality are refused', async () => {
  const features = squares();
  features[2].geometry = null;
  expect(await refusal(read({}, mapOf(features)))).toMatch(/map\.geojson: .*null or empty geometry.*\(3\)/);
  const blank = (key) => read({}, mapOf(squares((unit) => (unit === 4 ? { [key]: null } : {}))));
  expect(await refusal(blank('seccion'))).toMatch(/feature 5: its id \(seccion\) is empty/);
  expect(await refusal(blank('municipio'))).toMatch(/1 of 6 sections has no municipio \(5\)/);
});

describe('features with one id', () => {
  const part = (properties) => square(3, 1, { ...squares()[5].properties, ...properties });
  const fromMap = (pob, keys) => read({ population: 'pob', ...keys }, mapOf([...squares(withPeople), part({ pob })]));

  test('are one section when only their row numbers differ', async () => {
    const data = await read({}, mapOf([...squares((unit) => ({ gid: unit })), part({ gid: 6 })]));
    expect([data.territory.area[5], data.territory.population[5]]).toEqual([2e6, 700]);
    expect(describeReading(data)).toContain('Repairs: 1 feature merged into its section.');
  });

  test('are one section when only one has people', async () => {
    expect((await fromMap(null)).territory.population[5]).toBe(700);
  });

  test('need `repeated_ids` when each has people', async () => {
    expect(await refusal(fromMap(700))).toMatch(/feature 7: duplicate id: section 6 is also feature 6.*repeated_ids/);
    expect((await fromMap(700, { repeated_ids: 'merge' })).territory.population[5]).toBe(700);
    expect((await fromMap(700, { repeated_ids: 'sum' })).territory.population[5]).toBe(1400);
    expect(await refusal(fromMap(5, { repeated_ids: 'merge' }))).toMatch(/700 and 5/);
  });

  test('are refused when they differ, unless the user merges them', async () => {
    const files = mapOf([...squares(), part({ nom_mun: 'Otro' })]);
    expect(await refusal(read({}, files))).toMatch(/duplicate id.*their nom_mun differs/);
    expect((await read({ repeated_ids: 'merge' }, files)).territory.ids).toHaveLength(6);
    const split = read({ repeated_ids: 'merge' }, mapOf([...squares(), part({ municipio: 10 })]));
    expect(await refusal(split)).toMatch(/in another municipality/);
  });

  test('in a national map are told apart by a filter', async () => {
    const files = mapOf([part({ entidad: 15 }), ...squares()]);
    expect(await refusal(read({}, files))).toMatch(/several states.*filter: \{ entidad: 9 \}/);
    expect([...(await read({ filter: '{ entidad: 9 }' }, files)).territory.area]).toEqual(Array(6).fill(1e6));
  });
});

describe('an island', () => {
  const files = {
    ...mapOf([...squares(), square(4, 0, { seccion: 7, municipio: 20 })]),
    'people.csv': `${census()}7,5\n`,
    'links.csv': 'a,b\n7,4\n',
    'sets.csv': 'seccion,set,districts,group\n1,a,2,x\n2,a,2,\n3,a,2,\n4,a,2,\n5,a,2,\n6,a,2,\n7,a,2,x\n',
  };

  test.each([
    ['the nearest section', { municipality: undefined }, '3'],
    ['its municipality', {}, '2'],
    ['its group', { typology: 'sets.csv' }, '1'],
  ])('is linked to %s', async (_, keys, mainland) => {
    const data = await read(keys, files);
    expect(data.reading.islands).toMatchObject([{ section: '7', linked_to: mainland, sections: 1 }]);
    expect([...bordersOf(data.territory)]).toContainEqual([Number(mainland) - 1, 6, 0]);
    expect(describeReading(data).at(-1)).toContain(`7 (1 section) is linked to ${mainland}`);
  });

  test("takes the user's link instead", async () => {
    const { reading, territory } = await read({ links: 'links.csv' }, files);
    expect(reading).toMatchObject({ islands: [], links: [['7', '4']] });
    expect([...bordersOf(territory)].filter(([, second]) => second === 6)).toEqual([[3, 6, 0]]);
  });
});

describeWithData('real maps in other formats', () => {
  const other = (path) => JSON.stringify(join(DATA, 'other-formats', path));

  test('Ciudad de México is one territory of 5,532 sections and 8,851,080 people', async () => {
    const { territory, reading } = await read({ map: other('ciudad-de-mexico-2010/cdmx.shp'), population: 'POBTOT' });
    expect([territory.ids.length, reading.population.total, piecesOf(territory).count]).toEqual([5532, 8_851_080, 1]);
    expect([reading.islands, reading.map.format]).toEqual([[], 'shapefile']);
  });

  test('Iowa has its enacted plan in a column', async () => {
    const data = await read({
      map: other('iowa-counties.json'),
      id: 'GEOID10',
      population: 'TOTPOP',
      municipality: undefined,
    });
    expect([data.reading.population.total, planFromColumn(data, 'CD').labels]).toEqual([
      3_046_355,
      ['1', '2', '3', '4'],
    ]);
  });

  test('Aguascalientes lacks population', async () => {
    const message = await refusal(
      read({ map: other('aguascalientes-no-population/SECCION.shp'), population: undefined }),
    );
    expect(message).toMatch(
      /no population column. Its columns are .*DISTRITO_F.*Join a table that has a column SECCION/,
    );
  });
});
