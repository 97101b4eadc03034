import { csvText } from '../files/table/csv-writer.js';
import type { Typology } from '../instance/instance-data.js';

/** The table that an instance's `typology` key reads. */
export function typologyCsv(ids: readonly string[], { sets, setOf, groups, groupOf }: Typology): string {
  return csvText(
    ['id', 'set', 'districts', 'group'],
    ids.map((id, section) => [id, sets[setOf[section]].name, sets[setOf[section]].districts, groups[groupOf[section]]]),
  );
}
