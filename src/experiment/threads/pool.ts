import { setTimeout as sleep } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { usableMemory } from '../../files/machine.js';
import { startThreads } from '../../files/thread-pool.js';
import type { Outcome } from '../trial.js';
import type { ThreadTask } from './task.js';

export interface PoolOptions {
  threads: number;
  /** Megabytes that one trial may use. */
  trialMemoryLimit?: number;
  /** The module that each thread runs, if not the usual one. */
  threadModule?: URL;
}

interface Attempt {
  /** Stops the trial. The reason is the trial's error, CANCELLED or OVER_MEMORY. */
  controller: AbortController;
  running?: Int32Array;
  timeLimit?: number;
  startedAt?: number;
}

const THREAD_MODULE = new URL('./thread.js', import.meta.url);
const CANCELLED = Symbol('cancelled');
const OVER_MEMORY = Symbol('over memory');
const WATCH_MS = 50;
const MEGABYTE = 2 ** 20;
/** What a thread takes before any trial: its engine, its code and its young generation. */
const THREAD_MEGABYTES = 64;

/** Settles when the threads of every pool closed so far are gone. Until then their memory is part of the process. */
let closedThreadsExit: Promise<unknown> = Promise.resolve();

/** Node 24 keeps an ended thread's heap for some 8 s. A trial that started in a process so full would fail at once. */
async function waitForMemory(signal: AbortSignal): Promise<void> {
  const deadline = performance.now() + 10_000;
  while (process.memoryUsage.rss() > usableMemory() && performance.now() < deadline && !signal.aborted) {
    await sleep(WATCH_MS);
  }
}

/** Runs trials on threads. A trial that throws, passes a limit or ends its thread fails, and the pool goes on. */
export class ThreadPool {
  private piscina?: Piscina<ThreadTask, Outcome>;
  private watchdog?: NodeJS.Timeout;
  private memoryAtStart = 0;
  /**
   * Piscina forgets a thread as soon as it tells it to end, so those that were stopped are kept here until they exit.
   */
  private readonly stopped = new Set<Worker>();
  private readonly attempts = new Set<Attempt>();
  /** Set while the trials that together took too much memory are run again one by one. */
  private soloRetries?: Promise<unknown>;

  constructor(private readonly options: PoolOptions) {}

  /** Call it at most `threads` times at once. Resolves with nothing if `signal` aborts first. */
  async perform(task: ThreadTask, timeLimit: number | undefined, signal: AbortSignal): Promise<Outcome | undefined> {
    while (this.soloRetries) await this.soloRetries;
    const outcome = await this.attempt(task, timeLimit, signal);
    return outcome === OVER_MEMORY ? this.retryAlone(task, timeLimit, signal) : outcome;
  }

  /**
   * Runs a trial again with no other beside it. A process's memory cannot be traced to one thread, so a trial is at
   * fault only if it passes the limit alone.
   */
  private retryAlone(
    task: ThreadTask,
    timeLimit: number | undefined,
    signal: AbortSignal,
  ): Promise<Outcome | undefined> {
    const retry = Promise.resolve(this.soloRetries).then(async () => {
      await this.close();
      await waitForMemory(signal);
      return (await this.attempt(task, timeLimit, signal)) as Outcome | undefined;
    });
    const soloRetries = retry.then(() => {
      if (this.soloRetries === soloRetries) this.soloRetries = undefined;
    });
    this.soloRetries = soloRetries;
    return retry;
  }

  /** Ends the threads. A later trial starts new ones. */
  async close(): Promise<void> {
    const { piscina } = this;
    this.piscina = undefined;
    clearInterval(this.watchdog);
    // Otherwise the late exit of a stopped thread would make Piscina start a new one, which nothing would ever end.
    if (piscina) piscina.options.minThreads = 0;
    const exits = [piscina?.destroy(), ...[...this.stopped].map((thread) => thread.terminate())];
    closedThreadsExit = Promise.all([closedThreadsExit, ...exits]).then(() => {});
    await closedThreadsExit;
  }

  /**
   * Call this just before Piscina stops a thread. It tracks them all, since Piscina does not say which one it stops.
   */
  private trackThreadsUntilExit(): void {
    for (const thread of this.piscina?.threads ?? []) {
      if (!this.stopped.has(thread)) this.stopped.add(thread.once('exit', () => this.stopped.delete(thread)));
    }
  }

  private async attempt(
    task: ThreadTask,
    timeLimit: number | undefined,
    signal: AbortSignal,
  ): Promise<Outcome | typeof OVER_MEMORY | undefined> {
    if (!this.piscina) await closedThreadsExit;
    if (signal.aborted) return undefined;
    const controller = new AbortController();
    controller.signal.addEventListener('abort', () => this.trackThreadsUntilExit());
    const running = timeLimit === undefined ? undefined : new Int32Array(new SharedArrayBuffer(4));
    const attempt = { controller, running, timeLimit };
    const cancel = (): void => controller.abort(CANCELLED);
    const begin = performance.now();
    signal.addEventListener('abort', cancel);
    this.attempts.add(attempt);
    try {
      this.piscina ??= this.start();
      return await this.piscina.run({ ...task, running }, { signal: controller.signal });
    } catch (error) {
      const cause = controller.signal.aborted ? controller.signal.reason : error;
      if (cause === CANCELLED) return undefined;
      if (cause === OVER_MEMORY) return OVER_MEMORY;
      return { status: 'failed', error: this.explain(cause), seconds: (performance.now() - begin) / 1000 };
    } finally {
      this.attempts.delete(attempt);
      signal.removeEventListener('abort', cancel);
    }
  }

  private start(): Piscina<ThreadTask, Outcome> {
    const { threads, threadModule = THREAD_MODULE } = this.options;
    this.memoryAtStart = process.memoryUsage.rss();
    this.watchdog = setInterval(() => this.watch(), WATCH_MS).unref();
    // The threads get no heap limit, because one that reaches it can end the whole process. `watch` keeps the limit.
    const piscina = startThreads<ThreadTask, Outcome>(threadModule, threads);
    // A thread failed outside any trial, as when it cannot start. Trials that wait for it would wait for ever.
    return piscina.on('error', (error) => {
      if (this.piscina !== piscina || piscina.queueSize === 0) return;
      for (const { controller } of this.attempts) controller.abort(error);
      void this.close();
    });
  }

  private watch(): void {
    if (this.attempts.size === 0) return;
    const now = performance.now();
    const memory = process.memoryUsage.rss();
    // Lower the baseline as earlier trials' memory is freed, or this trial could use that much above its limit.
    this.memoryAtStart = Math.min(this.memoryAtStart, memory);
    const isOverMemory = memory > this.memoryCeiling();
    for (const attempt of this.attempts) {
      const { controller, running, timeLimit = 0 } = attempt;
      if (isOverMemory) controller.abort(this.soloRetries ? this.outOfMemory() : OVER_MEMORY);
      if (!running || Atomics.load(running, 0) === 0) continue;
      attempt.startedAt ??= now;
      if (now - attempt.startedAt >= timeLimit * 1000) controller.abort(`passed the time limit of ${timeLimit} s`);
    }
  }

  /** A thread's own limit does not cover typed arrays, which can only be seen in the size of the whole process. */
  private memoryCeiling(): number {
    const { threads, trialMemoryLimit = Number.POSITIVE_INFINITY } = this.options;
    const megabytes = threads * THREAD_MEGABYTES + (this.soloRetries ? 1 : threads) * trialMemoryLimit;
    return Math.min(this.memoryAtStart + megabytes * MEGABYTE, usableMemory());
  }

  private outOfMemory(): string {
    const limit = this.options.trialMemoryLimit;
    return limit ? `ran out of memory (the limit is ${limit} MB)` : 'ran out of memory';
  }

  private explain(cause: unknown): string {
    if (!(cause instanceof Error)) return String(cause);
    return 'code' in cause && cause.code === 'ERR_WORKER_OUT_OF_MEMORY' ? this.outOfMemory() : cause.message;
  }
}
