// Reads a typology that the user gives: each section's set, the set's number of districts, and the section's group.

import { fold, quoted } from '../../files/names.js';
import type { Setting } from '../../files/settings/settings.js';
import { isMissing } from '../../files/table/numbers.js';
import type { Typology } from '../../model/state.js';
import { counted, listSome } from '../../model/words.js';
import { EXTRA_TABLE_KEYS } from '../instance-keys.js';
import { checkGroups } from './groups.js';
import { HEADINGS } from './headings.js';
import { describeExtra, describeMissing, describeUnmatchedRows, filterAdvice, joinRows } from './join.js';
import { classify, labelOf } from './keys.js';
import { checkJoin } from './row-numbers.js';
import { idColumnOf, type MapSections } from './sections.js';
import { openTable, type ReadLog, warnOfSimilarColumns } from './source.js';

export async function readTypology(
  setting: Setting,
  sections: MapSections,
  districts: number,
  log: ReadLog,
): Promise<Typology> {
  const { keys } = sections;
  const headings = [sections.heading, ...HEADINGS.set, ...HEADINGS.districts, ...HEADINGS.group];
  const table = await openTable(setting, { headings, isKey: keys.has }, log, EXTRA_TABLE_KEYS.typology);
  const columns = [table.column(HEADINGS.set), table.column(HEADINGS.districts), table.find(...HEADINGS.group)];
  const idColumn = idColumnOf(table, setting, sections, true);
  const unread = table.header.findIndex(
    (heading, column) =>
      heading && column !== idColumn && !(column === 0 && table.hasIndex(3)) && !columns.includes(column),
  );
  if (columns[2] < 0 && unread >= 0) {
    log.warnings.push(
      table.about(
        `there is no column \`grupo\` or \`group\`, so every section moves alone. ${table.header[unread]} is not read.`,
      ),
    );
  }
  const { rowOf, missing, extra } = joinRows(
    table,
    idColumn,
    keys,
    filterAdvice(table, idColumn, keys, sections.table, 'typology'),
  );
  checkJoin({ table, column: idColumn, rowOf, isNamed: setting.get('id') !== undefined }, sections, log.warnings);
  if (missing.length > 0) {
    const cause = describeMissing(missing, rowOf.length) + describeUnmatchedRows(table, idColumn, extra);
    throw table.error(`${cause} Put every section in a set.`);
  }
  warnOfSimilarColumns(table, columns[0], 'Rename the columns if another is meant.', log.warnings);
  if (columns[2] >= 0) checkGroups(table, columns[2], log);
  if (extra.length > 0) log.warnings.push(table.about(describeExtra(table, idColumn, extra)));
  const [setTexts, countTexts, groupTexts] = columns.map((column) =>
    Array.from(rowOf, (row) => labelOf(`${table.cell(row, column)}`)),
  );

  const { names, indexOf: setOf } = classify(setTexts, (text) => text);
  const sets = names.map((name) => ({ name, districts: 0, row: -1, units: 0 }));
  const groups: string[] = [];
  const groupIndex = new Map<string, number>();
  const groupOf = new Int32Array(rowOf.length).fill(-1);
  for (const [section, row] of rowOf.entries()) {
    const set = sets[setOf[section]];
    if (isMissing(set.name)) throw table.error(`section ${keys.names[section]} has no set. Give it one.`, row);
    // A blank count is taken from another row of the same set, since merged cells are saved as blanks.
    if (!isMissing(countTexts[section])) {
      const count = /^\d+$/.test(countTexts[section]) ? Number(countTexts[section]) : 0;
      if (count === 0)
        throw table.error(
          `the districts of set ${set.name} must be a whole number from 1 up, not ${quoted(countTexts[section])}.`,
          row,
        );
      if (set.row < 0) Object.assign(set, { districts: count, row });
      if (count !== set.districts) {
        throw table.error(
          `set ${set.name} has ${counted(count, 'district')} here, but ${set.districts} on ${table.lineOf(set.row)}. Give it one number.`,
          row,
        );
      }
    }
    if (isMissing(groupTexts[section])) {
      set.units++;
      continue;
    }
    const key = `${setOf[section]} ${groupTexts[section]}`;
    if (!groupIndex.has(key)) {
      groupIndex.set(key, groups.push(groupTexts[section]) - 1);
      set.units++;
    }
    groupOf[section] = groupIndex.get(key) as number;
  }

  const spellings = new Map<string, string>();
  for (const [key, group] of groupIndex) {
    const other = spellings.get(fold(key));
    spellings.set(fold(key), groups[group]);
    if (other === undefined) continue;
    log.warnings.push(
      table.about(`${quoted(other)} and ${quoted(groups[group])} are two groups. If one is meant, spell it alike.`),
    );
    break;
  }
  for (const set of sets) {
    if (set.row < 0) throw table.error(`set ${set.name} has no number of districts. Give it one.`);
    if (set.districts <= set.units) continue;
    const cause = `set ${set.name} has more districts (${set.districts}) than units (${set.units}), a group being one unit.`;
    throw table.error(`${cause} Give it fewer districts, or split a group.`, set.row);
  }
  const total = sets.reduce((sum, set) => sum + set.districts, 0);
  if (total !== districts) {
    throw table.error(
      `the sets' districts add up to ${total}, but ${setting.file} has \`districts: ${districts}\`. Make them agree. The sets are ${listSome(names, 40)}.`,
    );
  }
  return { sets: sets.map(({ name, districts }) => ({ name, districts })), setOf, groups, groupOf };
}
