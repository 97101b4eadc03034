import { lstatSync, mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../model/errors.js';
import { explainWriting, ifPresent, namesIn, writeDraft } from './write.js';

const PREFIX = '.deslinde-drafts-';
const ABANDONED_MS = 3_600_000;

function removeQuietly(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // It is hidden, and a later command clears it.
  }
}

/** Files that wait in a hidden folder beside their place, so that a rename, which takes no room, puts them there. */
export class Drafts {
  private readonly folders = new Map<string, string>();
  private count = 0;

  constructor(private readonly durable: boolean) {}

  /** Returns the draft's path. */
  write(target: string, content: string | Uint8Array): string {
    const path = join(this.folderIn(dirname(target)), `${this.count++}`);
    writeDraft(path, [content], this.durable);
    return path;
  }

  clear(): void {
    for (const folder of this.folders.values()) removeQuietly(folder);
    this.folders.clear();
  }

  private folderIn(parent: string): string {
    const known = this.folders.get(parent);
    if (known) return known;
    mkdirSync(parent, { recursive: true });
    for (const name of namesIn(parent).filter((each) => each.startsWith(PREFIX))) {
      const changed = ifPresent(() => lstatSync(join(parent, name)).mtimeMs) ?? Infinity;
      if (Date.now() - changed > ABANDONED_MS) removeQuietly(join(parent, name));
    }
    const folder = mkdtempSync(join(parent, PREFIX));
    this.folders.set(parent, folder);
    return folder;
  }
}

/** Tries it, in the folder or the nearest above it that exists, since permissions do not tell on every system. */
export function checkWritable(folder: string): void {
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
    probe = mkdtempSync(join(nearest, PREFIX));
    // Some file systems keep a few bytes even when they are full.
    writeDraft(join(probe, 'probe'), [Buffer.alloc(1024)], false);
  } catch (error) {
    throw explainWriting(error, folder, 'Nothing was changed.');
  } finally {
    if (probe) removeQuietly(probe);
  }
}
