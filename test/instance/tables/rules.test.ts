import { describe, expect, test } from 'vitest';
import { read, refusal, workbook } from '../../support/instances.js';

const given = (key, table, more = '', keys = {}) =>
  read({ [key]: `{ file: t.csv, ${more} }`, ...keys }, { 't.csv': table });

describe('a typology', () => {
  const TABLE = 'seccion,conjunto,distritos,grupo\n1,A,1,g\n2,B,1,g\n3,B,1,\n4,A,1,g\n5,B,1,g\n6,B,1,\n';

  test.each(
    Object.entries({
      Spanish: TABLE,
      English: TABLE.replace('seccion,conjunto,distritos,grupo', 'Unit,Set,Districts,Group'),
      "R's NA": TABLE.replaceAll(',\n', ',NA\n'),
      "pandas' decimals": TABLE.replaceAll(',1,', ',1.0,'),
      'merged cells': TABLE.replace('4,A,1', '4,A,'),
      'reversed columns': TABLE.replace(/.+/g, (line) => line.split(',').reverse().join()),
    }),
  )('in %s has groups scoped to their sets', async (_, table) => {
    const { sets, setOf, groups, groupOf } = (await given('typology', table)).typology;
    expect(sets).toEqual([
      { name: 'A', districts: 1 },
      { name: 'B', districts: 1 },
    ]);
    expect([[...setOf], groups, [...groupOf]]).toEqual([
      [0, 1, 1, 0, 1, 1],
      ['g', 'g'],
      [0, 1, -1, 0, 1, -1],
    ]);
  });

  test.each([
    ['6,B,1,\n', '', /1 of 6 sections has no row \(6\)/],
    ['6,B', '5,B', /line 7: duplicate id/],
    ['6,B', '6,', /line 7: section 6 has no set/],
    ['6,B,1', '6,B,2', /line 7: set B has 2 districts here, but 1 on line 3/],
    ['6,B,1', '6,B,1.5', /line 7: .*whole number/],
    ['B,1', 'B,2', /add up to 3, but .*state\.yaml has `districts: 2`/],
    ['A,1', 'A,2', /set A has more districts \(2\) than units \(1\)/],
    ['conjunto', 'zona', /no column `conjunto` or `set`/],
  ])('with %j changed to %j is refused', async (from, to, message) => {
    expect(await refusal(given('typology', TABLE.replaceAll(from, to)))).toMatch(message);
  });

  test('with a misspelt group column warns', async () => {
    expect((await given('typology', TABLE.replace('grupo', 'grupos'))).warnings[0]).toMatch(
      /moves alone. grupos is not read/,
    );
  });
});

describe('separated municipalities', () => {
  test.each([
    'a,b,minutos\n10,20,99',
    '010;20.0',
    'uno,otro\nALVARO OBREGON,coyoacan',
    'Álvaro Obregón,Coyoacán\n10,20',
  ])('are read from %j', async (table) => {
    expect(await given('separated', table)).toMatchObject({ separated: [[0, 1]], warnings: [] });
  });

  test('may be numbers where the instance uses names', async () => {
    expect((await given('separated', 'a,b\n30,20', '', { municipality: 'nom_mun' })).separated).toEqual([[2, 1]]);
  });

  test('may be none', async () => {
    expect((await given('separated', 'municipio1,municipio2\n')).separated).toEqual([]);
  });

  test.each(['10,99\n20,30', 'Coyocan,Tláhuac\n20,30'])('not on the map get a warning: %j', async (table) => {
    const { separated, warnings } = await given('separated', table);
    expect([separated, warnings]).toEqual([
      [[1, 2]],
      [expect.stringMatching(/t\.csv, line 1: there is no municipality/)],
    ]);
  });
});

describe('travel times', () => {
  const TIMES = [
    { from: 0, to: 1, minutes: 30 },
    { from: 1, to: 0, minutes: 35.5 },
    { from: 1, to: 2, minutes: 200 },
  ];

  test.each([
    'origen,destino,minutos\n10,20,30\n20,10,35.5\n20,30,200\n30,20,N/D\n10,10,0',
    '10;20;30\n20;10;35,5\n20;30;200\n20;30;200',
    'minutes,km,to,from\n30,1,20,10\n35.5,1,10,20\n200,1,30,20',
    'Tiempos de traslado\n\n,10,20,30\n10,0,30,\n20,35.5,0,200\n30,*,-,0',
    'municipio;Tlahuac;Coyoacan;Alvaro Obregon\nAlvaro Obregon;;30;\nCoyoacan;200;;35,5',
  ])('are handed on as given in table %#', async (table) => {
    const { travelTimes, warnings } = await given('travel_times', table, 'cutoff: 90');
    travelTimes.times.sort((x, y) => x.minutes - y.minutes);
    expect([travelTimes, warnings]).toEqual([{ cutoff: 90, times: TIMES }, []]);
  });

  test("are read from a workbook's matrix, where 1.234 is exact", async () => {
    const table = await workbook({
      Hoja1: [
        [null, 10, 20, 99],
        [10, 0, 1.234, 5],
      ],
    });
    const { travelTimes, warnings } = await given('travel_times', table);
    expect(travelTimes.times).toEqual([{ from: 0, to: 1, minutes: 1.234 }]);
    expect(warnings[0]).toMatch(/1 name not on the map \("99"\)/);
  });

  test.each([
    ['10,20,-5', /line 1: the time from 10 to 20 is "-5"/],
    ['10,20,1:75', /not a number/],
    ['10,20,1.234', /decimal mark or a thousands separator/],
    ['10,20,5\n10,20,6', /line 2: .*is 6 here, but 5 on line 1/],
    ['1,2,5', /no time is between two municipalities of the map/],
    ['0,10,20\n10,0,30\n20,30,0', /a matrix with the municipalities in its first row and column/],
    ['a,b,horas\n10,20,2', /horas does not seem to hold minutes/],
  ])('%j is refused', async (table, message) => {
    expect(await refusal(given('travel_times', table))).toMatch(message);
  });
});

test.each([
  'municipio,grupo\n10,Sierra\n20,\n30,sierra',
  'grupo,municipio\nSierra,Tlahuac\nSierra,10',
  '10,Sierra\n30,Sierra',
])('groups are read from %j', async (table) => {
  expect((await given('groups', table)).groups).toEqual([{ name: 'Sierra', municipalities: [0, 2] }]);
});

test.each([
  ['groups', '10,a\n10,b', /line 2: municipality 10 is in two groups/],
  ['groups', 'municipio,grupo\n10,a\n99,a', /line 3: there is no municipality "99"/],
  ['groups', 'Coyocan,a\nTlahuac,a', /line 1: there is no municipality "Coyocan"/],
  ['links', '1,9', /line 1: there is no section "9"/],
  ['links', '1,01', /paired with itself/],
  ['links', '1\n2', /needs two columns/],
])('%s %j is refused', async (key, table, message) => {
  expect(await refusal(given(key, table))).toMatch(message);
});
