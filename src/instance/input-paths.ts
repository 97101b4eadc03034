import { dirname, resolve } from 'node:path';
import type { InstanceData } from './instance-data.js';

/**
 * Lists every path under which the instance may have read a file, so that no command overwrites an input. A path has
 * several spellings, since systems differ in their slashes and in how they encode accents.
 */
export function inputPaths({ file, inputs, referenceFiles = [] }: InstanceData): string[] {
  const spellings = inputs.flatMap(({ path }) => {
    const slashed = path.replaceAll('\\', '/');
    return [path, slashed.normalize('NFC'), slashed.normalize('NFD')];
  });

  return [...spellings.map((path) => resolve(dirname(file), path)), ...referenceFiles];
}
