import { existsSync } from 'node:fs';
import type { Shard } from '../design.js';
import type { Manifest } from '../folder/manifest.js';
import { continuingCommand, type Invocation } from '../invocation.js';
import { readyNames } from '../source.js';

/** Releases before 0.3.0 recorded only a file's name, and gave the ready experiment `demo` as `demo.yaml`. */
function guessInvocation(file: string): Invocation {
  const ready = readyNames().find((name) => file === `${name}.yaml`);
  return { experiment: ready && !existsSync(file) ? ready : file };
}

/**
 * The command that goes on with a folder's experiment as it was last run, for the working directory of that run.
 * `race` is the folder's tuning, if it has one.
 */
export function resumeCommand(
  folder: string,
  { experiment, last_run: last }: Manifest,
  { race, shard }: { race?: { budget: number }; shard?: Shard } = {},
): string {
  const flags = {
    '--budget': last ? last.budget : race?.budget,
    '--shard': shard && `${shard.index}/${shard.count}`,
    '--redis': last?.redis,
    '--trial-time-limit': last?.trial_time_limit && `${last.trial_time_limit}s`,
    '--trial-memory-limit': last?.trial_memory_limit && `${last.trial_memory_limit}MB`,
  };
  const words = Object.entries(flags).flatMap(([flag, value]) => (value ? [flag, String(value)] : []));
  const { file, invocation = guessInvocation(file) } = experiment;
  return continuingCommand({ file, invocation }, race || last?.command === 'tune' ? 'tune' : 'run', folder, ...words);
}
