// The runs and shards that are working in a folder, or that died there, as their claims describe them.
import { basename, join } from 'node:path';
import type { Shard } from '../design.js';
import { claimsIn, isProcessAlive, lastWrite, SILENCE_MS } from '../folder/claims.js';
import type { RecordedTrials } from '../folder/recorded-trials.js';

/** Times are in ISO 8601. A run of a release before 0.3.0 does not record the fields that can be null. */
export interface RunStatus {
  /** A run that is not alive was killed, or lost its machine. One that ended in order is not listed. */
  alive: boolean;
  host: string;
  pid: number;
  shard?: Shard;
  threads?: number;
  /** The run is the coordinator of the workers on this Redis. */
  redis?: string;
  started_at: string | null;
  last_heartbeat_at: string;
  /** The trials that this run has recorded, and the sum of their seconds. */
  trials: number | null;
  trial_seconds: number | null;
  /** Also null if the run has finished no trial yet. */
  last_trial_at: string | null;
}

const isoTime = (time: number | undefined): string | null => new Date(time ?? Number.NaN).toJSON();

/**
 * Unlike the lock, this never waits for a heartbeat. So it relies on this machine's clock agreeing with the file
 * system's.
 */
export function runsIn(folder: string, { byJournal }: RecordedTrials): RunStatus[] {
  const runs: RunStatus[] = [];
  for (const { path, claim } of claimsIn(folder)) {
    const heartbeat = lastWrite(path);
    if (claim.role === 'tables' || heartbeat === undefined) continue;
    const { host, pid, threads, redis, since, inode } = claim;
    const isBeating = Date.now() - heartbeat < SILENCE_MS;
    const byProcess = isProcessAlive(path, claim);
    const journal = typeof claim.journal === 'string' ? join(folder, 'journal', basename(claim.journal)) : undefined;
    const work = journal === undefined ? undefined : (byJournal.get(journal) ?? { trials: 0, seconds: 0 });
    runs.push({
      // A claim of an earlier release does not name its folder. In a copied folder its process may live, and only the
      // missing heartbeat shows that it works elsewhere.
      alive: byProcess === undefined || (byProcess && inode === undefined) ? isBeating : byProcess,
      host,
      pid,
      ...(claim.role === 'shard' && { shard: claim.shard }),
      threads,
      redis,
      started_at: isoTime(since),
      last_heartbeat_at: new Date(heartbeat).toISOString(),
      trials: work?.trials ?? null,
      trial_seconds: work?.seconds ?? null,
      last_trial_at: isoTime(journal && work?.trials ? lastWrite(journal) : undefined),
    });
  }
  return runs.sort((x, y) => (x.shard?.index ?? 0) - (y.shard?.index ?? 0) || Number(y.alive) - Number(x.alive));
}
