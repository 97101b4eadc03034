import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, test } from 'vitest';

export const SHARED = fileURLToPath(new URL('../../../shared', import.meta.url));
export const DATA = join(SHARED, 'data');

/** The full path of a program on PATH, or undefined. */
export function findProgram(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** A suite that needs something from outside: skipped with a message where it is missing, failed there under CI. */
export function describeNeeding(need, present, title, body) {
  if (present) return describe(title, body);
  return test(title, ({ skip }) => {
    if (process.env.CI) throw new Error(`${need} is missing, and CI is set`);
    console.warn(`Skipped "${title}": ${need} is missing.`);
    skip(`${need} is missing`);
  });
}

export const describeWithData = (title, body) => describeNeeding('../shared/data', existsSync(DATA), title, body);
