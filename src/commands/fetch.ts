import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheFolder } from '../instance/mexico/cache.js';
import type { Source } from '../instance/mexico/catalogue.js';
import { REPOSITORIES, STATES, sourcesOf } from '../instance/mexico/catalogue.js';
import { ALL, parseName } from '../instance/mexico/names.js';
import type { Origin } from '../instance/mexico/origin.js';
import type { FetchOptions } from '../instance/mexico/sources.js';
import { HOST, sizeOf } from '../instance/mexico/sources.js';
import { builtFiles, cachedState, expandName, originIn } from '../instance/mexico/states.js';
import { InputError } from '../model/errors.js';

export interface Fetched {
  cache: string;
  states: (Origin & { state: string; folder: string })[];
}

/** Once each. No name means all. */
function statesNamed(names: string[]): string[] {
  const states = new Set(names.map((name) => parseName(name).state));
  return states.size === 0 || states.has(ALL) ? [ALL] : [...states];
}

/** What there is to fetch, and whose it is. */
export function listStates(names: string[]): {
  cache: string;
  states: { state: string; size: string; cached: boolean }[];
  credits: string[];
} {
  const isNational = ({ role }: Source): boolean => role === 'census' || role === 'history';
  const states = statesNamed(names).flatMap((state) => (state === ALL ? STATES : [state]));
  return {
    cache: cacheFolder(),
    states: states.map((state) => ({
      state,
      size: sizeOf(sourcesOf(state).filter((source) => !isNational(source))),
      cached: builtFiles(state) !== undefined,
    })),
    credits: [
      `All states share ${sizeOf(sourcesOf(STATES[0]).filter(isNational))} more. The files come from ${HOST}:`,
      ...[...new Set(Object.values(REPOSITORIES))].map(
        ({ name, commit, credit }) => `  ${name} at ${commit.slice(0, 7)}: ${credit}`,
      ),
    ],
  };
}

/** Fills the cache with these states, or with all. With `out`, also writes each there as an ordinary folder. */
export async function fetchStates(names: string[], options: FetchOptions & { out?: string } = {}): Promise<Fetched> {
  const { out } = options;

  const states: Fetched['states'] = [];
  for (const name of statesNamed(names)) {
    for (const { state } of (await expandName(`mx:${name}`, options)).map((each) => parseName(each))) {
      const cached = await cachedState(state, options);
      const folder = out === undefined ? cached : join(out, state);
      if (out !== undefined) {
        for (const [name, bytes] of builtFiles(state) ?? []) {
          const path = join(folder, name);
          if (existsSync(path) && !readFileSync(path).equals(bytes)) throw new InputError(`${path} exists.`);
          mkdirSync(dirname(path), { recursive: true });
          writeFileSync(path, bytes);
        }
      }
      states.push({ state, folder, ...(originIn(cached) as Origin) });
    }
  }
  return { cache: cacheFolder(), states };
}
