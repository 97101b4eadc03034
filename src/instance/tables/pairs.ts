// Reads the tables of pairs: separated municipalities, and links between sections.

import { didYouMean, quoted } from '../../files/names.js';
import type { Setting } from '../../files/settings/settings.js';
import type { Table } from '../../files/table/table.js';
import type { InputError } from '../../model/errors.js';
import { HEADINGS } from './headings.js';
import { keyAt } from './join.js';
import { type Keys, UNKNOWN } from './keys.js';
import { openTable, type ReadLog } from './source.js';

export type Pair = [number, number];

export const PAIR_HEADINGS = [...HEADINGS.from, ...HEADINGS.to];

/** Returns the columns headed as a pair's two ends, or else the first two columns after any row numbers. */
export function pairColumns(table: Table, needed = 2): Pair {
  const named: Pair = [table.find(...HEADINGS.from), table.find(...HEADINGS.to)];
  if (table.width < 2) throw table.error('a table of pairs needs two columns, with a comma, semicolon or tab between.');
  return named.includes(-1) ? (table.hasIndex(needed) ? [1, 2] : [0, 1]) : named;
}

export function notOnMap(table: Table, row: number, column: number, what: string, keys: Keys): InputError {
  const text = `${table.rows[row].cells[column] ?? ''}`;
  const hint = /\p{L}/u.test(text) ? didYouMean(text, keys.names) : '';
  return table.error(`there is no ${what} ${quoted(text)} on the map.${hint} Mend or remove the row.`, row);
}

/** Reads the distinct pairs. `onUnknown` is called for each row with an end that is not on the map. */
function readPairs(table: Table, keys: Keys, onUnknown: (row: number, column: number) => void): Pair[] {
  const columns = pairColumns(table);
  const pairs = new Map<string, Pair>();
  for (const row of table.rows.keys()) {
    const ends = columns.map((column) => keyAt(table, row, column, keys)) as Pair;
    if (ends.includes(UNKNOWN)) onUnknown(row, columns[ends.indexOf(UNKNOWN)]);
    else if (ends[0] === ends[1])
      throw table.error(`${keys.names[ends[0]]} is paired with itself. Mend or remove the row.`, row);
    else pairs.set(`${Math.min(...ends)} ${Math.max(...ends)}`, ends);
  }
  return [...pairs.values()];
}

export async function readSeparated(setting: Setting, municipalities: Keys, log: ReadLog): Promise<Pair[]> {
  const table = await openTable(setting, { headings: PAIR_HEADINGS, isKey: municipalities.has }, log);
  const unknownEnds: Pair[] = [];
  const pairs = readPairs(table, municipalities, (row, column) => unknownEnds.push([row, column]));
  for (const [row, column] of unknownEnds.slice(0, 5)) {
    log.warnings.push(`${notOnMap(table, row, column, 'municipality', municipalities).message} The pair is ignored.`);
  }
  if (unknownEnds.length > 5) log.warnings.push(table.about(`in all, ${unknownEnds.length} pairs are not on the map.`));
  return pairs;
}

export async function readLinks(setting: Setting, sections: Keys, log: ReadLog): Promise<Pair[]> {
  const table = await openTable(setting, { headings: PAIR_HEADINGS, isKey: sections.has }, log);
  return readPairs(table, sections, (row, column) => {
    throw notOnMap(table, row, column, 'section', sections);
  });
}
