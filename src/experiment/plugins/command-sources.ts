// A trial's key covers the code of its algorithm. This file finds the files that count as a command's code, and hashes
// them so that the line ends and the byte-order mark, which git and editors change on Windows, make no difference.
import { createHash } from 'node:crypto';
import { createReadStream, existsSync, type Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { posix, resolve } from 'node:path';
import { findPath } from '../../files/paths.js';
import { type HashedFile, type PluginCommand, PluginFailure } from './plugin.js';

/** An argument that can only be meant as a file. */
export const SCRIPT = /^\.\.?[\\/]\S+$|^[^\s=-][^\s=]*\.(py|r|jl|sh|jar|rb|pl|[cm]?[jt]s)$/i;
/** The start of an argument such as `--config=x.json`. */
const OPTION = /^--?[\w-]+=/;
/** The byte-order mark of UTF-8, read as Latin-1. */
const BOM = '\xef\xbb\xbf';

/** A word of a command may be any text, even a whole program, so every error means that it names no file. */
export const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

/**
 * Respells a word that names a file in another system's way, such as `scripts\mine.py` on Linux. Any other word is
 * returned as it is.
 */
export function localWord(word: string, folder: string): string {
  const option = OPTION.exec(word)?.[0] ?? '';
  const path = word.slice(option.length);
  const looksLikePath = /[^\\]\\[^\\]/.test(path) || SCRIPT.test(path);
  if (!looksLikePath || existsSync(resolve(folder, path))) return word;
  const found = findPath(path, folder);
  return existsSync(found) ? option + found : word;
}

/** Leaves out hidden files and Python's caches. Links to folders are not followed, since they may form a cycle. */
async function filesUnder(folder: string, path: string): Promise<string[]> {
  const entries = await readdir(findPath(path, folder), { withFileTypes: true }).catch(() => undefined);
  if (!entries) return [path];
  const found = entries
    .filter(({ name }) => !name.startsWith('.') && name !== '__pycache__')
    .map((entry) => {
      const inner = posix.join(path, entry.name);
      return entry.isDirectory() ? filesUnder(folder, inner) : [inner];
    });
  return (await Promise.all(found)).flat().sort();
}

/** Maps each file that the command names or lists, by its path as written, to where it lies. */
async function findSources({ command, folder, files }: PluginCommand): Promise<Map<string, string>> {
  const named = command.map((word) => [word, localWord(word, folder)].map((each) => each.replace(OPTION, '')));
  const listed = (await Promise.all(files.map((path) => filesUnder(folder, path)))).flat();
  const found = new Map<string, string>();
  for (const [path, local] of [...named, ...listed.map((path) => [path, findPath(path, folder)])]) {
    if ((await statOf(resolve(folder, local)))?.isFile()) found.set(path, resolve(folder, local));
  }
  return found;
}

async function hashBytes(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk);
  return hash.digest('hex');
}

/** Hashes a text file as if it had this line end and began with `mark`. A file with a zero byte is hashed as it is. */
async function hashText(file: string, lineEnd = '\n', mark = ''): Promise<string> {
  const hash = createHash('sha256').update(mark, 'latin1');
  // A chunk may end between the CR and the LF of one line end.
  let heldBack: string | undefined;
  for await (const chunk of createReadStream(file, 'latin1') as AsyncIterable<string>) {
    if (chunk.includes('\0')) return hashBytes(file);
    const text = heldBack === undefined && chunk.startsWith(BOM) ? chunk.slice(BOM.length) : (heldBack ?? '') + chunk;
    heldBack = text.endsWith('\r') ? '\r' : '';
    hash.update(text.slice(0, text.length - heldBack.length).replace(/\r?\n/g, lineEnd), 'latin1');
  }
  return hash.update(heldBack ?? '').digest('hex');
}

export async function sourcesOf(program: PluginCommand): Promise<HashedFile[]> {
  const sources = [];
  for (const [path, file] of await findSources(program)) sources.push({ path, sha256: await hashText(file) });
  return sources;
}

/** Releases before 0.3 hashed a file's bytes, so a folder may record the hash of the same text saved in another way. */
async function hasText(file: string, sha256: string): Promise<boolean> {
  for (const lineEnd of ['\n', '\r\n']) {
    for (const mark of ['', BOM]) if ((await hashText(file, lineEnd, mark)) === sha256) return true;
  }
  // The file may mix both line ends.
  return (await hashBytes(file)) === sha256;
}

/** Returns the first of the recorded files that is gone, or whose text is now another. */
export async function findChangedSource(program: PluginCommand, recorded: HashedFile[]): Promise<string | undefined> {
  const found = await findSources(program);
  for (const { path, sha256 } of recorded) {
    const file = found.get(path);
    if (!file || !(await hasText(file, sha256))) return path;
  }
  return undefined;
}

/** A command reads its files from the disk, so a result counts only if they are still those of its key. */
export async function requireUnchanged(program: PluginCommand, sources: HashedFile[]): Promise<void> {
  const changed = await findChangedSource(program, sources);
  if (changed) throw new PluginFailure(`no longer has the code that this run began with: ${changed} has changed.`);
}
