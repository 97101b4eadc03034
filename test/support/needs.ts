// Suites that need more than the clone: real states, data files or other programs. All of them count as slow.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, test } from 'vitest';

export const SHARED = fileURLToPath(new URL('../../../shared', import.meta.url));
/** Files that no source of the real states holds, such as maps in other formats. */
export const DATA = join(SHARED, 'data');
/** The folder or URL that `mx:` instances are built from. vitest.config.js gives it a default. */
export const SOURCES = process.env.DESLINDE_SOURCES;

/** Where .ci/install puts the other versions of Node, and Node for Windows. */
export const NODES = fileURLToPath(new URL('../../node_modules/.cache/nodes', import.meta.url));

/** The full path of a program on PATH, or undefined. */
export function findProgram(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** A slow suite that is skipped, with a message that names `need`, unless `present` is true. */
export function describeNeeding(need, present, title, body) {
  if (present) return describe(title, { tags: 'slow' }, body);
  return test(title, { tags: 'slow' }, ({ skip }) => skip(`needs ${need}`));
}

/** A suite that loads real states by name, such as `mx:colima`. */
export const describeWithStates = (title, body) =>
  describeNeeding(
    'the real states (set DESLINDE_SOURCES)',
    /^(https?|file):/i.test(SOURCES) || existsSync(SOURCES),
    title,
    body,
  );

export const describeWithData = (title, body) => describeNeeding('../shared/data', existsSync(DATA), title, body);
