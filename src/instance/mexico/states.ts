// Mexico's real states cannot ship with Deslinde, since their maps and censuses belong to others. This folder downloads
// the public files, checks them against pinned hashes, and builds from them a folder of ordinary instance files for each
// state and year. This file finds the folder that a name such as `mx:jalisco` means. It is the user's own under
// `--data`, and otherwise the cache's, which is built when it is first wanted.

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sha256 } from '../../files/read.js';
import { InputError } from '../../model/errors.js';
import { warning } from '../../model/warning.js';
import { cacheFolder, store } from './cache.js';
import { CATALOGUES, STATES, type Year } from './catalogue.js';
import { type BuildChecks, CHECKS_FILE, describeChecks, discrepanciesOf } from './checks.js';
import { ALL, fileOfName, KINDS_2023, nameOfState, parseName, yearOf } from './names.js';
import { describeOrigin, ORIGIN_FILE, type PopulationOrigin } from './origin.js';
import { RECORDS } from './records.js';
import { type FetchOptions, fetchSources, MissingSourceError, UnavailableStateError } from './sources.js';

export interface StateOptions extends FetchOptions {
  /** The folder of the real states, in place of the cache. An experiment's instance paths are relative to it. */
  data?: string;
}

/** The hash of each file of a built state. It is written last. */
const HASHES_FILE = 'seal.json';

let builder: string | undefined;

/** Hashes the code that builds a state, so that any change to that code has the states built again. */
function builderHash(): string {
  if (builder) return builder;
  const hash = createHash('sha256');
  for (const file of [...Object.values(CATALOGUES), RECORDS]) hash.update(readFileSync(file));
  for (const folder of ['.', '../../geography', '../../files'].map((path) =>
    fileURLToPath(new URL(path, import.meta.url)),
  )) {
    for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
      if (name.endsWith('.js')) hash.update(readFileSync(join(folder, name)));
    }
  }
  builder = hash.digest('hex').slice(0, 12);
  return builder;
}

const folderOf = (state: string, year: Year): string =>
  join(cacheFolder(), 'states', builderHash(), year === 2017 ? state : `${state}-${year}`);

/** Returns a state's files, or undefined unless the cache holds all of them undamaged. */
export function builtFiles(state: string, year: Year): Map<string, Uint8Array> | undefined {
  const read = (name: string): Buffer => readFileSync(join(folderOf(state, year), name));
  try {
    const hashes: Record<string, string> = JSON.parse(read(HASHES_FILE).toString());
    const files = new Map(Object.keys(hashes).map((name) => [name, read(name)]));
    return files.size > 0 && [...files].every(([name, bytes]) => sha256(bytes) === hashes[name]) ? files : undefined;
  } catch {
    return undefined;
  }
}

/** Returns the state's folder in the cache. It is fetched and built first if it is missing or damaged. */
export async function cachedState(state: string, year: Year, options: FetchOptions): Promise<string> {
  const folder = folderOf(state, year);
  if (builtFiles(state, year)) return folder;
  const files = Object.entries(
    year === 2017
      ? await (await import('./build-2017.js')).buildState2017(state, await fetchSources(state, year, options))
      : await (await import('./build-2023.js')).buildState2023(state, await fetchSources(state, year, options)),
  );
  for (const [name, content] of files) store(join(folder, name), content);
  store(
    join(folder, HASHES_FILE),
    JSON.stringify(Object.fromEntries(files.map(([name, content]) => [name, sha256(Buffer.from(content))]))),
  );
  options.onNotice?.(
    year === 2017
      ? `Built ${state}. ${describeOrigin(originIn(folder))}`
      : `Built ${state} of 2023. ${describeChecks(checksIn(folder))}`,
  );
  options.signal?.throwIfAborted();
  return folder;
}

export const originIn = (folder: string): PopulationOrigin =>
  JSON.parse(readFileSync(join(folder, ORIGIN_FILE), 'utf8'));

export const checksIn = (folder: string): BuildChecks => JSON.parse(readFileSync(join(folder, CHECKS_FILE), 'utf8'));

/** What the builder recorded about a real state. */
export interface BuildRecord {
  /** How the population of a state of 2017 was fitted. */
  origin?: PopulationOrigin;
  /** What the build of a state of 2023 checked. */
  checks?: BuildChecks;
}

/** Returns the record beside the cached instance `file` of the name `source`, and the warnings that follow from it. */
export function buildRecordOf(source: string, file: string): BuildRecord & { warnings: string[] } {
  const { kind } = parseName(source);
  if (yearOf(kind) === 2017) return { origin: originIn(dirname(file)), warnings: [] };
  const checks = checksIn(dirname(file));
  const discrepancies = discrepanciesOf(checks, KINDS_2023[kind as keyof typeof KINDS_2023].level);
  return { checks, warnings: discrepancies.map((discrepancy) => `${source}: ${discrepancy}`) };
}

/** Returns the instance file that a name such as `mx:jalisco/local` stands for. */
export async function namedInstanceFile(source: string, options: StateOptions): Promise<string> {
  const { state, kind } = parseName(source);
  if (state === ALL)
    throw new InputError(`${source} is every state, and one instance is needed here. Name one, such as mx:jalisco.`);
  if (options.data === undefined) return join(await cachedState(state, yearOf(kind), options), `${kind}.yaml`);
  const file = join(options.data, fileOfName(source));
  if (existsSync(file)) return file;
  throw new MissingSourceError(
    `${source}: with --data this means ${file}, which is not there. Without --data it is downloaded.`,
  );
}

/** Lists the instances that a name stands for, each in its standard spelling. `mx:all` is every available state. */
export async function expandName(source: string, options: StateOptions): Promise<string[]> {
  const { state, kind } = parseName(source);
  if (state !== ALL) return [nameOfState(state, kind)];
  const found: string[] = [];
  const absent = new Map<string, UnavailableStateError>();
  for (const each of STATES) {
    try {
      await namedInstanceFile(nameOfState(each, kind), options);
      found.push(nameOfState(each, kind));
    } catch (error) {
      if (!(error instanceof UnavailableStateError)) throw error;
      absent.set(each, error);
    }
  }
  if (found.length === 0) throw absent.get(STATES[0]);
  // Missing files have one remedy, so one example will do. A state that cannot be built has a cause of its own.
  const errors = [...absent.values()];
  const example = errors.find((error) => error instanceof MissingSourceError);
  const causes = errors.filter((error) => error === example || !(error instanceof MissingSourceError));
  if (causes.length > 0) {
    const skipped = [...absent.keys()].join(', ');
    options.onNotice?.(warning(`${source} skips ${skipped}. ${causes.map(({ message }) => message).join('\n')}`));
  }
  return found;
}
