// An experiment asks for thousands of trials, which take hours and may be interrupted at any moment. This folder reads
// the experiment, runs the trials that its results folder lacks on an executor (`threads/` or `redis/`), and records
// each one as it ends (`folder/`). A trial's key and seed depend only on what defines it, so the results are the same
// however the work is divided or resumed. This file joins those parts for `run` and `tune`.

import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { LONGEST_TIMER_MS } from '../files/limits.js';
import { usableThreads } from '../files/machine.js';
import { explainWriting } from '../files/write-errors.js';
import { warning } from '../model/warning.js';
import { counted } from '../model/words.js';
import { noticeOfSlowKernel } from '../search/runtime.js';
import { type GridPoint, type TrialSlot, trialOf } from './design.js';
import { workloads } from './estimate.js';
import type { Executor } from './executor.js';
import { type Experiment, loadExperiment, type Tuning } from './experiment-file.js';
import type { LastRun } from './folder/manifest.js';
import { checkFolder, ResultsFolder } from './folder/results-folder.js';
import { earlierTrialsIn } from './folder/stored-problem.js';
import { checkOptions, type Progress, type RunOptions } from './options.js';
import type { ExperimentSource } from './source.js';
import type { Summary } from './summary.js';
import { threadExecutor } from './threads/executor.js';
import type { Outcome, Trial, TrialRecord } from './trial.js';

const TABLES_EVERY_MS = 15_000;
/** Rewriting the tables delays the trials, so the wait after a rewrite is at least this many times its duration. */
const TABLES_WAIT_FACTOR = 50;

async function startExecutor(
  { instances, plugins }: Experiment,
  options: RunOptions,
): Promise<{ executor: Executor; threads?: number }> {
  const { trialTimeLimit, trialMemoryLimit, redis, out, shard } = options;
  const problems = new Map(instances.map(({ problem }) => [problem.name, problem]));
  if (redis === undefined) {
    const threads = usableThreads(options);
    noticeOfSlowKernel(options.onNotice);
    return { executor: threadExecutor({ problems, plugins, trialTimeLimit, trialMemoryLimit, threads }), threads };
  }
  const { redisExecutor } = await import('./redis/executor.js');
  const name = JSON.stringify([hostname(), resolve(out), shard]);
  return { executor: await redisExecutor({ ...options, redis, problems, plugins, name }) };
}

function lastRunOf({ shard, redis, trialTimeLimit, trialMemoryLimit }: RunOptions, tuning?: Tuning): LastRun {
  const ifFinite = (limit?: number): number | undefined => (Number.isFinite(limit) ? limit : undefined);
  return {
    command: tuning ? 'tune' : 'run',
    budget: tuning?.budget,
    shards: shard?.count,
    redis: redis && Object.assign(new URL(redis), { password: '' }).href,
    trial_time_limit: ifFinite(trialTimeLimit),
    trial_memory_limit: ifFinite(trialMemoryLimit),
  };
}

/** What the user should know of the trials that the folder already holds. */
function openingNotices({ path, recorded, edited }: ResultsFolder): string[] {
  const { damaged, unlisted, manifest } = recorded;
  return [
    manifest.format_version === 1 &&
      `An earlier release began ${path}, so it goes on with that release's count of fractions ` +
        "(detached_pieces: joined). A new folder counts a municipality's detached pieces as INE does.",
    damaged > 0 && warning(`${path}: skipped ${counted(damaged, 'damaged line')} of the journal.`),
    ...edited.map(
      (name) =>
        `The code of ${name} has changed, so its trials run afresh. The earlier ones stay in the journal, and return ` +
        'to the tables if the edit is undone.',
    ),
    unlisted > 0 && `The journal keeps ${counted(unlisted, 'trial')} outside this grid, which the tables leave out.`,
  ].filter((notice) => notice !== false);
}

/** An experiment together with its open results folder. It runs batches of trials, all on one executor. */
export class Sweep {
  /**
   * Why each trial failed in this run, by its key. If such a trial had succeeded before, `record` still returns that.
   */
  readonly failures = new Map<string, string>();
  private readonly work: Map<GridPoint, number>;
  private tablesAreBehind = false;
  private tablesDue = 0;
  private lastNotices: string[] = [];

  constructor(
    readonly experiment: Experiment,
    private readonly folder: ResultsFolder,
    private readonly executor: Executor,
    private readonly options: RunOptions & { signal: AbortSignal },
  ) {
    this.work = workloads(experiment);
  }

  /** Whether the signal or `maxTime` has ended the work. */
  get stopped(): boolean {
    return this.options.signal.aborted;
  }

  /** The trial as it is recorded so far, without its trace. */
  record(choice: TrialSlot): TrialRecord | undefined {
    return this.folder.recorded.record(choice);
  }

  /** A configuration's trials as they are recorded so far, without their traces. */
  records(configuration: GridPoint): TrialRecord[] {
    return this.folder.recorded.records(configuration);
  }

  /** Adds trials that a tuner sampled to the manifest, since the experiment's grid does not list them. */
  admit(batch: TrialSlot[]): void {
    const configurations = batch.map(({ configuration }) => configuration);
    for (const [point, work] of workloads({ ...this.experiment, configurations })) this.work.set(point, work);
    this.folder.admit(batch);
  }

  /**
   * Runs, in order, the trials of the batch that the folder lacks or holds as failed. After a stop, `done` < `total`.
   */
  async run(batch: Iterable<TrialSlot>): Promise<Progress> {
    const { folder, experiment, options } = this;
    const all = [...batch];
    const missing = all.filter((choice) => !folder.recorded.isDone(choice));
    const progress: Progress = { done: all.length - missing.length, failed: 0, total: all.length };
    const repeated = missing.filter((choice) => folder.recorded.record(choice)?.status === 'ok').length;
    if (repeated > 0)
      options.onNotice?.(`Repeating ${counted(repeated, 'trial')} for plans that were not kept before.`);
    options.onProgress?.({ ...progress });
    if (missing.length === 0) return progress;

    const workOf = ({ configuration }: TrialSlot): number => this.work.get(configuration) ?? 1;
    const totalWork = missing.reduce((sum, choice) => sum + workOf(choice), 0);
    const underWay = new Map<string, number>();
    const begin = performance.now();
    let workDone = 0;
    function* trials(): Generator<Trial> {
      for (const choice of missing) {
        const trial = trialOf(experiment.seed, choice.configuration, choice.replicate);
        underWay.set(trial.key, workOf(choice));
        yield trial;
      }
    }
    const report = (trial: Trial, outcome: Outcome): void => {
      const { status } = outcome;
      if (outcome.status === 'failed') this.failures.set(trial.key, outcome.error);
      workDone += underWay.get(trial.key) ?? 0;
      underWay.delete(trial.key);
      folder.record(trial, outcome, () => {
        progress.done++;
        if (status === 'failed') progress.failed++;
        const secondsLeft = ((performance.now() - begin) / 1000) * (totalWork / workDone - 1);
        options.onProgress?.({ ...progress, secondsLeft });
      });
      this.tablesAreBehind = true;
    };
    const refresher = setInterval(() => {
      if (this.tablesAreBehind && performance.now() >= this.tablesDue) this.tryWriteTables();
    }, 1000);
    await this.executor.execute(trials(), report, options.signal).finally(() => clearInterval(refresher));
    await folder.settled();
    return progress;
  }

  /** A shard writes no tables, since it does not see what the other shards have done since it started. */
  writeTables(): void {
    const notices = this.options.shard ? [] : this.folder.writeTables();
    for (const notice of notices) {
      if (!this.lastNotices.includes(notice)) this.options.onNotice?.(warning(notice));
    }
    this.lastNotices = notices;
  }

  /** The trials are safe in the journal, so a table that cannot be written must not end the night's work. */
  tryWriteTables(): void {
    const begin = performance.now();
    try {
      this.writeTables();
      this.tablesAreBehind = false;
    } catch (error) {
      this.options.onNotice?.(warning(`the tables could not be brought up to date (${(error as Error).message}).`));
    }
    this.tablesDue = performance.now() + Math.max(TABLES_EVERY_MS, TABLES_WAIT_FACTOR * (performance.now() - begin));
  }
}

/**
 * Opens the experiment on `options.out`, hands it to `use`, then writes the tables and closes all, whatever happened.
 * If `options.signal` aborts before the folder is open, it rejects as aborted operations do.
 */
export async function withSweep<T>(
  source: ExperimentSource,
  options: RunOptions,
  use: (sweep: Sweep) => Promise<T>,
  tuning?: Tuning,
): Promise<{ result: T; summaries: Summary[] }> {
  checkOptions(options);
  const { out, shard, maxTime = Infinity, onNotice } = options;
  const timeUp = new AbortController();
  const timer = maxTime * 1000 < LONGEST_TIMER_MS ? setTimeout(() => timeUp.abort(), maxTime * 1000) : undefined;
  const signal = AbortSignal.any(options.signal ? [options.signal, timeUp.signal] : [timeUp.signal]);
  let executor: Executor | undefined;
  let folder: ResultsFolder | undefined;
  try {
    checkFolder(out);
    const experiment = await loadExperiment(source, { ...options, earlier: earlierTrialsIn(out) }, tuning);
    const started = await startExecutor(experiment, options);
    executor = started.executor;
    const user = { shard, threads: started.threads, lastRun: lastRunOf(options, tuning), signal: options.signal };
    folder = await ResultsFolder.open(out, experiment, user);
    for (const notice of openingNotices(folder)) onNotice?.(notice);
    const sweep = new Sweep(experiment, folder, executor, { ...options, signal });
    const result = await use(sweep).catch((error) => {
      sweep.tryWriteTables();
      throw error;
    });
    sweep.writeTables();
    const stale = folder.staleReport();
    if (stale && (!options.reportFollows || options.signal?.aborted)) {
      onNotice?.(`${stale} is now out of date. \`deslinde report\` on its folder writes it again.`);
    }
    const { recorded } = folder;
    return { result, summaries: shard ? [] : experiment.configurations.map((point) => recorded.summary(point)) };
  } catch (error) {
    throw explainWriting(error, out);
  } finally {
    clearTimeout(timer);
    await Promise.all([executor?.close(), folder?.close()]);
  }
}
