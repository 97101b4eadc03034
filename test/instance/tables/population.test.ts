import { expect, test } from 'vitest';
import { describeReading } from '../../../src/instance/describe-reading.js';
import { census, geojson, PEOPLE, read, refusal, squares, workbook } from '../../support/instances.js';

const withTable = (table, more = '', files = {}) =>
  read({ population: `{ file: people.csv, column: poblacion, ${more} }` }, { 'people.csv': table, ...files });
const peopleOf = async (reading) => [...(await reading).territory.population];
const mapWithIds = (ids) => ({ 'map.geojson': geojson(squares((unit) => ({ seccion: ids[unit] }))) });

test.each(
  Object.entries({
    'padded ids': census('SECCIÓN,Población', (id, people) => `000${id},${people}`),
    'ids and counts with decimals': census(undefined, (id, people) => `${id}.0,${people}.0`),
    'ids in exponent notation': census(undefined, (id, people) => `${id}E+00,${people}`),
    'a row of units': census('seccion,poblacion\n-,personas'),
    'a municipality named Suma': census('nombre,seccion,poblacion', (id, people) => `Suma,${id},${people}`),
    'decimal commas': census('seccion;poblacion', (id, people) => `${id},00;${people},0`),
    'spaces between thousands': census(undefined, (id, people) => `${id},${people.toLocaleString('fr-FR')}`),
    'other columns first': census('nombre,poblacion,seccion', (id, people) => `x,${people},${id}`),
    'a title and a total': `Censo 2020\n\n${census()}Total,19004\n`,
  }),
)('%s give the same people, without a warning', async (_, table) => {
  const data = await withTable(table);
  expect([await peopleOf(data), data.warnings]).toEqual([PEOPLE, []]);
});

test('a workbook gives the same people, and its file alone is enough', async () => {
  const rows = [['SECCION', 'POBTOT'], ...PEOPLE.map((people, unit) => [unit + 1, people])];
  expect(await peopleOf(read({ population: 'p.xlsx' }, { 'p.xlsx': await workbook({ Hoja1: rows }) }))).toEqual(PEOPLE);
});

test.each(['en-US', 'de-DE'])('thousands separators of %s are read, and the reading is said', async (locale) => {
  const table = census(undefined, (id, people) => `${id},"${people.toLocaleString(locale)}"`);
  const data = await withTable(table);
  expect(await peopleOf(data)).toEqual(PEOPLE);
  expect(data.warnings).toEqual([expect.stringMatching(/line 2: .*read as 1998 people/)]);
  expect((await withTable(table, `decimal: ${locale === 'en-US' ? 'point' : 'comma'}`)).warnings).toEqual([]);
});

test('ids stay as the map has them', async () => {
  const ids = ['0001', '0002', '0003', '0004', '0005', '0006'];
  const { territory } = await withTable(census(), '', mapWithIds(ids));
  expect([territory.ids, [...territory.population]]).toEqual([ids, PEOPLE]);
});

test('07 and 7 on one map are two sections, and 7.0 is then refused', async () => {
  const ids = ['07', '7', 'a', 'b', 'c', 'd'];
  const table = census(undefined, (id, people) => `${ids[id - 1]},${people}`);
  expect(await peopleOf(withTable(table, '', mapWithIds(ids)))).toEqual(PEOPLE);
  expect(await refusal(withTable(table.replace('\n7,', '\n7.0,'), '', mapWithIds(ids)))).toMatch(
    /line 3: "7.0" could be either/,
  );
});

test.each([
  ['4,-40', /people\.csv, line 5: the population of section 4 is "-40", but it cannot be negative/],
  ['4,forty', /line 5: .*"forty", which is not a number/],
  ['4,Infinity', /line 5: .*not a number/],
  ['4,1.040', /line 5: .*decimal mark or a thousands separator. Add `decimal: point`/],
  ['4,*', /line 5: 1 of 6 sections has a missing population.*\(4\).*missing: 0/],
  ['4,N/D', /line 5: .*missing population/],
  ['4,', /line 5: .*missing population/],
  ['', /people\.csv: 1 of 6 sections has no row \(4\).*missing: 0/],
  ['4,40\n04,40', /line 6: duplicate id: section 4 is also on line 5/],
])('the row %j is refused', async (row, message) => {
  expect(await refusal(withTable(census().replace('4,40', row)))).toMatch(message);
});

test.each([
  [census(undefined, (id) => `${id},0`), /adds up to 0/],
  [census(undefined, (id) => `9${id},5`), /no row matches the map: seccion starts with 91/],
  [Buffer.from(census('seccion,poblaci\x97n'), 'latin1'), /accents look wrong, set `encoding`/],
  [census('clave,poblacion'), /no column `seccion`.*Name the column of ids with `id`/],
  [census('seccion,poblacion_total'), /no column `poblacion`. Did you mean `poblacion_total`/],
])('table %# is refused', async (table, message) => {
  expect(await refusal(withTable(table))).toMatch(message);
});

test('`missing: 0` counts missing sections as empty, and the join is reported', async () => {
  const data = await withTable(census().replace('4,40', '99,40').replace('852', '*'), 'missing: 0');
  expect(await peopleOf(data)).toEqual([1998, 0, 12409, 0, 3005, 700]);
  expect(data.reading.population).toMatchObject({ total: 18112, matched: 4, missing: ['2', '4'], extra: ['99'] });
  expect(describeReading(data)).toContain('Join: 4 matched, 2 missing (2, 4), 1 extra (99).');
  expect(data.warnings).toEqual([expect.stringMatching(/1 row names no section/), expect.stringMatching(/count as 0/)]);
  expect(JSON.parse(JSON.stringify(data.reading))).toEqual(data.reading);
});

test('a national table proposes its filter, and a filter for another state is warned of', async () => {
  const table = census('ENTIDAD,seccion,poblacion', (id, people) => `01,${id},5\n09,${id},${people}`);
  expect(await refusal(withTable(table))).toMatch(
    /duplicate id.*Add `filter: \{ ENTIDAD: 09 \}` under `population`\.$/,
  );
  expect(await peopleOf(withTable(table, 'filter: { entidad: 9 }'))).toEqual(PEOPLE);
  expect((await withTable(table, 'filter: { entidad: 1 }')).warnings[0]).toMatch(
    /of state 1, but the map is of state 9/,
  );
  expect(await refusal(withTable(table, 'filter: { entidad: 33 }'))).toMatch(/no row has entidad 33.*01, 09/);
});

test('municipalities may come from the table, in any spelling', async () => {
  const table = census(
    'seccion,poblacion,alcaldia',
    (id, people) => `${id},${people},${['León', 'LEON', 'Silao'][id % 3]}`,
  );
  const { territory } = await read({ municipality: 'alcaldia' }, { 'people.csv': table });
  expect([territory.municipalities, [...territory.municipalityOf]]).toEqual([
    ['LEON', 'Silao'],
    [0, 1, 0, 0, 1, 0],
  ]);
});
