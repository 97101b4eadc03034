// The tables that Deslinde writes for its own readers.
import { findName } from '../files/names.js';
import { type CsvValue, csvText } from '../files/table/csv-writer.js';
import type { Assignment } from '../model/problem.js';
import type { Typology } from '../model/state.js';
import type { InstanceData } from './instance-data.js';
import { HEADINGS } from './tables/headings.js';

/** The heading under which a table repeats the ids for a GIS to join by: the map's own, unless that is `id`. */
export function joinColumn({ reading }: InstanceData): string | undefined {
  const heading = reading?.map.id_column;
  return heading?.toLowerCase() === 'id' ? undefined : heading;
}

/** `meanings` are the headings that the table's reader takes for something other than ids. */
function sectionTable(header: string[], rows: CsvValue[][], idColumn: string | undefined, meanings: string[]): string {
  if (idColumn === undefined) return csvText(header, rows);
  const heading = findName([idColumn], [...header, ...meanings]) < 0 ? idColumn : `map_${idColumn}`;
  return csvText(
    [...header, heading],
    rows.map((row) => [...row, row[0]]),
  );
}

/** A plan as `score` reads it: the unit's id, then its district's label, or its number counted from 1. */
export function planCsv(
  ids: readonly string[],
  plan: Assignment,
  idColumn?: string,
  labels?: readonly string[],
): string {
  const rows = ids.map((id, section) => [id, labels?.[plan[section]] ?? plan[section] + 1]);
  return sectionTable(['id', 'district'], rows, idColumn, HEADINGS.district);
}

/** The table that an instance's `typology` key reads. */
export function typologyCsv(
  ids: readonly string[],
  { sets, setOf, groups, groupOf }: Typology,
  idColumn?: string,
): string {
  const rows = ids.map((id, at) => [id, sets[setOf[at]].name, sets[setOf[at]].districts, groups[groupOf[at]]]);
  const meanings = [...HEADINGS.set, ...HEADINGS.districts, ...HEADINGS.group];
  return sectionTable(['id', 'set', 'districts', 'group'], rows, idColumn, meanings);
}
