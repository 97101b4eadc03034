// What LaTeX, PDF and PNG can show of the user's text, and what the user is told about the rest.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compare } from '../../src/commands/compare.js';
import { escapeLatex, replacedIn } from '../../src/report/tables/latex-text.js';
import { CLI, scratch } from '../support/cli.js';
import { describeNeeding, findProgram } from '../support/needs.js';
import { squaresWithReferences } from '../support/recorded.js';

const SIGNS = '«Núm. 1º y 2ª» a 20 °C, km² m³ ½ § ¶ © ® ™ € £ • † ‰ µ β Δ ≈ ≠ → x₁ 10⁻⁴ Kraków-Łęg Þ ȳ ṣ a̱ tsʼ';

test('Spanish signs, units, Greek letters and accents are not replaced', () => {
  expect(replacedIn(escapeLatex(SIGNS))).toEqual([]);
});

test('only real replacements are listed, not text that looks like one', () => {
  expect(replacedIn(escapeLatex('州 {[U+0041]} [U+0042] 🗺'))).toEqual(['州', '🗺']);
});

describeNeeding('pdflatex', findProgram('pdflatex'), 'pdflatex', () => {
  test.each(['', '\\usepackage[T1]{fontenc}'])(
    'has a glyph for every character that is not replaced: %s',
    (preamble) => {
      const characters = Array.from({ length: 0x3000 }, (_, code) => String.fromCodePoint(code)).slice(0x20);
      const kept = characters.map(escapeLatex).filter((latex) => replacedIn(latex).length === 0);
      expect(kept.length).toBeGreaterThan(600);
      const body = `\\listoffigures\\begin{figure}\\caption{${escapeLatex(SIGNS)}}\\end{figure}${kept.join('\n')}`;
      const cwd = scratch({
        'main.tex': `\\documentclass{article}${preamble}\\begin{document}${body}\\end{document}`,
      });
      // The second run reads the caption back from the list of figures.
      for (const _ of [1, 2]) {
        const { status, stdout } = spawnSync('pdflatex', ['-halt-on-error', '-draftmode', 'main'], {
          cwd,
          encoding: 'utf8',
        });
        expect(status, stdout).toBe(0);
      }
      expect(readFileSync(join(cwd, 'main.log'), 'latin1')).not.toMatch(/Missing character/);
    },
  );
});

describe('figures for print', { tags: 'slow' }, () => {
  async function noticesFor(name) {
    const files = squaresWithReferences(['q']);
    const out = scratch({ ...files, [`${name}.csv`]: files['first.csv'] });
    const notices = [];
    const options = { out, figures: ['pdf'], onNotice: (notice) => notices.push(notice) };
    await compare(join(out, 'state-0.json'), ['ine-last', join(out, `${name}.csv`)], options);
    return notices;
  }

  test('warn once of what LaTeX lacks, and once of what the font lacks', async () => {
    expect(await noticesFor('«León» 2º')).toEqual([]);
    expect(await noticesFor('Ж州')).toEqual([
      expect.stringMatching(/^Warning: the font for print lacks 州 \(U\+5DDE\), .* in charts\/compare-maps and /),
      expect.stringMatching(/^Warning: pdflatex has no font for Ж \(U\+0416\) and 州 \(U\+5DDE\), .*\.tex/),
    ]);
  });
});

describeNeeding('Linux', process.platform === 'linux', 'PNG', () => {
  function chartsAfter(shellPrefix) {
    const cwd = scratch(squaresWithReferences(['q']));
    const command = `${shellPrefix} "$0" "$1" compare state-0.json ine-first ine-last --out out --figures png pdf`;
    const { status, stderr } = spawnSync('bash', ['-c', command, process.execPath, CLI], { cwd, encoding: 'utf8' });
    expect(status, stderr).toBe(0);
    const charts = join(cwd, 'out/charts');
    return {
      stderr,
      files: new Map(readdirSync(charts).map((name) => [name, readFileSync(join(charts, name), 'hex')])),
    };
  }

  test('is the same under a limit on virtual memory, and is all that is lost without WebAssembly', () => {
    const free = chartsAfter('');
    expect([...free.files.keys()]).toContain('compare-maps.png');
    expect(chartsAfter('ulimit -v 8000000;')).toEqual(free);
    const without = chartsAfter('NODE_OPTIONS=--jitless');
    expect([...without.files.keys()]).toEqual([...free.files.keys()].filter((name) => !name.endsWith('.png')));
    expect(without.stderr.match(/PNG files were not written/g)).toHaveLength(1);
  });
});
