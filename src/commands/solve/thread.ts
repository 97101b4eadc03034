// The entry point of the threads that run the jobs of `solve`.

import { Piscina } from 'piscina';
import type { Objective, Range } from '../../model/objective.js';
import { type EvolutionJob, type EvolutionResult, runJob } from '../../pareto/job.js';
import { CostModel } from '../../search/cost-model.js';

export interface SolveThreadData {
  objective: Objective;
  range: Range;
  /** One cell that is shared with the main thread, which sets it to 1 to make the running jobs return. */
  stopFlag: Int32Array;
}

export default function work(job: EvolutionJob): EvolutionResult {
  const { objective, range, stopFlag } = Piscina.workerData as SolveThreadData;
  return runJob(job, new CostModel(objective, range), () => Atomics.load(stopFlag, 0) === 1);
}
