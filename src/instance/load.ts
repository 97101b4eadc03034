import type { Rules } from '../model/problem.js';
import { applySeparation, type Separation, separationWarnings } from '../model/separation.js';
import type { InstanceData } from './instance-data.js';
import { readInstance } from './instance-file.js';

/** An instance with the model's rules applied: enough to score any plan. */
export interface Instance {
  data: InstanceData;
  rules: Rules;
  separation: Separation;
  warnings: string[];
}

export interface LoadOptions {
  /** The folder that holds the real states, in place of the cache. */
  data?: string;
  signal?: AbortSignal;
  /** A line for the user, such as what is being downloaded. */
  onNotice?(message: string): void;
}

/** Every command's way to an instance. `source` is the path of an instance file, or `demo`. */
export async function loadInstance(source: string, _options: LoadOptions = {}): Promise<Instance> {
  if (source === 'demo') return instanceOf((await import('./synthetic/generate.js')).generateState());
  return instanceOf(await readInstance(source));
}

export function instanceOf(data: InstanceData): Instance {
  const { rules, separation } = applySeparation(data);
  return { data, rules, separation, warnings: [...data.warnings, ...separationWarnings(data.file, separation)] };
}
