import { csvText } from '../../files/table/csv-writer.js';
import { latexOf } from './latex.js';
import { markdownOf } from './markdown.js';
import { firstRows, flatten, type Table } from './table.js';
import { xlsxOf } from './xlsx.js';

/** Only the CSV file is of any length. */
const MOST_ROWS = 2000;

function csvOf(table: Table): string {
  const { header, rows } = flatten(table);
  return csvText(header, rows);
}

/** By the ending of the file. */
export const TABLE_FORMATS: Record<string, { name: string; write(table: Table): string | Promise<Buffer> }> = {
  csv: { name: 'CSV', write: csvOf },
  md: { name: 'Markdown', write: (table) => markdownOf(firstRows(table, MOST_ROWS)) },
  tex: { name: 'LaTeX', write: (table) => latexOf(firstRows(table, MOST_ROWS)) },
  xlsx: { name: 'XLSX', write: (table) => xlsxOf(firstRows(table, MOST_ROWS)) },
};
