import type { Shard } from '../design.js';
import type { Manifest } from '../folder/manifest.js';
import { continuingCommand } from '../invocation.js';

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
  return continuingCommand(experiment, race || last?.command === 'tune' ? 'tune' : 'run', folder, ...words);
}
