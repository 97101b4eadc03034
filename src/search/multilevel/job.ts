import type { DistrictCost } from '../kernel/district-cost.js';
import { Random } from '../random.js';
import type { Candidate, Counts } from './candidate.js';
import { Front, type Point } from './front.js';
import { POPULATION_SIZE } from './multilevel.js';
import { breed, Population } from './population.js';
import type { Region } from './region.js';

/** A spell of breeding. Plain data, so that any thread can do it. */
export interface Job {
  region: Region;
  members: Candidate[];
  /** Which of the account's populations they are. */
  era: number;
  /** Plans from elsewhere, which join the members if they can. */
  guests: Candidate[];
  allowance: Counts;
  leastCharge: number;
  /** The chance that a step only redraws the best plan. */
  polish: number;
  /** Trade-offs that need not be reported again. */
  known: Point[];
  seed: [seed: number, job: number];
  /** It breeds until it has made `quota` evaluations, and breaks off at `limit`. */
  quota: number;
  limit: number;
}

export interface Brood {
  era: number;
  children: Candidate[];
  /** Plans beyond the known trade-offs. */
  finds: Candidate[];
  evaluations: number;
}

export function doJob(job: Job, price: DistrictCost, isStopped: () => boolean): Brood {
  const { region, allowance, leastCharge } = job;
  const population = new Population(region, POPULATION_SIZE, job.members, allowance);
  for (const guest of job.guests) population.admit(guest);
  const front = new Front<Point | Candidate>(job.known);
  const random = new Random(...job.seed);
  const search = { price, enforceRange: true, random, left: job.limit, aim: { allowance, leastCharge, front } };
  let forgone = 0;
  const heedStop = (): void => {
    if (!isStopped()) return;
    forgone += search.left;
    search.left = 0;
  };
  if (population.best) heedStop();
  while (search.left > 0 && job.limit - search.left < job.quota) {
    const { best } = population;
    const polishes = best && region.districts > 2 && job.polish > 0 && random.uniform() < job.polish;
    population.admit(breed(region, polishes ? [best] : population.chooseParents(random), search, heedStop));
  }
  return {
    era: job.era,
    children: population.members.filter((member) => !job.members.includes(member) && !job.guests.includes(member)),
    finds: front.members.filter((member): member is Candidate => 'plan' in member),
    evaluations: job.limit - search.left - forgone,
  };
}
