import { Piscina } from 'piscina';
import { threadOptions } from '../../files/machine.js';
import { shareEvaluations } from '../../search/budget.js';
import type { Account } from '../../search/multilevel/account.js';
import type { Agenda } from '../../search/multilevel/agenda.js';
import type { Brood, Job } from '../../search/multilevel/job.js';
import { unitCount } from '../../search/multilevel/region.js';
import type { Setting } from './thread.js';

export interface Course {
  seed: number;
  workers: number;
  /** Infinity for no limit. */
  evaluations: number;
  signal: AbortSignal;
  /** Called once every region has a plan, and then after every job. True ends the search. */
  watch(evaluations: number): boolean;
}

/** A job's evaluations: about a tenth of a second's worth. */
const QUOTA = 200_000;
/** Jobs under way at once. Under a budget of evaluations it does not follow the workers, so that the result does not. */
const WINDOW = 8;

/** Works through each region's agenda on a pool of threads. Jobs are merged in the order that they were given out. */
export async function evolveInParallel(
  agendas: Agenda[],
  setting: Omit<Setting, 'stop'>,
  course: Course,
): Promise<void> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const halt = (): void => void Atomics.store(stop, 0, 1);
  const pool = new Piscina<Job, Brood>({
    filename: new URL('./thread.js', import.meta.url).href,
    minThreads: course.workers,
    maxThreads: course.workers,
    ...threadOptions(),
    workerData: { ...setting, stop },
  });
  const underWay: { agenda: Agenda; account: Account; limit: number; brood: Promise<Brood> }[] = [];
  const window = course.evaluations < Infinity ? WINDOW : Math.max(WINDOW, 2 * course.workers);
  let issued = 0;
  let spent = 0;
  let unreserved = course.evaluations;

  const issue = (agenda: Agenda, account: Account, most: number): void => {
    // A job reserves more than its quota, to finish its last plan, but leaves the other jobs a part of the budget.
    const fair = Math.max(2 * QUOTA, Math.floor(unreserved / WINDOW));
    const limit = Math.min(most, fair, 10 * QUOTA + 1000 * unitCount(account.region));
    // A region's first job makes one plan only, so that there is a whole plan soon.
    const quota = agenda.best ? QUOTA : 1;
    const brood = pool.run({ ...agenda.jobFor(account), seed: [course.seed, issued++], quota, limit });
    // It is awaited in its turn; until then, a failure must not count as unhandled.
    brood.catch(() => {});
    underWay.push({ agenda, account, limit, brood });
    unreserved -= limit;
    account.fruitless += QUOTA;
  };

  course.signal.addEventListener('abort', halt);
  if (course.signal.aborted) halt();
  try {
    const regions = agendas.map(({ region }) => region);
    const shares = shareEvaluations(regions, Math.min(course.evaluations, Number.MAX_SAFE_INTEGER));
    for (const [index, agenda] of agendas.entries()) issue(agenda, agenda.lead, shares[index]);
    for (let job = underWay.shift(); job; job = underWay.shift()) {
      const { agenda, account, limit } = job;
      const brood = await job.brood;
      if (agenda.region.municipal) account.fruitless += Math.max(0, brood.evaluations - QUOTA);
      agenda.merge(account, brood);
      spent += brood.evaluations;
      unreserved += limit - brood.evaluations;

      if (agendas.every(({ best }) => best) && course.watch(spent)) return;
      while (stop[0] === 0 && unreserved > 0 && underWay.length < window) issue(...mostPromising(agendas), unreserved);
    }
  } finally {
    course.signal.removeEventListener('abort', halt);
    await pool.destroy();
  }
}

/** Time goes where the last improvement is recent for the account's size and weight, and first to one out of range. */
function mostPromising(agendas: Agenda[]): [Agenda, Account] {
  const staleness = ({ region, best, fruitless, weight }: Account): number => {
    const patience = Math.sqrt(unitCount(region)) * (region.districts - 1) * (best?.excess ? 10 : 1);
    return (fruitless + QUOTA) / (patience * weight);
  };
  return agendas
    .flatMap((agenda) => agenda.active.map((account): [Agenda, Account] => [agenda, account]))
    .reduce((chosen, each) => (staleness(each[1]) < staleness(chosen[1]) ? each : chosen));
}
