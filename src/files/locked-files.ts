// On Windows, a file that Excel or a virus scanner has open cannot be replaced, moved or removed. Every writer follows
// one rule for that: wait half a second, then save the new content beside the locked file, and tell the user.
import { lstatSync, renameSync } from 'node:fs';
import { extname } from 'node:path';
import { errorCode, ifPresent } from './disk.js';

/** A locked file gives one of the first three codes. A folder in the file's place gives the others. */
const BUSY = ['EBUSY', 'EPERM', 'EACCES', 'EISDIR', 'ENOTEMPTY'];
export const isBusy = (error: unknown): boolean => BUSY.includes(errorCode(error) ?? '');

const WAITS_MS = [10, 30, 60, 150, 250];
/**
 * After one file has stayed locked, nothing waits for this long. Otherwise a thousand locked files would take minutes.
 */
const NO_WAITING_MS = 2000;
let gaveUpAt = -Infinity;

/** Tries `action` again for half a second while a file is busy, and then throws its error. */
export function retryWhileBusy(action: () => unknown): void {
  const waits = performance.now() - gaveUpAt < NO_WAITING_MS ? [] : WAITS_MS;
  for (let tries = 0; ; tries++) {
    try {
      action();
      return;
    } catch (error) {
      if (!isBusy(error)) throw error;
      if (tries >= waits.length) {
        if (tries > 0) gaveUpAt = performance.now();
        throw error;
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waits[tries]);
    }
  }
}

/** Like `retryWhileBusy`, but returns false if the file stayed busy. */
export function unlessBusy(action: () => unknown): boolean {
  try {
    retryWhileBusy(action);
    return true;
  } catch (error) {
    if (isBusy(error)) return false;
    throw error;
  }
}

/** Copy 0 of plan.csv is itself, copy 1 is plan.new.csv, and copy 2 is plan.new-2.csv. The same program opens each. */
export function nameOfCopy(name: string, copy: number): string {
  if (copy === 0) return name;
  const ending = extname(name);
  return `${name.slice(0, name.length - ending.length)}.new${copy > 1 ? `-${copy}` : ''}${ending}`;
}

/**
 * Renames a draft to the first copy of `path` that `mayUse` allows and that is not locked. Returns the copy's number.
 */
export function moveIntoPlace(draft: string, path: string, mayUse: (copy: number) => boolean = () => true): number {
  for (let copy = 0; ; copy++) {
    if (!mayUse(copy)) continue;
    const target = nameOfCopy(path, copy);
    try {
      retryWhileBusy(() => renameSync(draft, target));
      return copy;
    } catch (error) {
      // If an unused name beside the file is refused too, the folder is at fault, and no other name would help.
      if (!isBusy(error) || (copy > 0 && !ifPresent(() => lstatSync(target)))) throw error;
    }
  }
}

/** Tells the user that the content meant for `path` went to `copy`. */
export function savedBesideNotice(path: string, copy: string, cause?: string): string {
  return `${path} ${cause ?? 'could not be replaced: another program may have it open'}. The new one is ${copy}.`;
}
