// Which of a table's columns are a plan's ids and its districts.

import { fold } from '../../files/names.js';
import { isMissing } from '../../files/table/numbers.js';
import type { Table } from '../../files/table/table.js';
import { listSome } from '../../model/words.js';
import { HEADINGS, mapIdHeadings } from './headings.js';
import { classify, type Keys, labelOf } from './keys.js';

export interface PlanColumnOptions {
  keys: Keys;
  /** The map's heading of ids first, if it has one. */
  idHeadings: string[];
  districts: number;
  /** The districts' heading, or their column's number from 1. */
  column?: string;
  /** Where the user can name that column. */
  option: string;
  warnings: string[];
}

const PLAN_WORD =
  /distri|(^|[^a-z])(dist|dt?to|cd|plan|propuesta|proposal|proposed|escenario|scenario|assignment|asignacion|nuev[oa]|new)($|[^a-z])/;
const { municipality, state, population, districts } = HEADINGS;
const OTHER_HEADINGS = new Set([municipality, state, population, districts, HEADINGS.id].flat().map(fold));

export function planColumns(table: Table, clues: PlanColumnOptions): [id: number, district: number] {
  const given = givenColumn(table, clues.column);
  const others = (column: number): number[] =>
    [...Array(table.width).keys()].filter((other) => other !== column && !(other === 0 && table.hasIndex(2)));
  const isIds = (column: number): boolean => {
    const found = new Set<number>();
    return table.rows.every(({ cells }) => {
      const section = clues.keys.find(`${cells[column] ?? ''}`);
      return section >= 0 && found.size < found.add(section).size;
    });
  };
  const headed = table.find(...mapIdHeadings(clues.idHeadings[0]), ...clues.idHeadings);
  const isVague = headed < 0 || fold(table.header[headed]) === 'id';
  // Alone, "id" may well number the districts.
  const trusted =
    headed >= 0 && headed !== given && (!isVague || table.find(...HEADINGS.district) >= 0 || isIds(headed));
  const id = trusted ? headed : (others(given).find(isIds) ?? others(given)[0]);
  const district = given >= 0 ? given : districtColumn(table, others(id), clues);

  // Row numbers pass for ids wherever sections are numbered from 1.
  const differs = (column: number): boolean =>
    table.rows.some(({ cells }) => clues.keys.find(`${cells[column]}`) !== clues.keys.find(`${cells[id]}`));
  const sure = trusted && (!isVague || fold(clues.idHeadings[0]) === 'id');
  const rival = sure ? undefined : others(id).find((other) => other !== district && isIds(other) && differs(other));
  if (rival !== undefined) {
    const cause = `both ${table.nameOf(id)} and ${table.nameOf(rival)} could hold the sections' ids.`;
    throw table.error(`${cause} Head the right one \`${clues.idHeadings[0]}\`.`);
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
      // Columns that divide the sections alike, as a district's number and its name do, are one plan.
      const firstOf = new Map<number, number>();
      const division = indexOf.map((label, row) => firstOf.get(label) ?? (firstOf.set(label, row) && row)).join();
      if (divisions.has(division) || (names.length === 1 && districts > 1)) return [];
      divisions.add(division);
      return [{ column, named: PLAN_WORD.test(heading), fits: names.length === districts && !names.some(isMissing) }];
    });
  const hasNamed = candidates.some(({ named }) => named);
  // The second column is where a plan is expected, whatever its heading.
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
