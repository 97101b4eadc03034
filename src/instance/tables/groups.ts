// Reads the table of municipalities that the user wants kept in one district.

import type { Setting } from '../../files/settings/settings.js';
import { isError, isMissing } from '../../files/table/numbers.js';
import type { Table } from '../../files/table/table.js';
import { membersOf } from '../../model/graph.js';
import type { MunicipalGroup } from '../../model/state.js';
import { HEADINGS } from './headings.js';
import { keyAt } from './join.js';
import { canonical, classify, type Keys, UNKNOWN } from './keys.js';
import { notOnMap } from './pairs.js';
import { openTable, type ReadLog, warnOfSimilarColumns } from './source.js';

/**
 * Checks a column of groups for cells whose group was lost in saving. Such a row would move alone, which no later check
 * could notice.
 */
export function checkGroups(table: Table, column: number, log: ReadLog): void {
  const texts = table.texts(column);
  const error = texts.findIndex(isError);
  if (error >= 0)
    throw table.error(`the group is ${texts[error]}, a formula's error. Mend it, or empty the cell.`, error);
  warnOfSimilarColumns(table, column, 'Rename the columns if another is meant.', log.warnings);
  const named = texts.filter((text) => !isMissing(text));
  const firstOfMerged = texts.findIndex((text, row) => !isMissing(text) && texts[row + 1] === '');
  if (firstOfMerged < 0 || new Set(named).size < named.length) return;
  const cause = 'each group is named once, with empty cells below, as merged cells are when saved as text.';
  log.warnings.push(
    table.about(`${cause} Rows with an empty cell are in no group: fill them in if they should be.`, firstOfMerged),
  );
}

export async function readGroups(setting: Setting, keys: Keys, log: ReadLog): Promise<MunicipalGroup[]> {
  const headings = [...HEADINGS.municipality, ...HEADINGS.group];
  const whole = await openTable(setting, { headings, isKey: keys.has }, log);
  if (whole.width < 2) throw whole.error('a table of groups needs two columns: the municipality, then its group.');
  const named = [whole.find(...HEADINGS.municipality), whole.find(...HEADINGS.group)];
  const first = Number(whole.hasIndex(2));
  const column = named[0] >= 0 ? named[0] : first + Number(named[1] === first);
  const groupColumn = named[1] >= 0 ? named[1] : first + Number(column === first);
  checkGroups(whole, groupColumn, log);
  const table = whole.filter((row) => !isMissing(whole.cell(row, groupColumn)));

  const { names, indexOf } = classify(table.texts(groupColumn), canonical);
  const groupOf = new Int32Array(keys.names.length).fill(-1);
  for (const [row, group] of indexOf.entries()) {
    const municipality = keyAt(table, row, column, keys);
    if (municipality === UNKNOWN) throw notOnMap(table, row, column, 'municipality', keys);
    const earlier = groupOf[municipality];
    if (earlier >= 0 && earlier !== group) {
      const cause = `municipality ${keys.names[municipality]} is in two groups, ${names[earlier]} and ${names[group]}.`;
      throw table.error(`${cause} Keep one, or give both groups the same name.`, row);
    }
    groupOf[municipality] = group;
  }
  return membersOf(groupOf, names.length).map((municipalities, group) => ({ name: names[group], municipalities }));
}
