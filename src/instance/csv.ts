// Writes plans and typologies as CSV, in the form in which Deslinde reads them back.

import { findName } from '../files/names.js';
import { type CsvValue, csvText } from '../files/table/csv-writer.js';
import type { Assignment } from '../model/problem.js';
import type { Typology } from '../model/state.js';
import type { InstanceData } from './instance-data.js';
import { HEADINGS } from './tables/headings.js';

/**
 * Returns the heading under which a table repeats its ids, so that a GIS can join it to the map. It is the heading of
 * the map's ids. If that is `id`, the table already has the column.
 */
export function joinColumn({ reading }: InstanceData): string | undefined {
  const heading = reading?.map.id_column;
  return heading?.toLowerCase() === 'id' ? undefined : heading;
}

/**
 * Writes a table with a row for each section. `reserved` lists the headings that the table's reader would not take for
 * ids; a map's heading among them gets the prefix `map_`.
 */
function sectionTable(header: string[], rows: CsvValue[][], idColumn: string | undefined, reserved: string[]): string {
  if (idColumn === undefined) return csvText(header, rows);
  const heading = findName([idColumn], [...header, ...reserved]) < 0 ? idColumn : `map_${idColumn}`;
  return csvText(
    [...header, heading],
    rows.map((row) => [...row, row[0]]),
  );
}

/** Writes a plan as `score` reads it: each section's id, then its district's label or its number from 1. */
export function planCsv(
  ids: readonly string[],
  plan: Assignment,
  idColumn?: string,
  labels?: readonly string[],
): string {
  const rows = ids.map((id, section) => [id, labels?.[plan[section]] ?? plan[section] + 1]);
  return sectionTable(['id', 'district'], rows, idColumn, HEADINGS.district);
}

/** Writes the table that an instance's `typology` key reads. */
export function typologyCsv(
  ids: readonly string[],
  { sets, setOf, groups, groupOf }: Typology,
  idColumn?: string,
): string {
  const rows = ids.map((id, at) => [id, sets[setOf[at]].name, sets[setOf[at]].districts, groups[groupOf[at]]]);
  const reserved = [...HEADINGS.set, ...HEADINGS.districts, ...HEADINGS.group];
  return sectionTable(['id', 'set', 'districts', 'group'], rows, idColumn, reserved);
}
