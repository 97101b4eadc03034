import { InputError } from '../../model/errors.js';
import { counted } from '../../model/words.js';
import { LIMITS } from '../limits.js';

/**
 * Only a workbook has cells that are numbers. A CSV cell stays text, since "1.234" means different numbers in different
 * locales.
 */
export type Cell = string | number;

/** A row that is not empty, with its line in the file or its number in the sheet. */
export interface Row {
  line: number;
  cells: Cell[];
  /** Whether a workbook hides the row, by hand or by a filter. */
  hidden?: boolean;
  /** The columns in which a workbook merges this row's cell with the one above. */
  merged?: number[];
}

/**
 * This marks a formula that was saved without its value. It cannot be confused with a cell's text, which is trimmed.
 */
export const UNCALCULATED = ' (a formula)';

export const isFilled = (cell: Cell | undefined): boolean => cell !== '' && cell !== undefined;

/** A cell's text without padding, invisible marks or the ="007" that keeps zeros in Excel. */
export function cleanCell(text: string): string {
  if (/^[\w.]*$/.test(text)) return text;
  return text
    .replace(/[\0\u200b\u200e\u200f\ufeff]/g, '')
    .trim()
    .replace(/^="(.*)"$/, '$1')
    .normalize('NFC');
}

/** `earlier` is the number of cells in the sheets that were already read. */
export function refuseLargeTable(file: string, rows: number, columns: number, earlier = 0): void {
  const sizes = [
    [rows, LIMITS.tableRows, 'row'],
    [columns, LIMITS.tableColumns, 'column'],
    [earlier + rows * columns, LIMITS.tableCells, 'cell'],
  ] as const;
  for (const [size, limit, what] of sizes) {
    if (size <= limit) continue;
    throw new InputError(`${file}: the table passes the limit of ${counted(limit, what)}. Keep only the part needed.`);
  }
}
