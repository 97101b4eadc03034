// `run --redis` and `worker` as real processes, on a real Redis.
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Redis } from 'ioredis';
import { afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { CLI, freePort, killAll, launch, start, startRedis, until } from '../../scripts/support/processes.js';
import { journalKeys, resultsOf, rowsOf, writeExperiment } from '../../scripts/support/sweeps.js';
import { runExperiment } from '../../src/commands/run.js';
import { unpack } from '../../src/experiment/encoding.js';
import { PREFIX, QUEUE } from '../../src/experiment/redis/protocol.js';
import { scratch } from '../support/cli.js';
import { describeNeeding, findProgram } from '../support/needs.js';

const PASSWORD = 'hunter2/@#';
const SWEEP = { replicates: 50, grid: [{ algorithm: 'sa', sides: [4, '.inf'], evaluations: 2000 }] };
const queueKey = (name) => `${PREFIX}:${QUEUE}:${name}`;
const ROSTER = `${PREFIX}:roster`;
/** One whose first trial never ends. */
const STUCK_WORKER = `
  import { serveTrials } from ${JSON.stringify(new URL('../../dist/experiment/redis/worker.js', import.meta.url))};
  const threadModule = new URL(${JSON.stringify(new URL('../support/faulty-thread.js', import.meta.url))});
  const { signal } = new AbortController();
  await serveTrials({ redis: process.argv[1], threads: 1, threadModule, signal, onNotice: console.error });`;

function setUp(url, settings = SWEEP) {
  const folder = scratch();
  const out = join(folder, 'out');
  return { out, args: ['run', writeExperiment(folder, settings), '--out', out, '--redis', url] };
}

async function undisturbed(settings) {
  const { out, args } = setUp('', settings);
  await runExperiment(args[1], { out, workers: 1 });
  return resultsOf(out);
}

test('an unreachable Redis and a wrong URL are clear errors that keep the password back', async () => {
  const url = `redis://:hunter2@127.0.0.1:${await freePort()}`;
  const { out, args } = setUp(url);
  for (const [command, message] of [
    [args, /Cannot use Redis at 127.0.0.1:\d+ \(ECONNREFUSED\)/],
    [['worker', '--redis', url], /Cannot use Redis/],
    [['worker', '--redis', url.replace('@', '#@')], /--redis must be like/],
    [[...args.slice(0, -2), url], /Unknown argument/],
  ]) {
    const { status, stderr } = await start(command).ended;
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).not.toContain('hunter2');
  }
  expect(existsSync(out)).toBe(false);
});

describeNeeding('redis-server', findProgram('redis-server'), 'through Redis', () => {
  let [redis, client, expected] = [];
  /** In an empty folder, since a worker needs no file. */
  const startWorker = () =>
    start(['worker', '--redis', redis.url, '--workers', '1'], { cwd: scratch() }).said('Serving');
  const count = (state) => client.llen(queueKey(state));

  async function expectUndisturbed(run, out) {
    expect((await run.ended).status, run.stderr).toBe(0);
    expect(resultsOf(out)).toEqual(expected);
    expect(journalKeys(out)).toHaveLength(100);
  }

  beforeAll(async () => {
    expected = await undisturbed(SWEEP);
  });
  beforeEach(async () => {
    redis = await startRedis(scratch(), PASSWORD);
    client = new Redis(redis.url).on('error', () => {});
  });
  afterEach(() => {
    client.disconnect();
    return killAll();
  });

  test('two runs at once get their own results, show no password and leave nothing that grows', async () => {
    const other = { ...SWEEP, seed: 2 };
    const [first, second] = [setUp(redis.url), setUp(redis.url, other)];
    const runs = await Promise.all([first, second].map(({ args }) => start(args).said('Waiting for a worker')));
    const worker = await startWorker();
    await expectUndisturbed(runs[0], first.out);
    await runs[1].ended;
    expect(resultsOf(second.out)).toEqual(await undisturbed(other));
    expect((await worker.kill('SIGTERM')).status).toBe(130);
    expect(worker.stderr.match(/Received instance "town"/g)).toHaveLength(1);
    const said = [runs[0].stdout, runs[0].stderr, worker.stderr, readFileSync(join(first.out, 'manifest.json'))];
    expect(said.join()).not.toContain('hunter2');
    const lasting = [];
    for (const key of await client.keys('*')) if ((await client.ttl(key)) === -1) lasting.push(key);
    expect(['meta', 'id', 'events', 'marker', 'stalled'].map(queueKey)).toEqual(expect.arrayContaining(lasting));
    expect(await client.xlen(queueKey('events'))).toBeLessThan(400);
  });

  test('the trial of a worker that was killed runs again', async () => {
    const { out, args } = setUp(redis.url);
    const run = start(args);
    const doomed = launch(process.execPath, ['--input-type=module', '-e', STUCK_WORKER, redis.url], {
      env: { ...process.env, FAULT: 'gate' },
    });
    await doomed.said('Received instance');
    await doomed.kill();
    expect(await count('active')).toBe(1);
    const job = queueKey(await client.lindex(queueKey('active'), 0));
    expect((await client.hkeys(job)).filter((field) => field.startsWith('held:'))).toHaveLength(1);
    // Its lock and its lease would run out in ten seconds.
    expect(await client.pttl(`${job}:lock`)).not.toBe(-1);
    await client.del(`${job}:lock`, ROSTER);
    await startWorker();
    await expectUndisturbed(run, out);
  });

  test('a coordinator that was killed takes up the outcomes that came meanwhile, once each', async () => {
    const { out, args } = setUp(redis.url);
    const first = start(args);
    await until(async () => (await count('wait')) > 0);
    const [lease] = await client.zrange(ROSTER, '0', '0');
    await first.kill();
    // However long the worker takes to start, the run has not been given up.
    await client.multi().zadd(ROSTER, '+inf', lease).persist(ROSTER).exec();
    await startWorker();
    await until(async () => (await count('wait')) + (await count('active')) === 0);
    const [outcomes] = await client.keys(`${PREFIX}:outcomes:*`);
    const delivered = await client.lrangeBuffer(outcomes, 0, -1);
    await client.rpush(outcomes, ...delivered);
    const second = start(args);
    await until(() => journalKeys(out).length > delivered.length);
    await second.kill();
    await expectUndisturbed(start(args), out);
    const { key, outcome } = unpack(delivered[0]);
    expect(Number(rowsOf(out).find(({ trial }) => trial === key).seconds)).toBeCloseTo(outcome.seconds, 5);
  });

  test('a Redis that restarts empty, before and during the work, costs no trial', async () => {
    const { out, args } = setUp(redis.url);
    const run = start(args);
    await until(async () => (await count('wait')) > 0);
    await redis.restart();
    await startWorker();
    await until(() => journalKeys(out).length > 0);
    await redis.restart();
    await expectUndisturbed(run, out);
  });

  test('a Redis that stays away ends both sides with an error, and the tables are written', async () => {
    const { out, args } = setUp(redis.url, { ...SWEEP, replicates: 20_000 });
    const both = [args, ['worker', '--redis', redis.url]].map((command) => start([...command, '--redis-timeout', '1']));
    await until(() => journalKeys(out).length > 0);
    await redis.stop();
    for (const { ended } of both) {
      expect(await ended).toMatchObject({ status: 2, stderr: expect.stringContaining('has been unreachable for 1 s') });
    }
    expect(rowsOf(out)).toHaveLength(journalKeys(out).length);
  });

  test('a worker of another version is refused, and Ctrl-C takes the waiting trials off the queue', async () => {
    const root = resolve(CLI, '../../..');
    const old = scratch();
    cpSync(join(root, 'dist'), join(old, 'dist'), { recursive: true });
    symlinkSync(join(root, 'node_modules'), join(old, 'node_modules'));
    writeFileSync(join(old, 'package.json'), JSON.stringify({ type: 'module', version: '0.0.1' }));
    const run = start(setUp(redis.url).args);
    await until(async () => (await count('wait')) > 0);
    const worker = await launch(process.execPath, [join(old, 'dist/cli/main.js'), 'worker', '--redis', redis.url])
      .ended;
    expect(worker).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Refused.*this worker is Deslinde 0.0.1/),
    });
    expect((await run.kill('SIGINT')).status).toBe(130);
    expect(await count('wait')).toBe(0);
  });

  test('the password can come from the environment, and a wrong one is named as the cause', async () => {
    const command = ['worker', '--redis', redis.url.replace(/:[^:]*@/, '')];
    const withPassword = (password) => start(command, { env: { ...process.env, DESLINDE_REDIS_PASSWORD: password } });
    expect(await withPassword('guess').ended).toMatchObject({ status: 2, stderr: expect.stringContaining('password') });
    expect((await withPassword(PASSWORD).said('Serving')).stderr).not.toContain('hunter2');
  });
});
