import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { InputError } from '../model/errors.js';
import { megabytes } from './limits.js';
import { didYouMean } from './names.js';

export const sha256 = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

/** A user's file, whole. One that is missing, unreadable or longer than `limit` bytes is an InputError. */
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
  // Windows lets a program keep others from even reading what it has open.
  const wayOut =
    code === 'EBUSY' || code === 'EPERM' ? ' If a program such as Excel or QGIS has it open, close it there.' : '';
  return new InputError(`${path}: the file cannot be read (${message}).${wayOut}`);
}

/** " Did you mean …?" among the files beside a missing one, or nothing. */
export async function nearestFile(path: string): Promise<string> {
  return didYouMean(basename(path), await readdir(dirname(path)).catch(() => []));
}
