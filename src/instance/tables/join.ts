// Joins a table that has a row for each section to the map.

import { quoted } from '../../files/names.js';
import type { Table } from '../../files/table/table.js';
import { counted, listSome } from '../../model/words.js';
import { HEADINGS } from './headings.js';
import { AMBIGUOUS, canonical, type Keys, UNKNOWN } from './keys.js';

export interface Join {
  /** Each section's row, or -1. */
  rowOf: Int32Array;
  /** The ids of the sections without a row. */
  missing: string[];
  /** The rows of no section. */
  extra: number[];
}

/** The index in `keys` that a cell names, or UNKNOWN. */
export function keyAt(table: Table, row: number, column: number, keys: Keys): number {
  const text = `${table.cell(row, column)}`;
  const index = keys.find(text);
  if (index !== AMBIGUOUS) return index;
  throw table.error(`${quoted(text)} could be either of two on the map. Write it exactly as the map has it.`, row);
}

/** `advice` says what to do about two rows of one section. */
export function joinRows(table: Table, column: number, keys: Keys, advice: () => string): Join {
  const rowOf = new Int32Array(keys.names.length).fill(-1);
  const extra: number[] = [];
  for (const row of table.rows.keys()) {
    const unit = keyAt(table, row, column, keys);
    if (unit === UNKNOWN) extra.push(row);
    else if (rowOf[unit] < 0) rowOf[unit] = row;
    else {
      const cause = `duplicate id: section ${keys.names[unit]} is also on ${table.lineOf(rowOf[unit])}.`;
      throw table.error(`${cause} ${advice()}`, row);
    }
  }
  return { rowOf, missing: keys.names.filter((_, unit) => rowOf[unit] < 0), extra };
}

/** "14 of 602 sections have no row (594, 595, …)." */
export function describeMissing(ids: string[], total: number, lack = 'no row'): string {
  const verb = ids.length === 1 ? 'has' : 'have';
  return `${ids.length.toLocaleString('en-US')} of ${counted(total, 'section')} ${verb} ${lack} (${listSome(ids)}).`;
}

export function describeExtra(table: Table, column: number, extra: number[]): string {
  const ids = extra
    .slice(0, 6)
    .map((row) => `${table.rows[row].cells[column] ?? ''}` || `no id on ${table.lineOf(row)}`);
  return `${counted(extra.length, 'row')} ${extra.length === 1 ? 'names' : 'name'} no section of the map (${listSome(ids)}).`;
}

/** Rows that fit no section are the likeliest cause of sections without a row: ` Line 8 has the id "7a", …`. */
export function describeUnmatchedRows(table: Table, column: number, extra: number[]): string {
  if (extra.length === 0) return '';
  // Among a whole country's ids, a mistyped one is what the user needs to see.
  const isOdd = (row: number): number => Number(!/^\d+$/.test(canonical(`${table.cell(row, column)}`)));
  const some = extra.toSorted((a, b) => isOdd(b) - isOdd(a)).slice(0, 4);
  const strays = some.map((row) => `${quoted(`${table.cell(row, column)}`)} on ${table.lineOf(row)}`);
  return ` The map has no section ${listSome(strays, 3)}: mend ${extra.length > 1 ? 'those ids if they are slips' : 'that id if it is a slip'}.`;
}

/** The one value that a column has throughout, if the table has that column. */
export function onlyValue(table: Table, headings: string[]): string | undefined {
  const column = table.find(...headings);
  const values = new Set(column < 0 ? [] : table.texts(column));
  return values.size === 1 ? [...values][0] || undefined : undefined;
}

export interface StateFilter {
  heading: string;
  value: string;
  /** Whether the map itself names this state. If not, it is the state whose ids fit the map best. */
  onMap: boolean;
}

/** The filter that would cut a national table down to the map's state; undefined for a table of one state. */
export function proposeFilter(table: Table, column: number, keys: Keys, map: Table): StateFilter | undefined {
  const stateColumn = table.find(...HEADINGS.state);
  if (stateColumn < 0) return undefined;
  const ids = table.texts(column);
  const overlap = new Map<string, number>();
  table.texts(stateColumn).forEach((state, row) => {
    if (state) overlap.set(state, (overlap.get(state) ?? 0) + (keys.has(ids[row]) ? 1 : -1));
  });
  if (overlap.size < 2) return undefined;
  const heading = table.header[stateColumn];
  const own = onlyValue(map, [heading, ...HEADINGS.state]);
  const named = own && [...overlap.keys()].find((state) => canonical(state) === canonical(own));
  return { heading, value: named || [...overlap].sort((x, y) => y[1] - x[1])[0][0], onMap: Boolean(named) };
}

/** The advice for two rows of one section in a table that the instance names under `key`. */
export function filterAdvice(table: Table, column: number, keys: Keys, map: Table, key: string): () => string {
  return () => {
    const filter = proposeFilter(table, column, keys, map);
    if (!filter)
      return `Keep one row for each section, or choose rows with \`filter: { COLUMN: VALUE }\` under \`${key}\`.`;
    const check = filter.onMap ? '' : ' (the state whose ids fit the map best; check it)';
    return `The table covers several states. Add \`filter: { ${filter.heading}: ${filter.value} }\` under \`${key}\`${check}.`;
  };
}
