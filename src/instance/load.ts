// An instance is a state to divide into districts: its map, its population and the rules that apply. It can come from
// the user's own files, from the generator of synthetic states, or from the public data of Mexico. Every command calls
// `loadInstance`, which turns any of the three into the same `Instance`, so no later code depends on the source.

import type { Rules } from '../model/problem.js';
import { applySeparation, type Separation, separationWarnings } from '../model/separation.js';
import type { DetachedPieces } from '../model/state.js';
import type { InstanceData } from './instance-data.js';
import { readInstance } from './instance-file.js';
import { isNamed } from './mexico/names.js';
import { type BuildRecord, buildRecordOf, namedInstanceFile, type StateOptions } from './mexico/states.js';
import type { BadReferences } from './references.js';

/** An instance with the model's rules applied. It is enough to score a plan; a search needs `prepareInstance` too. */
export interface Instance extends BuildRecord {
  data: InstanceData;
  rules: Rules;
  separation: Separation;
  warnings: string[];
}

const DEMOS: Record<string, { urbanExcess?: number }> = { demo: {}, 'demo-hard': { urbanExcess: 0.1 } };

export interface LoadOptions extends Omit<StateOptions, 'from'> {
  /** Replaces the instance's own `detached_pieces`. */
  detachedPieces?: DetachedPieces;
}

/** Loads an instance. `source` is the path of an instance file, `demo`, or a name such as `mx:jalisco`. */
export async function loadInstance(
  source: string,
  { data, signal, onNotice, detachedPieces }: LoadOptions = {},
  badReferences?: BadReferences,
): Promise<Instance> {
  const toInstance = (read: InstanceData): Instance => instanceOf(detachedPieces ? { ...read, detachedPieces } : read);
  if (Object.hasOwn(DEMOS, source)) {
    const { generateState } = await import('./synthetic/generate.js');
    return toInstance({ ...generateState(DEMOS[source]), name: source, file: source });
  }
  if (!isNamed(source)) return toInstance(await readInstance(source, badReferences));
  const file = await namedInstanceFile(source, { data, signal, onNotice });
  const instance = toInstance(await readInstance(file, badReferences));
  if (data !== undefined) return instance;
  const { warnings, ...record } = buildRecordOf(source, file);
  return { ...instance, ...record, warnings: [...warnings, ...instance.warnings] };
}

/** Tells whether `source` names a built-in instance and not a file. */
export const isBuiltIn = (source: string): boolean => Object.hasOwn(DEMOS, source) || isNamed(source);

/** Applies the model's rules to the data, which removes the borders between separated municipalities. */
export function instanceOf(data: InstanceData): Instance {
  const { rules, separation } = applySeparation(data);
  return { data, rules, separation, warnings: [...data.warnings, ...separationWarnings(data.file, separation)] };
}
