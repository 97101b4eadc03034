import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { usableThreads } from '../../src/files/machine.js';

const system = (files) => (path) => files[path] ?? '';
const CORES = availableParallelism();
const v1 = (quota) => ({
  '/proc/self/cgroup': '5:memory:/docker/a\n4:cpu,cpuacct:/docker/a\n0::/\n',
  '/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us': `${quota}\n`,
  '/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us': '100000\n',
});
const v2 = (own, above) => ({
  '/proc/self/cgroup': '0::/jobs/7\n',
  '/sys/fs/cgroup/jobs/7/cpu.max': `${own} 100000\n`,
  '/sys/fs/cgroup/jobs/cpu.max': `${above} 100000\n`,
});

test.each([
  [{}, CORES],
  [v1(-1), CORES],
  [v1(50_000), 1],
  [v2('max', 'max'), CORES],
  [v2(100_000, 'max'), 1],
  [v2(800_000, 100_000), 1],
  [v2(150_000, 'max'), Math.min(2, CORES)],
])('the default follows the CPU quota, and --workers does not: %#', (files, threads) => {
  expect(usableThreads({}, system(files))).toBe(threads);
  expect(usableThreads({ workers: 5 }, system(files))).toBe(5);
});

test('under ulimit -v there are fewer threads or none, and the limit that it advises is enough', () => {
  const under = (kilobytes) =>
    system({
      '/proc/self/limits': `Max address space         ${kilobytes * 1024}           unlimited            bytes\n`,
      '/proc/self/status': 'VmPeak:\t 9000000 kB\nVmSize:\t 1100000 kB\n',
    });
  const notices = [];
  const ask = (kilobytes) => usableThreads({ workers: 8, onNotice: (line) => notices.push(line) }, under(kilobytes));
  expect(() => ask(1_200_000)).toThrow(/ulimit -v 1200000.*no thread/);
  expect(ask(2_000_000)).toBeLessThan(8);
  expect(ask(Number(/Raise it to (\d+)/.exec(notices[0])[1]))).toBe(8);
  expect(notices).toHaveLength(1);
});
