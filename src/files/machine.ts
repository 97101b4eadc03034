// How many threads this process can use. Linux tells its limits in files; elsewhere those are missing, and so are they.
import { availableParallelism, totalmem } from 'node:os';
import { posix } from 'node:path';
import type { ResourceLimits } from 'node:worker_threads';
import { InputError } from '../model/errors.js';
import { counted } from '../model/words.js';
import { readIfAble } from './write.js';

type Read = (path: string) => string;

/** V8 reserves 512 MB of addresses for each thread's machine code, of which a search uses a few. */
const CODE_MEGABYTES = 32;
/** The addresses that a thread then takes: its code, its stack, the allocator's arena and a small heap. */
const THREAD_MEGABYTES = 176;
/** What the main thread, and the arenas of Node's own threads, have yet to take. */
const SPARE_MEGABYTES = 256;

/** In cores: the least of the process's control group and those above it. Node 20 does not look at it. */
function cpuQuota(read: Read): number {
  let least = Infinity;
  for (const [, controllers, own] of read('/proc/self/cgroup').matchAll(/^\d+:([^:]*):(\/.*)$/gm)) {
    if (controllers !== '' && !controllers.split(',').includes('cpu')) continue;
    // A container sees its group at the root, whatever the host calls it.
    for (let group = own, above = ''; group !== above; above = group, group = posix.dirname(group)) {
      const file = (name: string): string => read(posix.join('/sys/fs/cgroup', controllers, group, name));
      const [quota, period] = controllers
        ? [file('cpu.cfs_quota_us'), file('cpu.cfs_period_us')].map(Number)
        : file('cpu.max').split(' ').map(Number);
      if (quota > 0 && period > 0) least = Math.min(least, quota / period);
    }
  }
  return least;
}

export function usableCores(read: Read = readIfAble): number {
  return Math.min(availableParallelism(), Math.ceil(cpuQuota(read)));
}

/** The bytes that trials may take together. */
export function usableMemory(): number {
  return 0.85 * Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** `ulimit -v`, in megabytes. */
function addressLimit(read: Read): number {
  return Number(/^Max address space +(\d+)/m.exec(read('/proc/self/limits'))?.[1] ?? Infinity) / 2 ** 20;
}

/** To start every thread with. `usableThreads` counts on the limits. */
export function threadOptions(): { execArgv: string[]; resourceLimits: ResourceLimits } {
  return {
    // The caller's own flags, such as --input-type, can keep a thread from starting. And piscina first tries `require`
    // on its module: a thread that is stopped inside that takes the whole process down.
    execArgv: process.features.require_module ? ['--no-experimental-require-module'] : [],
    resourceLimits: addressLimit(readIfAble) < Infinity ? { codeRangeSizeMb: CODE_MEGABYTES } : {},
  };
}

/**
 * `workers` threads, by default one for each core, or as many as `ulimit -v` has room for: past that, V8 ends the
 * whole process. Ask just before starting them, when the instances are in memory.
 */
export function usableThreads(
  { workers, onNotice }: { workers?: number; onNotice?(message: string): void },
  read: Read = readIfAble,
): number {
  const wanted = workers ?? usableCores(read);
  const limit = addressLimit(read);
  const taken = Number(/^VmSize:\s*(\d+)/m.exec(read('/proc/self/status'))?.[1] ?? 0) / 1024 + SPARE_MEGABYTES;
  const room = Math.floor((limit - taken) / THREAD_MEGABYTES);
  if (room >= wanted) return wanted;
  const cause = `The limit on virtual memory (ulimit -v ${Math.round(limit * 1024)}) leaves room for`;
  const enough = Math.ceil(((taken + wanted * THREAD_MEGABYTES) * 1024) / 1e5 + 1) * 1e5;
  const wayOut = `Raise it to ${enough} for ${counted(wanted, 'thread')}; most of that is reserved and never used.`;
  if (room < 1) throw new InputError(`${cause} no thread. ${wayOut}`);
  onNotice?.(`Warning: ${cause.replace('The', 'the')} only ${counted(room, 'thread')}. ${wayOut}`);
  return room;
}
