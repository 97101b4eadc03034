// Small helpers over node:fs that the readers and the writers share.
import { closeSync, fsyncSync, openSync, readdirSync, readFileSync } from 'node:fs';

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** The result of `read`, or undefined where the file or folder does not exist. */
export function ifPresent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    // ESTALE means that another host of a network file system has removed it.
    if (['ENOENT', 'ENOTDIR', 'ESTALE'].includes(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

/** Reads a file that ships with Deslinde. Users' files go through read.ts, which applies the limits on size. */
export const readShippedFile = (url: URL): Uint8Array => readFileSync(url);

/** A file's text, or '' if it cannot be read for any reason. */
export function readIfAble(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** The sorted names in a folder. A missing folder has none. */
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
