// A GIS, pandas and R add a column of row numbers to the tables that they save. Sections are numbered from 1 too, so a
// join on such a column succeeds, and gives each section another one's row. This file recognises those columns, and
// checks that a table was joined by the column that it is keyed by.

import { fold } from '../../files/names.js';
import type { Table } from '../../files/table/table.js';
import { ID_HEADINGS, POPULATION_LIKE } from './headings.js';
import { canonical, Keys } from './keys.js';
import type { MapSections } from './sections.js';

/** A GIS always fills these columns itself. */
const GIS_HEADING = /^((ogc |ogr |orig |target |qgs )?fid|[go]id|object ?id|cartodb id|row ?id|feature ?id)( ?\d+)?$/;
/** These usually hold row numbers, but pandas and R also put a table's own ids under them. */
const INDEX_HEADING =
  /^(|x(\.\d)?|v1|index|level 0|unnamed: \d|\.\.\.1|field 1|row( ?(number|num))?|row\.?names?|n|no\.?|n°|#|fila|consecutivo)$/;

const isGisHeading = (heading: string): boolean => GIS_HEADING.test(fold(heading));

/** Tells whether a column has the heading of row numbers, and holds whole numbers that start at 0 or 1. */
export function isRowNumbers(table: Table, column: number): boolean {
  const heading = table.header[column];
  if (heading === undefined || !(isGisHeading(heading) || INDEX_HEADING.test(fold(heading)))) return false;
  const numbers = table.texts(column).map(canonical);
  return numbers.every((text) => /^\d+$/.test(text)) && numbers.some((text) => Number(text) <= 1);
}

/** A map's row numbers may start anywhere, since it is often cut from a larger one. */
export const isFeatureNumbers = (map: Table, column: number): boolean =>
  isGisHeading(map.header[column]) || isRowNumbers(map, column);

/**
 * Tells whether a column holds small whole numbers, as row numbers do under any heading. Two such columns match by
 * chance, whereas two columns of codes or names do not.
 */
export function isNumbering(table: Table, column: number): boolean {
  return table
    .texts(column)
    .every((text) => /^\d+$/.test(canonical(text)) && Number(canonical(text)) <= 2 * table.rows.length);
}

/** Tells whether a column counts the rows in their order, from any start. */
export const isInRowOrder = (table: Table, column: number): boolean =>
  table.texts(column).every((text, row, [first]) => Number(text) === Number(first) + row);

/** Tells whether a column of the map may hold row numbers, although its heading does not say so. */
export const mayBeRowNumbers = (map: Table, column: number): boolean =>
  !ID_HEADINGS.some((heading) => map.find(heading) === column) &&
  (isNumbering(map, column) || isInRowOrder(map, column));

interface JoinToCheck {
  table: Table;
  /** The table's column that was matched to the map's ids. */
  column: number;
  /** Each section's row in the table, or -1. */
  rowOf: Int32Array;
  /** Whether the user named that column. */
  isNamed: boolean;
}

type JoinedMap = Pick<MapSections, 'table' | 'heading' | 'sectionOf'>;

/** Refuses a join that reads the table by the wrong column. A doubtful join that may be meant gets a warning. */
export function checkJoin(join: JoinToCheck, map: JoinedMap, warnings: string[]): void {
  const { table, column, isNamed } = join;
  const name = table.nameOf(column);
  const mapColumn = map.table.header.indexOf(map.heading);
  const hasFeatureNumbers = isFeatureNumbers(map.table, mapColumn);
  const hasRowNumbers = isRowNumbers(table, column);
  const isVague = hasFeatureNumbers || hasRowNumbers || [name, map.heading].every((each) => fold(each) === 'id');
  const isDoubtful = mapColumn >= 0 && mayBeRowNumbers(map.table, mapColumn);
  const holdsCodes = (other: number): boolean =>
    !isNumbering(table, other) && !isInRowOrder(table, other) && !POPULATION_LIKE.test(fold(table.header[other]));
  const others = [...table.header.keys()].filter((other) =>
    isVague ? !isRowNumbers(table, other) : isDoubtful && holdsCodes(other),
  );
  // Deslinde's own tables head the sections' ids `id`, whatever else the map has under that heading.
  for (const suspect of [column, ...others].filter((each) => table.header[each] !== 'id')) {
    const key = contradictingKey(join, suspect, map);
    if (key === undefined) continue;
    const cause = `the table is keyed by ${key}, and matching its ${name} to the map's ${map.heading} would give sections the wrong rows.`;
    const wayOut = `Set \`id: ${key}\` in the instance, or put the map's ${map.heading} in the table under that heading.`;
    if (hasFeatureNumbers || suspect !== column || !isNamed) throw table.error(`${cause} ${wayOut}`);
    warnings.push(table.about(`its ${name} is matched to the map's ${map.heading}, not to the map's own ${key}.`));
    return;
  }
  if (!hasRowNumbers || isNamed || fold(name) === fold(map.heading)) return;
  const wayOut = `If it does hold the sections' ids, head it \`${map.heading}\`.`;
  if (isGisHeading(name)) throw table.error(`${name} numbers the rows, and no column holds the map's ids. ${wayOut}`);
  if (isInRowOrder(table, column) && map.sectionOf.some((section, feature) => join.rowOf[section] !== feature)) {
    warnings.push(table.about(`${name} looks like row numbers, but is read as the sections' ids. ${wayOut}`));
  }
}

/**
 * Returns the heading of the table's column `suspect` if the map has a column of that heading too, both hold the same
 * distinct values, and the join pairs them differently.
 */
function contradictingKey({ table, rowOf }: JoinToCheck, suspect: number, map: JoinedMap): string | undefined {
  const heading = fold(table.header[suspect] ?? '');
  const own = map.table.header.findIndex((each) => fold(each) === heading);
  if (heading === '' || own < 0 || heading === fold(map.heading)) return undefined;
  const onMap = map.table.texts(own);
  const keys = new Keys([...new Set(onMap)]);
  if (keys.names.length < rowOf.length) return undefined;
  const inTable = table.texts(suspect).map((text) => keys.find(text));
  const shared = new Set(inTable.filter((key) => key >= 0)).size;
  const matched = rowOf.filter((row) => row >= 0).length;
  const disagrees = map.sectionOf.some(
    (section, feature) => rowOf[section] >= 0 && inTable[rowOf[section]] !== keys.find(onMap[feature]),
  );
  return disagrees && shared > matched / 2 ? map.table.header[own] : undefined;
}
