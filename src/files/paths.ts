import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Windows and macOS ignore case, and macOS also whether an accent is a letter of its own. */
export const blind = (name: string): string => name.normalize('NFC').toLowerCase();

/** The one path that differs from this one in no more than that; else the path itself. */
function respelt(path: string): string {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = respelt(dirname(path));
  try {
    const alike = readdirSync(folder).filter((name) => blind(name) === blind(basename(path)));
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

/** The file that a path written in a file means, whatever system it was written on. It may be relative to `folder`. */
export function findPath(typed: string, folder: string): string {
  const resolve = (path: string): string => (isAbsolute(path) ? path : join(folder, path));
  if (existsSync(resolve(typed)) || typed.length > 4096) return resolve(typed);
  const slashed = withoutUrl(typed.trim()).replaceAll('\\', '/');
  return respelt(resolve(slashed.replace(/^~(?=\/)/, () => homedir())));
}
