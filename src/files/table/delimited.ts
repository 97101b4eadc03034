// Reads CSV, TSV and similar text: finds the separator, and splits the text into rows.
import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../model/errors.js';
import { LIMITS } from '../limits.js';
import { plainLines } from '../text.js';
import { cleanCell, isFilled, type Row, refuseLargeTable } from './cells.js';
import { unescapeFormula } from './csv-writer.js';

/** The comma comes last so that it loses a tie, since commas also occur inside numbers. */
const SEPARATORS = ['\t', ';', '|', ','];
const MAX_CACHED_CELLS = 200_000;

/** The separator that occurs in the most of the first lines. It is a space only if no other separator occurs. */
function findSeparator(text: string): string {
  const lines = text
    .slice(0, 1 << 20)
    .replace(/"[^"]*"/g, 'text')
    .split('\n', 200);
  const counts = SEPARATORS.map((separator) => lines.filter((line) => line.trim().includes(separator)).length);
  const most = Math.max(...counts);
  return most > 0 ? SEPARATORS[counts.indexOf(most)] : ' ';
}

export function parseDelimited(typed: string, file: string): Row[] {
  let text = `${plainLines(typed).replaceAll('\x1a', '')}\n`;
  const declared = /^"?sep=([^\n"])"?[,;\t]*$/im.exec(text.slice(0, 100));
  if (declared) text = text.replace(declared[0], '');
  const delimiter = declared?.[1] ?? findSeparator(text);
  if (delimiter === ' ') text = text.replace(/ +/g, ' ').replace(/^ | $/gm, '');

  const rows: Row[] = [];
  let width = 0;
  // A census repeats a few thousand values millions of times, so each distinct value is cleaned and stored only once.
  const seen = new Map<string, string>();
  const tidy = (cell: string): string => {
    let clean = seen.get(cell);
    if (clean !== undefined) return clean;
    clean = unescapeFormula(cleanCell(cell));
    if (seen.size < MAX_CACHED_CELLS) seen.set(cell, clean);
    return clean;
  };
  const add = (record: string[], line: number): void => {
    const cells = record.map(tidy);
    width = Math.max(width, cells.length);
    refuseLargeTable(file, rows.length + 1, width);
    if (cells.some(isFilled)) rows.push({ line, cells });
  };
  // After the last quote, a plain split gives the same cells as the parser, and is several times as fast on a national
  // census.
  const quotedEnd = text.includes('"') ? text.indexOf('\n', text.lastIndexOf('"')) + 1 : 0;
  parseQuoted(text.slice(0, quotedEnd), delimiter, file, add);
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf('\n', start);
    if (start >= quotedEnd && end > start) {
      add(text.slice(start, end).split(delimiter, LIMITS.tableColumns + 1), line);
    }
    start = end + 1;
  }
  return rows;
}

function parseQuoted(
  text: string,
  delimiter: string,
  file: string,
  add: (cells: string[], line: number) => void,
): void {
  let lastLine = 0;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      ltrim: true,
      ignore_last_delimiters: LIMITS.tableColumns + 1,
      on_record: (record: string[], { lines }) => {
        lastLine = lines;
        // A space after the closing quote makes the parser keep both quotes.
        add(
          record.map((cell) => cell.replace(/^"(.*)" +$/s, '$1')),
          lines,
        );
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote opens and never closes' : error.message;
    throw new InputError(`${file}, line ${lastLine + 1}: ${cause}. Mend the line, or save the table again.`);
  }
}
