import { dirname } from 'node:path';
import type { Rules } from '../model/problem.js';
import { applySeparation, type Separation, separationWarnings } from '../model/separation.js';
import type { InstanceData } from './instance-data.js';
import { readInstance } from './instance-file.js';
import { isNamed } from './mexico/names.js';
import type { Origin } from './mexico/origin.js';
import type { StateOptions } from './mexico/states.js';
import { namedInstanceFile, originIn } from './mexico/states.js';
import type { BadReferences } from './references.js';

/** An instance with the model's rules applied: enough to score any plan. */
export interface Instance {
  data: InstanceData;
  rules: Rules;
  separation: Separation;
  /** Of a real state that Deslinde built. */
  origin?: Origin;
  warnings: string[];
}

const DEMOS: Record<string, { lean?: number }> = { demo: {}, 'demo-hard': { lean: 0.1 } };

export type LoadOptions = Omit<StateOptions, 'from'>;

/** Every command's way to an instance. `source` is the path of an instance file, `demo`, or a name such as `mx:jalisco`. */
export async function loadInstance(
  source: string,
  { data, signal, onNotice }: LoadOptions = {},
  badReferences?: BadReferences,
): Promise<Instance> {
  if (Object.hasOwn(DEMOS, source)) {
    const { generateState } = await import('./synthetic/generate.js');
    return instanceOf({ ...generateState(DEMOS[source]), name: source, file: source });
  }
  if (!isNamed(source)) return instanceOf(await readInstance(source, badReferences));
  const file = await namedInstanceFile(source, { data, signal, onNotice });
  return {
    ...instanceOf(await readInstance(file, badReferences)),
    origin: data === undefined ? originIn(dirname(file)) : undefined,
  };
}

/** Whether `source` is a name and no path. */
export const isBuiltIn = (source: string): boolean => Object.hasOwn(DEMOS, source) || isNamed(source);

export function instanceOf(data: InstanceData): Instance {
  const { rules, separation } = applySeparation(data);
  return { data, rules, separation, warnings: [...data.warnings, ...separationWarnings(data.file, separation)] };
}
