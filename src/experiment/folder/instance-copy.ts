// instances/ holds a copy of each instance, so that a folder can be reported on and replayed without its input files.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ifPresent } from '../../files/disk.js';
import { replaceFile } from '../../files/drafts.js';
import type { Shapes } from '../../geography/shapes.js';
import type { InstanceData } from '../../instance/instance-data.js';
import { InputError } from '../../model/errors.js';
import type { Rules, TerritorialSet } from '../../model/problem.js';
import type { Reference } from '../../model/references.js';
import { pack, unpack } from '../encoding.js';
import type { LoadedInstance } from '../instances.js';
import type { Manifest } from './manifest.js';

export interface InstanceCopy {
  rules: Rules;
  shapes?: Shapes;
  /** Absent where the instance names none. */
  references?: Reference[];
  /** The districts of each territorial set. The first release did not keep them. */
  setDistricts?: number[];
  /** The sets that the trials searched. Format 1 does not keep them. */
  sets?: TerritorialSet[];
}

function pathOf(folder: string, { instances }: Manifest, name: string): string {
  const entry = instances.find((instance) => instance.name === name);
  if (!entry) throw new InputError(`${folder}: the experiment has no instance named ${name}.`);
  return join(folder, 'instances', entry.copy);
}

export function writeInstanceCopy(folder: string, manifest: Manifest, instance: LoadedInstance, draft: string): void {
  const { sets, detachedPieces, ...rules } = instance.problem;
  const { shapes, references } = instance.data;
  const bytes = pack({
    ...(manifest.format_version === 1 ? { rules } : { rules: { ...rules, detachedPieces }, sets }),
    shapes,
    references: references?.length ? references : undefined,
    setDistricts: sets.map(({ districts }) => districts),
  });
  const path = pathOf(folder, manifest, rules.name);
  if (ifPresent(() => readFileSync(path))?.equals(bytes)) return;
  mkdirSync(join(folder, 'instances'), { recursive: true });
  replaceFile(path, draft, [bytes]);
}

export function readInstanceCopy(folder: string, manifest: Manifest, name: string): InstanceCopy {
  const path = pathOf(folder, manifest, name);
  try {
    const copy: InstanceCopy = unpack(readFileSync(path));
    copy.rules.detachedPieces ??= 'joined';
    return copy;
  } catch (error) {
    throw new InputError(
      `${path}: the folder's copy of ${name} cannot be read (${(error as Error).message}). ` +
        'Run the experiment again with the same --out: that restores it, and repeats no trial.',
    );
  }
}

/** Presents a copy as a loaded instance, for the code that reads and writes plans. It has no input files. */
export function instanceDataOf(folder: string, manifest: Manifest, { rules, shapes }: InstanceCopy): InstanceData {
  const synthetic = manifest.instances.some((entry) => entry.name === rules.name && entry.synthetic);
  return { ...rules, file: pathOf(folder, manifest, rules.name), synthetic, shapes, inputs: [], warnings: [] };
}
