// One contract for both executors.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { killAll, startRedis, until } from '../../scripts/support/processes.js';
import { writeTown } from '../../scripts/support/sweeps.js';
import { gridPointOf, trialOf } from '../../src/experiment/design.js';
import { performTrial } from '../../src/experiment/perform.js';
import { redisExecutor } from '../../src/experiment/redis/executor.js';
import { serveTrials } from '../../src/experiment/redis/worker.js';
import { threadExecutor } from '../../src/experiment/threads/executor.js';
import { loadInstance } from '../../src/instance/load.js';
import { withTypology } from '../../src/instance/prepare.js';
import { ALGORITHMS, resolveParameters } from '../../src/search/algorithms.js';
import { scratch } from '../support/cli.js';
import { watchFaults } from '../support/gates.js';
import { describeNeeding, findProgram } from '../support/needs.js';

const pool = { threads: 2, threadModule: new URL('../support/faulty-thread.js', import.meta.url) };
const never = new AbortController().signal;
const problems = new Map();

beforeAll(async () => {
  for (const [name, districts] of [
    ['town', 4],
    ['village', 2],
  ]) {
    const folder = scratch();
    writeTown(folder, { name, districts });
    problems.set(name, withTypology(await loadInstance(join(folder, 'town.yaml'))).problem);
  }
});

function trial(replicate, { instance = 'town', algorithm = 'sa', fault, ...given } = {}) {
  const { objective } = problems.get(instance);
  const parameters = resolveParameters(ALGORITHMS[algorithm], { evaluations: 500, ...given }, objective);
  return trialOf(
    1,
    gridPointOf(1, instance, ALGORITHMS[algorithm], { ...parameters, ...(fault && { fault }) }),
    replicate,
  );
}

const replicates = (count, settings) => Array.from({ length: count }, (_, index) => trial(index + 1, settings));

/** The outcomes in the order of the trials, having checked that each was reported once. */
async function outcomesOf(executor, trials) {
  const reports = [];
  await executor.execute(trials, (...report) => reports.push(report), never);
  expect(reports.map(([{ key }]) => key).sort()).toEqual(trials.map(({ key }) => key).sort());
  return trials.map(({ key }) => reports.find(([reported]) => reported.key === key)[1]);
}

function contract(create) {
  let executor;
  const open = async (options) => {
    executor = await create({ problems, ...options });
  };
  afterEach(() => executor.close());

  test('gives what performing each trial here gives, and can be used again', async () => {
    await open();
    const timeless = (outcome) => ({ ...outcome, seconds: 0 });
    for (const trials of [
      replicates(70),
      [],
      replicates(3, { instance: 'village', algorithm: 'abc', sides: Infinity }),
    ]) {
      const expected = trials.map((each) => performTrial(problems.get(each.instance), each));
      expect((await outcomesOf(executor, trials)).map(timeless)).toEqual(expected.map(timeless));
    }
  });

  test.each([
    ['throw', {}, 'thrown on request'],
    ['exit', {}, 'worker exited with code: 7'],
    ['heap', { trialMemoryLimit: 64 }, 'ran out of memory (the limit is 64 MB)'],
    ['arrays', { trialMemoryLimit: 64 }, 'ran out of memory (the limit is 64 MB)'],
  ])('fails only the trial whose fault is "%s"', { tags: 'slow' }, async (fault, limits, error) => {
    await open(limits);
    const trials = [trial(1, { fault }), trial(1, { fault: 'dawdle' }), ...replicates(5)];
    const [faulty, ...others] = await outcomesOf(executor, trials);
    expect(faulty).toEqual({ status: 'failed', error, seconds: expect.any(Number) });
    expect(others.map(({ status }) => status)).toEqual(Array(6).fill('ok'));
    expect(await outcomesOf(executor, replicates(2))).toMatchObject([{ status: 'ok' }, { status: 'ok' }]);
  });

  test('fails the trials that pass the time limit, and does not count waiting in the queue', async () => {
    await open({ trialTimeLimit: 1000 });
    const { begun } = watchFaults();
    const trials = [trial(1, { fault: 'spin' }), trial(1, { fault: 'gate' }), ...replicates(4, { fault: 'dawdle' })];
    const outcomes = outcomesOf(executor, trials);
    await until(() => begun.length === 2);
    // Timers fire in order, so the pool's has seen both begin by the end of this one.
    await sleep(100);
    const now = performance.now.bind(performance);
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + 2e6);
    onTestFinished(() => clock.mockRestore());
    const failed = { status: 'failed', error: 'passed the time limit of 1000 s', seconds: expect.any(Number) };
    expect(await outcomes).toMatchObject([failed, failed, ...Array(4).fill({ status: 'ok' })]);
    expect(await outcomesOf(executor, replicates(2))).toMatchObject([{ status: 'ok' }, { status: 'ok' }]);
  });

  test('draws trials only as they are needed, and stops when told to', async () => {
    await open();
    const stop = new AbortController();
    let [drawn, reported] = [0, 0];
    function* endless() {
      for (;;) yield trial(++drawn);
    }
    await executor.execute(endless(), () => ++reported === 10 && stop.abort(), stop.signal);
    expect(reported).toBeGreaterThanOrEqual(10);
    expect(drawn - reported).toBeLessThanOrEqual(32);
  });

  test('rejects with what `report` throws', async () => {
    await open();
    const refuse = () => {
      throw new Error('no room');
    };
    await expect(executor.execute(replicates(5), refuse, never)).rejects.toThrow('no room');
  });

  test('leaves unreported a trial that is running when it is stopped, and frees its thread', async () => {
    await open();
    const stop = new AbortController();
    const { begun } = watchFaults();
    const [hanging, quick] = [replicates(2, { fault: 'gate' }), trial(1)];
    const reported = [];
    const running = executor.execute([hanging[0], quick, hanging[1]], ({ key }) => reported.push(key), stop.signal);
    await until(() => begun.length === 2 && reported.length > 0);
    stop.abort();
    await running;
    expect(reported).toEqual([quick.key]);
    await executor.close();
    await open();
    expect(await outcomesOf(executor, [quick])).toMatchObject([{ status: 'ok' }]);
  });
}

describe('threads', () => {
  contract((options) => threadExecutor({ ...options, ...pool }));
});

test('a trial is judged alone only once the threads that crowded it have gone, with their memory', {
  tags: 'slow',
}, async () => {
  const [alive, counts] = [new Set(), []];
  const onThread = (thread) => {
    alive.add(thread.once('exit', () => alive.delete(thread)));
    counts.push(alive.size);
    // The first is slow to end, as on a busy machine.
    const terminate = thread.terminate.bind(thread);
    if (counts.length === 1) thread.terminate = () => sleep(400).then(terminate);
  };
  process.on('worker', onThread);
  onTestFinished(() => void process.off('worker', onThread));
  const executor = threadExecutor({ problems, ...pool, threads: 1, trialMemoryLimit: 64 });
  await outcomesOf(executor, [trial(1, { fault: 'arrays' })]);
  await executor.close();
  // The first thread, the one that Piscina puts in its place, and the one for the trial alone.
  expect([counts[2], alive.size]).toEqual([1, 0]);
});

test('a trial is not blamed for memory that is given back only some time after its threads have gone', {
  tags: 'slow',
}, async () => {
  const rss = vi.spyOn(process.memoryUsage, 'rss').mockReturnValue(2 ** 50);
  onTestFinished(() => rss.mockRestore());
  process.once('worker', (thread) => thread.once('exit', () => setTimeout(() => rss.mockRestore(), 1000)));
  const executor = threadExecutor({ problems, ...pool, threads: 1 });
  const outcomes = await outcomesOf(executor, [trial(1, { fault: 'dawdle' })]);
  await executor.close();
  expect(outcomes).toMatchObject([{ status: 'ok' }]);
});

test('threads that cannot start fail their trials, and do not hang', async () => {
  const executor = threadExecutor({ problems, threads: 2, threadModule: new URL('./missing.js', import.meta.url) });
  const outcomes = await outcomesOf(executor, replicates(6));
  await executor.close();
  expect(outcomes).toMatchObject(Array(6).fill({ status: 'failed', error: expect.stringContaining('missing.js') }));
});

describeNeeding('redis-server', findProgram('redis-server'), 'Redis', () => {
  const stop = new AbortController();
  let [redis, serving, runs] = [undefined, undefined, 0];
  beforeAll(async () => {
    redis = (await startRedis(scratch())).url;
    serving = serveTrials({ redis, signal: stop.signal, ...pool });
  });
  afterAll(async () => {
    stop.abort();
    await serving;
    await killAll();
  });
  contract((options) => redisExecutor({ ...options, redis, name: `run ${++runs}` }));
});
