// BullMQ calls a job stalled when its lock expires. That happens when its worker dies, but also when Redis or the
// network pauses. To tell the two apart, a worker marks the job with its id while it runs the trial, and only a mark
// whose worker has gone counts as a death. The marks are fields of the job's own hash, so they are deleted with it.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { HEARTBEAT_MS, type Peer, sendHeartbeat } from './protocol.js';

/** A trial fails once this many workers have died while running it, so that it cannot crash all the others. */
export const MOST_DEATHS = 3;
/**
 * A pause of Redis lets every lease expire, so a worker counts as dead only if it misses this many heartbeats in a row.
 */
const MISSED_HEARTBEATS = 3;
const RUNNING_ON = 'held:';
const RESULT_SENT = 'delivered';

/**
 * Marks a job only if it exists. Writing to a deleted job would create a hash that keeps it from being queued again.
 */
const MARK = `if redis.call('EXISTS', KEYS[1]) == 1 then redis.call('HSET', KEYS[1], ARGV[1], 1) end`;

export const markRunning = (redis: Redis, job: string, { id }: Peer): Promise<unknown> =>
  redis.eval(MARK, 1, job, RUNNING_ON + id);

export function markEnded(redis: Redis, job: string, { id }: Peer, isSent: boolean): Promise<unknown> {
  return Promise.all([isSent && redis.eval(MARK, 1, job, RESULT_SENT), redis.hdel(job, RUNNING_ON + id)]);
}

/** What to do with a job that has stalled. It waits for as long as a live worker is still running the trial. */
export async function judgeStalled(
  redis: Redis,
  job: string,
  peer: Peer,
  signal: AbortSignal,
): Promise<'run' | 'fail' | 'skip'> {
  for (let missed = 0; !signal.aborted; await sleep(HEARTBEAT_MS, undefined, { signal }).catch(() => {})) {
    const [fields, peers] = await Promise.all([redis.hkeys(job), sendHeartbeat(redis, peer)]);
    if (fields.length === 0 || fields.includes(RESULT_SENT)) break;
    const marks = fields.filter((field) => field.startsWith(RUNNING_ON));
    if (marks.length === 0) return 'run';
    if (peers.some(({ id }) => marks.includes(RUNNING_ON + id))) missed = 0;
    else if (++missed === MISSED_HEARTBEATS) return marks.length < MOST_DEATHS ? 'run' : 'fail';
  }
  return 'skip';
}
