// An instance's tables say something about each section or municipality of the map: its population, its set, its
// district. Users save them from many programs, which reorder rows, rewrite ids and add row numbers. The readers in
// this folder match each row to the map by its key, and refuse with the file and line where a match is in doubt. This
// file joins a table that has a row for each section.

import { quoted } from '../../files/names.js';
import type { Table } from '../../files/table/table.js';
import { counted, listSome } from '../../model/words.js';
import { HEADINGS } from './headings.js';
import { AMBIGUOUS, canonical, type Keys, plainDecimal, UNKNOWN } from './keys.js';

export interface Join {
  /** Each section's row, or -1 if it has none. */
  rowOf: Int32Array;
  /** The ids of the sections without a row. */
  missing: string[];
  /** The rows whose id is not on the map. */
  extra: number[];
}

/** Returns the index in `keys` of the name in a cell, or UNKNOWN. Throws if the name is ambiguous. */
export function keyAt(table: Table, row: number, column: number, keys: Keys): number {
  const text = `${table.cell(row, column)}`;
  const index = keys.find(text);
  if (index !== AMBIGUOUS) return index;
  throw table.error(`${quoted(text)} could be either of two on the map. Write it exactly as the map has it.`, row);
}

/** Finds each section's row by the ids in `column`. `advice` gives the way out when two rows have the same id. */
export function joinRows(table: Table, column: number, keys: Keys, advice: () => string): Join {
  const rowOf = new Int32Array(keys.names.length).fill(-1);
  const extra: number[] = [];
  // The precincts 1.1 and 1.10 can both exist. So once the map's own spelling is in the table, another is another id.
  const texts = table.texts(column);
  const speltExactly = new Set(texts.filter((text) => plainDecimal(text) && keys.hasExactly(text)).map(plainDecimal));
  for (const [row, text] of texts.entries()) {
    const isAnotherId = speltExactly.has(plainDecimal(text)) && !keys.hasExactly(text);
    const section = isAnotherId ? UNKNOWN : keyAt(table, row, column, keys);
    if (section === UNKNOWN) extra.push(row);
    else if (rowOf[section] < 0) rowOf[section] = row;
    else {
      const cause = `duplicate id: section ${keys.names[section]} is also on ${table.lineOf(rowOf[section])}.`;
      throw table.error(`${cause} ${advice()}`, row);
    }
  }
  return { rowOf, missing: keys.names.filter((_, section) => rowOf[section] < 0), extra };
}

/** Returns a sentence such as "14 of 602 sections have no row (594, 595, …)." */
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

/**
 * Names a few rows whose ids are not on the map, since a mistyped id is the likeliest cause of a section without a row.
 * The sentence starts with a space, to follow another.
 */
export function describeUnmatchedRows(table: Table, column: number, extra: number[]): string {
  if (extra.length === 0) return '';
  // Ids that are not numbers come first. In a national table, a mistyped id would be lost among those of other states.
  const isNotNumber = (row: number): number => Number(!/^\d+$/.test(canonical(`${table.cell(row, column)}`)));
  const some = extra.toSorted((a, b) => isNotNumber(b) - isNotNumber(a)).slice(0, 4);
  const examples = some.map((row) => `${quoted(`${table.cell(row, column)}`)} on ${table.lineOf(row)}`);
  return ` The map has no section ${listSome(examples, 3)}: mend ${extra.length > 1 ? 'those ids if they are slips' : 'that id if it is a slip'}.`;
}

/** Returns the value of a column if all its rows have the same one. */
export function onlyValue(table: Table, headings: string[]): string | undefined {
  const column = table.find(...headings);
  const values = new Set(column < 0 ? [] : table.texts(column));
  return values.size === 1 ? [...values][0] || undefined : undefined;
}

export interface StateFilter {
  heading: string;
  value: string;
  /** Whether the map names this state. Otherwise it is the state whose ids match the map best. */
  onMap: boolean;
}

/** Proposes a filter that keeps the map's state in a national table. A table of one state needs none. */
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
  const mapState = onlyValue(map, [heading, ...HEADINGS.state]);
  const named = mapState && [...overlap.keys()].find((state) => canonical(state) === canonical(mapState));
  return { heading, value: named || [...overlap].sort((x, y) => y[1] - x[1])[0][0], onMap: Boolean(named) };
}

/** Builds the advice for a repeated id in the table that the instance names under `key`. */
export function filterAdvice(table: Table, column: number, keys: Keys, map: Table, key: string): () => string {
  return () => {
    const filter = proposeFilter(table, column, keys, map);
    if (!filter)
      return `Keep one row for each section, or choose rows with \`filter: { COLUMN: VALUE }\` under \`${key}\`.`;
    const check = filter.onMap ? '' : ' (the state whose ids fit the map best; check it)';
    return `The table covers several states. Add \`filter: { ${filter.heading}: ${filter.value} }\` under \`${key}\`${check}.`;
  };
}
