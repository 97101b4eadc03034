// Reads each section's population, from a column of the map or from a table joined to it.

import type { Setting } from '../../files/settings/settings.js';
import { listColumns, type Table } from '../../files/table/table.js';
import { InputError } from '../../model/errors.js';
import { counted } from '../../model/words.js';
import { EXTRA_TABLE_KEYS, MAP_POPULATION_KEYS, MISSING_RULE, REPEATED_IDS } from '../instance-keys.js';
import type { PopulationReading } from '../reading.js';
import { HEADINGS, POPULATION_LIKE } from './headings.js';
import { describeExtra, describeMissing, describeUnmatchedRows, filterAdvice, joinRows, onlyValue } from './join.js';
import { canonical } from './keys.js';
import { checkJoin } from './row-numbers.js';
import { describeDuplicate, idColumnOf, type MapSections, refuseConflictingDuplicates } from './sections.js';
import { openTable, type ReadLog, readQuantities, warnOfSimilarColumns } from './source.js';

export interface SectionPopulations {
  values: Float64Array;
  reading: PopulationReading;
  /** The joined table, which may also hold the municipalities. */
  joined?: { table: Table; rowOf: Int32Array };
}

/**
 * How to read features that share an id: each repeats the section's population (`merge`) or holds a share of it
 * (`sum`).
 */
export type RepeatedIds = 'merge' | 'sum' | undefined;

const MAX_POPULATION = 1e12;
const JOIN_EXAMPLE = '`population: { file: census.csv, column: POBTOT }`';

export async function readPopulation(root: Setting, sections: MapSections, log: ReadLog): Promise<SectionPopulations> {
  const repeats = root.get('repeated_ids')?.choice(REPEATED_IDS);
  const setting = root.get('population');
  if (!setting || setting.kind === 'empty') throw noPopulation(root.file, sections);
  const missing = setting.get('missing')?.number(MISSING_RULE.expected, MISSING_RULE.accepts);
  const isFile =
    setting.kind === 'map'
      ? setting.get('file') !== undefined
      : sections.table.find(setting.text()) < 0 && /\.(csv|tsv|txt|xlsx?)$/i.test(setting.text());
  const { table, values, joined, ...source } = isFile
    ? await fromTable(setting, sections, repeats, log)
    : fromMap(setting, sections, repeats, log);

  const ids = sections.keys.names;
  const empty = ids.filter((_, section) => Number.isNaN(values[section]));
  if (empty.length > 0) {
    const rowOf = (section: number): number => joined?.rowOf[section] ?? sections.rowsOf[section][0];
    const blank = values.findIndex((value, section) => Number.isNaN(value) && rowOf(section) >= 0);
    const cause = describeMissing(
      empty,
      ids.length,
      blank < 0 ? 'no row' : 'a missing population, such as an empty cell, * or N/D',
    );
    if (missing === undefined) {
      const wayOut = 'Add them, or set `missing: 0` under `population` to count them as empty.';
      throw table.error(
        `${cause}${blank < 0 ? (joined?.unmatched ?? '') : ''} ${wayOut}`,
        blank < 0 ? undefined : rowOf(blank),
      );
    }
    log.warnings.push(table.about(`${cause} They count as 0.`));
  }
  const people = Float64Array.from(values, (value) => value || 0);
  const total = people.reduce((sum, value) => sum + value, 0);
  if (total === 0 || total > MAX_POPULATION) {
    throw table.error(`the population in ${source.column} adds up to ${total}. Check that it is the right column.`);
  }
  const reading = { ...source, total, matched: ids.length - empty.length, missing: empty };
  return { values: people, reading, joined: joined && { table, rowOf: joined.rowOf } };
}

function noPopulation(file: string, { table, heading }: MapSections): InputError {
  const column = table.find(...HEADINGS.population);
  if (column >= 0)
    return new InputError(`${file}: \`population\` is missing. Add \`population: ${table.header[column]}\`.`);
  return new InputError(
    `${file}: \`population\` is missing, and ${table.origin.name} has no population column. Its columns are ` +
      `${listColumns(table)}. Join a table that has a column ${heading}, as in ${JOIN_EXAMPLE}.`,
  );
}

type PopulationColumn = Omit<PopulationReading, 'total' | 'matched' | 'missing'> & {
  table: Table;
  /** Each section's population, or NaN if it has none. */
  values: number[];
  joined?: { rowOf: Int32Array; unmatched: string };
};

function fromMap(setting: Setting, sections: MapSections, repeats: RepeatedIds, log: ReadLog): PopulationColumn {
  const { table, keys, sectionOf, rowsOf } = sections;
  if (setting.kind === 'map') setting.entries(MAP_POPULATION_KEYS);
  const name = setting.kind === 'map' ? setting.require('column', "the map's column of populations") : setting;
  const column = table.column([name.text()], `If the map has no population, join a table, as in ${JOIN_EXAMPLE}.`);
  if (!repeats) refuseConflictingDuplicates(sections, column);
  const describe = (row: number): string => `the population of section ${keys.names[sectionOf[row]]}`;
  const shares = readQuantities(
    table,
    table.cells(column),
    setting,
    { describe, rowOf: (row) => row, counts: true },
    log,
  );
  const values = rowsOf.map((rows) => {
    const [first, ...others] = rows.filter((row) => shares[row] > 0);
    if (first === undefined) return rows.some((row) => shares[row] === 0) ? 0 : Number.NaN;
    if (repeats === 'sum') return others.reduce((sum, row) => sum + shares[row], shares[first]);
    const clash = others.find((row) => !repeats || shares[row] !== shares[first]);
    if (clash === undefined) return shares[first];
    throw table.error(
      `${describeDuplicate(sections, clash)}, and each has a population (${shares[first]} and ${shares[clash]}). Mend the id; ` +
        'or, for parts of one section, set `repeated_ids: sum` to add them or `repeated_ids: merge` if each repeats the whole.',
      clash,
    );
  });
  return {
    table,
    values,
    file: null,
    column: table.header[column],
    rows: table.rows.length,
    extra: [],
    skipped_lines: [],
  };
}

async function fromTable(
  setting: Setting,
  sections: MapSections,
  repeats: RepeatedIds,
  log: ReadLog,
): Promise<PopulationColumn> {
  const { keys } = sections;
  if (!repeats) refuseConflictingDuplicates(sections, -1);
  const named = setting.get('column')?.text();
  const wanted = named ? [named] : HEADINGS.population;
  const headings = [setting.get('id')?.text() ?? sections.heading, ...wanted];
  const table = await openTable(setting, { headings, isKey: keys.has }, log, EXTRA_TABLE_KEYS.population);
  const idColumn = idColumnOf(table, setting, sections);
  const column = table.column(wanted, 'Name the right one with `column` under `population`.');
  if (!named)
    warnOfSimilarColumns(table, column, 'Choose with `column` under `population`.', log.warnings, POPULATION_LIKE);
  const { rowOf, extra } = joinRows(
    table,
    idColumn,
    keys,
    filterAdvice(table, idColumn, keys, sections.table, 'population'),
  );
  checkJoin({ table, column: idColumn, rowOf, isNamed: setting.get('id') !== undefined }, sections, log.warnings);
  const ids = table.texts(idColumn);
  if (extra.length === table.rows.length) {
    if (ids.length === 0) throw table.error('the table has no rows. Give it one for each section.');
    const sample = `${table.header[idColumn]} starts with ${ids[0]}`;
    throw table.error(
      `no row matches the map: ${sample}, and the map's ${sections.heading} with ${keys.names[0]}. Check the table and the \`id\` columns.`,
    );
  }
  if (extra.length > 0)
    log.warnings.push(table.about(`${describeExtra(table, idColumn, extra)} Their people are not counted.`, extra[0]));
  warnOfOtherState(table, sections.table, log);

  const cells = Array.from(rowOf, (row) => table.cell(row, column));
  const shared = rowOf.findIndex(
    (row, section) => cells[section] !== 0 && table.rows[row]?.merged?.includes(column) === true,
  );
  if (shared >= 0) {
    const cause = `the population of section ${keys.names[shared]} is merged with the cell above.`;
    throw table.error(`${cause} Unmerge them, and give each section its own.`, rowOf[shared]);
  }
  const describe = (section: number): string => `the population of section ${keys.names[section]}`;
  return {
    table,
    values: readQuantities(table, cells, setting, { describe, rowOf: (section) => rowOf[section], counts: true }, log),
    joined: { rowOf, unmatched: describeUnmatchedRows(table, idColumn, extra) },
    file: (setting.get('file') ?? setting).text(),
    column: table.header[column],
    rows: table.rows.length,
    extra: extra.map((row) => ids[row]),
    skipped_lines: table.origin.skipped,
  };
}

/** Warns of a table of another state. Every state numbers its sections from 1, so the join itself would succeed. */
function warnOfOtherState(table: Table, map: Table, log: ReadLog): void {
  const [tableState, mapState] = [table, map].map((each) => canonical(onlyValue(each, HEADINGS.state) ?? ''));
  if (tableState === mapState || !Number(tableState) || !Number(mapState)) return;
  log.warnings.push(
    table.about(
      `its ${counted(table.rows.length, 'row')} are of state ${tableState}, but the map is of state ${mapState}.`,
    ),
  );
}
