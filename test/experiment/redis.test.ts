// What a real Redis can do to a run and its worker.
import { once } from 'node:events';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { killAll, startRedis, until } from '../../scripts/support/processes.js';
import { writeTown } from '../../scripts/support/sweeps.js';
import { gridPointOf, trialOf } from '../../src/experiment/design.js';
import { redisExecutor } from '../../src/experiment/redis/executor.js';
import { BUILD, PREFIX, QUEUE } from '../../src/experiment/redis/protocol.js';
import { serveTrials } from '../../src/experiment/redis/worker.js';
import { loadInstance } from '../../src/instance/load.js';
import { withTypology } from '../../src/instance/prepare.js';
import { ALGORITHMS, resolveParameters } from '../../src/search/algorithms.js';
import { scratch } from '../support/cli.js';
import { watchFaults } from '../support/gates.js';
import { refusal } from '../support/instances.js';
import { describeNeeding, findProgram } from '../support/needs.js';

const threadModule = new URL('../support/faulty-thread.js', import.meta.url);
const queueKey = (name) => `${PREFIX}:${QUEUE}:${name}`;

function serve(redis, threads = 1) {
  const stop = new AbortController();
  const serving = serveTrials({ redis, threads, threadModule, signal: stop.signal });
  onTestFinished(() => {
    stop.abort();
    return serving.catch(() => {});
  });
  return serving;
}

test("a worker's build names every algorithm with its revision", () => {
  for (const { name, revision } of Object.values(ALGORITHMS)) expect(BUILD).toContain(`${name} ${revision}`);
});

test('rediss:// tells the server which name it wants, unless that is an address', async () => {
  const names = [];
  const server = createServer({ SNICallback: (name, done) => names.push(name) && done(new Error('no certificate')) });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  for (const host of ['127.0.0.1', 'localhost']) await refusal(serve(`rediss://${host}:${server.address().port}`));
  expect([...new Set(names)]).toEqual(['localhost']);
});

describeNeeding('redis-server', findProgram('redis-server'), 'on a Redis', () => {
  let [url, client, problem] = [];
  beforeAll(async () => {
    const folder = scratch();
    writeTown(folder);
    ({ problem } = withTypology(await loadInstance(join(folder, 'town.yaml'))));
    ({ url } = await startRedis(folder));
    client = new Redis(url);
  });
  beforeEach(() => client.flushall());
  afterAll(() => {
    client.disconnect();
    return killAll();
  });

  /** Queues one trial, and gives its job's key and the promise of its outcomes. */
  async function queue(fault, redis = url) {
    const parameters = { ...resolveParameters(ALGORITHMS.sa, { evaluations: 100 }, problem.objective), fault };
    const executor = await redisExecutor({ redis, name: 'run', problems: new Map([['town', problem]]) });
    const [outcomes, stop] = [[], new AbortController()];
    const trials = [trialOf(1, gridPointOf(1, 'town', ALGORITHMS.sa, parameters), 1)];
    const ended = executor.execute(trials, (_, outcome) => outcomes.push(outcome), stop.signal).then(() => outcomes);
    onTestFinished(() => {
      stop.abort();
      return ended.then(() => executor.close());
    });
    await until(() => client.llen(queueKey('wait')));
    return { job: queueKey(await client.lindex(queueKey('wait'), 0)), ended };
  }

  async function userWith(rules) {
    await client.acl('SETUSER', 'ana', 'reset', 'on', '>secret', ...rules.split(' '));
    return url.replace('//', '//ana:secret@');
  }

  test('a trial whose lock has lapsed again and again, as in a pause, goes on and is not begun twice', async () => {
    const faults = watchFaults();
    const { job, ended } = await queue('gate');
    await client.hset(job, 'stc', 3);
    serve(url, 2);
    await until(() => faults.begun.length);
    await client.del(`${job}:lock`);
    await until(async () => (await client.hget(job, 'stc')) === '4' && client.exists(`${job}:lock`));
    faults.open();
    expect(await ended).toMatchObject([{ status: 'ok' }]);
    await until(async () => !(await client.exists(job)));
    expect(faults.begun).toHaveLength(1);
  });

  test('a trial that three dead workers had signed is failed', async () => {
    const { job, ended } = await queue('none');
    await client.hset(job, { stc: 3, 'held:a': 1, 'held:b': 1, 'held:c': 1 });
    serve(url);
    expect(await ended).toMatchObject([{ status: 'failed', error: '3 workers died while running it' }]);
  });

  test('a trial is queued again when the wait list is deleted, and the documented rights are enough', async () => {
    const redis = await userWith('~deslinde:* +@all -@dangerous +info');
    const { ended } = await queue('none', redis);
    await client.del(queueKey('wait'));
    serve(redis);
    expect(await ended).toMatchObject([{ status: 'ok' }]);
  });

  test('a user without INFO is refused on both sides', async () => {
    const redis = await userWith('~* +@all -@dangerous');
    for (const work of [() => serve(redis), () => redisExecutor({ redis, name: 'run', problems: new Map() })]) {
      expect(await refusal(work)).toMatch(/'info'.*\+info/);
    }
  });

  test.each(['bzpopmin', 'get'])('a worker that may not %s says so, and does not try for ever', async (command) => {
    if (command === 'get') await queue('none');
    expect(await refusal(serve(await userWith(`~* +@all -${command}`)))).toMatch(/refused a command.*user needs/);
  });
});
