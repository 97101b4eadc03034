import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { usableMemory, usableThreads } from '../../src/files/machine.js';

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

const MEGABYTE = 2 ** 20;
const NO_LIMIT_V1 = '9223372036854771712\n';
const slurmV1 = (job) => ({
  '/proc/self/cgroup': '6:cpu,cpuacct:/\n5:memory:/slurm/job_7/step_0\n0::/\n',
  '/sys/fs/cgroup/memory/slurm/job_7/step_0/memory.limit_in_bytes': NO_LIMIT_V1,
  '/sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes': job,
});
const slurmV2 = (task, job) => ({
  '/proc/self/cgroup': '0::/slurm/job_7/step_0/task_0\n',
  '/sys/fs/cgroup/slurm/job_7/step_0/task_0/memory.max': `${task}\n`,
  '/sys/fs/cgroup/slurm/job_7/memory.max': `${job}\n`,
});
const containerV1 = {
  '/proc/self/cgroup': '5:memory:/docker/a\n',
  '/sys/fs/cgroup/memory/memory.limit_in_bytes': NO_LIMIT_V1,
  '/sys/fs/cgroup/memory/memory.stat': `cache 0\nhierarchical_memory_limit ${100 * MEGABYTE}\n`,
};

test.each([
  slurmV1(`${100 * MEGABYTE}\n`),
  slurmV2('max', 100 * MEGABYTE),
  slurmV2(200 * MEGABYTE, 100 * MEGABYTE),
  slurmV2(100 * MEGABYTE, 'max'),
  containerV1,
])("a memory limit is seen on the process's cgroup or on one above it: %#", (files) => {
  expect(usableMemory(system(files))).toBeCloseTo(85 * MEGABYTE);
});

test.each([slurmV1(NO_LIMIT_V1), slurmV2('max', 'max')])('cgroups without a memory limit set none: %#', (files) => {
  expect(usableMemory(system(files))).toBe(usableMemory(system({})));
});
