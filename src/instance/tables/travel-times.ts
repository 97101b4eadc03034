// Reads the minutes of travel between municipal seats, from a table of pairs or from a square matrix.

import { findName, fold, quoted } from '../../files/names.js';
import type { Setting } from '../../files/settings/settings.js';
import type { Cell } from '../../files/table/cells.js';
import { minutesOf } from '../../files/table/durations.js';
import { isMissing } from '../../files/table/numbers.js';
import type { Table } from '../../files/table/table.js';
import type { TravelTimes } from '../../model/state.js';
import { counted, listSome } from '../../model/words.js';
import { CUTOFF_RULE, EXTRA_TABLE_KEYS } from '../instance-keys.js';
import { HEADINGS } from './headings.js';
import { keyAt } from './join.js';
import { type Keys, UNKNOWN } from './keys.js';
import { PAIR_HEADINGS, pairColumns } from './pairs.js';
import { openTable, type ReadLog, readQuantities, warnOfSimilarColumns } from './source.js';

interface Trip {
  from: number;
  to: number;
  row: number;
  cell: Cell;
}

export async function readTravelTimes(setting: Setting, keys: Keys, log: ReadLog): Promise<TravelTimes> {
  const cutoff = setting.get('cutoff')?.number(CUTOFF_RULE.expected, CUTOFF_RULE.accepts);
  const headings = [...PAIR_HEADINGS, ...HEADINGS.minutes];
  const table = await openTable(setting, { headings, isKey: keys.has }, log, EXTRA_TABLE_KEYS.travel_times);
  const unknownNames = new Set<string>();
  const municipalityAt = (row: number, column: number): number => {
    const municipality = keyAt(table, row, column, keys);
    if (municipality === UNKNOWN) unknownNames.add(`${table.rows[row].cells[column] ?? ''}`);
    return municipality;
  };
  const destinations =
    table.origin.aliases?.map(([lower], column) => (keys.has(lower) ? lower : table.header[column])) ?? table.header;
  const isMatrix = destinations.slice(1).filter(keys.has).length > 1;
  const all = isMatrix
    ? matrixTrips(table, destinations, keys, municipalityAt, unknownNames)
    : pairTrips(table, setting, municipalityAt, log);
  const trips = all.filter(({ from, to }) => from >= 0 && to >= 0 && from !== to);
  if (trips.length === 0 && keys.names.length > 1) {
    throw table.error(
      `no time is between two municipalities of the map, which are ${listSome(keys.names)}. Name them so.`,
    );
  }
  if (unknownNames.size > 0) {
    const cause = `${counted(unknownNames.size, 'name')} not on the map (${listSome([...unknownNames].slice(0, 6).map(quoted))})`;
    log.warnings.push(table.about(`the times of ${cause} are ignored.`));
  }

  const describe = (at: number): string => `the time from ${keys.names[trips[at].from]} to ${keys.names[trips[at].to]}`;
  const cells = trips.map(({ cell }) => minutesOf(cell) ?? cell);
  const minutes = readQuantities(table, cells, setting, { describe, rowOf: (at) => trips[at].row }, log);
  const long = trips.findIndex(({ cell }) => /^(2[4-9]|[3-9]\d|\d{3,}):\d\d$/.test(`${cell}`));
  if (long >= 0) {
    const reading = `${describe(long)} is ${trips[long].cell}, read as hours and minutes. Write h:mm:ss to settle it.`;
    log.warnings.push(table.about(reading, trips[long].row));
  }
  if (minutes.some((value) => value > 0) && !minutes.some((value) => value >= 1)) {
    log.warnings.push(table.about('every time is under a minute. If they are parts of a day or hour, give minutes.'));
  }
  const times: TravelTimes['times'] = [];
  const seen = new Map<number, number>();
  for (const [at, { from, to, row }] of trips.entries()) {
    if (Number.isNaN(minutes[at])) continue;
    const earlier = seen.get(from * keys.names.length + to);
    if (earlier === undefined) {
      seen.set(from * keys.names.length + to, at);
      times.push({ from, to, minutes: minutes[at] });
    } else if (minutes[earlier] !== minutes[at]) {
      const other = `${minutes[earlier]} on ${table.lineOf(trips[earlier].row)}`;
      throw table.error(`${describe(at)} is ${minutes[at]} here, but ${other}. Keep one.`, row);
    }
  }
  return { cutoff, times };
}

type Lookup = (row: number, column: number) => number;

const isNameHeading = (heading: string): boolean =>
  findName([heading], [...HEADINGS.from, ...HEADINGS.municipality]) === 0 || /mun|^nombre$|^name$/.test(fold(heading));

function matrixTrips(
  table: Table,
  header: string[],
  keys: Keys,
  municipalityAt: Lookup,
  unknownNames: Set<string>,
): Trip[] {
  const first = Number(
    table.hasIndex(3) && !keys.has(header[1]) && table.texts(1).some(keys.has) && isNameHeading(header[1]),
  );
  const destinations = header.flatMap((heading, column) => {
    const to = column > first ? keys.find(heading) : UNKNOWN;
    if (to < 0 && column > first && heading) unknownNames.add(heading);
    return to < 0 ? [] : [{ to, column }];
  });
  return table.rows.flatMap((_, row) => {
    const from = municipalityAt(row, first);
    return destinations.map(({ to, column }) => ({ from, to, row, cell: table.cell(row, column) }));
  });
}

function pairTrips(table: Table, setting: Setting, municipalityAt: Lookup, log: ReadLog): Trip[] {
  const isBareMatrix =
    table.rows.length === table.width &&
    table.rows.every(({ cells }, row) => Number(cells[row]) === 0 || isMissing(cells[row] ?? ''));
  if (table.width < 3 || isBareMatrix) {
    throw table.error(
      'travel times need three columns (from, to, minutes), or a matrix with the municipalities in its first row and column.',
    );
  }
  const ends = pairColumns(table, 3);
  const named = setting.get('column')?.text();
  let column = named ? table.column([named]) : table.find(...HEADINGS.minutes);
  if (column < 0) column = (table.hasIndex(3) ? [1, 2, 3] : [0, 1, 2]).find((each) => !ends.includes(each)) as number;
  if (!named) warnOfSimilarColumns(table, column, 'Choose with `column` under `travel_times`.', log.warnings);
  const saysUnit = table.cells(column).every((cell) => isMissing(cell) || minutesOf(cell) !== undefined);
  const heading = table.header[column] ?? '';
  const words = fold(table.origin.aliases?.[column][2] ?? heading);
  if (!named && !saysUnit && /\b(hor[as]+|hours?|hrs?|segundos|seconds|km|metros|distan\w+)\b/.test(words)) {
    throw table.error(
      `the column ${heading} does not seem to hold minutes. Name one that does with \`column\` under \`travel_times\`.`,
    );
  }
  return table.rows.map((_, row) => ({
    from: municipalityAt(row, ends[0]),
    to: municipalityAt(row, ends[1]),
    row,
    cell: table.cell(row, column),
  }));
}
