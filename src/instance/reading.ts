// The account of how an instance was read, as `inspect --json` gives it.

import type { IslandLink, Repairs, Spot, Survey } from '../geography/geometry/measurement.js';

export interface PopulationReading {
  /** Null for a column of the map. */
  file: string | null;
  column: string;
  total: number;
  /** The table's rows, after any filter. */
  rows: number;
  /** How many sections have a population. */
  matched: number;
  /** The sections that count as 0 for want of one. */
  missing: string[];
  /** The ids in the table that are not on the map. */
  extra: string[];
  /** The table's titles, totals and notes. */
  skipped_lines: number[];
}

export interface Reading {
  map: {
    file: string;
    format: string;
    features: number;
    id_column: string;
    columns: string[];
    coordinates: Survey['coordinates'];
    snap: number;
  };
  population: PopulationReading;
  repairs: Repairs;
  /** What was not mended, in the map's own coordinates. */
  trouble: { kind: Spot['kind']; x: number; y: number; sections: string[] }[];
  /** `section`, on an island of `sections` sections, is linked to `linked_to`. */
  islands: { section: string; linked_to: string; sections: number; distance: number }[];
  /** The user's own. */
  links: [string, string][];
}

/** The part of a reading that the geometry gives, with ids in place of indices. */
export function geometryReading(
  ids: readonly string[],
  { repairs, spots }: Survey,
  islands: IslandLink[],
  links: [number, number][],
): Omit<Reading, 'map' | 'population'> {
  return {
    repairs,
    trouble: spots
      .filter(({ kind }) => kind !== 'repair')
      .map(({ kind, x, y, units }) => ({ kind, x, y, sections: units.map((unit) => ids[unit]) })),
    islands: islands.map(({ island, mainland, units, distance }) => ({
      section: ids[island],
      linked_to: ids[mainland],
      sections: units,
      distance,
    })),
    links: links.map(([first, second]) => [ids[first], ids[second]]),
  };
}
