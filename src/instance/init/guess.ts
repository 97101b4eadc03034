// A new user has a map and perhaps a census table, and does not yet know the keys of an instance file. `init` therefore
// guesses which columns hold the ids, the population and the municipalities, and how many districts to draw. A guess
// can be wrong, so each comes with a reason that the user can check.

import { fold } from '../../files/names.js';
import { isMissing, isNumber, readNumbers } from '../../files/table/numbers.js';
import { listColumns, type Table } from '../../files/table/table.js';
import { counted, listSome } from '../../model/words.js';
import { HEADINGS, POPULATION_LIKE } from '../tables/headings.js';
import { proposeFilter } from '../tables/join.js';
import { canonical, Keys } from '../tables/keys.js';
import { findHomonym } from '../tables/municipalities.js';
import { isFeatureNumbers, isRowNumbers } from '../tables/row-numbers.js';
import { keepRows, warnOfSimilarColumns } from '../tables/source.js';
import { bestJoin, columnsUnder, distinct, idCandidates } from './id-columns.js';

export interface Guess<Value = string> {
  value: Value;
  why: string;
}

export interface Choices {
  id?: string;
  /** The column of populations. It is in the table if there is one, and otherwise on the map. */
  column?: string;
  state?: string;
  districts?: number;
}

export type Filter = [heading: string, value: string];

export interface Proposal {
  mapFilter?: Guess<Filter>;
  id: Guess;
  /** The table's column of ids. */
  tableId?: Guess;
  tableFilter?: Guess<Filter>;
  population?: Guess;
  municipality?: Guess;
  districts: Guess<number>;
}

/** Mexico had 126 million people in 2020, and has 300 federal districts. */
const PEOPLE_PER_DISTRICT = 420_000;
const GIVEN = 'as given';

export function propose(
  wholeMap: Table,
  wholeTable: Table | undefined,
  choices: Choices,
  warnings: string[] = [],
): Proposal {
  const mapFilter = filterMap(wholeMap, choices);
  const map = mapFilter ? keepRows(wholeMap, mapFilter.value[0], [mapFilter.value[1]]) : wholeMap;
  const candidates = choices.id === undefined ? idCandidates(map) : [map.column([choices.id])];
  const join = wholeTable && bestJoin(map, candidates, wholeTable, choices.id !== undefined);
  const idColumn = join?.mapColumn ?? candidates[0];
  const keys = new Keys(distinct(map, idColumn));
  const sections = keys.names.length;
  const id = {
    value: map.header[idColumn],
    why: choices.id === undefined ? counted(sections, 'different value') : GIVEN,
  };

  let table = wholeTable;
  let joined: Pick<Proposal, 'tableId' | 'tableFilter'> = {};
  if (table && join) {
    if (choices.id === undefined && isFeatureNumbers(map, idColumn)) {
      const doubt = `it is joined by ${id.value}, which only numbers the rows, since no other column fits the map.`;
      warnings.push(table.about(`${doubt} That is right only if the table was exported from this very map.`));
    }
    const filter = proposeFilter(table, join.tableColumn, keys, map);
    const state = choices.state ?? filter?.value;
    const why = choices.state
      ? GIVEN
      : filter?.onMap
        ? "the map's state"
        : 'the state whose ids fit the map best; check it';
    if (filter && state) table = keepRows(table, filter.heading, [state]);
    const ids = table.texts(join.tableColumn);
    table = table.filter((row) => keys.has(ids[row]));
    joined = {
      tableId: {
        value: table.header[join.tableColumn],
        why: `${counted(table.rows.length, 'row')} for ${counted(sections, 'section')}`,
      },
      tableFilter: filter && state ? { value: [filter.heading, state], why } : undefined,
    };
  }

  const counts = table ?? map;
  const column =
    choices.column === undefined ? guessPopulation(counts, join?.tableColumn) : counts.column([choices.column]);
  const population = column === undefined ? undefined : totalOf(counts, column);
  if (column !== undefined && choices.column === undefined) {
    warnOfSimilarColumns(counts, column, 'If another is meant, change it in the instance.', warnings, POPULATION_LIKE);
  }
  if (table && !population) {
    throw table.error(
      `no column looks like a population. Its columns are ${listColumns(table)}. Name the right one with --column.`,
    );
  }
  const sources = table ? [map, table] : [map];
  const municipality = guessMunicipality(sources, sections);
  return {
    mapFilter,
    id,
    ...joined,
    population,
    municipality: municipality && {
      value: municipality.heading,
      why: counted(municipality.count, 'municipality', 'municipalities'),
    },
    districts: choices.districts
      ? { value: choices.districts, why: GIVEN }
      : guessDistricts(sources, sections, population?.total),
  };
}

/** Chooses the state to keep of a national map, whose section numbers repeat in every state. */
function filterMap(map: Table, { id, state }: Choices): Guess<Filter> | undefined {
  const column = map.find(...HEADINGS.state);
  const states = column < 0 ? [] : distinct(map, column);
  if (states.length < 2) return undefined;
  if (state !== undefined) return { value: [map.header[column], state], why: GIVEN };
  const idColumn = map.find(...(id ? [id] : HEADINGS.id));
  if (idColumn < 0 || distinct(map, idColumn).length > 0.9 * map.rows.length) return undefined;
  throw map.error(
    `the map covers several states (${map.header[column]} is ${listSome(states)}). Choose one with --state.`,
  );
}

/**
 * Finds the column of populations by a known heading, or else by a likely one. In a joined table, the only numeric
 * column besides the ids will also do.
 */
function guessPopulation(table: Table, idColumn?: number): number | undefined {
  const isNumeric = (column: number): boolean => {
    const cells = table.cells(column).filter((cell) => !isMissing(cell));
    return cells.filter(isNumber).length > cells.length / 2;
  };
  const others = [...table.header.keys()].filter(
    (column) =>
      table.header[column] &&
      column !== idColumn &&
      !(column === 0 && table.hasIndex(2)) &&
      !isRowNumbers(table, column),
  );
  const likely = others.filter((column) => /^(pob|pop|habit|tot.*po[bp]|total$)/.test(fold(table.header[column])));
  const taken = columnsUnder(table, [
    ...HEADINGS.id,
    ...HEADINGS.state,
    ...HEADINGS.municipality,
    ...HEADINGS.district,
  ]);
  let column = [...columnsUnder(table, HEADINGS.population), ...likely].find(isNumeric);
  if (column === undefined && idColumn !== undefined) {
    const numeric = others.filter((each) => !taken.includes(each) && isNumeric(each));
    if (numeric.length === 1) [column] = numeric;
  }
  return column;
}

function totalOf(table: Table, column: number): Guess & { total: number } {
  const total = readNumbers(table.cells(column), undefined, true).values.reduce((sum, value) => sum + (value || 0), 0);
  return { value: table.header[column], why: counted(Math.round(total), 'person', 'people'), total };
}

/** Finds the first column under these headings that divides the sections into several larger parts. */
function findPartition(
  sources: Table[],
  headings: string[],
  sections: number,
): { heading: string; count: number } | undefined {
  for (const table of sources) {
    for (const column of columnsUnder(table, headings)) {
      const values = distinct(table, column);
      const count = new Set(values.map(canonical)).size;
      if (count > 1 && count < sections && !values.some(isMissing)) return { heading: table.header[column], count };
    }
  }
  return undefined;
}

/** Finds the column of municipalities. Where two municipalities share a name, it takes the column of their codes. */
function guessMunicipality(sources: Table[], sections: number): ReturnType<typeof findPartition> {
  const found = findPartition(sources, HEADINGS.municipality, sections);
  const table = found && sources.find(({ header }) => header.includes(found.heading));
  if (!table) return found;
  const rowOf = Int32Array.from(table.rows.keys());
  const homonym = findHomonym({ table, rowOf }, table.texts(table.find(found.heading)));
  if (!homonym || homonym.isState) return found;
  return { heading: homonym.heading, count: new Set(distinct(table, table.find(homonym.heading)).map(canonical)).size };
}

function guessDistricts(sources: Table[], sections: number, people = 0): Guess<number> {
  const current = findPartition(sources, HEADINGS.district, sections);
  if (current) return { value: current.count, why: `as many as the column ${current.heading} has now; check it` };
  return {
    value: Math.min(sections, Math.max(2, Math.round(people / PEOPLE_PER_DISTRICT))),
    why: `only a guess, at one for ${PEOPLE_PER_DISTRICT.toLocaleString('en-US')} people and at least two; set your own`,
  };
}
