// The census counted the sections of 2010. This carries its people over to the sections of the map.
import { readFileSync } from 'node:fs';
import { parseTable } from '../../files/table/table.js';

export interface SectionCount {
  /** The census's own figure, for a section that it has. */
  census?: number;
  /** With the sections that it absorbed; or its equal share of a section that was split. */
  people: number;
  estimated: boolean;
}

export interface CensusHistory {
  /** By section of 2010. */
  census: Map<number, number>;
  /** By section: the one that it was split from, and the one that absorbed it. */
  parents: Map<number, number>;
  heirs: Map<number, number>;
}

/** A national table is most of the work of building a small state. Sources are pinned by hash, so a path is read once. */
const rowsByPath = new Map<string, string[][]>();

async function rowsOf(path: string, name: string, code: number, headings: string[]): Promise<string[][]> {
  let rows = rowsByPath.get(path);
  if (!rows) {
    const table = await parseTable(readFileSync(path), name);
    const columns = headings.map((heading) => table.column([heading]));
    rows = table.rows.map(({ cells }) => columns.map((column) => `${cells[column] ?? ''}`));
    rowsByPath.set(path, rows);
  }
  return rows.filter(([state]) => Number(state) === code).map((row) => row.slice(1));
}

export async function readCensusHistory(code: number, paths: { census: string; history: string }): Promise<CensusHistory> {
  const counts = await rowsOf(paths.census, 'the census', code, ['ENTIDAD', 'SECCION', 'POBTOT']);
  const headings = ['edon', 'seccion', 'orig.dest', 'action', 'fr.to'];
  const changes = await rowsOf(paths.history, 'the history of sections', code, headings);
  const pairs = (rows: string[][]): Map<number, number> => new Map(rows.map(([key, value]) => [+key, +value]));
  return {
    census: pairs(counts),
    parents: pairs(changes.filter(([, , , direction]) => direction === 'from')),
    heirs: pairs(changes.filter(([, , action]) => action === 'merged')),
  };
}

export function carryOver(ids: number[], { census, parents, heirs }: CensusHistory): SectionCount[] {
  const counts = new Map(
    ids.map((id): [number, SectionCount] => [id, { census: census.get(id), people: 0, estimated: !census.has(id) }]),
  );
  const children = new Map<number, number[]>();
  for (const [child, parent] of parents)
    if (!census.has(child)) children.set(parent, [...(children.get(parent) ?? []), child]);
  for (const [section, people] of census) {
    // A set grows as it is walked, and takes no section twice.
    const line = new Set([section]);
    for (const member of line) {
      for (const child of children.get(member) ?? []) line.add(child);
      if (!counts.has(member) && heirs.has(member)) line.add(heirs.get(member) as number);
    }
    const living = [...line].flatMap((member) => counts.get(member) ?? []);
    for (const count of living) {
      count.people += people / living.length;
      count.estimated ||= living.length > 1;
    }
  }
  return [...counts.values()];
}
