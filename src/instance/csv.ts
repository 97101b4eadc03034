// The tables that Deslinde writes for its own readers.
import { csvText } from '../files/table/csv-writer.js';
import type { Assignment } from '../model/problem.js';
import type { Typology } from '../model/state.js';

/** A plan as `score` reads it: the unit's id, then its district counted from 1. */
export function planCsv(ids: readonly string[], plan: Assignment): string {
  return csvText(
    ['id', 'district'],
    ids.map((id, section) => [id, plan[section] + 1]),
  );
}

/** The table that an instance's `typology` key reads. */
export function typologyCsv(ids: readonly string[], { sets, setOf, groups, groupOf }: Typology): string {
  return csvText(
    ['id', 'set', 'districts', 'group'],
    ids.map((id, section) => [id, sets[setOf[section]].name, sets[setOf[section]].districts, groups[groupOf[section]]]),
  );
}
