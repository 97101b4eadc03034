// A claim is a file in .locks/ by which a process says that it is using the folder. The process touches the file every
// few seconds, and removes it when it ends. A killed process leaves its claim behind, so a reader must judge whether
// the process still lives: directly on the same machine, and by that heartbeat on any other.
import { fstatSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { errorCode, ifPresent, namesIn, withFile } from '../../files/disk.js';
import { unlessBusy } from '../../files/locked-files.js';
import type { Shard } from '../design.js';

/** What `status` shows of a run. The claims of releases before 0.3.0 have none of it. */
export interface RunDetails {
  /** The name of the run's own file in journal/. */
  journal?: string;
  /** A run has either threads of its own, or the URL of a Redis without its password. */
  threads?: number;
  redis?: string;
}

/** `tables` only rewrites the tables. A shard's `experiment` is a hash, since only shards of one may work together. */
export type LockPurpose = RunDetails &
  ({ role: 'run' | 'tables' } | { role: 'shard'; shard: Shard; experiment: string });

export type Claim = LockPurpose & {
  host: string;
  pid: number;
  machine: string;
  /** On Linux, the clock tick at which the process started. It tells the process from a later one with the same id. */
  started?: string;
  /** When the claim was made, in milliseconds since 1970. */
  since?: number;
  /** The inode of .locks/. It tells the claimed folder from a copy that was made during the run. */
  inode?: string;
};

export const LOCKS = '.locks';
/** A claim on another machine is dead once it has had no heartbeat for this long. */
export const SILENCE_MS = 20_000;

function fromProc(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/**
 * Names the space in which a process id has a meaning. The host's name is not enough: containers and reboots keep it.
 */
function thisMachine(): string {
  const boot = fromProc(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim());
  return [hostname(), boot, fromProc(() => readlinkSync('/proc/self/ns/pid'))].join(' ');
}

function startTickOf(pid: number): string | undefined {
  const stat = fromProc(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields?.[0] === 'Z' ? 'ended' : fields?.[19];
}

function processExists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) !== 'ESRCH';
  }
}

const inodeBeside = (claimPath: string): string => String(statSync(dirname(claimPath), { bigint: true }).ino);

/** Makes this process's claim, which is to be written at `path`. */
export function newClaim(path: string, purpose: LockPurpose): Claim {
  const { pid } = process;
  const identity = { host: hostname(), pid, machine: thisMachine(), started: startTickOf(pid) };
  return { ...purpose, ...identity, since: Date.now(), inode: inodeBeside(path) };
}

/** When a file was last written. Opening it makes a network file system fetch the time afresh. */
export function lastWrite(path: string): number | undefined {
  let time: number | undefined;
  // Windows refuses to open a file that is being removed.
  unlessBusy(() => (time = ifPresent(() => withFile(path, 'r', (descriptor) => fstatSync(descriptor).mtimeMs))));
  return time;
}

/** Tells whether the claim's process lives and uses this folder. Undefined if only the heartbeat can tell. */
export function isProcessAlive(path: string, claim: Claim): boolean | undefined {
  if (claim.machine !== thisMachine()) return undefined;
  if (!processExists(claim.pid)) return false;
  const started = startTickOf(claim.pid);
  if (started && started !== claim.started) return false;
  if (claim.inode !== undefined && claim.inode !== inodeBeside(path)) return false;
  return started ? true : undefined;
}

function readClaim(path: string): Claim | undefined {
  try {
    const claim: Claim = JSON.parse(readFileSync(path, 'utf8'));
    return claim.role === 'shard' && !claim.shard ? undefined : claim;
  } catch {
    // The claim was released just now, or emptied by a power cut.
    return undefined;
  }
}

/** Lists the folder's claims, of live and dead processes alike. */
export function* claimsIn(folder: string): Generator<{ path: string; claim: Claim }> {
  for (const name of namesIn(join(folder, LOCKS))) {
    const path = join(folder, LOCKS, name);
    const claim = name.endsWith('.json') && readClaim(path);
    if (claim) yield { path, claim };
  }
}
