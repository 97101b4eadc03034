import { stringify } from 'csv-stringify/sync';

export type CsvValue = string | number | boolean | null | undefined;

const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

/** A leading apostrophe keeps a spreadsheet from running text as a formula. */
const guard = (text: string): string => (FORMULA.test(text) && !/^-\d+(\.\d+)?$/.test(text) ? `'${text}` : text);

/** The text that `csvText` was given for a cell. */
export const unguard = (cell: string): string => (cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell);

/** A CSV file's text. Null and undefined are empty cells. */
export function csvText(header: readonly string[], rows: Iterable<readonly CsvValue[]>): string {
  // Quoted, a semicolon or tab cannot start a new cell in a spreadsheet that splits there.
  return stringify([header, ...rows], { cast: { string: guard, boolean: String }, quoted_match: /[;\t\r]|^\s|\s$/ });
}
