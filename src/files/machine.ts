// How many threads and how much memory this process can use. Clusters and containers set limits that Node does not
// see in full. Linux shows them in files; on other systems those files are missing, and no limit is assumed.
import { availableParallelism, totalmem } from 'node:os';
import { posix } from 'node:path';
import type { ResourceLimits } from 'node:worker_threads';
import { InputError } from '../model/errors.js';
import { warning } from '../model/warning.js';
import { counted } from '../model/words.js';
import { readIfAble } from './disk.js';

type Read = (path: string) => string;

/** V8 reserves 512 MB of addresses for each thread's machine code, of which a search uses a few. */
const CODE_MEGABYTES = 32;
/** The virtual memory that one thread takes: its code, its stack, the allocator's arena and a small heap. */
const THREAD_MEGABYTES = 176;
/** The virtual memory that is set aside for the main thread and Node's own threads. */
const SPARE_MEGABYTES = 256;

/**
 * The lowest limit among the process's control group and the groups above it. `limitOf` gets a reader of one group's
 * files and the version of cgroups, and returns anything but a positive number if that group sets no limit.
 */
function cgroupLimit(read: Read, controller: string, limitOf: (file: Read, version: 1 | 2) => number): number {
  let least = Infinity;
  for (const [, controllers, own] of read('/proc/self/cgroup').matchAll(/^\d+:([^:]*):(\/.*)$/gm)) {
    if (controllers !== '' && !controllers.split(',').includes(controller)) continue;
    // The walk includes the root, since a container sees its own group there, whatever the host calls it.
    for (let group = own, below = ''; group !== below; below = group, group = posix.dirname(group)) {
      const file: Read = (name) => read(posix.join('/sys/fs/cgroup', controllers, group, name));
      const limit = limitOf(file, controllers ? 1 : 2);
      if (limit > 0) least = Math.min(least, limit);
    }
  }
  return least;
}

/** The CPU quota in cores. Node 20 ignores it. */
function cpuQuota(read: Read): number {
  return cgroupLimit(read, 'cpu', (file, version) => {
    const [quota, period] =
      version === 1 ? [file('cpu.cfs_quota_us'), file('cpu.cfs_period_us')] : file('cpu.max').split(' ');
    return Number(quota) / Number(period);
  });
}

/** The memory limit in bytes. Slurm sets it on the job's group, while Node reads only the process's own. */
function memoryLimit(read: Read): number {
  return cgroupLimit(read, 'memory', (file, version) => {
    if (version === 2) return Number(file('memory.max'));
    // This figure also covers groups above a container, which cannot be seen from inside it.
    const inherited = /^hierarchical_memory_limit (\d+)/m.exec(file('memory.stat'))?.[1];
    return Number(inherited ?? file('memory.limit_in_bytes'));
  });
}

export function usableCores(read: Read = readIfAble): number {
  return Math.min(availableParallelism(), Math.ceil(cpuQuota(read)));
}

/** The limit is read once, since the guard on memory asks for it many times a second. */
const knownMemoryLimits = new WeakMap<Read, number>();

/** The bytes that trials may take together. */
export function usableMemory(read: Read = readIfAble): number {
  const limit = knownMemoryLimits.get(read) ?? memoryLimit(read);
  knownMemoryLimits.set(read, limit);
  return 0.85 * Math.min(totalmem(), process.constrainedMemory() || Infinity, limit);
}

/** `ulimit -v`, in megabytes. */
function addressLimit(read: Read): number {
  return Number(/^Max address space +(\d+)/m.exec(read('/proc/self/limits'))?.[1] ?? Infinity) / 2 ** 20;
}

/** Node reserves about 10 GB of addresses for each memory of WebAssembly, and a thread may briefly hold two. */
export const hasAddressesForWebAssembly = (): boolean => addressLimit(readIfAble) >= 20_480 * (usableCores() + 1);

export const hasAddressLimit = (): boolean => addressLimit(readIfAble) < Infinity;

/** The options that every thread must be started with, since `usableThreads` assumes their limits. */
export function threadOptions(): { execArgv: string[]; resourceLimits: ResourceLimits } {
  return {
    // The caller's own flags, such as --input-type, can keep a thread from starting. And piscina first tries `require`
    // on its module: a thread that is stopped inside that takes the whole process down.
    execArgv: process.features.require_module ? ['--no-experimental-require-module'] : [],
    resourceLimits: hasAddressLimit() ? { codeRangeSizeMb: CODE_MEGABYTES } : {},
  };
}

/**
 * Returns how many threads to start: `workers`, or by default one for each core. It is fewer if `ulimit -v` has no room
 * for them, since V8 would then end the whole process. Call it just before starting them, with the instances in memory.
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
  onNotice?.(warning(`${cause.replace('The', 'the')} only ${counted(room, 'thread')}. ${wayOut}`));
  return room;
}
