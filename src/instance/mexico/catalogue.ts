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

export const REPOSITORIES = {
  map: MAPS,
  census: CENSUS,
  history: SCENARIOS,
  federal_first: SCENARIOS,
  local_first: SCENARIOS,
  local_last: SCENARIOS,
};
export type Role = keyof typeof REPOSITORIES;

/** One file, Veracruz's map, is known only by the id that git gives it. */
type Pin = { path: string; bytes?: number; sha256?: string; git_blob?: string };
/** A state whose `crs` is not known has the `longitude` of its middle. */
type Entry = { code: number; crs?: string; longitude?: number } & Partial<Record<Role, Pin>>;

export interface SourceFile extends Pin {
  role: Role;
  repository: Repository;
  /** REPOSITORY/COMMIT/PATH: its place on the host, in a mirror and in the cache. */
  address: string;
}

export const CATALOGUE: URL = new URL('../../../states/sources.json', import.meta.url);
const { states, ...national } = JSON.parse(readFileSync(CATALOGUE, 'utf8')) as Partial<Record<Role, Pin>> & {
  states: Record<string, Entry>;
};

/** In the order of their official numbers. */
export const STATES: readonly string[] = Object.keys(states);

export const codeOf = (state: string): number => states[state].code;

const METRES_PER_DEGREE_EAST = 105_000;

/** The map's UTM zone. An unknown one follows from the easting of its middle, 500 km being the zone's own meridian. */
export function crsOf(state: string, easting: number): string {
  const { crs, longitude = 0 } = states[state];
  const meridian = longitude - (easting - 500_000) / METRES_PER_DEGREE_EAST;
  return crs ?? `EPSG:${32600 + Math.round((meridian + 183) / 6)}`;
}

export function sourcesOf(state: string): SourceFile[] {
  return (Object.entries(REPOSITORIES) as [Role, Repository][]).map(([role, repository]) => {
    const pin = (states[state][role] ?? national[role]) as Pin;
    return { ...pin, role, repository, address: `${repository.name}/${repository.commit}/${pin.path}` };
  });
}

export function matchesHash(pin: Pin, bytes: Uint8Array): boolean {
  if (pin.sha256) return sha256(bytes) === pin.sha256;
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === pin.git_blob;
}
