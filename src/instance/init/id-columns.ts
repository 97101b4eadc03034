// Finds the map's column of ids, and the table's column that joins to it.

import { fold } from '../../files/names.js';
import { listColumns, type Table } from '../../files/table/table.js';
import { InputError } from '../../model/errors.js';
import { HEADINGS } from '../tables/headings.js';
import { canonical } from '../tables/keys.js';

export const distinct = (table: Table, column: number): string[] => [...new Set(table.texts(column))];

/** The columns under these headings, in the headings' order. */
export const columnsUnder = (table: Table, headings: string[]): number[] =>
  headings.map((heading) => table.find(heading)).filter((column) => column >= 0);

/** The columns that could hold ids, likeliest first. A known one may repeat, for sections drawn as several features. */
export function idCandidates(map: Table): number[] {
  const isId = (column: number, share: number): boolean => {
    const values = distinct(map, column);
    return values.length >= share * map.rows.length && !values.some((value) => /^$|\.\d*[1-9]/.test(value));
  };
  const known = columnsUnder(map, HEADINGS.id).filter((column) => isId(column, 0.5));
  const population = map.find(...HEADINGS.population);
  const others = [...map.header.keys()].filter((column) => column !== population && isId(column, 1));
  const candidates = [...new Set([...known, ...others])].slice(0, 8);
  if (candidates.length > 0) return candidates;
  throw map.error(
    `no column has a different value for each feature. Its columns are ${listColumns(map)}. Name one with --id.`,
  );
}

/** The two columns that share the most ids. Headings count too, since any row number matches any other. */
export function bestJoin(map: Table, candidates: number[], table: Table): { mapColumn: number; tableColumn: number } {
  if (table.header.length === 0)
    throw table.error('the table has no header row. Add one, such as `seccion,poblacion`.');
  const telling = HEADINGS.id.filter((heading) => heading !== 'id').map(fold);
  const columns = [...table.header.keys()].filter(
    (column) => table.header[column] !== '' && !(column === 0 && table.hasIndex(2)),
  );
  const named = columnsUnder(table, [...candidates.map((column) => map.header[column]), ...HEADINGS.id]);
  const values = new Map(
    [...named, ...columns.slice(0, 10)].map((column) => [column, new Set(distinct(table, column).map(canonical))]),
  );
  let best = { mapColumn: -1, tableColumn: -1, score: 0 };
  for (const mapColumn of candidates) {
    const ids = distinct(map, mapColumn).map(canonical);
    for (const [tableColumn, present] of values) {
      const share = ids.filter((id) => present.has(id)).length / ids.length;
      const [ours, theirs] = [fold(map.header[mapColumn]), fold(table.header[tableColumn])];
      const score =
        share + 0.2 * [telling.includes(ours), telling.includes(theirs), ours === theirs].filter(Boolean).length;
      if (share >= 0.3 && score > best.score) best = { mapColumn, tableColumn, score };
    }
  }
  if (best.score > 0) return best;
  throw new InputError(
    `${table.origin.name}: no column holds the ids of ${map.origin.name}. The table has ${listColumns(table)}; ` +
      `the map has ${listColumns(map)}. Check that both are of the same state and sections.`,
  );
}
