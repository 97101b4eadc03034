// The coordinator's side of Redis: queues the trials, collects their outcomes, and queues again those that were lost.
// An outcome can therefore arrive twice, and only the first counts.
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { counted } from '../../model/words.js';
import { hashOf, pack, toJson, unpack } from '../encoding.js';
import type { Executor, ExecutorOptions } from '../executor.js';
import type { Outcome, Trial } from '../trial.js';
import { Connection, type ConnectionOptions, unlessAborted } from './connection.js';
import {
  BUILD,
  HEARTBEAT_MS,
  KEEP_MS,
  outcomesKey,
  type Peer,
  PREFIX,
  problemKey,
  QUEUE,
  repliesOf,
  sendHeartbeat,
  type TrialJob,
  type TrialResult,
  unregister,
} from './protocol.js';

export interface RedisExecutorOptions extends ExecutorOptions, ConnectionOptions {
  /**
   * Tells this run from others on the same Redis. A run that starts again under the same name finds its queued trials.
   */
  name: string;
}

/** Trials are queued only this far ahead, so that runs share the workers and a dead run leaves little behind. */
const AHEAD_FOR_EACH_THREAD = 4;
const LEAST_AHEAD = 32;
const NO_OUTCOME_WAIT_SECONDS = 1;

// This Lua script gets the queue's three lists, and the jobs' keys and ids. It tells for each job whether a worker has
// it or will get it. A job that is in no list is deleted, since its id could not be queued again otherwise.
const FIND_JOBS = `
  local listed, present = {}, {}
  for list = 1, 3 do
    for _, id in ipairs(redis.call('LRANGE', KEYS[list], 0, -1)) do listed[id] = true end
  end
  for index, id in ipairs(ARGV) do
    local job = KEYS[3 + index]
    if not listed[id] and redis.call('EXISTS', job .. ':lock') == 0 then redis.call('DEL', job) end
    present[index] = redis.call('EXISTS', job)
  end
  return present`;

class RedisExecutor implements Executor {
  private readonly client: Redis;
  /** A second connection, for the commands that block. */
  private readonly listener: Redis;
  private readonly queue: Queue<TrialJob>;
  private readonly peer: Peer;
  private readonly problems: Map<string, { hash: string; packed: Buffer }>;
  /** The trials that are queued and not yet reported, by key. */
  private readonly pending = new Map<string, Trial>();
  private withdrawn?: Promise<unknown>;
  private threads = 0;
  private lastNotice = '';

  constructor(
    private readonly connection: Connection,
    private readonly options: RedisExecutorOptions,
  ) {
    this.client = connection.client;
    this.listener = this.client.duplicate({ lazyConnect: false }).on('error', () => {});
    this.queue = new Queue(QUEUE, {
      connection: this.client,
      prefix: PREFIX,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    this.queue.on('error', () => {});
    this.problems = new Map(
      [...options.problems].map(([name, problem]) => [name, { hash: hashOf(problem), packed: pack(problem) }]),
    );
    const hashes = [...this.problems.values()].map(({ hash }) => hash);
    const id = hashOf([options.name, BUILD, hashes, options.trialTimeLimit, options.trialMemoryLimit]).slice(0, 20);
    this.peer = { role: 'run', id, build: BUILD };
  }

  async execute(
    trials: Iterable<Trial>,
    report: (trial: Trial, outcome: Outcome) => void,
    signal: AbortSignal,
  ): Promise<void> {
    const stop = AbortSignal.any([signal, this.connection.lost]);
    const step = <T>(work: Promise<T>): Promise<T> => unlessAborted(work, stop);
    const source = trials[Symbol.iterator]();
    try {
      for (let heartbeatDue = 0; !signal.aborted; ) {
        let lost: Trial[] = [];
        if (performance.now() >= heartbeatDue) {
          heartbeatDue = performance.now() + HEARTBEAT_MS;
          lost = await step(this.heartbeat());
        }
        await step(this.submit(this.takeNext(source)));
        if (this.pending.size === 0) return;
        // A worker sends the outcome before it ends the job. So a lost job's outcome has arrived by now, or never will.
        for (const { key, outcome } of await step(this.collect())) {
          const trial = this.pending.get(key);
          this.pending.delete(key);
          if (trial) report(trial, outcome);
        }
        await step(this.submit(lost.filter(({ key }) => this.pending.has(key))));
      }
    } catch (error) {
      if (!signal.aborted || error !== signal.reason) throw this.connection.explain(error);
    } finally {
      this.withdraw();
    }
  }

  async close(): Promise<void> {
    this.listener.disconnect();
    await this.connection.close(() =>
      Promise.all([this.withdrawn, this.client.del(outcomesKey(this.peer.id)), unregister(this.client, this.peer)]),
    );
    this.queue.close().catch(() => {});
  }

  /** Takes the unreported trials off the queue. Those that have started end when this run leaves the roster. */
  private withdraw(): void {
    this.withdrawn = Promise.allSettled([...this.pending.keys()].map((key) => this.queue.remove(this.jobId(key))));
    this.pending.clear();
  }

  private jobId(key: string): string {
    return `${this.peer.id}-${key}`;
  }

  private takeNext(source: Iterator<Trial>): Trial[] {
    const taken: Trial[] = [];
    while (this.pending.size < Math.max(LEAST_AHEAD, AHEAD_FOR_EACH_THREAD * this.threads)) {
      const { done, value: trial } = source.next();
      if (done) break;
      this.pending.set(trial.key, trial);
      taken.push(trial);
    }
    return taken;
  }

  /** BullMQ ignores a job whose id is already there. */
  private async submit(trials: Trial[]): Promise<void> {
    if (trials.length === 0) return;
    const { trialTimeLimit: timeLimit, trialMemoryLimit: memoryLimit } = this.options;
    const jobs = trials.map((trial) => {
      const problem = this.problems.get(trial.instance)?.hash as string;
      // A worker has no results folder, so it knows a researcher's code only by the hash of its text.
      const code = this.options.plugins?.get(trial.algorithm)?.textHash ?? trial.code;
      const data = {
        run: this.peer.id,
        trial: toJson(code ? { ...trial, code } : trial),
        problem,
        timeLimit,
        memoryLimit,
      };
      return { name: 'trial', data, opts: { jobId: this.jobId(trial.key) } };
    });
    await this.queue.addBulk(jobs);
  }

  /** Every outcome that has arrived, after a short wait for the first. */
  private async collect(): Promise<TrialResult[]> {
    const key = outcomesKey(this.peer.id);
    const first = await this.listener.blpopBuffer(key, NO_OUTCOME_WAIT_SECONDS);
    if (!first) return [];
    const [rest] = repliesOf(await this.client.multi().lrangeBuffer(key, 0, -1).del(key).exec());
    return [first[1], ...(rest as Buffer[])].map((packed) => unpack<TrialResult>(packed));
  }

  /** Keeps this run's lease and problems alive, and returns the pending trials whose jobs are gone. */
  private async heartbeat(): Promise<Trial[]> {
    await Promise.all(
      [...this.problems.values()].map(async ({ hash, packed }) => {
        const key = problemKey(hash);
        if (!(await this.client.pexpire(key, KEEP_MS))) await this.client.set(key, packed, 'PX', KEEP_MS);
      }),
    );
    this.countWorkers(await sendHeartbeat(this.client, this.peer));
    const pending = [...this.pending.values()];
    const ids = pending.map(({ key }) => this.jobId(key));
    const keys = ['wait', 'paused', 'active', ...ids].map((name) => this.queue.toKey(name));
    const present = (await this.client.call('EVAL', [FIND_JOBS, keys.length, ...keys, ...ids])) as number[];
    return pending.filter((_, index) => !present[index]);
  }

  private countWorkers(peers: Peer[]): void {
    const workers = peers.filter(({ role }) => role === 'worker');
    const matching = workers.filter(({ build }) => build === BUILD);
    const mismatched = workers.find(({ build }) => build !== BUILD);
    this.threads = matching.reduce((sum, { threads = 0 }) => sum + threads, 0);
    const notice =
      (matching.length > 0
        ? `${counted(matching.length, 'worker')} with ${counted(this.threads, 'thread')} on ${this.connection.name}.`
        : `Waiting for a worker on ${this.connection.name}. Start one with \`deslinde worker --redis URL\`.`) +
      (mismatched ? ` Refusing workers of ${mismatched.build}, since this is ${BUILD}.` : '');
    if (notice !== this.lastNotice) this.options.onNotice?.(notice);
    this.lastNotice = notice;
  }
}

/** Runs trials on the workers that serve a Redis. Rejects with an InputError if that cannot be reached. */
export async function redisExecutor(options: RedisExecutorOptions): Promise<Executor> {
  return new RedisExecutor(await Connection.open(options), options);
}
