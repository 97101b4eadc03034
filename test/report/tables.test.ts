import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { TABLE_FORMATS } from '../../src/report/tables/formats.js';
import { latexOf } from '../../src/report/tables/latex.js';
import { markdownOf } from '../../src/report/tables/markdown.js';
import { gridTable, rangeTable } from '../../src/report/tables/pivot.js';
import { configurationsTable } from '../../src/report/tables/rankings.js';
import { gapsTable } from '../../src/report/tables/references.js';
import { flatten, textOf } from '../../src/report/tables/table.js';
import { xlsxOf } from '../../src/report/tables/xlsx.js';
import { ENGLISH } from '../../src/report/words/words.js';
import { scratch } from '../support/cli.js';
import { costs, out, reference, reportOf } from '../support/made-up.js';
import { describeNeeding, findProgram } from '../support/needs.js';

const timed = (base, seconds) => costs(base).map((cost) => ({ reference_objective: cost, seconds }));
const report = reportOf([
  ['x', 'sa', { alpha: 0.9, L: 1000 }, timed(1, 8)],
  ['x', 'sa', { alpha: 0.9, L: 200 }, timed(2, 2)],
  ['x', 'sa', { alpha: 0.8, L: 1000 }, timed(3, 4)],
  ['x', 'sa', { alpha: 0.8, L: 200 }, timed(4, 1)],
]);
const shown = ({ rows }) => rows.map((row) => row.map((cell) => textOf(cell) + (cell?.mark === 'best' ? '*' : '')));
const tableOf = (texts) => ({
  name: 't',
  title: texts[0],
  note: texts[0],
  columns: [{ name: texts[0] }],
  rows: texts.map((text) => [text]),
});

describe('the grid table', () => {
  test('has the rows, columns and statistic that are asked for, in numeric order', () => {
    expect(shown(gridTable({ ...report, grid: { rows: ['alpha'], columns: ['L'] } }))).toEqual([
      ['x', 'sa', '0.8', '4.0550', '3.0550'],
      ['x', 'sa', '0.9', '2.0550', '1.0550*'],
    ]);
    expect(shown(gridTable({ ...report, grid: { rows: ['L'], columns: ['alpha'], statistic: 'seconds' } }))).toEqual([
      ['x', 'sa', '200', '1.00*', '2.00'],
      ['x', 'sa', '1000', '4.00', '8.00'],
    ]);
  });

  test('never puts two configurations in a cell', () => {
    const { header, rows } = flatten(
      gridTable({ ...report, grid: { rows: ['alpha'], columns: ['instance'], statistic: 'min' } }),
    );
    expect(header).toEqual(['algorithm', 'alpha', 'L', 'x', 'x_out_of_range', 'x_failed', 'x_mark']);
    expect(rows.map((row) => row[3])).toEqual([4, 3, 2, 1]);
  });

  test.each([
    [{ rows: ['alfa'] }, /--rows: these results have no "alfa". Choose among .*alpha/],
    [{ rows: ['L'], columns: ['L'] }, /--columns: "L" is named twice/],
    [{ statistic: 'constructor' }, /--statistic: there is no "constructor"/],
  ])('refuses %j', (layout, message) => {
    expect(() => gridTable({ ...report, grid: layout })).toThrow(message);
  });
});

test('the table of a has a row for each instance, algorithm and weight', () => {
  const rows = [1, 2].flatMap((a) =>
    [0.5, 1].map((compactness_weight) => [
      'x',
      'sa',
      { a, compactness_weight },
      costs(1, 30).map((cost, seed) => (a === 1 && seed < 6 * compactness_weight ? out(cost) : cost)),
    ]),
  );
  expect(shown(rangeTable(reportOf(rows)))).toEqual([
    ['x', 'sa', '0.5', '3/30 (3–26%)', '0/30 (0–11%)*'],
    ['x', 'sa', '1', '6/30 (10–37%)', '0/30 (0–11%)*'],
  ]);
});

test('XLSX has numbers as numbers, and text that is no formula', async () => {
  const table = configurationsTable(reportOf([['=1+1', 'sa', {}, [1.23456789012]]]));
  const files = unzipSync(await xlsxOf({ ...table, name: 't' }, ENGLISH));
  const sheet = strFromU8(files['xl/worksheets/sheet1.xml']);
  expect(sheet).toMatch(/<c (?![^>]*t="s")[^>]*><v>1.23456789012<\/v>/);
  expect(sheet).not.toContain('<f>');
  expect(strFromU8(files['xl/sharedStrings.xml'])).toContain('>=1+1<');
});

test.each(['baja-california-sur-ine-districts', 'a[b]:c*d?e/f\\g', "'quoted'", 'Note', 'History', '', '🗺'.repeat(40)])(
  'XLSX gives the table %j sheets that Excel accepts',
  async (name) => {
    const files = unzipSync(await xlsxOf({ ...tableOf(['=title', 'x'.repeat(40_000)]), name }, ENGLISH));
    const sheets = [...strFromU8(files['xl/workbook.xml']).matchAll(/<sheet [^>]*?name="(.*?)"/g)].map(
      ([, each]) => each,
    );
    expect(new Set([...sheets, 'history'].map((each) => each.toLowerCase())).size).toBe(3);
    for (const sheet of sheets) expect(sheet).toMatch(/^[^[\]:*?/\\']{1,31}$/);
    expect(strFromU8(files['xl/sharedStrings.xml'])).not.toContain('x'.repeat(32_768));
  },
);

describe('beside references', () => {
  const rows = [['x', 'sa', {}, [9, 10, 11, 14, out(1), 'failed']]];
  const references = {
    x: [
      reference('first', 10),
      reference('last', 8, { valid: false, only_breaks_typology: true }),
      reference('broken', 2, { valid: false }),
    ],
  };

  test('gaps and shares count only trials in range, and only fair targets', () => {
    expect(shown(gapsTable(reportOf(rows, { references })))).toEqual([
      ['x', 'sa', 'first', '10.0000', '+5.00%', '−10.00%', '2/6 (10–70%)'],
      ['x', 'sa', 'last*', '8.0000', '+31.25%', '+12.50%', '0/6 (0–39%)'],
    ]);
  });

  test('a released table shows people the gaps, and keeps its CSV in any language', () => {
    const written = (format, options) => {
      const own = reportOf(rows, options);
      return TABLE_FORMATS[format].write({ ...configurationsTable(own), name: 't' }, own.words);
    };
    expect(written('md', { references })).toMatch(/gap to first \| gap to last \| min.*\+5.00% \| \+31.25%\\\*/s);
    expect(written('csv', { references, lang: 'es' })).toBe(written('csv', {}));
  });
});

test('Markdown keeps names as text', () => {
  expect(
    markdownOf(tableOf(['n', '<script>', 'a|b\n*c*', '50% & más_', '[x](y)']))
      .split('\n')
      .slice(5, 9),
  ).toEqual(['| &lt;script&gt; |', '| a\\|b \\*c\\* |', '| 50% &amp; más\\_ |', '| \\[x\\](y) |']);
});

describeNeeding('pdflatex', findProgram('pdflatex'), 'LaTeX', () => {
  const compile = (tables, preamble = '') => {
    const document = `\\documentclass{article}\\usepackage{booktabs}${preamble}\\begin{document}\\input{t}\\end{document}`;
    const cwd = scratch({
      'main.tex': document,
      't.tex': tables.map((table) => latexOf({ name: 't', ...table }, ENGLISH)).join('\\clearpage\n'),
    });
    const { status, stdout } = spawnSync('pdflatex', ['-halt-on-error', '-interaction=nonstopmode', 'main'], {
      cwd,
      encoding: 'utf8',
    });
    expect(status, stdout).toBe(0);
  };

  test('escapes names, and keeps Spanish letters as they are', () => {
    expect(latexOf(tableOf(['50% & más_', 'Győr 州']), ENGLISH)).toContain(
      '50\\% \\& más\\_ \\\\\nGy\\H{o}r {[U+5DDE]} \\\\',
    );
  });

  test('compiles with hostile names, every Latin letter and random text', () => {
    const hostile = ['=1+1', '<script>', '50% & más_', '../x', '[1em]', '*', '\\input{x}', '^^M $#~"', '東京 🗺 Москва'];
    const latin = Array.from({ length: 0x250 }, (_, code) => `a${String.fromCodePoint(code)}`);
    const random = fc.sample(fc.string({ unit: 'binary' }), { numRuns: 100, seed: 1 });
    compile([...hostile.map((name) => tableOf([name, name])), tableOf([...latin, ...random])]);
  });

  test('compiles the real tables, shrunk by graphicx', () => {
    compile([configurationsTable(report), rangeTable(report), gridTable(report)], '\\usepackage{graphicx}');
  });
});
