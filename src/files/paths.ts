import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * Gives the same text for two file names that Windows or macOS treats as one. Both ignore case, and macOS also ignores
 * whether an accent is a separate character.
 */
export const foldCase = (name: string): string => name.normalize('NFC').toLowerCase();

/** The only existing path that equals this one under `foldCase`, or else the path itself. */
function matchIgnoringCase(path: string): string {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = matchIgnoringCase(dirname(path));
  try {
    const alike = readdirSync(folder).filter((name) => foldCase(name) === foldCase(basename(path)));
    return alike.length === 1 ? join(folder, alike[0]) : path;
  } catch {
    return path;
  }
}

function withoutUrl(typed: string): string {
  try {
    return /^file:\//i.test(typed) ? fileURLToPath(typed) : typed;
  } catch {
    return typed;
  }
}

/** Resolves a path that the user wrote in a file, on any operating system. A relative path starts at `folder`. */
export function findPath(typed: string, folder: string): string {
  const resolve = (path: string): string => (isAbsolute(path) ? path : join(folder, path));
  if (existsSync(resolve(typed)) || typed.length > 4096) return resolve(typed);
  const slashed = withoutUrl(typed.trim()).replaceAll('\\', '/');
  return matchIgnoringCase(resolve(slashed.replace(/^~(?=\/)/, () => homedir())));
}

/** Turns a user's name into part of a file name that is safe on every system. Two names can give the same part. */
export function fileNamePart(name: string): string {
  const plain = name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return (plain.match(/[a-z0-9]+/g) ?? ['instance']).join('-').slice(0, 60);
}
