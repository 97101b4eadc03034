// A file is never written in its place. It is written whole as a draft on the same disk, and then renamed, so that a
// reader, a kill or a full disk meets the old file or the new one, and never half of one.
import {
  fsyncSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../model/errors.js';
import { ifPresent, namesIn, syncFolder, withFile } from './disk.js';
import { isBusy, moveIntoPlace, nameOfCopy, retryWhileBusy, savedBesideNotice, unlessBusy } from './locked-files.js';
import { checkPathName, explainWriting } from './write-errors.js';

type Parts = Iterable<string | Uint8Array>;

const FOLDER_PREFIX = '.deslinde-drafts-';
/** A folder of drafts that has not changed for this long was left by a command that was killed. */
const ABANDONED_MS = 3_600_000;
/**
 * `replaceOrSaveBeside` removes up to this many copies, such as trials.new.csv, that it saved while a file was locked.
 */
const COPIES_CLEARED = 3;

/**
 * Writes a draft, and then calls `use`, which may rename it. The draft is removed if either step fails. A `durable`
 * draft is flushed to the disk first, so that it survives a power cut.
 */
function withDraft<T>(draft: string, parts: Parts, durable: boolean, use: (draft: string) => T): T {
  try {
    withFile(draft, 'w', (descriptor) => {
      for (const part of parts) writeFileSync(descriptor, part);
      if (durable) fsyncSync(descriptor);
    });
    return use(draft);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** Replaces a file that must have this very name, such as a manifest. Throws if it stays locked. */
export function replaceFile(path: string, draft: string, parts: Parts, durable = true): void {
  withDraft(draft, parts, durable, () => retryWhileBusy(() => renameSync(draft, path)));
  if (durable) syncFolder(dirname(path));
}

/**
 * Replaces a file that can be made again at any time, such as trials.csv. While it is locked, the new content goes
 * beside it, and a notice for the user is returned. A later call that succeeds removes such copies.
 */
export function replaceOrSaveBeside(path: string, draft: string, parts: Parts, durable = true): string | undefined {
  return withDraft(draft, parts, durable, () => {
    let used: number;
    try {
      used = moveIntoPlace(draft, path);
    } catch (error) {
      if (!isBusy(error)) throw error;
      rmSync(draft, { force: true });
      return `${path} could not be replaced, nor saved under another name. Close it, then run the same command again.`;
    }
    if (durable) syncFolder(dirname(path));
    for (let copy = used + 1; copy <= COPIES_CLEARED; copy++) {
      unlessBusy(() => ifPresent(() => unlinkSync(nameOfCopy(path, copy))));
    }
    return used === 0 ? undefined : savedBesideNotice(path, nameOfCopy(path, used));
  });
}

function removeQuietly(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // The folder is hidden, and a later command clears it.
  }
}

/** Drafts of many files at once. Each waits in a hidden folder beside its place until the caller renames it. */
export class Drafts {
  /** The hidden folder within each folder that is written to. */
  private readonly folders = new Map<string, string>();
  private count = 0;

  constructor(private readonly durable: boolean) {}

  /** Writes a draft of the file `target`, and returns the draft's path. */
  write(target: string, content: string | Uint8Array): string {
    const draft = join(this.folderIn(dirname(target)), `${this.count++}`);
    return withDraft(draft, [content], this.durable, () => draft);
  }

  clear(): void {
    for (const folder of this.folders.values()) removeQuietly(folder);
    this.folders.clear();
  }

  private folderIn(parent: string): string {
    const known = this.folders.get(parent);
    if (known) return known;
    mkdirSync(parent, { recursive: true });
    for (const name of namesIn(parent).filter((each) => each.startsWith(FOLDER_PREFIX))) {
      const changed = ifPresent(() => lstatSync(join(parent, name)).mtimeMs) ?? Infinity;
      if (Date.now() - changed > ABANDONED_MS) removeQuietly(join(parent, name));
    }
    const folder = mkdtempSync(join(parent, FOLDER_PREFIX));
    this.folders.set(parent, folder);
    return folder;
  }
}

/**
 * Throws an InputError if files cannot be written in `folder`. Permissions do not tell on every system, so it writes a
 * small draft there, or in the nearest folder above that exists.
 */
export function checkWritable(folder: string): void {
  checkPathName(folder);
  let probe: string | undefined;
  try {
    let nearest = folder;
    const isRoot = (path: string): boolean => resolve(path) === resolve(dirname(path));
    while (!ifPresent(() => lstatSync(nearest)) && !isRoot(nearest)) nearest = dirname(nearest);
    const stats = ifPresent(() => statSync(nearest));
    if (!stats?.isDirectory()) {
      throw new InputError(
        `${nearest}: this ${stats ? 'is a file' : 'leads nowhere'}, and a folder is needed. Name another.`,
      );
    }
    probe = mkdtempSync(join(nearest, FOLDER_PREFIX));
    // Some file systems still take a few bytes when they are full.
    withDraft(join(probe, 'probe'), [Buffer.alloc(1024)], false, () => {});
  } catch (error) {
    throw explainWriting(error, folder, 'Nothing was changed.');
  } finally {
    if (probe) removeQuietly(probe);
  }
}
