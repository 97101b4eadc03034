// The record of how an instance was read. `inspect --json` prints it, so its keys are public.

import type { IslandLink, Repairs, Spot, Survey } from '../geography/geometry/measurement.js';

export interface PopulationReading {
  /** The table's file, or null if the population is a column of the map. */
  file: string | null;
  column: string;
  total: number;
  /** The number of rows in the table, after any filter. */
  rows: number;
  /** The number of sections that have a population. */
  matched: number;
  /** The ids of the sections that have no population, and so count as 0. */
  missing: string[];
  /** The ids in the table that are not on the map. */
  extra: string[];
  /** The lines of the table that were skipped as titles, totals or notes. */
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
  /** The faults of the geometry that were not repaired, in the map's coordinates. */
  trouble: { kind: Spot['kind']; x: number; y: number; sections: string[] }[];
  /**
   * The links that Deslinde added. `section` lies on an island of `sections` sections, and is linked to `linked_to`.
   */
  islands: { section: string; linked_to: string; sections: number; distance: number }[];
  /** The links that the instance gives. */
  links: [string, string][];
}

/** Builds the geometry's part of the record, with sections named by id and not by index. */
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
