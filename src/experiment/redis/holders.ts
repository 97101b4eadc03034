// Who is running a trial, kept in its job's hash so that it goes with the job. BullMQ calls a job stalled when its lock
// lapses, which a pause of Redis or of the network does to workers that are alive and well. So a worker signs the job
// while it runs it, and only a signature that has outlived its worker counts as a death.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { BEAT_MS, type Member, rollCall } from './protocol.js';

/** A trial under which so many workers have died is failed, before it takes down the rest. */
export const MOST_DEATHS = 3;
/** A pause ends every lease, so a worker is dead only if it misses this many roll calls in a row. */
const ROLL_CALLS = 3;
const HELD = 'held:';
const DELIVERED = 'delivered';

/** Writing to a job that has gone would leave a hash that keeps it from being queued again. */
const MARK = `if redis.call('EXISTS', KEYS[1]) == 1 then redis.call('HSET', KEYS[1], ARGV[1], 1) end`;

export const sign = (redis: Redis, job: string, { id }: Member): Promise<unknown> =>
  redis.eval(MARK, 1, job, HELD + id);

export function signOff(redis: Redis, job: string, { id }: Member, delivered: boolean): Promise<unknown> {
  return Promise.all([delivered && redis.eval(MARK, 1, job, DELIVERED), redis.hdel(job, HELD + id)]);
}

/** What to do with a job that has stalled. It waits for as long as a live worker is still running the trial. */
export async function judgeStalled(
  redis: Redis,
  job: string,
  member: Member,
  signal: AbortSignal,
): Promise<'run' | 'fail' | 'skip'> {
  for (let doubts = 0; !signal.aborted; await sleep(BEAT_MS, undefined, { signal }).catch(() => {})) {
    const [fields, members] = await Promise.all([redis.hkeys(job), rollCall(redis, member)]);
    if (fields.length === 0 || fields.includes(DELIVERED)) break;
    const holders = fields.filter((field) => field.startsWith(HELD));
    if (holders.length === 0) return 'run';
    if (members.some(({ id }) => holders.includes(HELD + id))) doubts = 0;
    else if (++doubts === ROLL_CALLS) return holders.length < MOST_DEATHS ? 'run' : 'fail';
  }
  return 'skip';
}
