// A trial is fixed by its problem, its parameters and its seed, and a results folder holds all three. So any trial can
// be run again from the folder alone: to see a plan that was not kept, or to check a folder that someone else sent.
// This file runs them. The folder may be anyone's, so the code that it names is never run: a plug-in must be passed in.
import { ALGORITHMS } from '../../search/algorithms.js';
import { configurationKeyOf, trialOf } from '../design.js';
import type { Manifest } from '../folder/manifest.js';
import { readProblem } from '../folder/stored-problem.js';
import { performPluginTrial } from '../plugins/perform.js';
import type { Plugin } from '../plugins/plugin.js';
import { ThreadPool } from '../threads/pool.js';
import { cached, type SharedProblem, shareProblem } from '../threads/task.js';
import type { Outcome, Trial, TrialRecord } from '../trial.js';

export interface ReplayerOptions {
  /** The most trials that run at once. It should come from `usableThreads`. */
  threads: number;
  /** The plug-ins that the user has allowed, read from the user's own files. */
  allowed?: Plugin[];
}

/** The trial as the manifest defines it. The journal's own seed is one of the things to be checked. */
export function definedTrial({ experiment }: Manifest, record: TrialRecord): Trial {
  return trialOf(experiment.seed, { ...record, key: configurationKeyOf(record.key) }, record.replicate);
}

export class Replayer {
  private readonly pool: ThreadPool;
  private readonly closing = new AbortController();
  private readonly problems = new Map<string, Promise<SharedProblem>>();
  private readonly waiting: (() => void)[] = [];
  private running = 0;

  constructor(
    private readonly folder: string,
    private readonly options: ReplayerOptions,
  ) {
    this.pool = new ThreadPool(options);
  }

  /** Says why a trial cannot be repeated, as a clause. Undefined if it can be. */
  obstacleTo({ algorithms, product_version }: Manifest, record: TrialRecord): string | undefined {
    const { algorithm, code } = record;
    if (record.status === 'failed') return 'it failed, so it has no result to compare';
    if (code) {
      if (this.pluginFor(record)) return undefined;
      return this.options.allowed?.some(({ name }) => name === algorithm)
        ? `the code of ${algorithm} that --allow names is not the code that was run`
        : `${algorithm} is the experiment's own algorithm, which is replayed only under --allow EXPERIMENT`;
    }
    const [then, now] = [algorithms[algorithm]?.revision, ALGORITHMS[algorithm]?.revision];
    if (now === undefined) return `this release has no algorithm ${algorithm}; Deslinde ${product_version} ran it`;
    if (then === now) return undefined;
    return `revision ${then} of ${algorithm} ran it, in Deslinde ${product_version}, and this release has revision ${now}`;
  }

  /**
   * Runs a trial again, off the main thread, as soon as a thread is free. A successful outcome has the plan and the
   * trace. A trial with an obstacle is not run, and fails with that as its error. Rejects if `signal` aborts, and with
   * an InputError if the folder's copy of the instance is not sound.
   */
  async replay(manifest: Manifest, record: TrialRecord, signal?: AbortSignal): Promise<Outcome> {
    const obstacle = this.obstacleTo(manifest, record);
    if (obstacle) return { status: 'failed', error: obstacle, seconds: 0 };
    const stop = AbortSignal.any(signal ? [signal, this.closing.signal] : [this.closing.signal]);
    if (this.running < this.options.threads) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      stop.throwIfAborted();
      const problem = await this.problemOf(manifest, record.instance);
      const trial = definedTrial(manifest, record);
      const plugin = this.pluginFor(record);
      const outcome = await (plugin
        ? performPluginTrial(plugin, problem, trial, this.options, stop)
        : this.pool.perform({ trial, problem }, undefined, stop));
      if (!outcome) throw stop.reason;
      return outcome;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  /** Stops the replays that are running or waiting, and ends the threads. */
  async close(): Promise<void> {
    this.closing.abort();
    await this.pool.close();
  }

  private pluginFor({ algorithm, code }: TrialRecord): Plugin | undefined {
    return this.options.allowed?.find((plugin) => plugin.name === algorithm && plugin.code === code);
  }

  private problemOf(manifest: Manifest, name: string): Promise<SharedProblem> {
    const key = JSON.stringify(manifest.instances.find((entry) => entry.name === name) ?? name);
    return cached(this.problems, key, () =>
      readProblem(this.folder, manifest, name, this.closing.signal).then(shareProblem, (error) => {
        // A run that has just started writes the copy after the manifest, so a later try may find it.
        this.problems.delete(key);
        throw error;
      }),
    );
  }
}
