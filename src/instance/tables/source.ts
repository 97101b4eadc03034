// Opens a table that an instance file names, as `file.csv` or as `{ file, sheet, encoding, decimal, filter }`.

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
import { DECIMAL_MARKS, TABLE_KEYS } from '../instance-keys.js';
import { canonical } from './keys.js';

/** The files read and the warnings raised so far. All the readers of one instance append to it. */
export interface ReadLog {
  inputs: InputFile[];
  warnings: string[];
}

/** Resolves the path in a setting against the setting's own file. A path typed on Windows or macOS is found too. */
export function pathOf(setting: Setting): string {
  const path = findPath(setting.text(), dirname(setting.file));
  if (existsSync(path)) return path;
  if (process.platform !== 'win32' && /^([a-z]:[\\/]|\\\\)/i.test(setting.text())) {
    throw setting.error(`${setting.text()} is a place on a Windows computer. Give the path from this file's folder.`);
  }
  return path;
}

export function encodingOf(setting: Setting | undefined): string | undefined {
  if (setting && !isEncoding(setting.text())) throw setting.mustBe('an encoding such as utf-8, windows-1252 or cp850');
  return setting?.text();
}

/** Keeps the rows that have one of `values` under `heading`. Throws if no row does. */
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

/** Reads and filters the table. `extraKeys` are the keys that this table's setting takes besides TABLE_KEYS. */
export async function openTable(
  setting: Setting,
  clues: Clues,
  log: ReadLog,
  extraKeys: readonly string[] = [],
): Promise<Table> {
  if (setting.kind === 'map') setting.entries([...TABLE_KEYS, ...extraKeys]);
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

/**
 * Lists the other columns that the user could have meant: those whose heading is this column's with a suffix, and those
 * whose heading matches `alike`.
 */
function similarColumns(table: Table, column: number, alike?: RegExp): string[] {
  const own = fold(table.header[column] ?? '');
  return table.header.filter((heading, other) => {
    const name = fold(heading);
    const suffixed = own !== '' && name.startsWith(own) && /^[^a-z]/.test(name.slice(own.length));
    return (suffixed || alike?.test(name)) && table.differ(column, other);
  });
}

/** Warns if a column that was chosen by its heading alone has similar ones beside it. */
export function warnOfSimilarColumns(
  table: Table,
  column: number,
  wayOut: string,
  warnings: string[],
  alike?: RegExp,
): void {
  const similar = similarColumns(table, column, alike);
  if (similar.length === 0) return;
  warnings.push(table.about(`the column ${table.header[column]} was read, not ${listSome(similar)}. ${wayOut}`));
}

export interface Quantity {
  /** Names the cell at an index for a message, as in "the population of section 7". */
  describe(at: number): string;
  /** Returns the table's row of the cell at an index. */
  rowOf(at: number): number;
  /** Whether the values count people. */
  counts?: boolean;
}

/** Reads cells as numbers from 0 up, with NaN for a missing value. Any other content is an error. */
export function readQuantities(
  table: Table,
  cells: Cell[],
  setting: Setting,
  quantity: Quantity,
  log: ReadLog,
): number[] {
  const mark = setting.get('decimal')?.choice(DECIMAL_MARKS);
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
