// Reads the censuses by section. That of 2020 has the sections of its map. That of 2010 does not, since many sections
// were split or merged by 2017, so this file carries its population over to the sections of the map.

import { readFileSync } from 'node:fs';
import { parseTable } from '../../files/table/table.js';
import { InputError } from '../../model/errors.js';
import { sumOf } from '../../model/objective.js';

export interface SectionCount {
  /** The census's figure, if the section existed in 2010. */
  census?: number;
  /** The section's population with that of the sections merged into it, or its equal share of a split section. */
  people: number;
  estimated: boolean;
}

export interface CensusHistory {
  /** The population of each section of 2010. */
  census: Map<number, number>;
  /** For each section, the section that it was split from, or merged into. */
  splitFrom: Map<number, number>;
  mergedInto: Map<number, number>;
}

/**
 * Parsing a national table is most of the work of building a small state, so its rows are kept. Sources are pinned by
 * hash, so the file at a path never changes.
 */
const rowsByPath = new Map<string, string[][]>();

async function nationalRows(path: string, name: string, headings: string[]): Promise<string[][]> {
  let rows = rowsByPath.get(path);
  if (!rows) {
    const table = await parseTable(readFileSync(path), name);
    const columns = headings.map((heading) => table.column([heading]));
    rows = table.rows.map(({ cells }) => columns.map((column) => `${cells[column] ?? ''}`));
    rowsByPath.set(path, rows);
  }
  return rows;
}

/** Returns the rows of one state, without the first of `headings`, which holds the state's number. */
async function rowsOf(path: string, name: string, code: number, headings: string[]): Promise<string[][]> {
  const rows = await nationalRows(path, name, headings);
  return rows.filter(([state]) => Number(state) === code).map((row) => row.slice(1));
}

export interface CensusRow {
  municipality: number;
  people: number;
}

/** Mexico's population in the 2020 census, as INEGI published it. */
const PEOPLE_IN_2020 = 126_014_024;

/**
 * Returns a state's sections of 2020, by number. One public table has the people and another the sections' numbers, in
 * the same order of rows, so the two are checked against each other and against the national total.
 */
export async function readCensus2020(
  code: number,
  paths: { people: string; sections: string },
): Promise<Map<number, CensusRow>> {
  const counts = await nationalRows(paths.people, 'the census', ['ENTIDAD', 'MUNICIPIO', 'POBTOT']);
  const sections = await nationalRows(paths.sections, 'the list of sections', ['ENTIDAD', 'SECCION']);
  if (counts.length !== sections.length || counts.some(([state], row) => state !== sections[row][0])) {
    throw new InputError('the census and its list of sections do not have the same rows.');
  }
  const census = new Map<number, CensusRow>();
  let elsewhere = 0;
  counts.forEach(([state, municipality, people], row) => {
    if (Number(state) !== code) elsewhere += Number(people);
    else census.set(Number(sections[row][1]), { municipality: Number(municipality), people: Number(people) });
  });
  const total = elsewhere + sumOf([...census.values()].map(({ people }) => people));
  if (total !== PEOPLE_IN_2020) throw new InputError(`the census adds up to ${total} people, not ${PEOPLE_IN_2020}.`);
  return census;
}

export async function readCensusHistory(
  code: number,
  paths: { census: string; history: string },
): Promise<CensusHistory> {
  const counts = await rowsOf(paths.census, 'the census', code, ['ENTIDAD', 'SECCION', 'POBTOT']);
  const headings = ['edon', 'seccion', 'orig.dest', 'action', 'fr.to'];
  const changes = await rowsOf(paths.history, 'the history of sections', code, headings);
  const pairs = (rows: string[][]): Map<number, number> => new Map(rows.map(([key, value]) => [+key, +value]));
  return {
    census: pairs(counts),
    splitFrom: pairs(changes.filter(([, , , direction]) => direction === 'from')),
    mergedInto: pairs(changes.filter(([, , action]) => action === 'merged')),
  };
}

export function carryOver(ids: number[], { census, splitFrom, mergedInto }: CensusHistory): SectionCount[] {
  const counts = new Map(
    ids.map((id): [number, SectionCount] => [id, { census: census.get(id), people: 0, estimated: !census.has(id) }]),
  );
  const children = new Map<number, number[]>();
  for (const [child, parent] of splitFrom)
    if (!census.has(child)) children.set(parent, [...(children.get(parent) ?? []), child]);
  for (const [section, people] of census) {
    // A Set's iterator also visits the members added on the way, so this loop finds every successor once.
    const successors = new Set([section]);
    for (const member of successors) {
      for (const child of children.get(member) ?? []) successors.add(child);
      if (!counts.has(member) && mergedInto.has(member)) successors.add(mergedInto.get(member) as number);
    }
    const onMap = [...successors].flatMap((member) => counts.get(member) ?? []);
    for (const count of onMap) {
      count.people += people / onMap.length;
      count.estimated ||= onMap.length > 1;
    }
  }
  return [...counts.values()];
}
