// The public files that the real states are built from, each pinned by its commit and its hash.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { sha256 } from '../../files/read.js';

export interface Repository {
  name: string;
  commit: string;
  /** Whose the files are, and under what licence. */
  credit: string;
}

const MAPS: Repository = {
  name: 'irrationalco/votes',
  commit: 'd1a9ef80ed003d323ced6d1fc42d208071cd12ec',
  credit: "INE's maps of 2017; no licence stated",
};
const CENSUS: Repository = {
  name: 'irrationalco/politico-api',
  commit: '3756456602be9b86a649b43c95a89e3693efcf0c',
  credit: "INEGI's census of 2010; Apache-2.0",
};
const SCENARIOS: Repository = {
  name: 'jmacedoc/mxDistritos',
  commit: 'f67ad9fc370a11c4c6ada94e75821b7caf15c329',
  credit: "INE's scenarios and the history of its sections, gathered by Eric Magar; MIT",
};

const MAPS_2023: Repository = {
  name: 'morant-consultores/aelectoral2',
  commit: '2a125291ad310b4b9c8ebe6c684e96d0093919d1',
  credit: "INE's maps of the census's sections and of the districts of 2023; MIT",
};
const CENSUS_2020: Repository = {
  name: 'juarpasi/app_afromex',
  commit: 'ac8faf9b1f9274decedffee3e91839b3754c3754',
  credit: "INEGI's census of 2020; MIT",
};
const SECTIONS_2020: Repository = {
  name: 'tabatatgr/back_electoral',
  commit: 'c60919899d5272692f2a736abfd7ad526642a1d3',
  credit: "INE's numbers of the sections of the 2020 census; MIT",
};

/** The repository of each file that a state is built from, by the year of its districts and by the file's role. */
const REPOSITORIES = {
  2017: {
    map: MAPS,
    census: CENSUS,
    history: SCENARIOS,
    federal_first: SCENARIOS,
    local_first: SCENARIOS,
    local_last: SCENARIOS,
  },
  2023: { map: MAPS_2023, federal: MAPS_2023, local: MAPS_2023, people: CENSUS_2020, sections: SECTIONS_2020 },
};
export type Year = keyof typeof REPOSITORIES;
export type Role<Of extends Year> = keyof (typeof REPOSITORIES)[Of];

/** A file's path and hash. If its size and SHA-256 are not known, it is checked by the id that git gives it. */
type Pin = { path: string; bytes?: number; sha256?: string; git_blob?: string };
type Pins = Record<string, Pin | undefined>;

export interface SourceFile extends Pin {
  role: string;
  repository: Repository;
  /** REPOSITORY/COMMIT/PATH, which is its place on the host, in a mirror and in the cache. */
  address: string;
  /** Whether all states share the file. */
  isNational: boolean;
}

export const CATALOGUES: Record<Year, URL> = {
  2017: new URL('../../../states/sources.json', import.meta.url),
  2023: new URL('../../../states/sources-2023.json', import.meta.url),
};
const readCatalogue = (year: Year) => JSON.parse(readFileSync(CATALOGUES[year], 'utf8'));
/** Each catalogue has the national files at its top level, and each state's own under `states`. */
const PINS: Record<Year, Pins & { states: Record<string, Pins> }> = {
  2017: readCatalogue(2017),
  2023: readCatalogue(2023),
};

/** The catalogue of 2017 also has each state's number, and its map's `crs` or else the `longitude` of its middle. */
const states = PINS[2017].states as unknown as Record<string, { code: number; crs?: string; longitude?: number }>;

/** The states, in the order of their official numbers. */
export const STATES: readonly string[] = Object.keys(states);

export const codeOf = (state: string): number => states[state].code;

const METRES_PER_DEGREE_EAST = 105_000;

/**
 * Returns the UTM zone of a map of 2017. An unknown one follows from the easting of its middle, 500 km being the zone's
 * own meridian.
 */
export function crsOf(state: string, easting: number): string {
  const { crs, longitude = 0 } = states[state];
  const meridian = longitude - (easting - 500_000) / METRES_PER_DEGREE_EAST;
  return crs ?? `EPSG:${32600 + Math.round((meridian + 183) / 6)}`;
}

export function sourcesOf(state: string, year: Year = 2017): SourceFile[] {
  return Object.entries(REPOSITORIES[year]).map(([role, repository]) => {
    const own = PINS[year].states[state][role];
    const pin = own ?? (PINS[year][role] as Pin);
    return {
      ...pin,
      role,
      repository,
      address: `${repository.name}/${repository.commit}/${pin.path}`,
      isNational: !own,
    };
  });
}

export function matchesHash(pin: Pin, bytes: Uint8Array): boolean {
  if (pin.sha256) return sha256(bytes) === pin.sha256;
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === pin.git_blob;
}
