// Only one run may work in a folder, or several shards of one experiment. Each process first writes its claim
// (`claims.ts`) and then reads the others' claims, so two conflicting processes cannot both miss each other. The next
// process to arrive removes the claim of a dead one, so a killed run needs no cleaning up.
// Every run has its own journal file, so taking a live run for dead can only repeat work.
import { randomBytes } from 'node:crypto';
import { mkdirSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ifPresent } from '../../files/disk.js';
import { replaceFile } from '../../files/drafts.js';
import { unlessBusy } from '../../files/locked-files.js';
import { InputError } from '../../model/errors.js';
import {
  type Claim,
  claimsIn,
  isProcessAlive,
  LOCKS,
  type LockPurpose,
  lastWrite,
  newClaim,
  SILENCE_MS,
} from './claims.js';

export interface Lock {
  /** A path that only this holder writes to, for files that are then renamed into place. */
  draft: string;
  release(): void;
}

export class FolderBusyError extends InputError {}

const HEARTBEAT_MS = 2000;
/** Two conflicting processes that arrive together both release their claims. Each then tries up to this many times. */
const TRIES = 5;

/**
 * Tells whether a claim's process lives, and waits for its heartbeat if nothing else can tell. `now` is by the file
 * system's clock, so the hosts' clocks need not agree.
 */
async function isAlive(path: string, claim: Claim, now: number, signal?: AbortSignal): Promise<boolean> {
  const byProcess = isProcessAlive(path, claim);
  if (byProcess !== undefined) return byProcess;
  const first = lastWrite(path);
  if (first === undefined) return false;
  for (let silence = Math.max(0, now - first); silence < SILENCE_MS; silence += 250) {
    await sleep(250, undefined, { signal });
    const latest = lastWrite(path);
    if (latest !== first) return latest !== undefined;
  }
  return false;
}

function areInConflict(x: LockPurpose, y: LockPurpose): boolean {
  if (x.role === 'shard' && y.role === 'shard') {
    return x.experiment !== y.experiment || x.shard.count !== y.shard.count || x.shard.index === y.shard.index;
  }
  return x.role === 'run' || y.role === 'run' || x.role === y.role;
}

/**
 * Windows cannot remove a claim while another process reads it. The claim then stays, and is later found to be dead.
 */
function removeClaim(path: string): void {
  for (const file of [`${path}.draft`, path]) unlessBusy(() => ifPresent(() => unlinkSync(file)));
}

/** Finds a live process that is in the way, and removes the claims of dead ones. */
async function findConflictingClaim(
  folder: string,
  own: string,
  purpose: LockPurpose,
  signal?: AbortSignal,
): Promise<Claim | undefined> {
  for (const { path, claim } of claimsIn(folder)) {
    if (path === own || !areInConflict(purpose, claim)) continue;
    if (await isAlive(path, claim, lastWrite(own) ?? 0, signal)) return claim;
    removeClaim(path);
  }
  return undefined;
}

function placeClaim(path: string, purpose: LockPurpose): Lock {
  const draft = `${path}.draft`;
  replaceFile(path, draft, [JSON.stringify(newClaim(path, purpose))], false);
  const heartbeat = setInterval(() => {
    try {
      writeFileSync(path, '{', { flag: 'r+' });
    } catch {
      // At worst a second run starts and repeats some work: each has its own journal file.
    }
  }, HEARTBEAT_MS).unref();
  return {
    draft,
    release(): void {
      clearInterval(heartbeat);
      removeClaim(path);
    },
  };
}

/** Throws a FolderBusyError if a live run is in the way. One that only rewrites the tables is waited for. */
export async function lockFolder(folder: string, purpose: LockPurpose, signal?: AbortSignal): Promise<Lock> {
  const locks = join(folder, LOCKS);
  mkdirSync(locks, { recursive: true });
  for (let tries = 1; ; ) {
    const path = join(locks, `${randomBytes(8).toString('hex')}.json`);
    const lock = placeClaim(path, purpose);
    const conflict = await findConflictingClaim(folder, path, purpose, signal).catch((error) => {
      lock.release();
      throw error;
    });
    if (!conflict) return lock;
    lock.release();
    if (conflict.role !== 'tables' && tries++ === TRIES) {
      const who = conflict.role === 'shard' ? `shard ${conflict.shard.index}/${conflict.shard.count}` : 'another run';
      throw new FolderBusyError(
        `${folder} is in use by ${who} (process ${conflict.pid} on ${conflict.host}). Wait for it, stop it, or choose ` +
          'another --out. Only different shards of one experiment, with the same N, can work side by side.',
      );
    }
    await sleep(20 + Math.random() * 150, undefined, { signal });
  }
}
