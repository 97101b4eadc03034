// A real state as a folder of ordinary files: the cache's, built when it is first wanted, or the user's own.

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ifPresent } from '../../files/disk.js';
import { sha256 } from '../../files/read.js';
import { InputError } from '../../model/errors.js';
import { cacheFolder, store } from './cache.js';
import { CATALOGUE, STATES } from './catalogue.js';
import { ALL, fileOfName, nameOfState, parseName } from './names.js';
import { describeOrigin, ORIGIN_FILE, type PopulationOrigin } from './origin.js';
import { RECORDS } from './records.js';
import { type FetchOptions, fetchSources, UnavailableStateError } from './sources.js';

export interface StateOptions extends FetchOptions {
  /** The folder of the real states, in place of the cache. An experiment's instance paths are relative to it. */
  data?: string;
}

/** The hash of each file of a built state. It is written last. */
const SEAL = 'seal.json';

let builder: string | undefined;

/** A hash of the code that builds a state, so that any change to it has the states built again. */
function builderHash(): string {
  if (builder) return builder;
  const hash = createHash('sha256').update(readFileSync(CATALOGUE)).update(readFileSync(RECORDS));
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

const folderOf = (state: string): string => join(cacheFolder(), 'states', builderHash(), state);

/** The files of a state that the cache holds whole; else nothing. */
export function builtFiles(state: string): Map<string, Uint8Array> | undefined {
  const read = (name: string): Buffer => readFileSync(join(folderOf(state), name));
  try {
    const seal: Record<string, string> = JSON.parse(read(SEAL).toString());
    const files = new Map(Object.keys(seal).map((name) => [name, read(name)]));
    return files.size > 0 && [...files].every(([name, bytes]) => sha256(bytes) === seal[name]) ? files : undefined;
  } catch {
    return undefined;
  }
}

/** The state's folder in the cache, fetched and built if it is missing or damaged. */
export async function cachedState(state: string, options: FetchOptions): Promise<string> {
  const folder = folderOf(state);
  if (builtFiles(state)) return folder;
  const paths = await fetchSources(state, options);
  const files = Object.entries(await (await import('./build.js')).buildState(state, paths));
  for (const [name, content] of files) store(join(folder, name), content);
  store(
    join(folder, SEAL),
    JSON.stringify(Object.fromEntries(files.map(([name, content]) => [name, sha256(Buffer.from(content))]))),
  );
  options.onNotice?.(`Built ${state}. ${describeOrigin(originIn(folder) as PopulationOrigin)}`);
  options.signal?.throwIfAborted();
  return folder;
}

export function originIn(folder: string): PopulationOrigin | undefined {
  return ifPresent(() => JSON.parse(readFileSync(join(folder, ORIGIN_FILE), 'utf8')));
}

/** The instance file that a name such as `mx:jalisco/local` stands for. */
export async function namedInstanceFile(source: string, options: StateOptions): Promise<string> {
  const { state, kind } = parseName(source);
  if (state === ALL)
    throw new InputError(`${source} is every state, and one instance is needed here. Name one, such as mx:jalisco.`);
  if (options.data === undefined) return join(await cachedState(state, options), `${kind}.yaml`);
  const file = join(options.data, fileOfName(source));
  if (existsSync(file)) return file;
  throw new UnavailableStateError(
    `${source}: with --data this means ${file}, which is not there. Without --data it is downloaded.`,
  );
}

/** The instances that a name in a list stands for, in their one spelling: `mx:all` is every state that can be had. */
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
  const skipped = [...absent.keys()].join(', ');
  if (skipped) options.onNotice?.(`Warning: ${source} skips ${skipped}. ${[...absent.values()][0].message}`);
  return found;
}
