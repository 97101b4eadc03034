// Decides which subproblem gets the next job, and merges the results. Results are merged in the order in which their
// jobs were given out, so under a budget of evaluations the outcome does not depend on the threads or their timing.

import { shareEvaluations } from '../search/budget-shares.js';
import { unitCount } from '../search/multilevel/region.js';
import type { EvolutionJob, EvolutionResult } from './job.js';
import type { RegionSearch } from './region-search.js';
import type { Subproblem } from './subproblem.js';

/** Runs jobs, usually on a pool of threads. */
export interface JobRunner {
  readonly threads: number;
  run(job: EvolutionJob): Promise<EvolutionResult>;
  /** Once this is true, running jobs return early, and no more should be given out. */
  isStopped(): boolean;
}

/** The usual evaluations of a job. */
const QUOTA = 200_000;
/** A job is broken off at this length, since later jobs wait to be merged. A large region's cycles need more. */
const LONGEST_JOB = { quotas: 10, evaluationsPerUnit: 1000 };
/** The jobs that are under way at once. Under a budget of evaluations, this must not depend on the threads. */
const JOBS_UNDER_WAY = 8;

interface RunningJob {
  search: RegionSearch;
  subproblem: Subproblem;
  restarts: number;
  reserved: number;
  result: Promise<EvolutionResult>;
}

export class Scheduler {
  /** The evaluations of the jobs that have been merged. */
  spent = 0;
  private readonly running: RunningJob[] = [];
  private started = 0;
  /** The part of the budget that is neither spent nor reserved by a running job. */
  private unreserved: number;

  constructor(
    private readonly searches: RegionSearch[],
    private readonly runner: JobRunner,
    private readonly seed: number,
    /** Infinity for no limit. */
    private readonly evaluations: number,
  ) {
    this.unreserved = evaluations;
  }

  /**
   * Runs until the budget is spent, the runner is stopped, or `isDone` returns true. That is called after each job,
   * once every region has a plan.
   */
  async run(isDone: () => boolean): Promise<void> {
    const { searches, runner, running, evaluations } = this;
    const mostRunning = evaluations < Infinity ? JOBS_UNDER_WAY : Math.max(JOBS_UNDER_WAY, 2 * runner.threads);
    const regions = searches.map(({ region }) => region);
    const shares = shareEvaluations(regions, Math.min(evaluations, Number.MAX_SAFE_INTEGER));
    for (const [index, search] of searches.entries()) this.start(search, search.main, shares[index]);

    for (let job = running.shift(); job; job = running.shift()) {
      this.merge(job, await job.result);
      if (searches.every(({ best }) => best) && isDone()) return;
      while (!runner.isStopped() && this.unreserved > 0 && running.length < mostRunning) {
        this.start(...this.leastStale(), this.unreserved);
      }
    }
  }

  private start(search: RegionSearch, subproblem: Subproblem, available: number): void {
    // A job reserves more than its quota so that it can finish its last plan, but it leaves a part to the other jobs.
    const fairShare = Math.max(2 * QUOTA, Math.floor(this.unreserved / JOBS_UNDER_WAY));
    const longestJob = LONGEST_JOB.quotas * QUOTA + LONGEST_JOB.evaluationsPerUnit * unitCount(subproblem.region);
    const reserved = Math.min(available, fairShare, longestJob);
    // A region's first job makes only one plan, so that the whole state soon has one.
    const quota = search.best ? QUOTA : 1;
    const seed: EvolutionJob['seed'] = [this.seed, this.started++];
    const result = this.runner.run({ ...search.subjectOfJob(subproblem), seed, quota, mostEvaluations: reserved });
    // The result is awaited in its turn. Until then, a failure must not count as unhandled.
    result.catch(() => {});
    this.running.push({ search, subproblem, restarts: subproblem.restarts, reserved, result });
    this.unreserved -= reserved;
    subproblem.noteEvaluations(QUOTA);
  }

  private merge({ search, subproblem, restarts, reserved }: RunningJob, result: EvolutionResult): void {
    // Where municipalities are counted, jobs differ much in length, so a long one is charged in full.
    if (search.region.municipalities) subproblem.noteEvaluations(Math.max(0, result.evaluations - QUOTA));
    search.merge(subproblem, result, restarts);
    this.spent += result.evaluations;
    this.unreserved += reserved - result.evaluations;
  }

  private leastStale(): [RegionSearch, Subproblem] {
    return this.searches
      .flatMap((search) => search.active.map((subproblem): [RegionSearch, Subproblem] => [search, subproblem]))
      .reduce((chosen, each) => (each[1].staleness(QUOTA) < chosen[1].staleness(QUOTA) ? each : chosen));
  }
}
