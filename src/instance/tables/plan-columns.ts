// Decides which column of a plan's table holds the sections' ids, and which the districts.

import { fold } from '../../files/names.js';
import { isMissing } from '../../files/table/numbers.js';
import type { Table } from '../../files/table/table.js';
import { listSome } from '../../model/words.js';
import { HEADINGS, mapIdHeadings } from './headings.js';
import { classify, type Keys, labelOf } from './keys.js';

export interface PlanColumnOptions {
  keys: Keys;
  /** The headings under which ids are expected. The map's own heading comes first, if the instance has a map. */
  idHeadings: string[];
  districts: number;
  /** The heading of the districts' column, or its number from 1, if the user gave one. */
  column?: string;
  /** The option by which the user can name that column, for messages. */
  option: string;
  warnings: string[];
}

const PLAN_WORD =
  /distri|(^|[^a-z])(dist|dt?to|cd|plan|propuesta|proposal|proposed|escenario|scenario|assignment|asignacion|nuev[oa]|new)($|[^a-z])/;
const { municipality, state, population, districts } = HEADINGS;
const OTHER_HEADINGS = new Set([municipality, state, population, districts, HEADINGS.id].flat().map(fold));

export function planColumns(table: Table, options: PlanColumnOptions): [id: number, district: number] {
  const given = givenColumn(table, options.column);
  const others = (column: number): number[] =>
    [...Array(table.width).keys()].filter((other) => other !== column && !(other === 0 && table.hasIndex(2)));
  const isIds = (column: number): boolean => {
    const found = new Set<number>();
    return table.rows.every(({ cells }) => {
      const section = options.keys.find(`${cells[column] ?? ''}`);
      return section >= 0 && found.size < found.add(section).size;
    });
  };
  const headed = table.find(...mapIdHeadings(options.idHeadings[0]), ...options.idHeadings);
  const isVague = headed < 0 || fold(table.header[headed]) === 'id';
  // In a table with no column headed as districts, a column `id` may hold the districts' numbers.
  const trusted =
    headed >= 0 && headed !== given && (!isVague || table.find(...HEADINGS.district) >= 0 || isIds(headed));
  const id = trusted ? headed : (others(given).find(isIds) ?? others(given)[0]);
  const district = given >= 0 ? given : districtColumn(table, others(id), options);

  // Row numbers look like ids wherever the sections are numbered from 1, so two such columns are refused.
  const differs = (column: number): boolean =>
    table.rows.some(({ cells }) => options.keys.find(`${cells[column]}`) !== options.keys.find(`${cells[id]}`));
  const sure = trusted && (!isVague || fold(options.idHeadings[0]) === 'id');
  const otherIdColumn = sure
    ? undefined
    : others(id).find((other) => other !== district && isIds(other) && differs(other));
  if (otherIdColumn !== undefined) {
    const cause = `both ${table.nameOf(id)} and ${table.nameOf(otherIdColumn)} could hold the sections' ids.`;
    throw table.error(`${cause} Head the right one \`${options.idHeadings[0]}\`.`);
  }
  return [id, district];
}

function givenColumn(table: Table, column: string | undefined): number {
  if (column === undefined) return -1;
  const byNumber = /^[1-9]\d*$/.test(column) && Number(column) <= table.width && table.find(column) < 0;
  return byNumber ? Number(column) - 1 : table.column([column]);
}

function districtColumn(table: Table, columns: number[], { districts, option, warnings }: PlanColumnOptions): number {
  if (columns.length === 1) return columns[0];
  const standard = table.find(...HEADINGS.district);
  const divisions = new Set<string>();
  const candidates = columns
    .toSorted((a, b) => Number(b === standard) - Number(a === standard))
    .flatMap((column) => {
      const heading = fold(table.header[column] ?? '');
      if (OTHER_HEADINGS.has(heading)) return [];
      const texts = table.rows.map(({ cells }) => labelOf(`${cells[column] ?? ''}`));
      const { names, indexOf } = classify(texts, (text) => text);
      // Columns that divide the sections in the same way, such as a district's number and its name, count as one plan.
      const firstOf = new Map<number, number>();
      const division = indexOf.map((label, row) => firstOf.get(label) ?? (firstOf.set(label, row) && row)).join();
      if (divisions.has(division) || (names.length === 1 && districts > 1)) return [];
      divisions.add(division);
      return [{ column, named: PLAN_WORD.test(heading), fits: names.length === districts && !names.some(isMissing) }];
    });
  const hasNamed = candidates.some(({ named }) => named);
  // The column after the ids is a candidate whatever its heading, since a plan is expected there.
  const likely = candidates.filter(
    ({ column, named, fits }) => named || (fits && (!hasNamed || column === columns[0])),
  );
  const list = (some: typeof candidates): string =>
    listSome(
      some.map(({ column }) => table.nameOf(column)),
      20,
    );
  if (likely.length > 1) {
    throw table.error(`several columns could hold the districts (${list(likely)}). Name one with ${option}.`);
  }
  const chosen = likely[0]?.column ?? (columns.includes(standard) ? standard : (candidates[0]?.column ?? columns[0]));
  const passed = candidates.filter(({ column, fits }) => fits && column !== chosen);
  if (passed.length > 0) {
    const note = `the districts were read from ${table.nameOf(chosen)}, not ${list(passed)}. Choose with ${option}.`;
    warnings.push(table.about(note));
  }
  return chosen;
}
