// Brings a state's public files into the cache, from the host or from a mirror of it.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ifPresent } from '../../files/disk.js';
import { DownloadError, download } from '../../files/network/download.js';
import { InputError } from '../../model/errors.js';
import { counted } from '../../model/words.js';
import { cacheFolder, store } from './cache.js';
import { matchesHash, type Role, type SourceFile, sourcesOf, type Year } from './catalogue.js';

export interface FetchOptions {
  /** A folder or URL laid out as the host is. The default is DESLINDE_SOURCES, or else the host. */
  from?: string;
  signal?: AbortSignal;
  onNotice?(message: string): void;
}

/** A state is unavailable: one of its files is missing, or its sources disagree. */
export class UnavailableStateError extends InputError {}

/** The commonest such case: a mirror or `--data` lacks a file. */
export class MissingSourceError extends UnavailableStateError {}

export const HOST = 'https://raw.githubusercontent.com';
/** GitHub holds no larger file. This bounds the download of a file whose size is not known. */
const MOST_BYTES = 100 * 2 ** 20;
const PROGRESS_MS = 2000;

const sourcesFolder = (): string => join(cacheFolder(), 'sources');
const cachedPath = ({ address }: SourceFile): string => join(sourcesFolder(), address);

function isCached(source: SourceFile): boolean {
  const bytes = ifPresent(() => readFileSync(cachedPath(source)));
  return bytes !== undefined && matchesHash(source, bytes);
}

/** Returns the files' total size in words, such as "1.2 MB". */
export function sizeOf(sources: Pick<SourceFile, 'bytes'>[]): string {
  const sum = sources.reduce((total, { bytes = 0 }) => total + bytes, 0);
  const size = sum < 1e5 ? `${Math.ceil(sum / 1e3)} kB` : `${(sum / 1e6).toFixed(1)} MB`;
  if (sources.every(({ bytes }) => bytes !== undefined)) return size;
  return sum > 0 ? `${size} and a map of some MB` : 'some MB';
}

/** Returns the path of each of the state's files by its role. Every call checks each file against its hash. */
export async function fetchSources<Of extends Year>(
  state: string,
  year: Of,
  options: FetchOptions,
): Promise<Record<Role<Of>, string>> {
  const all = sourcesOf(state, year);
  const command = `deslinde fetch ${state}${year === 2017 ? '' : ` --year ${year}`}`;
  const missing = all.filter((source) => !isCached(source));
  const from = (options.from || process.env.DESLINDE_SOURCES || HOST).trim().replace(/(?<=.)\/+$/, '');
  const isRemote = /^https?:/i.test(from);
  if (missing.length > 0) {
    const lines = [...new Set(missing.map(({ repository }) => repository))].map((repository) => {
      const size = sizeOf(missing.filter((source) => source.repository === repository));
      return `  ${size} of ${repository.name}: ${repository.credit}`;
    });
    const what = `${isRemote ? 'Downloading' : 'Copying'} ${counted(missing.length, 'file')} (${sizeOf(missing)}) for ${state}`;
    options.onNotice?.([`${what}, from ${withoutPassword(from)}:`, ...lines].join('\n'));
  }
  for (const source of missing) {
    const place = `${withoutPassword(from)}/${source.address}`;
    const bytes = isRemote ? await fromServer(from, source, command, options) : fromFolder(from, source);
    if (!bytes) {
      const wayOut = `Add it, or name another source with \`${command} --from DIR_OR_URL\` or DESLINDE_SOURCES.`;
      throw new MissingSourceError(`${place}: this file of ${state} is not there. ${wayOut}`);
    }
    if (!matchesHash(source, bytes)) {
      throw new InputError(
        `${place}: its hash differs from the one that Deslinde expects, so it is not used. It was damaged or changed, ` +
          'perhaps on the way. Try again, or name another source with --from or DESLINDE_SOURCES.',
      );
    }
    store(cachedPath(source), bytes);
  }
  return Object.fromEntries(all.map((source) => [source.role, cachedPath(source)])) as Record<Role<Of>, string>;
}

const withoutPassword = (url: string): string => url.replace(/^(https?:\/\/)[^/]*@/i, '$1');

function fromFolder(from: string, { address }: SourceFile): Buffer | undefined {
  const folder = from.startsWith('file:') ? fileURLToPath(from) : from;
  if (!existsSync(folder))
    throw new InputError(`${from}: there is no such folder of sources. Mend --from or DESLINDE_SOURCES.`);
  // Another machine's whole cache will do as well as its sources/.
  return (
    ifPresent(() => readFileSync(join(folder, address))) ??
    ifPresent(() => readFileSync(join(folder, 'sources', address)))
  );
}

async function fromServer(
  from: string,
  source: SourceFile,
  command: string,
  { signal, onNotice }: FetchOptions,
): Promise<Buffer | undefined> {
  const url = `${from}/${source.address.split('/').map(encodeURIComponent).join('/')}`;
  const name = source.address.slice(source.address.lastIndexOf('/') + 1);
  let due = performance.now() + PROGRESS_MS;
  try {
    return await download(url, {
      maxBytes: MOST_BYTES,
      signal,
      onRetry: (cause, seconds) => onNotice?.(`  ${name}: ${cause}. Trying again in ${Math.ceil(seconds)} s.`),
      onBytes(bytes) {
        if (performance.now() < due) return;
        due = performance.now() + PROGRESS_MS;
        onNotice?.(`  ${name}: ${sizeOf([{ bytes }])} of ${sizeOf([source])}`);
      },
    });
  } catch (error) {
    if (!(error instanceof DownloadError)) throw error;
    if (error.status === 404 && from !== HOST) return undefined;
    throw new InputError(
      `${withoutPassword(url)}: the download failed (${error.message}). What has arrived is kept, so ` +
        `${error.advice}.\nWithout a network, run \`${command}\` on another machine, copy the cache ` +
        `folder that it names to this one, and run \`${command} --from THAT_FOLDER\` here.`,
    );
  }
}
