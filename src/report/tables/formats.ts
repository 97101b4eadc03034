import { csvText } from '../../files/table/csv-writer.js';
import type { Words } from '../words/words.js';
import { latexOf } from './latex.js';
import { markdownOf } from './markdown.js';
import { firstRows, flatten, type ReportTable, tableFor } from './table.js';
import { xlsxOf } from './xlsx.js';

/** Every format but CSV is cut to this many rows. */
const MAX_ROWS = 2000;

function csvOf(table: ReportTable): string {
  const { header, rows } = flatten(tableFor('programs', table));
  return csvText(header, rows);
}

/** The formats, by their file extension. */
export const TABLE_FORMATS: Record<
  string,
  { name: string; write(table: ReportTable, words: Words): string | Promise<Buffer> }
> = {
  csv: { name: 'CSV', write: csvOf },
  md: { name: 'Markdown', write: (table, words) => markdownOf(firstRows(tableFor('people', table), MAX_ROWS, words)) },
  tex: {
    name: 'LaTeX',
    write: (table, words) => latexOf(firstRows(tableFor('people', table), MAX_ROWS, words), words),
  },
  xlsx: {
    name: 'XLSX',
    write: (table, words) => xlsxOf(tableFor('programs', firstRows(table, MAX_ROWS, words)), words),
  },
};
