// `run --dry-run` says how long an experiment will take. This file counts the trials that are left, times a few short
// ones, and scales those times by each configuration's evaluations.
import { usableCores } from '../files/machine.js';
import type { Problem } from '../model/problem.js';
import { estimateEvaluations } from '../search/algorithms.js';
import { allTrials, type GridPoint, trialOf } from './design.js';
import { type Experiment, loadExperiment } from './experiment-file.js';
import { previewFolder } from './folder/results-folder.js';
import { earlierTrialsIn } from './folder/stored-problem.js';
import { checkOptions, type RunOptions } from './options.js';
import { performTrial } from './perform.js';
import type { ExperimentSource } from './source.js';

export interface Estimate {
  instances: number;
  configurations: number;
  replicates: number;
  /** With a shard, this counts only the shard's trials. */
  trials: number;
  done: number;
  /** The time that the remaining trials would take on one core of this machine. */
  coreSeconds: number;
  /** The remaining trials of plug-ins, which `coreSeconds` leaves out. */
  untimed: number;
  /** How many trials would truly run at once here. */
  cores: number;
}

/** A probe doubles its budget until its trials take this long. */
const PROBE_SECONDS = 0.075;

/** Estimates, for each configuration, how many evaluations one of its trials makes. */
export function workloads({ instances, configurations, algorithms }: Experiment): Map<GridPoint, number> {
  const problems = new Map(instances.map(({ problem }) => [problem.name, problem]));
  return new Map(
    configurations.map((point) => [
      point,
      1 + estimateEvaluations(problems.get(point.instance) as Problem, algorithms[point.algorithm], point.parameters),
    ]),
  );
}

/** Runs a trial on a budget, and gives what it really spent. */
type Timer = (budget: number) => { evaluations: number; seconds: number };

function timerOf(problem: Problem, point: GridPoint): Timer {
  const { L: _, ...parameters } = point.parameters;
  return (evaluations) => {
    const trial = trialOf(0, { ...point, parameters: { ...parameters, evaluations } }, 1);
    const outcome = performTrial(problem, trial);
    return { evaluations: outcome.status === 'ok' ? (outcome.evaluations ?? 0) : 0, seconds: outcome.seconds };
  };
}

/** Times short trials of up to `most` evaluations, and returns a function from evaluations to their seconds. */
export function probe(time: Timer, most: number): (evaluations: number) => number {
  let budget = Math.min(most, 4000);
  let last = time(budget);
  const isLongEnough = (): boolean => last.seconds >= PROBE_SECONDS || budget >= most;
  // One trial may be slow only because its code was being compiled, so two in a row must be long enough.
  let wasLongEnough: boolean;
  do {
    wasLongEnough = isLongEnough();
    budget = Math.min(most, 2 * budget);
    last = time(budget);
  } while (!(wasLongEnough && isLongEnough()));
  const fixed = Math.min(time(1).seconds, last.seconds);
  return (evaluations) => fixed + ((last.seconds - fixed) * evaluations) / Math.max(1, last.evaluations);
}

/** What a run would do, and about how long it would take. Writes nothing. */
export async function estimateRun(source: ExperimentSource, options: Partial<RunOptions>): Promise<Estimate> {
  checkOptions(options);
  const earlier = options.out === undefined ? undefined : earlierTrialsIn(options.out);
  const experiment = await loadExperiment(source, { ...options, earlier });
  const recorded = options.out === undefined ? undefined : previewFolder(options.out, experiment);
  const left = new Map<GridPoint, number>();
  let [trials, done, untimed] = [0, 0, 0];
  for (const choice of allTrials(experiment, options.shard)) {
    trials++;
    if (recorded?.isDone(choice)) done++;
    else if (choice.configuration.code) untimed++;
    else left.set(choice.configuration, (left.get(choice.configuration) ?? 0) + 1);
  }

  const work = workloads(experiment);
  const workOf = (point: GridPoint): number => work.get(point) ?? 0;
  let coreSeconds = 0;
  for (const { problem } of experiment.instances) {
    const points = [...left.keys()].filter(({ instance }) => instance === problem.name);
    for (const algorithm of new Set(points.map((point) => point.algorithm))) {
      const group = points.filter((point) => point.algorithm === algorithm).sort((x, y) => workOf(x) - workOf(y));
      const secondsFor = probe(timerOf(problem, group[group.length >> 1]), workOf(group[group.length - 1]));
      for (const point of group) coreSeconds += (left.get(point) ?? 0) * secondsFor(workOf(point));
    }
  }
  const cores = Math.max(1, Math.min(options.workers ?? Infinity, usableCores(), trials - done));
  const { instances, configurations, replicates } = experiment;
  return {
    instances: instances.length,
    configurations: configurations.length,
    replicates,
    trials,
    done,
    coreSeconds,
    untimed,
    cores,
  };
}
