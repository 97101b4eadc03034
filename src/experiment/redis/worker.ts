import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, Worker } from 'bullmq';
import { InputError } from '../../model/errors.js';
import type { Problem } from '../../model/problem.js';
import { counted } from '../../model/words.js';
import { ALGORITHMS, resolveParameters } from '../../search/algorithms.js';
import { ParameterError } from '../../search/parameters.js';
import { decode, fromJson, pack, unpack } from '../encoding.js';
import { performPluginTrial } from '../plugins/perform.js';
import type { Plugin } from '../plugins/plugin.js';
import { type PoolOptions, ThreadPool } from '../threads/pool.js';
import { remember, type SharedProblem, shareProblem } from '../threads/task.js';
import type { Outcome, Trial } from '../trial.js';
import { Connection, type ConnectionOptions, unlessAborted } from './connection.js';
import { judgeStalled, MOST_DEATHS, sign, signOff } from './holders.js';
import {
  allowanceOf,
  BEAT_MS,
  BUILD,
  type Delivery,
  KEEP_MS,
  leave,
  type Member,
  type Order,
  outcomesKey,
  PREFIX,
  problemKey,
  QUEUE,
  repliesOf,
  rollCall,
  WORKER_LEASE_MS,
} from './protocol.js';

export interface WorkerOptions extends ConnectionOptions, Omit<PoolOptions, 'trialMemoryLimit'> {
  signal: AbortSignal;
  /** From this machine's own files. Nothing else of a researcher's is ever run. */
  allowed?: Plugin[];
}

/** After Redis restarts, a live run is missing from the roster until its next beat. */
const MISSED_BEATS = 5;

class TrialServer {
  readonly member: Member;
  private readonly allowed: Map<string, Plugin>;
  /** What any live worker allows. */
  private allowedSomewhere = new Set<string>();
  private runs = new Set<string>();
  private readonly running = new Set<{ run: string; missed: number; controller: AbortController }>();
  private readonly problems = new Map<string, Promise<SharedProblem | undefined>>();
  /** By memory limit, which is fixed when a thread starts. */
  private readonly pools = new Map<number | undefined, ThreadPool>();

  constructor(
    private readonly connection: Connection,
    private readonly options: WorkerOptions,
  ) {
    this.allowed = new Map(options.allowed?.map((each) => [allowanceOf(each.name, each.code), each]));
    const allows = [...this.allowed.keys()];
    this.member = { role: 'worker', id: randomUUID(), build: BUILD, threads: options.threads, allows };
  }

  /** Renews the lease and drops the work of runs that have gone. Throws if the runs here are all of another build. */
  async beat(): Promise<void> {
    const runs = await this.findRuns();
    if (runs.length > 0 && this.runs.size === 0) {
      throw new InputError(
        `Refused: the run on ${this.connection.name} needs ${runs[0].build}, and this worker is ${BUILD}. ` +
          'Install the same version on every machine.',
      );
    }
    for (const job of this.running) {
      job.missed = this.runs.has(job.run) ? 0 : job.missed + 1;
      if (job.missed >= MISSED_BEATS) job.controller.abort();
    }
    if (this.runs.size + this.running.size === 0) await this.rest();
  }

  /** A job that ends without a delivery is queued again by its coordinator, if that still lives. */
  async serve({ id, data: order, stalledCounter }: Job<Order>): Promise<void> {
    const { client } = this.connection;
    const jobKey = `${PREFIX}:${QUEUE}:${id}`;
    const heed = (error: Error): void => this.connection.heed(error);
    let delivered = false;
    let signed = false;
    const job = { run: order.run, missed: 0, controller: new AbortController() };
    this.running.add(job);
    try {
      if (!this.runs.has(order.run)) await this.findRuns();
      if (!this.runs.has(order.run)) return;
      const trial = fromJson<Trial>(order.trial);
      const { signal } = job.controller;
      const verdict = stalledCounter > 0 ? await judgeStalled(client, jobKey, this.member, signal) : 'run';
      if (verdict === 'skip') return;
      // Neither signing nor signing off is waited for: Redis takes one connection's commands in order.
      sign(client, jobKey, this.member).catch(heed);
      signed = true;
      const outcome: Outcome | undefined =
        verdict === 'fail'
          ? { status: 'failed', error: `${MOST_DEATHS} workers died while running it`, seconds: 0 }
          : await this.perform(trial, order, signal);
      if (!outcome) return;
      const [key, delivery] = [outcomesKey(order.run), pack({ key: trial.key, outcome } satisfies Delivery)];
      repliesOf(await client.multi().rpush(key, delivery).pexpire(key, KEEP_MS).exec());
      delivered = true;
    } finally {
      if (signed) signOff(client, jobKey, this.member, delivered).catch(heed);
      this.running.delete(job);
    }
  }

  /** Ends the running trials and the threads. */
  async rest(): Promise<void> {
    for (const { controller } of this.running) controller.abort();
    const pools = [...this.pools.values()];
    this.pools.clear();
    await Promise.all(pools.map((pool) => pool.close()));
  }

  private async findRuns(): Promise<Member[]> {
    const members = await rollCall(this.connection.client, this.member);
    this.allowedSomewhere = new Set(members.flatMap(({ build, allows = [] }) => (build === BUILD ? allows : [])));
    const runs = members.filter(({ role }) => role === 'run');
    this.runs = new Set(runs.filter(({ build }) => build === BUILD).map(({ id }) => id));
    return runs;
  }

  private async perform(trial: Trial, order: Order, signal: AbortSignal): Promise<Outcome | undefined> {
    const problem = await remember(this.problems, order.problem, () => this.download(order.problem));
    if (!problem) this.problems.delete(order.problem);
    if (!problem || this.options.signal.aborted) return undefined;
    if (!(trial.algorithm in ALGORITHMS)) return this.performIfAllowed(trial, problem, order, signal);
    const pool =
      this.pools.get(order.memoryLimit) ?? new ThreadPool({ ...this.options, trialMemoryLimit: order.memoryLimit });
    this.pools.set(order.memoryLimit, pool);
    return pool.perform({ trial, problem }, order.timeLimit, signal);
  }

  private async performIfAllowed(
    trial: Trial,
    problem: SharedProblem,
    order: Order,
    signal: AbortSignal,
  ): Promise<Outcome | undefined> {
    const refusal = (cause: string): Outcome => ({
      status: 'failed',
      error: `A worker refused ${trial.algorithm}: ${cause}`,
      seconds: 0,
    });
    const allowance = allowanceOf(trial.algorithm, trial.code);
    const algorithm = this.allowed.get(allowance);
    if (!algorithm) {
      // Left undelivered, the trial is queued again for the worker that may run it.
      if (this.allowedSomewhere.has(allowance)) return undefined;
      return refusal(
        [...this.allowed.values()].some(({ name }) => name === trial.algorithm)
          ? 'the code in its --allow file is not that of the run. Copy the same files to it, and start it again.'
          : 'it runs only what its own copy of the experiment declares. Start it with --allow EXPERIMENT.',
      );
    }
    if (!Number.isSafeInteger(trial.seed)) return refusal('the seed must be a whole number.');
    try {
      const parameters = resolveParameters(
        algorithm,
        { ...trial.parameters },
        decode<Problem>(problem.buffer).objective,
      );
      const limits = {
        threads: this.options.threads,
        trialTimeLimit: order.timeLimit,
        trialMemoryLimit: order.memoryLimit,
      };
      return await performPluginTrial(algorithm, problem, { ...trial, parameters }, limits, signal);
    } catch (error) {
      if (error instanceof ParameterError) return refusal(error.message);
      throw error;
    }
  }

  private async download(hash: string): Promise<SharedProblem | undefined> {
    const packed = await this.connection.client
      .getBuffer(problemKey(hash))
      .catch((error) => this.connection.heed(error));
    if (!packed) return undefined;
    const problem = unpack<Problem>(packed);
    this.options.onNotice?.(`Received instance ${JSON.stringify(problem.name)}.`);
    return shareProblem(problem);
  }
}

/** Serves trials until `signal` aborts. Rejects with an InputError if Redis is lost or the worker is refused. */
export async function serveTrials(options: WorkerOptions): Promise<void> {
  const { threads, signal, onNotice } = options;
  const connection = await Connection.open(options);
  const server = new TrialServer(connection, options);
  const stop = AbortSignal.any([signal, connection.lost]);
  let worker: Worker<Order> | undefined;
  try {
    await unlessAborted(server.beat(), stop);
    worker = new Worker<Order>(QUEUE, (job) => server.serve(job), {
      connection: connection.client,
      prefix: PREFIX,
      concurrency: threads,
      lockDuration: WORKER_LEASE_MS,
      stalledInterval: BEAT_MS,
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: BEAT_MS,
      autorun: false,
    });
    // Its other errors are those of an outage, which the connection reports, or of a job that Redis lost in one.
    worker.on('error', (error) => connection.heed(error));
    worker.on('failed', (_, error) => {
      connection.heed(error);
      if (!stop.aborted) onNotice?.(`Warning: a trial went back to the queue: ${error.message}`);
    });
    // A worker that runs after a failed start spins, and lets not even a signal through.
    const ready = worker.waitUntilReady().catch(({ message }) => {
      throw new InputError(`Cannot use ${connection.name} (${message}).`);
    });
    await unlessAborted(ready, stop);
    worker.run().catch((error) => connection.heed(error));
    onNotice?.(`Serving ${connection.name} with ${counted(threads, 'thread')}, as ${BUILD}.`);
    for (;;) {
      await unlessAborted(sleep(BEAT_MS), stop);
      await unlessAborted(server.beat(), stop);
    }
  } catch (error) {
    if (!signal.aborted) throw connection.explain(error);
  } finally {
    await connection.close((reachable) =>
      Promise.all([worker?.close(!reachable), server.rest(), leave(connection.client, server.member)]),
    );
  }
}
