// A table as an instance file names it: `file.csv`, or `{ file, sheet, encoding, decimal, filter }`.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { LIMITS } from '../../files/limits.js';
import { fold, quoted } from '../../files/names.js';
import { findPath } from '../../files/paths.js';
import { readInput, sha256 } from '../../files/read.js';
import type { Setting } from '../../files/settings/settings.js';
import type { Cell } from '../../files/table/cells.js';
import type { Clues } from '../../files/table/layout.js';
import { type DecimalMark, isMissing, readNumbers } from '../../files/table/numbers.js';
import { parseTable, type Table } from '../../files/table/table.js';
import { isEncoding } from '../../files/text.js';
import { listSome } from '../../model/words.js';
import type { InputFile, InputRole } from '../instance-data.js';
import { canonical } from './keys.js';

export const TABLE_KEYS = ['file', 'sheet', 'encoding', 'decimal', 'filter'];

/** What the readers of one instance add to as they go. */
export interface ReadLog {
  inputs: InputFile[];
  warnings: string[];
}

/** The path that a setting names, relative to its own file. One typed on Windows or macOS works too. */
export function pathOf(setting: Setting): string {
  const path = findPath(setting.text(), dirname(setting.file));
  if (existsSync(path)) return path;
  if (/\p{Cc}/u.test(path)) throw setting.error('a backslash stands between double quotes. Write paths with `/`.');
  if (process.platform !== 'win32' && /^([a-z]:[\\/]|\\\\)/i.test(setting.text())) {
    throw setting.error(`${setting.text()} is a place on a Windows computer. Give the path from this file's folder.`);
  }
  return path;
}

export function encodingOf(setting: Setting | undefined): string | undefined {
  if (setting && !isEncoding(setting.text())) throw setting.mustBe('an encoding such as utf-8, windows-1252 or cp850');
  return setting?.text();
}

/** The rows that have one of the values under a heading. There must be some. */
export function keepRows(table: Table, heading: string, values: string[]): Table {
  const texts = table.texts(table.column([heading], 'Mend the filter.'));
  const wanted = new Set(values.map(canonical));
  const present = [...new Set(texts)];
  const kept = new Set(present.filter((text) => wanted.has(canonical(text))));
  if (kept.size > 0) return table.filter((row) => kept.has(texts[row]));
  throw table.error(
    `no row has ${heading} ${listSome(values)}. Mend the filter: the values are ${listSome(present, 8)}.`,
  );
}

export function applyFilter(whole: Table, filter: Setting | undefined): Table {
  return (filter?.entries() ?? []).reduce(
    (table, [heading, setting]) =>
      keepRows(
        table,
        heading,
        setting.items().map((item) => item.text()),
      ),
    whole,
  );
}

/** Reads and filters the table. `more` are the keys that this role takes besides those of any table. */
export async function openTable(setting: Setting, clues: Clues, log: ReadLog, more: string[] = []): Promise<Table> {
  if (setting.kind === 'map') setting.entries([...TABLE_KEYS, ...more]);
  else if (setting.kind !== 'scalar') throw setting.mustBe("a table's file");
  const file = setting.kind === 'map' ? setting.require('file', "the table's file") : setting;
  const options = { ...clues, sheet: setting.get('sheet')?.text(), encoding: encodingOf(setting.get('encoding')) };
  const path = pathOf(file);
  const bytes = await readInput(path, LIMITS.tableBytes);
  log.inputs.push({ role: setting.name as InputRole, path: file.text(), sha256: sha256(bytes) });
  const table = applyFilter(await parseTable(bytes, path, options), setting.get('filter'));
  log.warnings.push(...table.warnings);
  return table;
}

/** The other columns that could have been meant: headed as `column` with a suffix, or as `alike` has it. */
function rivalsOf(table: Table, column: number, alike?: RegExp): string[] {
  const own = fold(table.header[column] ?? '');
  return table.header.filter((heading, other) => {
    const name = fold(heading);
    const suffixed = own !== '' && name.startsWith(own) && /^[^a-z]/.test(name.slice(own.length));
    return (suffixed || alike?.test(name)) && table.differ(column, other);
  });
}

/** For a column that was chosen by its heading alone. */
export function warnOfSimilarColumns(table: Table, column: number, wayOut: string, warnings: string[], alike?: RegExp): void {
  const rivals = rivalsOf(table, column, alike);
  if (rivals.length === 0) return;
  warnings.push(table.about(`the column ${table.header[column]} was read, not ${listSome(rivals)}. ${wayOut}`));
}

export interface Quantity {
  /** "the population of section 7", for the cell at an index. */
  describe(at: number): string;
  /** The cell's row in the table. */
  rowOf(at: number): number;
  /** Whether the values count people. */
  counts?: boolean;
}

/** The cells as numbers from 0 up, NaN where one is missing. Any other cell is an error. */
export function readQuantities(table: Table, cells: Cell[], setting: Setting, quantity: Quantity, log: ReadLog): number[] {
  const mark = setting.get('decimal')?.choice(['point', 'comma', '.', ',']);
  const decimal: DecimalMark | undefined = mark && (mark === 'point' || mark === '.' ? '.' : ',');
  const { values, ambiguous, assumed } = readNumbers(cells, decimal, quantity.counts);
  const about = (at: number, cause: string): [string, number] => [
    `${quantity.describe(at)} is ${quoted(`${cells[at]}`)}, ${cause}`,
    quantity.rowOf(at),
  ];
  const option = `Add \`decimal: point\` or \`decimal: comma\` under \`${setting.name}\``;
  for (const [at, value] of values.entries()) {
    if (value < 0) throw table.error(...about(at, 'but it cannot be negative.'));
    if (!Number.isNaN(value) || isMissing(cells[at])) continue;
    if (/^\d{4}-\d\d-\d\d|%$/.test(`${cells[at]}`)) {
      const kind = `${cells[at]}`.endsWith('%') ? 'percentage' : 'date';
      throw table.error(...about(at, `which is not a number but a ${kind}. Check the column and its cells' format.`));
    }
    throw table.error(...about(at, `which is not a number${mark ? ` under \`decimal: ${mark}\`` : ''}.`));
  }
  if (ambiguous !== undefined) {
    throw table.error(...about(ambiguous, `which could have a decimal mark or a thousands separator. ${option}.`));
  }
  if (assumed !== undefined) {
    const reading = `read as ${values[assumed]} people, and the rest likewise. ${option} to settle it.`;
    log.warnings.push(table.about(...about(assumed, reading)));
  }
  return values;
}
