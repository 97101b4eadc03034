// Writes to the cache of real states. The cache needs no lock: a file's path determines its content, each file arrives
// whole by a rename, and none is used before its hash is checked. Two processes can therefore only write the same
// bytes, and a killed process leaves at most a draft.

import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { ifPresent, namesIn } from '../../files/disk.js';
import { replaceFile } from '../../files/drafts.js';
import { InputError } from '../../model/errors.js';

/** A draft older than this was left by a process that has died. */
const STALE_MS = 3_600_000;

export const cacheFolder = (): string =>
  resolve(process.env.DESLINDE_CACHE || envPaths('deslinde', { suffix: '' }).cache);

export function store(path: string, content: string | Buffer): void {
  const isThere = (): boolean => ifPresent(() => readFileSync(path))?.equals(Buffer.from(content)) ?? false;
  try {
    if (isThere()) return;
    const drafts = join(cacheFolder(), 'drafts');
    for (const folder of [drafts, dirname(path)]) mkdirSync(folder, { recursive: true });
    for (const draft of namesIn(drafts).map((name) => join(drafts, name))) {
      if ((ifPresent(() => statSync(draft).mtimeMs) ?? 0) < Date.now() - STALE_MS) rmSync(draft, { force: true });
    }
    replaceFile(path, join(drafts, randomBytes(8).toString('hex')), [content], false);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // Windows will not rename onto a file that another process has just written and is reading.
    if (code === 'EPERM' && isThere()) return;
    const cause = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code ?? '') ? 'there is no room on its disk' : message;
    throw new InputError(
      `${cacheFolder()}: cannot write to the cache (${cause}). Mend that, or move the cache with DESLINDE_CACHE, and try again.`,
    );
  }
}
