// The three builds of the kernel. Only the checked one notices an index that is out of bounds.
import { afterAll, beforeAll } from 'vitest';
import { compileKernel } from '../../scripts/compile-kernel.js';
import { JAVASCRIPT_KERNEL, useKernels, webAssemblyKernels } from '../../src/search/runtime.js';

export const BUILDS = {
  checked: webAssemblyKernels(await compileKernel({ checked: true })),
  fast: webAssemblyKernels(await compileKernel()),
  javascript: () => JAVASCRIPT_KERNEL,
};

/** Runs the calling file's searches with bounds checks on. */
export function useCheckedKernel() {
  beforeAll(() => useKernels(BUILDS.checked));
  afterAll(() => useKernels());
}
