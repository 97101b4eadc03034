// What `status` prints.
import { shorten } from '../drawing/format.js';
import type { RunStatus } from '../experiment/status/runs.js';
import type { FolderStatus } from '../experiment/status/status.js';
import { counted, listSome } from '../model/words.js';
import { formatDuration } from './progress.js';
import { whole } from './text.js';

const CAUSES_SHOWN = 5;
/** In characters. --json has a whole error for each cause. */
const LONGEST_CAUSE = 400;
const SHARDS_SHOWN = 30;

const ago = (time: string): string => `${formatDuration((Date.now() - Date.parse(time)) / 1000)} ago`;

function countsLine({ experiment, trials, done, failed, left, tuning }: FolderStatus): string {
  const atMost = tuning && left > 0 ? 'at most ' : '';
  return (
    `${experiment}${tuning ? ' (a tuning)' : ''}: ${whole(done)} of ${atMost}${counted(trials, 'trial')} done, ` +
    `${whole(failed)} failed, ${atMost}${whole(left)} left.`
  );
}

function stateLine(status: FolderStatus): string {
  const { running, left, failed, tuning, seconds_left, trial_seconds_left, shards, command } = status;
  if (running) {
    if (left === 0) return 'Running, with no new trial left.';
    if (seconds_left === null) return 'Running. The time left is not known yet.';
    const scope = shards.some((shard) => shard.left > 0 && !shard.running) ? ' for the shards that are running' : '';
    return `Running, with ${tuning ? 'at most ' : ''}about ${formatDuration(seconds_left)} left${scope}.`;
  }
  // A tuning can be stopped after its last trial, and before it has named the winner.
  if (left === 0 && failed === 0) return command ? 'Not running.' : 'Finished.';
  if (left === 0) return 'Finished, with failures.';
  const work = trial_seconds_left
    ? ` What is left would take about ${formatDuration(trial_seconds_left)} on one thread.`
    : '';
  return `Not running.${work}`;
}

function runLine({
  alive,
  host,
  pid,
  shard,
  threads,
  redis,
  trials,
  last_trial_at,
  last_heartbeat_at,
}: RunStatus): string {
  const role = redis ? `coordinator of the workers on ${redis}` : threads && counted(threads, 'thread');
  const name = `${shard ? `Shard ${shard.index}/${shard.count}` : 'Run'} on ${host} (process ${pid}${role ? `, ${role}` : ''})`;
  const lastSeen = last_trial_at && last_trial_at > last_heartbeat_at ? last_trial_at : last_heartbeat_at;
  const state = alive ? 'is alive' : `has died, and was last seen ${ago(lastSeen)}`;
  if (trials === null) return `  ${name} ${state}. An older release does not record its last trial or its pace.`;
  const work = last_trial_at ? `${counted(trials, 'trial')}, the last ${ago(last_trial_at)}` : 'no trial';
  return `  ${name} ${state}. It ${alive ? 'has ' : ''}finished ${work}.`;
}

function shardLines({ shards }: FolderStatus): string[] {
  const idle = shards.filter(({ left, running }) => left > 0 && !running);
  const names = idle.map(({ index, count, left }) => `${index}/${count} (${whole(left)} left)`);
  return idle.length > 0 ? [`Unfinished shards that are not running: ${listSome(names, SHARDS_SHOWN)}`] : [];
}

function failureLines({ failures }: FolderStatus): string[] {
  const lines = failures
    .slice(0, CAUSES_SHOWN)
    .map(({ cause, count }) => `${counted(count, 'trial')} failed: ${shorten(cause, LONGEST_CAUSE)}`);
  const others = failures.length - CAUSES_SHOWN;
  return others > 0 ? [...lines, `--json lists ${counted(others, 'more cause')}.`] : lines;
}

export function describeStatus(status: FolderStatus): string[] {
  const { runs, damaged_lines, command, options_known, left, failed } = status;
  return [
    countsLine(status),
    stateLine(status),
    ...runs.map(runLine),
    ...shardLines(status),
    ...failureLines(status),
    ...(damaged_lines > 0 ? [`The journal has ${counted(damaged_lines, 'damaged line')}, not counted above.`] : []),
    ...(command ? [`To ${left === 0 && failed > 0 ? 'retry what failed' : 'continue'}: ${command}`] : []),
    ...(command && !options_known ? ['An older release did not record its options, so add any that you gave it.'] : []),
  ];
}
