import { csvText } from '../../files/table/csv-writer.js';
import type { Words } from '../words/words.js';
import { latexOf } from './latex.js';
import { markdownOf } from './markdown.js';
import { firstRows, flatten, forPrograms, type Table } from './table.js';
import { xlsxOf } from './xlsx.js';

/** Only the CSV file is of any length. */
const MOST_ROWS = 2000;

function csvOf(table: Table): string {
  const { header, rows } = flatten(forPrograms(table));
  return csvText(header, rows);
}

/** By the ending of the file. */
export const TABLE_FORMATS: Record<
  string,
  { name: string; write(table: Table, words: Words): string | Promise<Buffer> }
> = {
  csv: { name: 'CSV', write: csvOf },
  md: { name: 'Markdown', write: (table, words) => markdownOf(firstRows(table, MOST_ROWS, words)) },
  tex: { name: 'LaTeX', write: (table, words) => latexOf(firstRows(table, MOST_ROWS, words), words) },
  xlsx: { name: 'XLSX', write: (table, words) => xlsxOf(forPrograms(firstRows(table, MOST_ROWS, words)), words) },
};
