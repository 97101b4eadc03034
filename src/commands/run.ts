// This folder has one function for each command. Each joins the layers beneath it into a whole task: it reads the
// inputs, checks the output folder before any long work, does the work, and returns plain data. Nothing here prints or
// exits, so the command line (cli/) and programs (index.ts) get the same results. This file is `run`, which runs an
// experiment's trials.
import { bestFirst } from '../analysis/ranking.js';
import { analyse } from '../analysis/study.js';
import { allTrials } from '../experiment/design.js';
import { factsOf } from '../experiment/instances.js';
import type { RunOptions } from '../experiment/options.js';
import type { ExperimentSource } from '../experiment/source.js';
import type { Summary } from '../experiment/summary.js';
import { type Sweep, withSweep } from '../experiment/sweep.js';

/** For a shard, the counts are of its own trials. */
export interface RunResult {
  trials: number;
  /** The trials recorded so far, including the failed ones. It is less than `trials` if the run was stopped. */
  done: number;
  /**
   * The key and the reason of each trial that is recorded as failed, or that failed when it was repeated for its plan.
   */
  failures: { trial: string; error: string }[];
  /** Whether `signal` or `maxTime` ended the run with trials left. */
  stopped: boolean;
  /** The rows of summary.csv. Empty for a shard, which writes no tables. */
  summary: Summary[];
  /** The `key` of each row that has a finished trial: instance by instance, the best first, as a report ranks them. */
  ranking: string[];
}

function rankingOf(sweep: Sweep): string[] {
  const { instances, configurations, replicates } = sweep.experiment;
  const study = analyse({
    replicates,
    instances: instances.map(factsOf),
    configurations: configurations.map((point) => ({ ...point, trials: sweep.records(point) })),
  });
  return study.instances.flatMap(bestFirst).map(({ key }) => key);
}

/** Runs the trials of an experiment that `options.out` does not hold yet, and writes the results there. */
export async function runExperiment(experiment: ExperimentSource, options: RunOptions): Promise<RunResult> {
  const { result, summaries } = await withSweep(experiment, options, async (sweep) => {
    const { done, total } = await sweep.run(allTrials(sweep.experiment, options.shard));
    const failures: RunResult['failures'] = [];
    for (const choice of allTrials(sweep.experiment, options.shard)) {
      const record = sweep.record(choice);
      const error = record?.status === 'failed' ? record.error : record && sweep.failures.get(record.key);
      if (record && error !== undefined) failures.push({ trial: record.key, error });
    }
    return { trials: total, done, failures, stopped: done < total, ranking: options.shard ? [] : rankingOf(sweep) };
  });
  return { ...result, summary: summaries };
}
