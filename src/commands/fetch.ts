import { OutputFolder } from '../files/output.js';
import { cacheFolder } from '../instance/mexico/cache.js';
import type { SourceFile } from '../instance/mexico/catalogue.js';
import { REPOSITORIES, STATES, sourcesOf } from '../instance/mexico/catalogue.js';
import { ALL, parseName } from '../instance/mexico/names.js';
import type { PopulationOrigin } from '../instance/mexico/origin.js';
import type { FetchOptions } from '../instance/mexico/sources.js';
import { HOST, sizeOf } from '../instance/mexico/sources.js';
import { builtFiles, cachedState, expandName, originIn } from '../instance/mexico/states.js';

export interface Fetched {
  cache: string;
  states: (PopulationOrigin & { state: string })[];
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
  const isNational = ({ role }: SourceFile): boolean => role === 'census' || role === 'history';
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
  const { out, onNotice } = options;
  // Opened first, so that a folder that cannot be written is refused before any download.
  const output = out === undefined ? undefined : new OutputFolder(out, { kind: 'states', durable: false });
  const states: Fetched['states'] = [];
  for (const name of statesNamed(names)) {
    for (const { state } of (await expandName(`mx:${name}`, options)).map((each) => parseName(each))) {
      states.push({ state, ...(originIn(await cachedState(state, options)) as PopulationOrigin) });
    }
  }
  if (output) {
    const files = states.flatMap(({ state }) =>
      [...(builtFiles(state) ?? [])].map(([name, bytes]) => ({ name: `${state}/${name}`, bytes })),
    );
    output.expect(files.map(({ name }) => name));
    for (const { name, bytes } of files) output.add(name, bytes);
    for (const notice of output.commit().notices) onNotice?.(`Warning: ${notice}`);
  }
  return { cache: cacheFolder(), states };
}
