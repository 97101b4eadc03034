// `fetch` downloads and builds real states ahead of their use, and can write them as ordinary files.

import { OutputFolder } from '../files/output.js';
import { cacheFolder } from '../instance/mexico/cache.js';
import { STATES, sourcesOf, type Year } from '../instance/mexico/catalogue.js';
import { type BuildChecks, discrepanciesOf } from '../instance/mexico/checks.js';
import { ALL, parseName, yearOf } from '../instance/mexico/names.js';
import type { PopulationOrigin } from '../instance/mexico/origin.js';
import { type FetchOptions, HOST, sizeOf } from '../instance/mexico/sources.js';
import { builtFiles, cachedState, checksIn, expandName, originIn } from '../instance/mexico/states.js';
import { warning } from '../model/warning.js';

export interface Fetched {
  cache: string;
  /** The states of 2017. */
  states: (PopulationOrigin & { state: string })[];
  states2023: (BuildChecks & { state: string })[];
}

/**
 * Returns each state once for each year in which it is wanted. No name means all states. A name such as `jalisco/2023`
 * brings its own year.
 */
function statesNamed(names: string[], year: Year): { state: string; year: Year }[] {
  const wanted = (names.length > 0 ? names : [ALL]).map((name) => parseName(name));
  return ([2017, 2023] as const).flatMap((each) => {
    const states = new Set(
      wanted.filter(({ kind }) => Math.max(year, yearOf(kind)) === each).map(({ state }) => state),
    );
    return (states.has(ALL) ? [ALL] : [...states]).map((state) => ({ state, year: each }));
  });
}

const federalName = (state: string, year: Year): string => `mx:${state}${year === 2017 ? '' : `/${year}`}`;

/** Lists what there is to fetch, and whose it is. */
export function listStates(
  names: string[],
  year: Year = 2017,
): { cache: string; states: { name: string; size: string; cached: boolean }[]; credits: string[] } {
  const wanted = statesNamed(names, year);
  const sources = [...new Set(wanted.map((each) => each.year))].flatMap((each) => sourcesOf(STATES[0], each));
  return {
    cache: cacheFolder(),
    states: wanted.flatMap((each) =>
      (each.state === ALL ? STATES : [each.state]).map((state) => ({
        name: federalName(state, each.year),
        size: sizeOf(sourcesOf(state, each.year).filter(({ isNational }) => !isNational)),
        cached: builtFiles(state, each.year) !== undefined,
      })),
    ),
    credits: [
      `All states share ${sizeOf(sources.filter(({ isNational }) => isNational))} more. The files come from ${HOST}:`,
      ...[...new Set(sources.map(({ repository }) => repository))].map(
        ({ name, commit, credit }) => `  ${name} at ${commit.slice(0, 7)}: ${credit}`,
      ),
    ],
  };
}

/** Fills the cache with these states, or with all. With `out`, also writes each there as an ordinary folder. */
export async function fetchStates(
  names: string[],
  options: FetchOptions & { out?: string; year?: Year } = {},
): Promise<Fetched> {
  const { out, onNotice } = options;
  // The folder is opened first, so that one which cannot be written is refused before any download.
  const output = out === undefined ? undefined : new OutputFolder(out, { kind: 'states', durable: false });
  const fetched: Fetched = { cache: cacheFolder(), states: [], states2023: [] };
  const built: { state: string; year: Year }[] = [];
  for (const { state: wanted, year } of statesNamed(names, options.year ?? 2017)) {
    for (const { state } of (await expandName(federalName(wanted, year), options)).map((name) => parseName(name))) {
      const folder = await cachedState(state, year, options);
      built.push({ state, year });
      if (year === 2017) fetched.states.push({ state, ...originIn(folder) });
      else fetched.states2023.push({ state, ...checksIn(folder) });
    }
  }
  for (const checks of fetched.states2023) {
    const discrepancies = new Set([...discrepanciesOf(checks, 'federal'), ...discrepanciesOf(checks, 'local')]);
    for (const discrepancy of discrepancies) onNotice?.(warning(`${checks.state} of 2023: ${discrepancy}`));
  }
  if (!output) return fetched;
  // One state at a time is held in memory, since the maps of 2023 are large.
  for (const { state, year } of built) {
    const files = [...(builtFiles(state, year) ?? [])];
    try {
      output.expect(files.map(([name]) => `${state}/${name}`));
    } catch (error) {
      output.discard();
      throw error;
    }
    for (const [name, bytes] of files) output.add(`${state}/${name}`, bytes);
  }
  for (const notice of output.commit().notices) onNotice?.(warning(notice));
  return fetched;
}
