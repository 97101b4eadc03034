// Tables to \input into a document that loads booktabs and nothing else, in any of LaTeX's text encodings.
import { shorten } from '../../drawing/format.js';
import { type Cell, labelOf, markOf, numericColumns, type Table, textOf } from './table.js';

/** A float cannot break across pages, so a long table is cut into several. */
const ROWS_PER_PAGE = 36;
const LONGEST_CELL = 200;

const SYMBOLS = new Map([
  ...[...'#$%&_{}'].map((character): [string, string] => [character, `\\${character}`]),
  // After \\ a bracket or a star would be an argument; the others would join in ligatures.
  ...[...'[]*-`'].map((character): [string, string] => [character, `{${character}}{}`]),
  ...Object.entries({
    '\\': '\\textbackslash{}',
    '^': '\\textasciicircum{}',
    '~': '\\textasciitilde{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
    '"': '\\texttt{\\char34}',
    '×': '$\\times$',
    '·': '$\\cdot$',
    '\u00a0': '~',
  }),
]);
/** What pdflatex sets with no package. */
const SAFE = /[ -~¡¿À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿŁłŒœ–—‘’“”…]/;
/** By combining mark. */
const ACCENTS = new Map(
  [...'\u0300`\u0301\'\u0302^\u0303~\u0304=\u0306u\u0307.\u0308"\u030ar\u030bH\u030cv\u0327c'.matchAll(/(.)(.)/g)].map(
    ([, mark, command]) => [mark, command],
  ),
);

function escapeCharacter(character: string): string {
  const symbol = SYMBOLS.get(character);
  if (symbol || SAFE.test(character)) return symbol ?? character;
  const [letter, accent, ...more] = character.normalize('NFD');
  if (/[a-z]/i.test(letter) && ACCENTS.has(accent) && more.length === 0) return `\\${ACCENTS.get(accent)}{${letter}}`;
  // No standard font has it. Its code point keeps different names apart.
  return `{[U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]}`;
}

function escapeLatex(text: string): string {
  // A hyphen between letters or digits needs no guard.
  return text.normalize('NFC').replace(/(\b-\b)|./gsu, (character, hyphen) => hyphen ?? escapeCharacter(character));
}

function cellText(cell: Cell): string {
  const text = escapeLatex(shorten(textOf(cell), LONGEST_CELL));
  const mark = markOf(cell);
  return mark === 'best' ? `\\textbf{${text}}` : mark === 'tied' ? `\\underline{\\smash{${text}}}` : text;
}

export function latexOf(table: Table): string {
  const line = (cells: Cell[]): string => `${cells.map(cellText).join(' & ')} \\\\`;
  const alignment = numericColumns(table).map((numeric) => (numeric ? 'r' : 'l'));
  const pages = Array.from({ length: Math.ceil(table.rows.length / ROWS_PER_PAGE) || 1 }, (_, page) =>
    [
      '\\begin{table}[htbp]',
      '\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}',
      page === 0
        ? `\\caption{${escapeLatex(table.title)}}\\label{tab:${table.name}}`
        : `\\tablename~\\ref{tab:${table.name}}, continued\\par`,
      '\\smallskip',
      `\\sbox0{\\begin{tabular}{${alignment.join('')}}`,
      '\\toprule',
      line(table.columns.map(labelOf)),
      '\\midrule',
      ...table.rows.slice(page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE).map(line),
      '\\bottomrule',
      '\\end{tabular}}',
      '\\ifdefined\\resizebox\\ifdim\\wd0>\\linewidth\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi',
      '\\makebox[\\linewidth]{\\usebox0}\\par\\smallskip',
      `\\parbox{\\linewidth}{${escapeLatex(table.note)}}`,
      '\\end{table}\n',
    ].join('\n'),
  );
  return `% Needs \\usepackage{booktabs}. With graphicx, a wide table shrinks to fit the line.\n${pages.join('\\clearpage\n')}`;
}
