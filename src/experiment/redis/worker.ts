// `deslinde worker`: takes trials from the queue, runs them on this machine's threads, and sends back their outcomes.

import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, Worker } from 'bullmq';
import { InputError } from '../../model/errors.js';
import type { Problem } from '../../model/problem.js';
import { warning } from '../../model/warning.js';
import { counted } from '../../model/words.js';
import { ALGORITHMS, resolveParameters } from '../../search/algorithms.js';
import { ParameterError } from '../../search/parameters.js';
import { decode, fromJson, pack, unpack } from '../encoding.js';
import { performPluginTrial } from '../plugins/perform.js';
import type { Plugin } from '../plugins/plugin.js';
import { type PoolOptions, ThreadPool } from '../threads/pool.js';
import { cached, type SharedProblem, shareProblem } from '../threads/task.js';
import type { Outcome, Trial } from '../trial.js';
import { Connection, type ConnectionOptions, unlessAborted } from './connection.js';
import {
  algorithmId,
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
  WORKER_LEASE_MS,
} from './protocol.js';
import { judgeStalled, MOST_DEATHS, markEnded, markRunning } from './stalled-jobs.js';

export interface WorkerOptions extends ConnectionOptions, Omit<PoolOptions, 'trialMemoryLimit'> {
  signal: AbortSignal;
  /** The plug-ins that this machine's own files declare. The worker never runs any other. */
  allowed?: Plugin[];
}

/** After Redis restarts, a live run is missing from the roster until its next heartbeat. */
const MISSED_BEATS = 5;

class TrialServer {
  readonly peer: Peer;
  private readonly allowed: Map<string, Plugin>;
  /** The ids of the plug-ins that at least one live worker allows. */
  private allowedSomewhere = new Set<string>();
  private runs = new Set<string>();
  private readonly running = new Set<{ run: string; missed: number; controller: AbortController }>();
  private readonly problems = new Map<string, Promise<SharedProblem | undefined>>();
  /** There is a pool for each memory limit, because a pool's limit is fixed when it starts. */
  private readonly pools = new Map<number | undefined, ThreadPool>();

  constructor(
    private readonly connection: Connection,
    private readonly options: WorkerOptions,
  ) {
    this.allowed = new Map(options.allowed?.map((each) => [algorithmId(each.name, each.code), each]));
    const allows = [...this.allowed.keys()];
    this.peer = { role: 'worker', id: randomUUID(), build: BUILD, threads: options.threads, allows };
  }

  /** Renews the lease and drops the work of runs that have gone. Throws if the runs here are all of another build. */
  async heartbeat(): Promise<void> {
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
    if (this.runs.size + this.running.size === 0) await this.stopThreads();
  }

  /** Runs one job. If it ends without a result, it is queued again by its coordinator, if that still lives. */
  async serve({ id, data: request, stalledCounter }: Job<TrialJob>): Promise<void> {
    const { client } = this.connection;
    const jobKey = `${PREFIX}:${QUEUE}:${id}`;
    const onError = (error: Error): void => this.connection.abortIfRefused(error);
    let isSent = false;
    let isMarked = false;
    const job = { run: request.run, missed: 0, controller: new AbortController() };
    this.running.add(job);
    try {
      if (!this.runs.has(request.run)) await this.findRuns();
      if (!this.runs.has(request.run)) return;
      const trial = fromJson<Trial>(request.trial);
      const { signal } = job.controller;
      const decision = stalledCounter > 0 ? await judgeStalled(client, jobKey, this.peer, signal) : 'run';
      if (decision === 'skip') return;
      // The marks need not be waited for, because Redis runs one connection's commands in order.
      markRunning(client, jobKey, this.peer).catch(onError);
      isMarked = true;
      const outcome: Outcome | undefined =
        decision === 'fail'
          ? { status: 'failed', error: `${MOST_DEATHS} workers died while running it`, seconds: 0 }
          : await this.perform(trial, request, signal);
      if (!outcome) return;
      const [key, result] = [outcomesKey(request.run), pack({ key: trial.key, outcome } satisfies TrialResult)];
      repliesOf(await client.multi().rpush(key, result).pexpire(key, KEEP_MS).exec());
      isSent = true;
    } finally {
      if (isMarked) markEnded(client, jobKey, this.peer, isSent).catch(onError);
      this.running.delete(job);
    }
  }

  /** Ends the running trials and the threads. */
  async stopThreads(): Promise<void> {
    for (const { controller } of this.running) controller.abort();
    const pools = [...this.pools.values()];
    this.pools.clear();
    await Promise.all(pools.map((pool) => pool.close()));
  }

  private async findRuns(): Promise<Peer[]> {
    const peers = await sendHeartbeat(this.connection.client, this.peer);
    this.allowedSomewhere = new Set(peers.flatMap(({ build, allows = [] }) => (build === BUILD ? allows : [])));
    const runs = peers.filter(({ role }) => role === 'run');
    this.runs = new Set(runs.filter(({ build }) => build === BUILD).map(({ id }) => id));
    return runs;
  }

  private async perform(trial: Trial, request: TrialJob, signal: AbortSignal): Promise<Outcome | undefined> {
    const problem = await cached(this.problems, request.problem, () => this.download(request.problem));
    if (!problem) this.problems.delete(request.problem);
    if (!problem || this.options.signal.aborted) return undefined;
    if (!(trial.algorithm in ALGORITHMS)) return this.performIfAllowed(trial, problem, request, signal);
    const pool =
      this.pools.get(request.memoryLimit) ?? new ThreadPool({ ...this.options, trialMemoryLimit: request.memoryLimit });
    this.pools.set(request.memoryLimit, pool);
    return pool.perform({ trial, problem }, request.timeLimit, signal);
  }

  private async performIfAllowed(
    trial: Trial,
    problem: SharedProblem,
    request: TrialJob,
    signal: AbortSignal,
  ): Promise<Outcome | undefined> {
    const refusal = (cause: string): Outcome => ({
      status: 'failed',
      error: `A worker refused ${trial.algorithm}: ${cause}`,
      seconds: 0,
    });
    const id = algorithmId(trial.algorithm, trial.code);
    const algorithm = this.allowed.get(id);
    if (!algorithm) {
      // Without a result, the coordinator queues the trial again, and a worker that allows it can take it.
      if (this.allowedSomewhere.has(id)) return undefined;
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
        trialTimeLimit: request.timeLimit,
        trialMemoryLimit: request.memoryLimit,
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
      .catch((error) => this.connection.abortIfRefused(error));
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
  let worker: Worker<TrialJob> | undefined;
  try {
    await unlessAborted(server.heartbeat(), stop);
    worker = new Worker<TrialJob>(QUEUE, (job) => server.serve(job), {
      connection: connection.client,
      prefix: PREFIX,
      concurrency: threads,
      lockDuration: WORKER_LEASE_MS,
      stalledInterval: HEARTBEAT_MS,
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: HEARTBEAT_MS,
      autorun: false,
    });
    // Its other errors are those of an outage, which the connection reports, or of a job that Redis lost in one.
    worker.on('error', (error) => connection.abortIfRefused(error));
    worker.on('failed', (_, error) => {
      connection.abortIfRefused(error);
      if (!stop.aborted) onNotice?.(warning(`a trial went back to the queue: ${error.message}`));
    });
    // If BullMQ's worker is run after a failed start, it loops without yielding, and even Ctrl-C has no effect.
    const ready = worker.waitUntilReady().catch(({ message }) => {
      throw new InputError(`Cannot use ${connection.name} (${message}).`);
    });
    await unlessAborted(ready, stop);
    worker.run().catch((error) => connection.abortIfRefused(error));
    onNotice?.(`Serving ${connection.name} with ${counted(threads, 'thread')}, as ${BUILD}.`);
    for (;;) {
      await unlessAborted(sleep(HEARTBEAT_MS), stop);
      await unlessAborted(server.heartbeat(), stop);
    }
  } catch (error) {
    if (!signal.aborted) throw connection.explain(error);
  } finally {
    await connection.close((reachable) =>
      Promise.all([worker?.close(!reachable), server.stopThreads(), unregister(connection.client, server.peer)]),
    );
  }
}
