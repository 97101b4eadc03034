import { Piscina } from 'piscina';
import type { Objective, Range } from '../../model/objective.js';
import { DistrictCost } from '../../search/kernel/district-cost.js';
import { Random } from '../../search/kernel/random.js';
import type { Candidate } from '../../search/multilevel/candidate.js';
import { POPULATION_SIZE } from '../../search/multilevel/multilevel.js';
import { breed, Population } from '../../search/multilevel/population.js';
import type { Region } from '../../search/multilevel/region.js';

export interface Setting {
  regions: Region[];
  objective: Objective;
  range: Range;
  /** Shared with the main thread, which sets it to 1 to call the jobs home. */
  stop: Int32Array;
}

export interface Job {
  region: number;
  members: Candidate[];
  seed: [seed: number, job: number];
  /** It breeds until it has made `quota` evaluations, and breaks off at `limit`. */
  quota: number;
  limit: number;
}

export interface Brood {
  children: Candidate[];
  evaluations: number;
}

export default function work(job: Job): Brood {
  const { regions, objective, range, stop } = Piscina.workerData as Setting;
  const region = regions[job.region];
  const population = new Population(region, POPULATION_SIZE, job.members);
  const search = {
    price: new DistrictCost(objective, range),
    enforceRange: true,
    random: new Random(...job.seed),
    left: job.limit,
  };
  let forgone = 0;
  const heedStop = (): void => {
    if (Atomics.load(stop, 0) === 0) return;
    forgone += search.left;
    search.left = 0;
  };
  if (job.members.length > 0) heedStop();
  while (search.left > 0 && job.limit - search.left < job.quota) {
    population.admit(breed(region, population.chooseParents(search.random), search, heedStop));
  }
  return {
    children: population.members.filter((member) => !job.members.includes(member)),
    evaluations: job.limit - search.left - forgone,
  };
}
