// The files folder is Deslinde's contact with the disk and the network. Users' files come from spreadsheets, editors
// and other systems, so each reader (`table/`, `settings/`) must give the same result as for a clean file, or a message
// that names the cause. Each writer (`output.ts`, `drafts.ts`) must survive a kill or a full disk without losing
// anything. This file reads any input's bytes, within the limits of `limits.ts`.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { InputError } from '../model/errors.js';
import { megabytes } from './limits.js';
import { didYouMean } from './names.js';

export const sha256 = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

/** Reads a user's whole file. Throws an InputError if it is missing, unreadable or longer than `limit` bytes. */
export async function readInput(path: string, limit: number): Promise<Buffer> {
  const tooLarge = new InputError(`${path}: the file is larger than the limit of ${megabytes(limit)} for its kind.`);
  try {
    if ((await stat(path)).size > limit) throw tooLarge;
    // A pipe has no size, so the limit also bounds the reading.
    const bytes = Buffer.concat(await createReadStream(path, { end: limit, highWaterMark: 1 << 20 }).toArray());
    if (bytes.length > limit) throw tooLarge;
    return bytes;
  } catch (error) {
    if (error === tooLarge) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EISDIR') throw new InputError(`${path}: this is a folder. Name a file in it.`);
    if (code === 'ENOENT') throw new InputError(`${path}: no such file.${await nearestFile(path)}`);
    throw unreadable(path, error);
  }
}

export function unreadable(path: string, error: unknown): InputError {
  const { code, message } = error as NodeJS.ErrnoException;
  // On Windows, a program that has a file open can keep others from reading it.
  const wayOut =
    code === 'EBUSY' || code === 'EPERM' ? ' If a program such as Excel or QGIS has it open, close it there.' : '';
  return new InputError(`${path}: the file cannot be read (${message}).${wayOut}`);
}

/** A hint to follow "no such file", such as " Did you mean …?" if a file beside it has a similar name, or else ''. */
export async function nearestFile(path: string): Promise<string> {
  if (/\p{Cc}/u.test(path)) {
    return ' Its name has a control character, as a backslash between double quotes makes. Write paths with `/`.';
  }
  return didYouMean(basename(path), await readdir(dirname(path)).catch(() => []));
}
