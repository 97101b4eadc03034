// Groups the map's features into sections by their ids. A section may be drawn as several features.

import { fold } from '../../files/names.js';
import { sha256 } from '../../files/read.js';
import type { Setting } from '../../files/settings/settings.js';
import { Table } from '../../files/table/table.js';
import { describeCopies } from '../../geography/geometry/warnings.js';
import type { MapData } from '../../geography/map/map-data.js';
import { membersOf } from '../../model/graph.js';
import { HEADINGS, mapIdHeadings } from './headings.js';
import { Keys } from './keys.js';

export interface MapSections {
  /** The attributes of the features that remain after the filter. */
  table: Table;
  /** The heading of the map's column of ids. */
  heading: string;
  keys: Keys;
  /** Each row's section, and each section's rows. */
  sectionOf: Int32Array;
  rowsOf: number[][];
}

/** Matches the columns that a GIS fills for each feature, and which therefore differ even within one section. */
const PER_FEATURE =
  /^([fgo]?id|ogc fid|object ?id.*|cartodb id|control|part.*|geometry.*|shape.*|st .*|area.*|perim.*|length)$/;

/** Returns the map's attributes as a table. A row's `line` is the number of its feature, from 1. */
export function attributeTable(map: MapData): Table {
  const columns = [...map.columns.values()];
  const rows = Array.from({ length: map.features }, (_, feature) => ({
    line: feature + 1,
    cells: columns.map((values) => values[feature] ?? ''),
  }));
  return new Table({ name: map.file, rowWord: 'feature', skipped: [] }, [...map.columns.keys()], rows);
}

export function findSections(table: Table, column: number): MapSections {
  const heading = table.header[column];
  const indexOf = new Map<string, number>();
  const sectionOf = Int32Array.from(table.texts(column), (id, row) => {
    if (id === '') throw table.error(`its id (${heading}) is empty. Give it one, or remove the feature.`, row);
    if (!indexOf.has(id)) indexOf.set(id, indexOf.size);
    return indexOf.get(id) as number;
  });
  return {
    table,
    heading,
    keys: new Keys([...indexOf.keys()]),
    sectionOf,
    rowsOf: membersOf(sectionOf, indexOf.size),
  };
}

/** Drops each feature that repeats an earlier one in its id, its outline and all its attributes of the section. */
export function dropCopies(table: Table, column: number, { geometry }: MapData, warnings: string[]): Table {
  const ids = table.texts(column);
  if (geometry.kind === 'graph' || new Set(ids).size === ids.length) return table;
  const isCompared = table.header.map((heading, at) => at === column || !PER_FEATURE.test(fold(heading)));
  const ringsOf = membersOf(geometry.featureOf, table.rows[table.rows.length - 1].line);
  const seen = new Set<string>();
  const isCopy = table.rows.map(({ line, cells }) => {
    const outline = ringsOf[line - 1].map((ring) => {
      const { buffer } = geometry.xy.slice(2 * geometry.starts[ring], 2 * geometry.starts[ring + 1]);
      return sha256(new Uint8Array(buffer));
    });
    return seen.size === seen.add(JSON.stringify([cells.filter((_, at) => isCompared[at]), outline])).size;
  });
  const copied = [...new Set(ids.filter((_, row) => isCopy[row]))];
  if (copied.length > 0) warnings.push(table.about(describeCopies(copied)));
  return table.filter((row) => !isCopy[row]);
}

/** Starts a message about a later feature of a section, as in "duplicate id: section 7 is also feature 3". */
export function describeDuplicate({ table, keys, sectionOf, rowsOf }: MapSections, row: number): string {
  return `duplicate id: section ${keys.names[sectionOf[row]]} is also ${table.lineOf(rowsOf[sectionOf[row]][0])}`;
}

/** Returns the first row that differs in `column` from an earlier feature with the same id, or -1. */
export function findDisagreement({ table, sectionOf, rowsOf }: MapSections, column: number): number {
  return table.rows.findIndex(
    ({ cells }, row) => cells[column] !== table.rows[rowsOf[sectionOf[row]][0]].cells[column],
  );
}

/**
 * Refuses features that share an id but differ in a column other than `except`. They are probably two sections, unless
 * the user sets `repeated_ids`.
 */
export function refuseConflictingDuplicates(sections: MapSections, except: number): void {
  const { table } = sections;
  if (sections.keys.names.length === table.rows.length) return;
  const state = table.find(...HEADINGS.state);
  for (const column of [state, ...table.header.keys()]) {
    if (column < 0 || column === except || PER_FEATURE.test(fold(table.header[column]))) continue;
    const row = findDisagreement(sections, column);
    if (row < 0) continue;
    const heading = table.header[column];
    const wayOut =
      column === state
        ? `The map covers several states: keep one with \`filter: { ${heading}: ${table.rows[row].cells[column]} }\`.`
        : 'Mend the id or choose another `id` column; if they are parts of one section, set `repeated_ids: merge`.';
    throw table.error(`${describeDuplicate(sections, row)}, but their ${heading} differs. ${wayOut}`, row);
  }
}

/**
 * Returns the column of ids in a table that is joined to the map: the one under the setting's `id`, or else the one
 * headed as the map's ids.
 */
export function idColumnOf(table: Table, setting: Setting, sections: MapSections, orFirst = false): number {
  const given = setting.get('id');
  const own = given ? -1 : table.find(...mapIdHeadings(sections.heading));
  if (own >= 0) return own;
  if (!given && orFirst) {
    const headed = table.find(...HEADINGS.id);
    return headed >= 0 ? headed : Number(table.hasIndex(3) && table.find(...HEADINGS.set, ...HEADINGS.districts) !== 1);
  }
  return table.column(
    [given?.text() ?? sections.heading],
    `Name the column of ids with \`id\` under \`${setting.name}\`.`,
  );
}
