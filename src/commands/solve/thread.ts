import { Piscina } from 'piscina';
import type { Objective, Range } from '../../model/objective.js';
import { DistrictCost } from '../../search/kernel/district-cost.js';
import { type Brood, doJob, type Job } from '../../search/multilevel/job.js';

export interface Setting {
  objective: Objective;
  range: Range;
  /** Shared with the main thread, which sets it to 1 to call the jobs home. */
  stop: Int32Array;
}

export default function work(job: Job): Brood {
  const { objective, range, stop } = Piscina.workerData as Setting;
  return doJob(job, new DistrictCost(objective, range), () => Atomics.load(stop, 0) === 1);
}
