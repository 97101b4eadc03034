// Each user of a folder leaves a claim in .locks/ and then reads the others', so two rivals cannot both miss each
// other. A claim dies with its process: on this machine that is checked directly, on another by its heartbeat.
import { randomBytes } from 'node:crypto';
import { fstatSync, mkdirSync, readFileSync, readlinkSync, unlinkSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, ifPresent, namesIn, withFile } from '../../files/disk.js';
import { replaceFile } from '../../files/drafts.js';
import { unlessBusy } from '../../files/locked-files.js';
import { InputError } from '../../model/errors.js';
import type { Shard } from '../design.js';

/** `tables` only rewrites the tables. A shard's `experiment` is a hash, since only shards of one may work together. */
export type LockPurpose = { role: 'run' | 'tables' } | { role: 'shard'; shard: Shard; experiment: string };

type Claim = LockPurpose & { host: string; pid: number; machine: string; started?: string };

export interface Lock {
  /** A path that only this holder writes to, for files that are then renamed into place. */
  draft: string;
  release(): void;
}

export class FolderBusyError extends InputError {}

export const LOCKS = '.locks';
const BEAT_MS = 2000;
const SILENCE_MS = 20_000;
/** Rivals that arrive together both step back, and try again this often. */
const TRIES = 5;

function fromProc(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Where a process id has a meaning: containers and reboots keep the host's name, but not its processes. */
function thisMachine(): string {
  const boot = fromProc(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim());
  return [hostname(), boot, fromProc(() => readlinkSync('/proc/self/ns/pid'))].join(' ');
}

/** On Linux, when the process started: that tells it from a later one with the same id. */
function startOf(pid: number): string | undefined {
  const stat = fromProc(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields?.[0] === 'Z' ? 'ended' : fields?.[19];
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) !== 'ESRCH';
  }
}

/** Opening the file makes a network file system fetch the time afresh. */
function lastBeat(path: string): number | undefined {
  let time: number | undefined;
  // Windows refuses to open a file that is being removed.
  unlessBusy(() => (time = ifPresent(() => withFile(path, 'r', (descriptor) => fstatSync(descriptor).mtimeMs))));
  return time;
}

/** `now` is by the file system's clock, so the hosts' clocks need not agree. */
async function isAlive(path: string, claim: Claim, now: number, signal?: AbortSignal): Promise<boolean> {
  if (claim.machine === thisMachine()) {
    if (!exists(claim.pid)) return false;
    const started = startOf(claim.pid);
    if (started) return started === claim.started;
  }
  const first = lastBeat(path);
  if (first === undefined) return false;
  for (let silence = Math.max(0, now - first); silence < SILENCE_MS; silence += 250) {
    await sleep(250, undefined, { signal });
    const latest = lastBeat(path);
    if (latest !== first) return latest !== undefined;
  }
  return false;
}

function areRivals(x: LockPurpose, y: LockPurpose): boolean {
  if (x.role === 'shard' && y.role === 'shard') {
    return x.experiment !== y.experiment || x.shard.count !== y.shard.count || x.shard.index === y.shard.index;
  }
  return x.role === 'run' || y.role === 'run' || x.role === y.role;
}

function readClaim(path: string): Claim | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    // Released just now, or emptied by a power cut.
    return undefined;
  }
}

/** One that cannot be removed, as on Windows while a rival reads it, dies like any other. */
function removeClaim(path: string): void {
  for (const file of [`${path}.draft`, path]) unlessBusy(() => ifPresent(() => unlinkSync(file)));
}

/** Clears dead rivals' claims on the way. */
async function findRival(
  locks: string,
  own: string,
  purpose: LockPurpose,
  signal?: AbortSignal,
): Promise<Claim | undefined> {
  for (const name of namesIn(locks)) {
    const path = join(locks, name);
    const claim = path !== own && name.endsWith('.json') && readClaim(path);
    if (!claim || !areRivals(purpose, claim)) continue;
    if (await isAlive(path, claim, lastBeat(own) ?? 0, signal)) return claim;
    removeClaim(path);
  }
  return undefined;
}

function placeClaim(path: string, purpose: LockPurpose): Lock {
  const { pid } = process;
  const claim: Claim = { ...purpose, host: hostname(), pid, machine: thisMachine(), started: startOf(pid) };
  const draft = `${path}.draft`;
  replaceFile(path, draft, [JSON.stringify(claim)], false);
  const heartbeat = setInterval(() => {
    try {
      writeFileSync(path, '{', { flag: 'r+' });
    } catch {
      // At worst a second run starts and repeats some work: each has its own journal file.
    }
  }, BEAT_MS).unref();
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
    const rival = await findRival(locks, path, purpose, signal).catch((error) => {
      lock.release();
      throw error;
    });
    if (!rival) return lock;
    lock.release();
    if (rival.role !== 'tables' && tries++ === TRIES) {
      const who = rival.role === 'shard' ? `shard ${rival.shard.index}/${rival.shard.count}` : 'another run';
      throw new FolderBusyError(
        `${folder} is in use by ${who} (process ${rival.pid} on ${rival.host}). Wait for it, stop it, or choose ` +
          'another --out. Only different shards of one experiment, with the same N, can work side by side.',
      );
    }
    await sleep(20 + Math.random() * 150, undefined, { signal });
  }
}
