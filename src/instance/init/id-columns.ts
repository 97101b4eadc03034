// Finds the map's column of ids, and the table's column that joins to it.

import { fold } from '../../files/names.js';
import { listColumns, type Table } from '../../files/table/table.js';
import { InputError } from '../../model/errors.js';
import { HEADINGS, ID_HEADINGS } from '../tables/headings.js';
import { canonical, Keys, plainDecimal } from '../tables/keys.js';
import { isFeatureNumbers, isInRowOrder, isNumbering, isRowNumbers, mayBeRowNumbers } from '../tables/row-numbers.js';

export const distinct = (table: Table, column: number): string[] => [...new Set(table.texts(column))];

/** The columns under these headings, in the headings' order. */
export const columnsUnder = (table: Table, headings: string[]): number[] =>
  headings.map((heading) => table.find(heading)).filter((column) => column >= 0);

const CODE_HEADING =
  /cve|clave|geoid|gisjoin|secc|ageb|fips|vtd|precinct|tract|code|codigo|key|(^| )(id|cod|pct|prec)|id ?\d*$/;
/** Counts and measurements can differ for every feature by chance, and are never ids. */
const QUANTITY_HEADING =
  /^(po[bp]|habit|tot|viv|vot|[a-z]?vap|[ai]land|awater|shape|st |(int|centroid |point )?(pt)?(lat|lon))|area|perim|length/;
/** At most so many columns of each table are tried in a join, besides those whose heading both have. */
const MAX_TRIED = 10;

/** The columns that could hold ids, likeliest first. A known one may repeat, for sections drawn as several features. */
export function idCandidates(map: Table): number[] {
  const isFilledAndDistinct = (column: number, share: number): boolean => {
    const values = distinct(map, column);
    return values.length >= share * map.rows.length && !values.includes('');
  };
  const population = map.find(...HEADINGS.population);
  const known = columnsUnder(map, ID_HEADINGS).filter((column) => isFilledAndDistinct(column, 0.5));
  const others = [...map.header.keys()]
    .filter(
      (column) => column !== population && isFilledAndDistinct(column, fold(map.header[column]) === 'id' ? 0.5 : 1),
    )
    .map((column) => ({ column, rank: rankAsId(map, column) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((x, y) => x.rank - y.rank);
  const candidates = [...new Set([...known, ...others.map(({ column }) => column)])];
  if (candidates.length > 0) return candidates;
  throw map.error(
    `no column looks like an id, with a code or a name of its own for each feature. Its columns are ${listColumns(map)}. Name one with --id.`,
  );
}

/** Ranks a column of distinct values: codes come first, then `id`, names, row numbers, and last counts. */
function rankAsId(map: Table, column: number): number {
  const heading = fold(map.header[column]);
  const values = map.texts(column);
  // A precinct or a tract can be 12.01, but a number with many decimals is a measurement.
  const hasDecimals = values.some((value) => /^-?\d+\.\d*[1-9]\d*$/.test(value));
  const isMeasured = map.cells(column).some((cell) => typeof cell === 'number' && /\.\d{5}/.test(`${cell}`));
  if (isMeasured) return Infinity;
  if (isFeatureNumbers(map, column)) return 5;
  if (heading === 'id') return 2;
  if (CODE_HEADING.test(heading)) return isInRowOrder(map, column) ? 0.5 : 0;
  if (QUANTITY_HEADING.test(heading)) return hasDecimals ? Infinity : 6;
  if (hasDecimals) return map.cells(column).every((cell) => typeof cell === 'string') ? 4 : 7;
  return values.every((value) => /\d/.test(value)) ? 1 : 3;
}

interface Join {
  mapColumn: number;
  tableColumn: number;
  /** The share of the map's ids that the table's column has. */
  share: number;
  /** That share, adjusted for what the headings say. */
  score: number;
}

/** Two joins whose scores are this close are about equally likely. */
const CLOSE_SCORES = 0.12;

const idOf = (text: string): string => plainDecimal(text) ?? canonical(text);

/**
 * Finds the two columns that share the most ids. Headings count too, since any numbering from 1 matches any other. Row
 * numbers are joined only to a column of the same heading, and only if nothing else joins. `isGiven` says that the user
 * chose the map's column.
 */
export function bestJoin(map: Table, candidates: number[], table: Table, isGiven: boolean): Join {
  if (table.header.length === 0)
    throw table.error('the table has no header row. Add one, such as `seccion,poblacion`.');
  const idHeadings = ID_HEADINGS.map(fold);
  const [mapHeadings, tableHeadings] = [map, table].map(({ header }) => header.map(fold));
  const columns = [...table.header.keys()].filter(
    (column) => table.header[column] !== '' && !(column === 0 && table.hasIndex(2)),
  );
  const tried = candidates.filter((column, rank) => rank < MAX_TRIED || tableHeadings.includes(mapHeadings[column]));
  const named = columnsUnder(table, [...tried.map((column) => map.header[column]), ...HEADINGS.id]);
  const tableColumns = [...new Set([...named, ...columns.slice(0, MAX_TRIED)])].map((column) => ({
    tableColumn: column,
    present: new Set(distinct(table, column).flatMap((text) => [canonical(text), idOf(text)])),
    hasRowNumbers: isRowNumbers(table, column),
  }));

  const joins: Join[] = [];
  let passedOver = '';
  for (const mapColumn of tried) {
    const ids = distinct(map, mapColumn).map((text) => [canonical(text), idOf(text)]);
    const hasFeatureNumbers = isFeatureNumbers(map, mapColumn);
    for (const { tableColumn, present, hasRowNumbers } of tableColumns) {
      const share = ids.filter((spellings) => spellings.some((id) => present.has(id))).length / ids.length;
      if (share < 0.3) continue;
      const headings = [mapHeadings[mapColumn], tableHeadings[tableColumn]];
      const isSame = headings[0] === headings[1];
      if (!isSame && (hasRowNumbers || (hasFeatureNumbers && !isGiven))) {
        passedOver ||= ` The table's ${table.header[tableColumn]} fits the map's ${map.header[mapColumn]}, but one of them only numbers the rows. If both do hold the ids, give them the same heading.`;
        continue;
      }
      const isVague = headings.includes('id');
      const bonus = 0.2 * headings.filter((heading) => idHeadings.includes(heading)).length + (isSame ? 0.3 : 0);
      const penalty = hasFeatureNumbers ? 2 : isVague ? 0.35 : 0;
      joins.push({ mapColumn, tableColumn, share, score: share + bonus - penalty });
    }
  }
  joins.sort((x, y) => y.score - x.score);
  if (joins.length > 0) return mostTrusted(map, table, joins);
  throw new InputError(
    `${table.origin.name}: no column holds the ids of ${map.origin.name}. The table has ${listColumns(table)}; ` +
      `the map has ${listColumns(map)}.${passedOver || ' Check that both are of the same state and sections.'}`,
  );
}

/**
 * Returns the first of `joins`, unless it may rest on row numbers and another one pairs the rows differently. A join on
 * codes or names then wins, since it cannot have matched by chance. Between two equally good numberings the user decides.
 */
function mostTrusted(map: Table, table: Table, joins: Join[]): Join {
  const [best, ...others] = joins;
  if (!mayBeRowNumbers(map, best.mapColumn)) return best;
  const rowsBy = ({ mapColumn, tableColumn }: Join): number[] => {
    const keys = new Keys(table.texts(tableColumn));
    return map.texts(mapColumn).map((id) => keys.find(id));
  };
  const rows = rowsBy(best);
  const rivals = others.filter(
    (join) =>
      join.share > best.share / 2 &&
      join.mapColumn !== best.mapColumn &&
      !isFeatureNumbers(map, join.mapColumn) &&
      rowsBy(join).some((row, feature) => row >= 0 && rows[feature] >= 0 && row !== rows[feature]),
  );
  const onCodes = rivals.find(({ mapColumn }) => !isNumbering(map, mapColumn) && !isInRowOrder(map, mapColumn));
  if (onCodes) return onCodes;
  const close = rivals.find(({ share, score }) => share >= best.share && score > best.score - CLOSE_SCORES);
  if (!close || close.share > best.share) return close ?? best;
  // A column in the map's row order is the likelier to be row numbers, unless the table's only key has its heading.
  const countsRows = ({ mapColumn, tableColumn }: Join): boolean =>
    isInRowOrder(map, mapColumn) &&
    (best.tableColumn !== close.tableColumn || fold(map.header[mapColumn]) !== fold(table.header[tableColumn]));
  if (countsRows(best) !== countsRows(close)) return countsRows(best) ? close : best;
  const fits = [best, close].map(
    ({ mapColumn, tableColumn }) => `its ${table.header[tableColumn]} fits the map's ${map.header[mapColumn]}`,
  );
  throw table.error(`${fits.join(', and ')}, but they give the sections different rows. Name the map's ids with --id.`);
}
