// Helpers that lay out and print what the commands show in the terminal.
import { warning } from '../model/warning.js';

/** Pads rows of cells into columns. Cells are aligned to the right, except in the columns that `textColumns` lists. */
export function alignColumns(rows: string[][], textColumns: number[] = []): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    textColumns.includes(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
export const signedPercent = (share: number): string => `${share < 0 ? '-' : '+'}${Math.abs(100 * share).toFixed(2)}%`;

/** Prints results. Control characters become spaces, since a name from a user's file could hold an escape code. */
export function print(lines: string[]): void {
  console.log(lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n'));
}

/** Prints a value as JSON. JSON has no infinity, so an infinite `sides` is written as the text "Infinity". */
export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, (_, each) => (each === Infinity ? 'Infinity' : each), 2));
}

export function warn(warnings: string[]): void {
  for (const text of warnings) console.error(warning(text));
}
