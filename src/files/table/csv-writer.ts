import { stringify } from 'csv-stringify/sync';

export type CsvValue = string | number | boolean | null | undefined;

const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

/** A leading apostrophe keeps a spreadsheet from running text as a formula. */
const escapeFormula = (text: string): string =>
  FORMULA.test(text) && !/^-\d+(\.\d+)?$/.test(text) ? `'${text}` : text;

/** Removes the apostrophe that `csvText` adds, which gives back the cell's original text. */
export const unescapeFormula = (cell: string): string => (cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell);

/** A CSV file's text. Null and undefined are empty cells. */
export function csvText(header: readonly string[], rows: Iterable<readonly CsvValue[]>): string {
  // A cell with a semicolon or a tab is quoted, so that a spreadsheet which splits at those keeps it whole.
  return stringify([header, ...rows], {
    cast: { string: escapeFormula, boolean: String },
    quoted_match: /[;\t\r]|^\s|\s$/,
  });
}
