// What a coordinator and its workers agree on. Trials go through one BullMQ queue for each build, so a worker never
// sees a trial that it might run differently. Outcomes come back in a list for each run. Only the journal is trusted
// to remember anything: the coordinator queues again whatever Redis loses, and every key of a run expires.
import type { Redis } from 'ioredis';
import { ALGORITHMS } from '../../search/algorithms.js';
import { VERSION } from '../../version.js';
import { hashOf } from '../encoding.js';
import type { Outcome } from '../trial.js';

const PROTOCOL = 4;
const revisions = Object.values(ALGORITHMS).map(({ name, revision }) => `${name} ${revision}`);

/** Names all that a trial's result depends on. A worker serves only the runs of its own build. */
export const BUILD = `Deslinde ${VERSION} (protocol ${PROTOCOL}, ${revisions.join(', ')})`;
export const PREFIX = 'deslinde';
export const QUEUE = `trials-${hashOf(BUILD).slice(0, 12)}`;

export const HEARTBEAT_MS = 1000;
/** A run's lease is long enough for a coordinator that is busy with its tables. */
const RUN_LEASE_MS = 30_000;
/** If a worker sends no heartbeat for this long, its trials go to another. */
export const WORKER_LEASE_MS = 10_000;
/** A coordinator that starts again within this time finds the outcomes that arrived without it. */
export const KEEP_MS = 15 * 60_000;

export const problemKey = (hash: string): string => `${PREFIX}:problem:${hash}`;
export const outcomesKey = (run: string): string => `${PREFIX}:outcomes:${run}`;

export interface TrialJob {
  run: string;
  /** The trial, as `toJson` writes it. */
  trial: string;
  /** The hash under which Redis holds the trial's problem. */
  problem: string;
  timeLimit?: number;
  memoryLimit?: number;
}

export interface TrialResult {
  key: string;
  outcome: Outcome;
}

/** Names a plug-in by the hash of its code. The queue never carries a path, a command or the code itself. */
export const algorithmId = (name: string, code?: string): string => `${name} ${code}`;

/** A coordinator or a worker that is alive. */
export interface Peer {
  role: 'run' | 'worker';
  id: string;
  build: string;
  threads?: number;
  /** The plug-ins that a worker may run, each by its `algorithmId`. */
  allows?: string[];
}

/** The sorted set of the live peers, each scored by the time at which its lease ends. */
const ROSTER = `${PREFIX}:roster`;

// Leases expire by the server's clock, so that the machines' clocks need not agree.
const RENEW_AND_LIST = `
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
  redis.call('PEXPIRE', KEYS[1], ${RUN_LEASE_MS})
  return redis.call('ZRANGE', KEYS[1], 0, -1)`;

/** Renews a peer's lease, and lists everyone who holds one. */
export async function sendHeartbeat(redis: Redis, peer: Peer): Promise<Peer[]> {
  const lease = peer.role === 'run' ? RUN_LEASE_MS : WORKER_LEASE_MS;
  const peers = (await redis.eval(RENEW_AND_LIST, 1, ROSTER, JSON.stringify(peer), lease)) as string[];
  return peers.map((text) => JSON.parse(text));
}

export async function unregister(redis: Redis, peer: Peer): Promise<void> {
  await redis.zrem(ROSTER, JSON.stringify(peer));
}

/** The replies to a pipeline or a transaction, which ioredis would hand over with the errors among them. */
export function repliesOf(results: [Error | null, unknown][] | null): unknown[] {
  return (results ?? []).map(([error, reply]) => {
    if (error) throw error;
    return reply;
  });
}
