import { expect, test } from 'vitest';
import { minutesOf } from '../../src/files/table/durations.js';
import { parseTable } from '../../src/files/table/table.js';
import { refusal } from '../support/instances.js';
import { zip } from '../support/map-files.js';
import { styled, xlsx, xlsxParts } from '../support/xlsx.js';

const parse = (bytes, options) => parseTable(Buffer.from(bytes), 't.xlsx', { headings: ['id', 'x'], ...options });
const rowsWith = (...cells) => [['id', 'x'], ...cells.map((cell, at) => [at + 1, cell])];
const valuesOf = async (bytes, options) => (await parse(bytes, options)).cells(1);

test('a merged range has its value in every row, whatever its other cells hide', async () => {
  const rows = [['Censo de 2020'], ...rowsWith('a', null, 'stale', null, 'b'), ['Fuente: nadie']];
  const table = await parse(xlsx({ s: { rows, merges: ['A1:B1', 'B3:B5', 'A8:XFD1048576'] } }));
  expect([table.header, table.cells(1)]).toEqual([
    ['id', 'x'],
    ['a', 'a', 'a', '', 'b'],
  ]);
});

test('empty rows and cells take no room, however far away', async () => {
  const after = '<row r="1048576"><c r="XFD1048576" s="1"/></row>';
  expect(await valuesOf(xlsx({ s: { rows: rowsWith(5), after } }))).toEqual([5]);
});

test('filled cells that span too much are refused', async () => {
  const after = Array.from({ length: 2500 }, (_, at) => `<row><c r="${at ? 'A' : 'XFD'}${at + 3}"><v>1</v></c></row>`);
  expect(await refusal(parse(xlsx({ s: { rows: rowsWith(5), after: after.join('') } })))).toMatch(/40,000,000 cells/);
});

test.each([
  [20, 3.5 / 24, '3:30:00'],
  ['[h]:mm', 1.0625, '25:30:00'],
  ['mm:ss', 35.5 / 1440, '0:35:30'],
  ['[$-F400]h:mm:ss\\ AM/PM', 0.5, '12:00:00'],
  [20, 35, '1900-02-03'],
  [14, 43_905, '2020-03-15'],
  ['mmm-yy', 43_905.5, '2020-03-15 12:00:00'],
  [10, 0.07, '7%'],
  ['#,##0 "días y hs"', 1234.5, 1234.5],
  ['[Red]0000;\\d0', 7, 7],
  ['General', 7, 7],
  ['0.00E+00', 7, 7],
])('under the format %j, %d is %j', async (format, value, expected) => {
  expect(await valuesOf(xlsx({ s: rowsWith(styled(value, 0)) }, { formats: [format] }))).toEqual([expected]);
});

test('dates may count from 1904', async () => {
  const options = { formats: [14], settings: '<workbookPr date1904="1"/>' };
  expect(await valuesOf(xlsx({ s: rowsWith(styled(1, 0)) }, options))).toEqual(['1904-01-02']);
});

test('text is read from runs, escapes and formulas, under any prefix and without references', async () => {
  const strings =
    '<si><t/></si><si><r><t>Pe&#241;a </t></r><r><t>&amp; _x0041_&#x1F335;</t></r><rPh><t>no</t></rPh></si>';
  const cells = [
    ' t="s"><v>1</v>',
    ' t="str"><f>A1</f><v>b</v>',
    ' t="str"><f>""</f><v/>',
    ' t="b"><v>1</v>',
    '><f>1+1</f><v>2</v>',
  ];
  const parts = xlsxParts({ s: rowsWith(...cells.map((raw) => ({ raw }))) }, { strings });
  parts['xl/s0.xml'] = parts['xl/s0.xml'].replace(/<(\/?)/g, '<$1x:').replace(/ r="\w+"/g, '');
  expect(await valuesOf(zip(parts))).toEqual(['Peña & A🌵', 'b', '', 'true', 2]);
});

test.each([
  ['><f>A2*2</f>', ''],
  ['><f>A2*2</f><v></v>', ''],
  ['><f>A2*2</f><v>0</v>', '<calcPr fullCalcOnLoad="1"/>'],
])('the formula %s, never calculated, is refused where it is used', async (raw, settings) => {
  const table = await parse(xlsx({ s: rowsWith({ raw }) }, { settings }));
  expect(table.cells(0)).toEqual([1]);
  expect(await refusal(() => table.cells(1))).toMatch(/row 2: x is a formula that was saved without its value/);
});

test('hidden rows are read with a warning, and a hidden sheet yields to a visible one', async () => {
  const bytes = xlsx({ old: { rows: rowsWith(1), state: 'hidden' }, now: { rows: rowsWith(2, 3), hiddenRows: [3] } });
  const table = await parse(bytes);
  expect([table.cells(1), table.warnings]).toEqual([[2, 3], [expect.stringMatching(/1 hidden or filtered row \(3\)/)]]);
  expect((await parse(bytes, { sheet: '1' })).warnings).toEqual([expect.stringMatching(/"old": this sheet is hidden/)]);
});

test.each([
  [
    'a workbook',
    xlsx({
      s: {
        rows: [
          ['id', 'x', null],
          [null, 'men', 'all'],
          [1, 4, 9],
        ],
        merges: ['A1:A2', 'B1:C1'],
      },
    }),
  ],
  ['its CSV', 'id,x,\n,men,all\n1,4,9\n'],
  ["pandas' CSV", 'id,x,x\n,men,all\n1,4,9\n'],
])('a header of two rows in %s never gives the first column of a group for the group', async (_, content) => {
  const table = await parse(content);
  expect(await refusal(() => table.find('x'))).toMatch(/could be any of `x men`, `x all`/);
  for (const name of ['x all', 'all']) {
    const named = await parse(content, { headings: ['id', name] });
    expect(['id', name].map((heading) => named.texts(named.column([heading])))).toEqual([['1'], ['9']]);
  }
});

test.each([
  ['years below', 'id,x,\n,2010,2020\n1,4,9\n', 'x 2020'],
  ['years above', ',2010,2020\nid,x,x\n1,4,9\n', '2020 x'],
  ['units below', 'id,y,x\n,(km),(people)\n1,4,9\n', 'x'],
  ["R's row names without a heading", '"id" "x"\n"7" 1 9\n', 'x'],
])('a table with %s', async (_, content, heading) => {
  const table = await parse(content);
  expect(['id', heading].map((name) => table.texts(table.column([name])))).toEqual([['1'], ['9']]);
});

test('headings that differ only in case or accents are told apart, or refused', async () => {
  const table = await parse('id,Año,AÑO\n1,2,3\n');
  expect(table.find('AÑO')).toBe(2);
  expect(await refusal(() => table.find('ano'))).toMatch(/columns 2 and 3 are both headed/);
});

test.each([
  [
    210,
    [
      '3:30',
      '03:30:00',
      '3:30:00 a. m.',
      '0 days 03:30:00',
      '1899-12-31 03:30:00',
      '3 h 30 min',
      'PT3H30M',
      '3,5 horas',
    ],
  ],
  [35, ['12:35 AM', '35 min', '0:35']],
  [1530.5, ['25:30:30', '1 day, 1:30:30']],
  [undefined, ['', '3:75', '35', 'h', '1,234 min', '2020-03-15 03:30:00']],
])('%s minutes', (minutes, texts) => {
  expect(texts.map(minutesOf)).toEqual(texts.map(() => minutes));
});
