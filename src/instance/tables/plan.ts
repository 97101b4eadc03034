// Reads a user's plan, from a table of sections and districts or from a column of the map.

import { isMissing } from '../../files/table/numbers.js';
import { readTable, type Table } from '../../files/table/table.js';
import { InputError } from '../../model/errors.js';
import type { LabelledPlan } from '../../model/references.js';
import type { InstanceData } from '../instance-data.js';
import { HEADINGS } from './headings.js';
import { describeExtra, describeMissing, joinRows } from './join.js';
import { classify, Keys, labelOf } from './keys.js';
import { planColumns } from './plan-columns.js';
import { checkJoin } from './row-numbers.js';

export interface PlanOptions {
  /** The heading of the districts' column, or its number from 1. It is needed where several columns could be meant. */
  column?: string;
  sheet?: string;
  /** The option by which the user names a column, for messages. The default is `--column`. */
  option?: string;
  /** The reader appends its warnings to this list. */
  warnings?: string[];
}

/** Reads a plan's table. The ids are expected first and the districts second, unless the headings say otherwise. */
export async function readPlan(path: string, data: InstanceData, options: PlanOptions = {}): Promise<LabelledPlan> {
  const { column: named, sheet, option = '--column', warnings = [] } = options;
  const { ids } = data.territory;
  const keys = new Keys(ids);
  const idHeadings = [...(data.reading ? [data.reading.map.id_column] : []), ...HEADINGS.id];
  const headings = [...idHeadings, ...(named === undefined ? HEADINGS.district : [named])];
  const table = await readTable(path, { headings, sheet, isKey: keys.has });
  if (table.width < 2) throw table.error("a plan needs two columns: the section's id, then its district.");
  warnings.push(...table.warnings);
  const columnOptions = { keys, idHeadings, districts: data.districts, column: named, option, warnings };
  const [column, districtColumn] = planColumns(table, columnOptions);
  const { rowOf, missing, extra } = joinRows(table, column, keys, () => 'Give each section one district.');
  if (data.attributes) checkJoin({ table, column, rowOf, isNamed: false }, data.attributes, warnings);
  if (extra.length > 0) {
    throw table.error(`${describeExtra(table, column, extra)} Check that the plan is for this map.`, extra[0]);
  }
  if (missing.length > 0) throw table.error(`${describeMissing(missing, ids.length)} Give each section a district.`);
  return labelled(table, districtColumn, rowOf, data);
}

/** Reads the plan in a column of the map, such as the districts in force. */
export function planFromColumn(data: InstanceData, heading: string): LabelledPlan {
  if (!data.attributes) throw new InputError(`${data.file} has no map with columns. Give the plan as a table.`);
  const { table, sectionOf } = data.attributes;
  const { ids } = data.territory;
  const column = table.column([heading]);
  const texts = table.texts(column);
  const rowOf = new Int32Array(ids.length).fill(-1);
  for (const [row, section] of sectionOf.entries()) {
    if (rowOf[section] < 0) rowOf[section] = row;
    if (texts[row] === texts[rowOf[section]]) continue;
    throw table.error(
      `section ${ids[section]} has another ${heading} in ${table.lineOf(rowOf[section])}. Give it one.`,
      row,
    );
  }
  return labelled(table, column, rowOf, data);
}

function labelled(table: Table, column: number, rowOf: Int32Array, data: InstanceData): LabelledPlan {
  const texts = Array.from(rowOf, (row, section) => {
    const cell = table.cell(row, column);
    if (isMissing(cell)) throw table.error(`section ${data.territory.ids[section]} has no district. Give it one.`, row);
    return `${cell}`;
  });
  // The spellings 01 and 1 are one district, named 1, unless the plan would then have too few.
  const [merged, exact] = [classify(texts, labelOf), classify(texts, (text) => text)];
  const needsBoth = exact.names.length === data.districts && merged.names.length < data.districts;
  if (needsBoth) return { plan: exact.indexOf, labels: exact.names };
  const { names, indexOf } = merged;
  const respelt = new Set(indexOf.filter((district, section) => texts[section] !== names[district]));
  // A program that holds whole numbers as floats writes 7.0 for 7. Beside a district 7.1, it is a name as it stands.
  const areWhole = names.every((name) => /^\d+$/.test(labelOf(name)));
  const labels = names.map((name, district) =>
    respelt.has(district) || (areWhole && /\D/.test(name)) ? labelOf(name) : name,
  );
  return { plan: indexOf, labels };
}
