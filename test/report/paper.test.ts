// @module-tag slow
// A report as it goes into a paper: in two languages, in print, and with the user's own layout.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { compare } from '../../src/commands/compare.js';
import { writeReport } from '../../src/commands/report.js';
import { drawDefects } from '../../src/drawing/map/defects.js';
import { loadInstance } from '../../src/instance/load.js';
import { wordsOf } from '../../src/report/words/words.js';
import { ALGORITHMS } from '../../src/search/algorithms.js';
import { scratch } from '../support/cli.js';
import { describeNeeding, findProgram } from '../support/needs.js';
import { read, recorded, rowsOf, squaresWithReferences } from '../support/recorded.js';

const LAYOUT = `
- table: grid
  name: mine
  caption: { en: "50% & more_", es: "50% y más_" }
  instances: q1
  where: { a: 2 }
  columns: algorithm
  statistic: min
- figure: convergence
  caption: { en: How it goes, es: Cómo avanza }
  instances: [q2]
  algorithms: [abc]
- { table: answer, name: first-only, instances: q1 }
`;
const layoutOf = (text) => join(scratch({ 'layout.yaml': text }), 'layout.yaml');
const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true }).filter(
    (name) => /^(tables|charts)\W|\.html$/.test(name) && ending.test(name),
  );

const folders = {};
beforeAll(async () => {
  const grid = [
    { algorithm: 'sa', a: [1, 2], evaluations: 200 },
    { algorithm: 'abc', M: 4, evaluations: 200 },
  ];
  folders.en = await recorded(['q1', 'q2'], { replicates: 4, grid }, { files: squaresWithReferences });
  folders.es = scratch();
  cpSync(folders.en, folders.es, { recursive: true });
  const instance = join(scratch(squaresWithReferences(['q1'])), 'state-0.json');
  for (const [lang, folder] of Object.entries(folders)) {
    await writeReport(folder, { lang, figures: ['pdf'], layout: layoutOf(LAYOUT) });
    await compare(instance, ['ine-first', 'ine-last'], { lang, out: folder });
    writeFileSync(join(folder, 'charts/trouble.svg'), drawDefects((await loadInstance(instance)).data, lang));
  }
});

describe('in Spanish', () => {
  /** The words that people read, without code and the names of files. */
  function wordsIn(folder) {
    const texts = filesIn(folder, /\.(html|svg|md)$/).map((name) =>
      read(folder, name)
        .replace(/<(style|script|pre|code)>.*?<\/\1>|&#?\w+;/gs, ' ')
        .replace(/<[^>]*>|\S+\.(csv|json|geojson|yaml)|\w+-[\da-f]{16}|[\da-f]{64}/g, ' '),
    );
    return new Set(
      texts
        .join(' ')
        .toLowerCase()
        .match(/\p{L}{3,}/gu),
    );
  }

  test('no word of the English pages, tables and pictures is left, but for names and a word of both', () => {
    const english = wordsIn(folders.en);
    expect(english.size).toBeGreaterThan(300);
    const names = 'auto csv deslinde ert holm ine latex markdown node pdf rival sha svg wilcoxon wilson xlsx';
    expect([...wordsIn(folders.es)].filter((word) => english.has(word)).sort()).toEqual(names.split(' '));
  });

  test('every file has the same name, and every CSV file the same bytes', () => {
    expect(filesIn(folders.es, /./)).toEqual(filesIn(folders.en, /./));
    for (const name of filesIn(folders.en, /\.csv$/)) expect(read(folders.es, name)).toBe(read(folders.en, name));
  });

  test("every algorithm has a name, and every parameter that is not one of the document's symbols", () => {
    const { names } = wordsOf('es');
    const parameters = Object.values(ALGORITHMS).flatMap((algorithm) => Object.keys(algorithm.parameters));
    expect(Object.keys(ALGORITHMS).filter((key) => names.algorithm(key) === key)).toEqual([]);
    expect(parameters.filter((key) => key.length > 2 && names.parameter(key) === key)).toEqual([]);
  });
});

describe('in print', () => {
  test('every picture has a PDF 85 mm wide, with its fonts inside', () => {
    const pictures = filesIn(folders.es, /\.svg$/).filter((name) => !/compare|trouble/.test(name));
    expect(pictures.length).toBeGreaterThan(12);
    for (const name of pictures) {
      const pdf = readFileSync(join(folders.es, name.replace(/svg$/, 'pdf')), 'latin1');
      expect((25.4 * /MediaBox \[0 0 ([\d.]+)/.exec(pdf)[1]) / 72).toBeCloseTo(85, 3);
      expect(pdf.match(/\/FontFile2/g)).toHaveLength(pdf.match(/\/Subtype \/Type[01]/g).length);
    }
  });

  test('a PNG says that it has 600 dots to the inch, and goes when it is no longer asked for', async () => {
    const out = scratch(squaresWithReferences(['q1']));
    const draw = (figures) => compare(join(out, 'state-0.json'), ['ine-first', 'ine-last'], { out, figures });
    await draw(['PNG']);
    const png = readFileSync(join(out, 'charts/compare-difference-2.png'));
    expect((1000 * png.readUInt32BE(16)) / png.readUInt32BE(png.indexOf('pHYs') + 4)).toBeCloseTo(85, 1);
    expect(png.readUInt32BE(16)).toBe(2008);
    await draw([]);
    expect(filesIn(out, /\.png$/)).toEqual([]);
  });
});

describeNeeding('pdflatex', findProgram('pdflatex'), 'an article', () => {
  test.each([
    ['en', 'onecolumn'],
    ['es', 'twocolumn'],
  ])('in %s, %s, compiles with every table and figure, and none overflows', (lang, columns) => {
    const cwd = folders[lang];
    const inputs = filesIn(cwd, /\.tex$/).map((name) => `\\input{${name.replace('\\', '/')}}\\clearpage`);
    const preamble = `\\documentclass[${columns}]{article}\\usepackage{booktabs,graphicx}\\sloppy`;
    writeFileSync(join(cwd, 'main.tex'), `${preamble}\\begin{document}${inputs.join('\n')}\\end{document}`);
    const { status, stdout } = spawnSync('pdflatex', ['-halt-on-error', '-interaction=nonstopmode', 'main'], {
      cwd,
      encoding: 'utf8',
    });
    expect(status, stdout).toBe(0);
    expect(stdout).not.toMatch(/Overfull|too large/);
    expect(inputs.filter((input) => /U\+/.test(read(cwd, /\{(.*?)\}/.exec(input)[1])))).toEqual([]);
  });
});

describe('a layout', () => {
  test('gives each item its own part of the results, its name and its caption', () => {
    const lowest = (algorithm) =>
      rowsOf(folders.en, 'tables/configurations.csv').find(
        (row) => row.instance === 'q1' && row.algorithm === algorithm && row.a === '2',
      ).min;
    expect(rowsOf(folders.en, 'tables/mine.csv')).toMatchObject([
      { instance: 'q1', sa: lowest('sa'), abc: lowest('abc') },
    ]);
    const trialsIn = (name) => rowsOf(folders.en, `tables/${name}.csv`)[0]['a=2_finished'];
    expect([trialsIn('first-only'), trialsIn('answer')]).toEqual(['4', '8']);
    expect(read(folders.es, 'tables/mine.tex')).toContain('\\caption{50\\% y más\\_}');
    expect(read(folders.en, 'charts/figure-1.tex')).toContain('\\caption{How it goes}\\label{fig:figure-1}');
    expect(
      read(folders.en, 'charts/figure-1.svg')
        .match(/>(sa|abc|q\d)\b/g)
        .sort(),
    ).toEqual(['>abc', '>q2']);
  });

  test.each([
    ['table: best', /line 1: the file must be a list/],
    ['- best', /an item must start with `table:` or `figure:`/],
    ['- table: best\n- tabel: best', /line 2: unknown key `tabel`. Did you mean `table`/],
    ['- table: bets', /line 1: these results have no table "bets". Did you mean `best`/],
    ['- { table: best, rows: a }', /`rows` goes only with `table: grid`, not with "best"/],
    ['- figure: map', /no figure "map".* need `instances` to name just one/],
    ['- table: failures', /has no rows/],
    ['- { table: grid, rows: alfa }', /line 1: `rows`: these results have no "alfa"/],
    ['- { table: best, where: { a: 3 } }', /no a of "3".* They have 1, 2/],
    ['- { table: best, name: ../x }', /`name` must be a file name/],
    ['- { table: best, name: NUL }', /`name` must be a file name/],
    ['- { table: best, name: Grid }', /another table is already named Grid/],
    ['- { table: best, caption: { es: Lo mejor } }', /`en` is missing/],
  ])('refuses %j, and replaces nothing', async (text, message) => {
    await expect(writeReport(folders.es, { layout: layoutOf(text) })).rejects.toThrow(message);
    expect(read(folders.es, 'tables/best.md')).toContain('instancia');
  });
});
