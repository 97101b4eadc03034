// Municipalities that the user wants kept together.

import type { Setting } from '../../files/settings/settings.js';
import { isMissing } from '../../files/table/numbers.js';
import { membersOf } from '../../model/graph.js';
import type { MunicipalGroup } from '../../model/state.js';
import { HEADINGS } from './headings.js';
import { keyAt } from './join.js';
import { canonical, classify, type Keys, UNKNOWN } from './keys.js';
import { notOnMap } from './pairs.js';
import { type Log, openTable } from './source.js';

export async function readGroups(setting: Setting, keys: Keys, log: Log): Promise<MunicipalGroup[]> {
  const headings = [...HEADINGS.municipality, ...HEADINGS.group];
  const whole = await openTable(setting, { headings, isKey: keys.has }, log);
  if (whole.width < 2) throw whole.error('a table of groups needs two columns: the municipality, then its group.');
  const named = [whole.find(...HEADINGS.municipality), whole.find(...HEADINGS.group)];
  const column = named[0] >= 0 ? named[0] : Number(named[1] === 0);
  const groupColumn = named[1] >= 0 ? named[1] : Number(column === 0);
  const table = whole.filter((row) => !isMissing(whole.rows[row].cells[groupColumn] ?? ''));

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
