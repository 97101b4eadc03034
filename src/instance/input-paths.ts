import { dirname, resolve } from 'node:path';
import { readSettings } from '../files/settings/settings.js';
import type { InstanceData } from './instance-data.js';
import { pathOf } from './tables/source.js';

/** Every path by which an instance may have read a file, so that no command writes over one. */
export async function inputPaths({ file, inputs, references = [] }: InstanceData): Promise<string[]> {
  const spellings = inputs.flatMap(({ path }) => {
    const slashed = path.replaceAll('\\', '/');
    return [path, slashed.normalize('NFC'), slashed.normalize('NFD')];
  });
  const plans = references.length > 0 ? (await readSettings(file)).root.get('references')?.entries() : undefined;
  return [...spellings.map((path) => resolve(dirname(file), path)), ...(plans ?? []).map(([, plan]) => pathOf(plan))];
}
