import { dirname, resolve } from 'node:path';
import type { InstanceData } from './instance-data.js';

/** Every path by which an instance may have read a file, so that no command writes over one. */
export function inputPaths({ file, inputs, referenceFiles = [] }: InstanceData): string[] {
  const spellings = inputs.flatMap(({ path }) => {
    const slashed = path.replaceAll('\\', '/');
    return [path, slashed.normalize('NFC'), slashed.normalize('NFD')];
  });

  return [...spellings.map((path) => resolve(dirname(file), path)), ...referenceFiles];
}
