import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { csvText } from '../../src/files/table/csv-writer.js';
import { readNumbers } from '../../src/files/table/numbers.js';
import { parseTable } from '../../src/files/table/table.js';
import { refusal, workbook } from '../support/instances.js';

const HEADINGS = ['seccion', 'nombre'];
const parse = (content, options) => parseTable(Buffer.from(content), 't.csv', { headings: HEADINGS, ...options });
const CLEAN = 'Sección,nombre\n1,Peña “Alta”\n2,Güémez\n';
const ROWS = [
  ['Sección', 'nombre'],
  [1, 'Peña “Alta”'],
  [2, 'Güémez'],
];

async function expectClean(content, options) {
  const table = await parse(content, options);
  expect(HEADINGS.map((heading) => table.texts(table.column([heading])))).toEqual([
    ['1', '2'],
    ['Peña “Alta”', 'Güémez'],
  ]);
  return table;
}

describe('a table as it is saved', () => {
  test.each(
    Object.entries({
      'byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16 with tabs': iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf-16le', { addBOM: true }),
      'windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      'a windows-1252 row in UTF-8': Buffer.concat([
        Buffer.from(CLEAN.slice(0, -9)),
        iconv.encode('2,Güémez', 'latin1'),
      ]),
      'decomposed accents': CLEAN.normalize('NFD'),
      'mixed line ends': CLEAN.replace('\n', '\r\n').replace('”\n', '”\r'),
      'quotes, tabs and an empty column': CLEAN.replace(/^(.+),(.+)$/gm, '\t"$1"\t\t"$2"'),
      'quotes in the header alone': CLEAN.replace('nombre', '"nombre"'),
      semicolons: CLEAN.replaceAll(',', ';'),
      bars: CLEAN.replaceAll(',', '|'),
      'sep=': `sep=:\n${CLEAN.replaceAll(',', ':')}`,
      'quotes and padding': '"Sección" , "nombre"\n ="1", "Peña “Alta”" \n2 ,Güémez\u00a0\n',
      'titles with commas over semicolons': `Censo, 2020\n\n${CLEAN.replaceAll(',', ';')}`,
      'export details': `Fecha,2020-03-15\nFilas,2\n${CLEAN}`,
      'a row of group names': `Clave,Datos\n${CLEAN}`,
      'empty rows': CLEAN.replace('\n2', '\n,\n  \n2').concat(',\n,\n'),
      'a totals row and a note': `${CLEAN}TOTAL,2\n\nFuente: INEGI\n`,
      'a header repeated by joining files': CLEAN.replace('\n2', '\nSección,nombre\n2'),
      'empty columns around it': CLEAN.replace(/^(.+)$/gm, ',$1,'),
      'capitals without accents': CLEAN.replace('Sección,nombre', 'SECCION,NOMBRE'),
    }),
  )('%s', (_, content) => expectClean(content));

  test('another code page, when it is named', () =>
    expectClean(iconv.encode(CLEAN, 'macintosh'), { encoding: 'macintosh' }));

  test('rows keep the lines of the file', async () => {
    const table = await parse(`sep=,\nTítulo\n\n${CLEAN}\nTotal,2\n`);
    expect([table.about('x', 1), table.origin.skipped]).toEqual(['t.csv, line 6: x', [2, 8]]);
  });

  test.each([
    ['', /the file is empty/],
    ['seccion,pob\n1,1,998\n', /line 2: the row has 3 cells.*double quotes/],
    ['seccion,pob\n1,2\n2,"5\n3,4\n', /line 3: a quote opens and never closes/],
    ['<!DOCTYPE html><p>Not found', /not a CSV, TSV or XLSX table/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls/],
    [zipSync({ 'a.csv': strToU8(CLEAN) }), /zip archive but no XLSX/],
    [`a${',a'.repeat(20_000)}`, /limit of 16,384 columns/],
  ])('fault %# is named', async (content, message) => {
    expect(await refusal(parse(content))).toMatch(message);
  });

  test('two different columns under one heading are refused when used', async () => {
    const table = await parse('seccion,pob,pob\n1,2,3\n');
    expect(await refusal(() => table.column(['pob']))).toMatch(/columns 2 and 3 are both headed pob/);
  });
});

describe('a workbook', () => {
  test('gives the sheet with the expected headings, past its titles', async () => {
    const bytes = await workbook({
      Notas: [
        ['Campo', 'Uso'],
        ['a', 'b'],
      ],
      Datos: [['Censo'], [], ...ROWS, ['Total', 2]],
    });
    expect((await expectClean(bytes)).about('x', 0)).toBe('t.csv, sheet "Datos", row 4: x');
  });

  test('needs `sheet` where two sheets fit', async () => {
    const bytes = await workbook({ Vieja: ROWS.slice(0, 2), Última: ROWS });
    expect(await refusal(parse(bytes))).toMatch(/several sheets.*"Vieja", "Última"/);
    await expectClean(bytes, { sheet: 'ultima' });
    await expectClean(bytes, { sheet: '2' });
    expect(await refusal(parse(bytes, { sheet: 'x' }))).toMatch(/no sheet "x"/);
  });

  test('is refused by its unzipped size, before it is unzipped', async () => {
    const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': randomBytes(2 ** 19) }));
    const directory = bytes.lastIndexOf('xl/workbook.xml') - 46;
    bytes.writeUInt32LE(2 ** 28 + 1, directory + 24);
    expect(await refusal(parse(bytes))).toMatch(/unzipped, the workbook passes the limit of 256 MB/);
  });
});

describe('numbers', () => {
  test.each([
    [
      ['1,234', '12.5'],
      [1234, 12.5],
    ],
    [
      ['1,234', '12,5'],
      [1.234, 12.5],
    ],
    [
      ['1.234', '1.234.567'],
      [1234, 1234567],
    ],
    [
      ['1.234', '0.125'],
      [1.234, 0.125],
    ],
    [
      ['1.234,5', '1\u00a0234', '1.5E+03'],
      [1234.5, 1234, 1500],
    ],
    [
      [1.234, '１２', '-3'],
      [1.234, 12, -3],
    ],
    [['*', 'N/D', '12 a', '1,23,4', '0x10', '1e999'], Array(6).fill(Number.NaN)],
  ])('%j are settled by their column', (cells, values) => {
    expect(readNumbers(cells)).toEqual({ values });
  });

  test('1.234 alone is ambiguous until the mark is given', () => {
    expect(readNumbers(['7', '1.234']).ambiguous).toBe(1);
    expect(readNumbers(['1.234'], ',').values).toEqual([1234]);
    expect(readNumbers(['1.234'], '.').values).toEqual([1.234]);
  });

  test('counts are taken as grouped, and flagged, only if every large one is', () => {
    expect(readNumbers(['852', '1.234'], undefined, true)).toEqual({ values: [852, 1234], assumed: 1 });
    expect(readNumbers(['1852', '1.234'], undefined, true).ambiguous).toBe(1);
    expect(readNumbers(['852.000', '12.000'], undefined, true).ambiguous).toBe(0);
  });

  test("a column in any locale's format is read right, or flagged", () => {
    const column = fc.array(fc.tuple(fc.nat(3e6), fc.constantFrom(1, 10, 1000)), { minLength: 1, maxLength: 5 });
    const locale = fc.constantFrom('en-US', 'es-MX', 'es-ES', 'de-DE', 'fr-FR', 'de-CH');
    fc.assert(
      fc.property(column, locale, (pairs, name) => {
        const numbers = pairs.map(([whole, divisor]) => whole / divisor);
        const { values, ambiguous } = readNumbers(numbers.map((value) => value.toLocaleString(name)));
        if (ambiguous === undefined) expect(values).toEqual(numbers);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('csvText', () => {
  test('keeps text from being a formula, and numbers and booleans as they are', () => {
    expect(csvText(['=a'], [['=1+1', '@x', '-x', '-3', -0.5, true, false, null, 'a;=b']])).toBe(
      `'=a\n'=1+1,'@x,'-x,-3,-0.5,true,false,,"a;=b"\n`,
    );
  });

  test('writes ids that the reader gives back', async () => {
    const id = fc
      .string({ unit: fc.constantFrom(...`=+-@'",;|\n a1é`), minLength: 1 })
      .filter((text) => text === text.trim());
    await fc.assert(
      fc.asyncProperty(fc.array(id, { minLength: 1, maxLength: 4 }), async (ids) => {
        const table = await parse(
          csvText(
            HEADINGS,
            ids.map((text) => [text, 1]),
          ),
          { isKey: (text) => ids.includes(text) },
        );
        expect(table.texts(0)).toEqual(ids);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
