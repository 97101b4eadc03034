import { closeSync, fsyncSync, openSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../model/errors.js';

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** The result of `read`, or undefined where the file or folder does not exist. */
export function ifPresent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    // ESTALE: removed by another host of a network file system.
    if (['ENOENT', 'ENOTDIR', 'ESTALE'].includes(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

export const namesIn = (folder: string): string[] => ifPresent(() => readdirSync(folder))?.sort() ?? [];

export function withFile<T>(path: string, flags: string, use: (descriptor: number) => T): T {
  const descriptor = openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes a new name in `folder` survive a power cut, on the systems that can. */
export function syncFolder(folder: string): void {
  try {
    withFile(folder, 'r', fsyncSync);
  } catch (error) {
    if (!['EISDIR', 'EPERM', 'EINVAL', 'ENOTSUP', 'EBADF'].includes(errorCode(error) ?? '')) throw error;
  }
}

/** Writes `parts` to `draft` and renames that to `path`, so that a reader sees the old file or the new, never half. */
export function replaceFile(path: string, draft: string, parts: Iterable<string | Uint8Array>, durable = true): void {
  try {
    withFile(draft, 'w', (descriptor) => {
      for (const part of parts) writeFileSync(descriptor, part);
      if (durable) fsyncSync(descriptor);
    });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
  if (durable) syncFolder(dirname(path));
}

/** A user's name as part of a file name that is safe on every system. Different names can give the same. */
export function fileNamePart(name: string): string {
  const plain = name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return (plain.match(/[a-z0-9]+/g) ?? ['instance']).join('-').slice(0, 60);
}

const NO_ROOM = new Map([
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'your disk quota is used up'],
  ['EFBIG', 'a file has reached the size that the system allows'],
]);

/** Puts a lack of room into words. Other errors come back as they are. */
export function explainNoRoom(error: unknown, folder: string): unknown {
  const cause = NO_ROOM.get(errorCode(error) ?? '');
  if (!cause) return error;
  return new InputError(
    `${folder}: cannot write, because ${cause}. The trials recorded so far are safe. ` +
      'Make room, then run the same command again.',
  );
}
