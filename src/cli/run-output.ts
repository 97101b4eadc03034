// What `run` prints besides the answer.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { RunResult } from '../commands/run.js';
import type { Shard } from '../experiment/design.js';
import type { Estimate } from '../experiment/estimate.js';
import { causeOf } from '../experiment/status/cause.js';
import { counted } from '../model/words.js';
import { formatDuration } from './progress.js';
import { whole } from './text.js';

const REASONS_SHOWN = 5;

export function describeShard(out: string, { index, count }: Shard, { trials, done, stopped }: RunResult): string {
  const shard = `Shard ${index}/${count}`;
  if (stopped) return `${shard} is unfinished: ${out} holds ${whole(done)} of its ${counted(trials, 'trial')}.`;
  return (
    `${shard} is recorded in ${out}. When all shards have ended, write the tables with the same command without ` +
    '--shard, or with `deslinde report`.'
  );
}

export function describeFiles(out: string): string[] {
  return [
    `Trials:  ${join(out, 'trials.csv')}`,
    `Summary: ${join(out, 'summary.csv')}`,
    `Plans:   ${join(out, 'plans')}`,
    ...(existsSync(join(out, 'combined.csv')) ? [`Combined plans: ${join(out, 'combined.csv')}`] : []),
  ];
}

/** Says what failed or is left, and how to go on. */
export function describeUnfinishedWork({ trials, done, failures, stopped }: RunResult): string[] {
  // Trials with one cause are counted together, and the whole error of the first stands for all.
  const reasons = new Map<string, { error: string; count: number }>();
  for (const { error } of failures) {
    const reason = reasons.get(causeOf(error)) ?? { error, count: 0 };
    reasons.set(causeOf(error), { ...reason, count: reason.count + 1 });
  }
  const lines = [...reasons.values()]
    .slice(0, REASONS_SHOWN)
    .map(({ error, count }) => `${counted(count, 'trial')} failed: ${error}`);
  if (reasons.size > REASONS_SHOWN) lines.push('Others failed too: see the `error` column of trials.csv.');
  if (stopped) {
    const left = counted(trials - done, 'trial');
    lines.push(`Stopped with ${left} left. Nothing that was done is lost: run the same command again to resume.`);
  } else if (failures.length > 0) lines.push('The same command again retries what failed.');
  return lines;
}

export function describeEstimate(estimate: Estimate, shard: Shard | undefined): string[] {
  const { instances, configurations, replicates, trials, done, coreSeconds, untimed, cores } = estimate;
  const part = shard ? ` in shard ${shard.index}/${shard.count}` : '';
  const time = `about ${formatDuration(coreSeconds / cores)} on ${counted(cores, 'core')} of this machine`;
  return [
    `${counted(trials, 'trial')}${part}: ${counted(configurations, 'configuration')} over ` +
      `${counted(instances, 'instance')}, ${counted(replicates, 'replicate')} each`,
    `${whole(done)} done, ${whole(trials - done)} to run`,
    ...(done + untimed < trials ? [`Estimated time: ${time} (${formatDuration(coreSeconds)} of processor time)`] : []),
    ...(untimed > 0 ? [`Not estimated: ${counted(untimed, 'trial')} of the experiment's own algorithms`] : []),
  ];
}
