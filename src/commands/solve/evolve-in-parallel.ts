import { Piscina } from 'piscina';
import { threadOptions } from '../../files/machine.js';
import { shareEvaluations } from '../../search/budget.js';
import { type Candidate, compareRanks } from '../../search/multilevel/candidate.js';
import { POPULATION_SIZE } from '../../search/multilevel/multilevel.js';
import { Population } from '../../search/multilevel/population.js';
import { type Region, unitCount } from '../../search/multilevel/region.js';
import type { Brood, Job, Setting } from './thread.js';

export interface Course {
  seed: number;
  workers: number;
  /** Infinity for no limit. */
  evaluations: number;
  signal: AbortSignal;
  /** Called with each region's best plan once all have one, and then after every job. True ends the search. */
  watch(best: Candidate[], evaluations: number): boolean;
}

/** A job's evaluations: about a tenth of a second's worth. */
const QUOTA = 200_000;
/** Jobs under way at once. Under a budget of evaluations it does not follow the workers, so that the result does not. */
const WINDOW = 8;

interface Account {
  region: Region;
  population: Population;
  /** Evaluations given to the region since its best plan last improved. */
  fruitless: number;
}

/** Evolves each region's population on a pool of threads. Jobs are merged in the order that they were given out. */
export async function evolveInParallel(setting: Omit<Setting, 'stop'>, course: Course): Promise<void> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const halt = (): void => void Atomics.store(stop, 0, 1);
  const pool = new Piscina<Job, Brood>({
    filename: new URL('./thread.js', import.meta.url).href,
    minThreads: course.workers,
    maxThreads: course.workers,
    ...threadOptions(),
    workerData: { ...setting, stop },
  });
  const accounts = setting.regions.map(
    (region): Account => ({ region, population: new Population(region, POPULATION_SIZE), fruitless: 0 }),
  );
  const underWay: { account: Account; limit: number; brood: Promise<Brood> }[] = [];
  const window = course.evaluations < Infinity ? WINDOW : Math.max(WINDOW, 2 * course.workers);
  let issued = 0;
  let spent = 0;
  let unreserved = course.evaluations;

  const issue = (account: Account, most: number): void => {
    // A job reserves more than its quota, to finish its last plan, but leaves the other jobs a part of the budget.
    const fair = Math.max(2 * QUOTA, Math.floor(unreserved / WINDOW));
    const limit = Math.min(most, fair, 10 * QUOTA + 1000 * unitCount(account.region));
    const { members } = account.population;
    // A region's first job makes one plan only, so that there is a whole plan soon.
    const quota = members.length === 0 ? 1 : QUOTA;
    const brood = pool.run({
      region: accounts.indexOf(account),
      members: [...members],
      seed: [course.seed, issued++],
      quota,
      limit,
    });
    // It is awaited in its turn; until then, a failure must not count as unhandled.
    brood.catch(() => {});
    underWay.push({ account, limit, brood });
    unreserved -= limit;
    account.fruitless += QUOTA;
  };

  course.signal.addEventListener('abort', halt);
  if (course.signal.aborted) halt();
  try {
    const shares = shareEvaluations(setting.regions, Math.min(course.evaluations, Number.MAX_SAFE_INTEGER));
    for (const [index, account] of accounts.entries()) issue(account, shares[index]);
    for (let job = underWay.shift(); job; job = underWay.shift()) {
      const { account, limit } = job;
      const { children, evaluations } = await job.brood;
      const before = account.population.best;
      for (const child of children) account.population.admit(child);
      if (!before || compareRanks(account.population.best as Candidate, before) < 0) account.fruitless = 0;
      spent += evaluations;
      unreserved += limit - evaluations;

      const best = accounts.flatMap(({ population }) => population.best ?? []);
      if (best.length === accounts.length && course.watch(best, spent)) return;
      while (stop[0] === 0 && unreserved > 0 && underWay.length < window) {
        issue(mostPromising(accounts), unreserved);
      }
    }
  } finally {
    course.signal.removeEventListener('abort', halt);
    await pool.destroy();
  }
}

/** Time goes where the last improvement is recent for the region's size, and first to a region out of range. */
function mostPromising(accounts: Account[]): Account {
  const staleness = ({ region, population, fruitless }: Account): number => {
    const patience = Math.sqrt(unitCount(region)) * (region.districts - 1) * (population.best?.excess ? 10 : 1);
    return (fruitless + QUOTA) / patience;
  };
  return accounts.reduce((chosen, account) => (staleness(account) < staleness(chosen) ? account : chosen));
}
