// Starts the kernel on this thread: as WebAssembly where it can, and otherwise as JavaScript. Both are built from the
// source in kernel/ and give the same results. The environment variable DESLINDE_KERNEL=javascript forces the second.

import { readShippedFile } from '../files/disk.js';
import { hasAddressesForWebAssembly } from '../files/machine.js';
import { warning } from '../model/warning.js';
import * as source from './kernel/api.js';

declare const contents: unique symbol;

/** An array or object inside the kernel. In WebAssembly it is an address, so it can only be passed back. */
export type Handle<Value> = { readonly [contents]: Value };
type Opaque<Value> = Value extends object ? Handle<Value> : Value;
type OpaqueFunction<Each> = Each extends (...values: infer Values) => infer Result
  ? (...values: { [Index in keyof Values]: Opaque<Values[Index]> }) => Opaque<Result>
  : never;
export type KernelApi = { [Name in keyof typeof source]: OpaqueFunction<(typeof source)[Name]> };

export interface Kernel {
  api: KernelApi;
  /** These hand an array to the kernel, which must not change it. */
  sendInts(values: Int32Array): Handle<Int32Array>;
  sendFloats(values: Float64Array): Handle<Float64Array>;
  /** These show an array of the kernel without a copy. The view becomes empty if the kernel's memory grows. */
  viewInts(array: Handle<Int32Array>): Int32Array;
  viewFloats(array: Handle<Float64Array>): Float64Array;
  /** Whether it has needed more memory than it started with. WebAssembly can never give that back. */
  hasGrown(): boolean;
}

const same = <Result>(value: unknown): Result => value as Result;

export const JAVASCRIPT_KERNEL: Kernel = {
  api: same(source),
  sendInts: same,
  sendFloats: same,
  viewInts: same,
  viewFloats: same,
  hasGrown: () => false,
};

/** The part of the global `WebAssembly` that is used here. Node's types do not declare it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: KernelApi & { memory: { buffer: ArrayBuffer } } };
};

function failedCheck(_message: number, _file: number, line: number): never {
  throw new Error(`A check of the kernel failed, at line ${line} of its source.`);
}

/** Returns a function that starts a kernel with a memory of its own. */
export function webAssemblyKernels(bytes: Uint8Array): () => Kernel {
  const module = new WebAssembly.Module(bytes);
  return () => {
    const imports = { platform: { exp: Math.exp, log: Math.log, pow: Math.pow }, env: { abort: failedCheck } };
    const api = new WebAssembly.Instance(module, imports).exports;
    const { memory } = api;
    const firstBuffer = memory.buffer;
    // AssemblyScript keeps an array's length in bytes just before its items.
    const bytesAt = (array: unknown): number => new Uint32Array(memory.buffer, (array as number) - 4, 1)[0];
    const viewInts: Kernel['viewInts'] = (array) => new Int32Array(memory.buffer, same(array), bytesAt(array) / 4);
    const viewFloats: Kernel['viewFloats'] = (array) =>
      new Float64Array(memory.buffer, same(array), bytesAt(array) / 8);
    api.releaseMemory();
    return {
      api,
      sendInts(values) {
        const array = api.newInts(values.length);
        viewInts(array).set(values);
        return array;
      },
      sendFloats(values) {
        const array = api.newFloats(values.length);
        viewFloats(array).set(values);
        return array;
      },
      viewInts,
      viewFloats,
      hasGrown: () => memory.buffer !== firstBuffer,
    };
  };
}

let startKernel: (() => Kernel) | undefined;
let sharedKernel: Kernel | undefined;
let whyNoWebAssembly: string | undefined;

/** Makes this thread use another build of the kernel, or without `start` the usual one. The tests compare builds. */
export function useKernels(start?: () => Kernel): void {
  startKernel = start;
  sharedKernel = undefined;
}

/** Starts a kernel whose memory no other search uses. It is freed when the kernel is no longer referred to. */
export function newKernel(): Kernel {
  if (process.env.DESLINDE_KERNEL === 'javascript') return JAVASCRIPT_KERNEL;
  try {
    // Under a tighter limit, one kernel might still get its memory, and leave too little virtual memory for the rest of
    // the process.
    if (!startKernel && !hasAddressesForWebAssembly())
      throw new Error('the limit on virtual memory, ulimit -v, is too low');
    startKernel ??= webAssemblyKernels(readShippedFile(new URL('kernel.wasm', import.meta.url)));
    return startKernel();
  } catch (error) {
    whyNoWebAssembly = (error as Error).message;
    return JAVASCRIPT_KERNEL;
  }
}

/** Tells the user if WebAssembly cannot start here. Commands call it once, before they start their threads. */
export function noticeOfSlowKernel(onNotice?: (message: string) => void): void {
  sharedKernel ??= newKernel();
  if (!whyNoWebAssembly) return;
  onNotice?.(
    warning(
      `WebAssembly cannot start here (${whyNoWebAssembly}), so the search runs as JavaScript. ` +
        'The results are the same, and take about twice as long.',
    ),
  );
}

/** The kernel traps with "unreachable" when it needs more than the 2 GiB that its memory can hold. */
const isOutOfMemory = (error: unknown): boolean =>
  error instanceof Error && error.name === 'RuntimeError' && error.message === 'unreachable';

/**
 * Runs `search` on this thread's kernel, and then frees all that it allocated there. If it does not fit into
 * WebAssembly's memory, it is run again as JavaScript, so it must change nothing outside the kernel until it ends.
 */
export function withKernel<Result>(search: (kernel: Kernel) => Result): Result {
  sharedKernel ??= newKernel();
  const kernel = sharedKernel;
  try {
    return search(kernel);
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
  } finally {
    if (kernel.hasGrown()) sharedKernel = undefined;
    else kernel.api.releaseMemory();
  }
  return search(JAVASCRIPT_KERNEL);
}
