import {
  closeSync,
  fsyncSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, extname } from 'node:path';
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

/** A file's text, or an empty one if it cannot be read for any reason. */
export function readIfAble(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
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
    if (!['EISDIR', 'EACCES', 'EPERM', 'EINVAL', 'ENOTSUP', 'EBADF'].includes(errorCode(error) ?? '')) throw error;
  }
}

/** On Windows, a file that Excel or a virus scanner has open gives the first three. The rest mean a folder. */
const BUSY = ['EBUSY', 'EPERM', 'EACCES', 'EISDIR', 'ENOTEMPTY'];
const isBusy = (error: unknown): boolean => BUSY.includes(errorCode(error) ?? '');
const WAITS_MS = [10, 30, 60, 150, 250];
/** After waiting in vain there is no wait for this long, so that a thousand locked files cost no more than one. */
const IMPATIENT_MS = 2000;
let gaveUpAt = -Infinity;

/** Tries again for half a second while a file is busy. */
export function retryWhileBusy(action: () => unknown): void {
  const waits = performance.now() - gaveUpAt < IMPATIENT_MS ? [] : WAITS_MS;
  for (let tries = 0; ; tries++) {
    try {
      return void action();
    } catch (error) {
      if (!isBusy(error)) throw error;
      if (tries < waits.length) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waits[tries]);
      else {
        if (tries > 0) gaveUpAt = performance.now();
        throw error;
      }
    }
  }
}

/** False if the file stayed busy. */
export function unlessBusy(action: () => unknown): boolean {
  try {
    retryWhileBusy(action);
    return true;
  } catch (error) {
    if (isBusy(error)) return false;
    throw error;
  }
}

/** Leaves nothing behind if it fails. */
export function writeDraft(draft: string, parts: Iterable<string | Uint8Array>, durable: boolean): void {
  try {
    withFile(draft, 'w', (descriptor) => {
      for (const part of parts) writeFileSync(descriptor, part);
      if (durable) fsyncSync(descriptor);
    });
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** Writes `parts` to `draft` and renames that to `path`, so that a reader sees the old file or the new, never half. */
export function replaceFile(path: string, draft: string, parts: Iterable<string | Uint8Array>, durable = true): void {
  writeDraft(draft, parts, durable);
  try {
    retryWhileBusy(() => renameSync(draft, path));
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
  if (durable) syncFolder(dirname(path));
}

/** plan.new.csv, then plan.new-2.csv: the ending stays, so that the same program opens it. */
export function nameBeside(name: string, copy: number): string {
  const ending = extname(name);
  return `${name.slice(0, name.length - ending.length)}.new${copy > 1 ? `-${copy}` : ''}${ending}`;
}

export function besideNotice(path: string, beside: string, cause?: string): string {
  return `${path} ${cause ?? 'could not be replaced: another program may have it open'}. The new one is ${beside}.`;
}

/**
 * As `replaceFile`, for a view that is made again at will. If it is busy, the new one goes beside it until a later call
 * succeeds, and the result is a notice for the user.
 */
export function replaceView(
  path: string,
  draft: string,
  parts: Iterable<string | Uint8Array>,
  durable = true,
): string | undefined {
  writeDraft(draft, parts, durable);
  const names = [path, ...[1, 2, 3].map((copy) => nameBeside(path, copy))];
  const used = names.find((name) => unlessBusy(() => renameSync(draft, name)));
  if (!used) {
    rmSync(draft, { force: true });
    return `${path} could not be replaced, nor saved under another name. Close it, then run the same command again.`;
  }
  if (durable) syncFolder(dirname(path));
  for (const stale of names.slice(names.indexOf(used) + 1)) unlessBusy(() => ifPresent(() => unlinkSync(stale)));
  return used === path ? undefined : besideNotice(path, used);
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

const REFUSED = new Map([
  ['EACCES', 'permission is denied'],
  ['EPERM', 'it is protected, or open in another program'],
  ['EBUSY', 'it is open in another program'],
  ['EROFS', 'the disk is read-only'],
  ['EISDIR', 'a folder is in the way'],
  ['ENOTDIR', 'a file is in the place of a folder'],
  ['EEXIST', 'a file is in the place of a folder'],
  ['ENAMETOOLONG', 'the name is too long'],
  ['ELOOP', 'its links go round in a circle'],
]);

const TRIALS_ARE_SAFE = 'The trials recorded so far are safe.';

/** Puts a lack of room into words. Other errors come back as they are. */
export function explainNoRoom(error: unknown, folder: string, comfort = TRIALS_ARE_SAFE): unknown {
  const cause = NO_ROOM.get(errorCode(error) ?? '');
  if (!cause) return error;
  return new InputError(
    `${folder}: cannot write, because ${cause}. ${comfort} Make room, then run the same command again.`,
  );
}

/** As `explainNoRoom`, for the system's other refusals too. */
export function explainWriting(error: unknown, folder: string, comfort = TRIALS_ARE_SAFE): unknown {
  const cause = REFUSED.get(errorCode(error) ?? '');
  if (!cause) return explainNoRoom(error, folder, comfort);
  // Of a rename's two paths the first is a draft, which means nothing to the user.
  const { dest = folder } = error as { dest?: string };
  return new InputError(`${dest}: cannot write, because ${cause}. ${comfort} Mend that, or write to another place.`);
}
