import { setTimeout as sleep } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { threadOptions, usableMemory } from '../../files/machine.js';
import type { Outcome } from '../trial.js';
import type { Task } from './task.js';

export interface PoolOptions {
  threads: number;
  /** Megabytes that one trial may use. */
  trialMemoryLimit?: number;
  /** The module that each thread runs, if not the usual one. */
  threadModule?: URL;
}

interface Attempt {
  /** Its reason is the trial's error, or one of the symbols below. */
  controller: AbortController;
  running?: Int32Array;
  timeLimit?: number;
  startedAt?: number;
}

const THREAD_MODULE = new URL('./thread.js', import.meta.url);
const CANCELLED = Symbol('cancelled');
const CROWDED = Symbol('crowded');
const WATCH_MS = 50;
const MEGABYTE = 2 ** 20;
/** What a thread takes before any trial: its engine, its code and its young generation. */
const THREAD_MEGABYTES = 64;

/** Settles when the threads of every pool closed so far are gone. Until then their memory is part of the process. */
let departures: Promise<unknown> = Promise.resolve();

/** Node 24 keeps an ended thread's heap for some 8 s. A trial that started in a process so full would fail at once. */
async function waitForRoom(signal: AbortSignal): Promise<void> {
  const deadline = performance.now() + 10_000;
  while (process.memoryUsage.rss() > usableMemory() && performance.now() < deadline && !signal.aborted) {
    await sleep(WATCH_MS);
  }
}

/** Threads that outlive any trial: one that throws, passes a limit or ends its thread comes back as failed. */
export class ThreadPool {
  private piscina?: Piscina;
  private watchdog?: NodeJS.Timeout;
  private memoryAtStart = 0;
  /** Piscina forgets a thread as soon as it tells it to end, so those that were stopped are kept here until they exit. */
  private readonly stopped = new Set<Worker>();
  private readonly attempts = new Set<Attempt>();
  /** Set while the trials that together took too much memory are run again one by one. */
  private inquiry?: Promise<unknown>;

  constructor(private readonly options: PoolOptions) {}

  /** Call it at most `threads` times at once. Resolves with nothing if `signal` aborts first. */
  async perform(task: Task, timeLimit: number | undefined, signal: AbortSignal): Promise<Outcome | undefined> {
    while (this.inquiry) await this.inquiry;
    const outcome = await this.attempt(task, timeLimit, signal);
    if (outcome !== CROWDED) return outcome;
    const alone = Promise.resolve(this.inquiry).then(async () => {
      await this.close();
      await waitForRoom(signal);
      return (await this.attempt(task, timeLimit, signal)) as Outcome | undefined;
    });
    const inquiry = alone.then(() => {
      if (this.inquiry === inquiry) this.inquiry = undefined;
    });
    this.inquiry = inquiry;
    return alone;
  }

  /** Ends the threads. A later trial starts new ones. */
  async close(): Promise<void> {
    const { piscina } = this;
    this.piscina = undefined;
    clearInterval(this.watchdog);
    // Or the late exit of a stopped thread would make Piscina start others, which nothing would ever end.
    if (piscina) piscina.options.minThreads = 0;
    const exits = [piscina?.destroy(), ...[...this.stopped].map((thread) => thread.terminate())];
    departures = Promise.all([departures, ...exits]).then(() => {});
    await departures;
  }

  /** Called just before Piscina stops one of the threads; it does not say which. */
  private noteThreads(): void {
    for (const thread of this.piscina?.threads ?? []) {
      if (!this.stopped.has(thread)) this.stopped.add(thread.once('exit', () => this.stopped.delete(thread)));
    }
  }

  private async attempt(
    task: Task,
    timeLimit: number | undefined,
    signal: AbortSignal,
  ): Promise<Outcome | typeof CROWDED | undefined> {
    if (!this.piscina) await departures;
    if (signal.aborted) return undefined;
    const controller = new AbortController();
    controller.signal.addEventListener('abort', () => this.noteThreads());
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
      if (cause === CROWDED) return CROWDED;
      return { status: 'failed', error: this.explain(cause), seconds: (performance.now() - begin) / 1000 };
    } finally {
      this.attempts.delete(attempt);
      signal.removeEventListener('abort', cancel);
    }
  }

  private start(): Piscina {
    const { threads, threadModule = THREAD_MODULE } = this.options;
    this.memoryAtStart = process.memoryUsage.rss();
    this.watchdog = setInterval(() => this.watch(), WATCH_MS).unref();
    const piscina = new Piscina({
      filename: threadModule.href,
      minThreads: threads,
      maxThreads: threads,
      idleTimeout: Number.POSITIVE_INFINITY,
      recordTiming: false,
      // The memory limit is kept by watching the process. Reaching V8's own limit on a thread can end them all.
      ...threadOptions(),
    });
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
    // What the allocator gives back of earlier trials' memory is not for this one to use.
    this.memoryAtStart = Math.min(this.memoryAtStart, memory);
    const crowded = memory > this.memoryCeiling();
    for (const attempt of this.attempts) {
      const { controller, running, timeLimit = 0 } = attempt;
      if (crowded) controller.abort(this.inquiry ? this.outOfMemory() : CROWDED);
      if (!running || Atomics.load(running, 0) === 0) continue;
      attempt.startedAt ??= now;
      if (now - attempt.startedAt >= timeLimit * 1000) controller.abort(`passed the time limit of ${timeLimit} s`);
    }
  }

  /** A thread's own limit does not cover typed arrays, which can only be seen in the size of the whole process. */
  private memoryCeiling(): number {
    const { threads, trialMemoryLimit = Number.POSITIVE_INFINITY } = this.options;
    const megabytes = threads * THREAD_MEGABYTES + (this.inquiry ? 1 : threads) * trialMemoryLimit;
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
