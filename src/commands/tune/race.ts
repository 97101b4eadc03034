// F-race runs a grid seed by seed on all its instances, and drops each configuration that is shown to be worse than
// the best. The statistical tests are in analysis/f-race.ts.
import { groupBy, total } from '../../analysis/collections.js';
import { type RaceSchedule, scheduleOf, testCandidates } from '../../analysis/f-race.js';
import { type Factors, findFactors, nameOf, setupKeyOf } from '../../analysis/factors.js';
import { bestOverall } from '../../analysis/ranking.js';
import { standingAmong } from '../../analysis/standing.js';
import { analyse, type Study } from '../../analysis/study.js';
import type { GridPoint } from '../../experiment/design.js';
import { designHash, type GridRaceRecord } from '../../experiment/folder/race-record.js';
import { factsOf } from '../../experiment/instances.js';
import type { Sweep } from '../../experiment/sweep.js';
import type { TrialRecord } from '../../experiment/trial.js';
import { InputError } from '../../model/errors.js';
import { counted } from '../../model/words.js';
import { sharedSetup, type Tuner } from './tuner.js';

interface Candidate {
  /** The configuration on each instance. */
  points: GridPoint[];
  /** The trials that the race asked for, by instance. Other trials in the journal play no part. */
  trials: TrialRecord[][];
  meanRank?: number;
}

export class Race implements Tuner {
  readonly factors: Factors;
  private readonly schedule: RaceSchedule;
  private readonly candidates: Candidate[];
  private survivors: Candidate[];
  private seeds = 0;

  constructor(
    private readonly sweep: Sweep,
    budget?: number,
  ) {
    const { file, configurations, instances, replicates } = sweep.experiment;
    this.factors = findFactors(configurations);
    const groups = [...groupBy(configurations, (point) => setupKeyOf(point, this.factors)).values()];
    const partial = groups.find((points) => points.length < instances.length);
    if (partial) {
      throw new InputError(
        `${file}: ${nameOf(partial[0], this.factors)} is not in the grid of every instance, because their objectives ` +
          'differ. State a, compactness_weight and sides in every entry of the grid that has its algorithm.',
      );
    }
    this.candidates = groups.map((points) => ({ points, trials: points.map(() => []) }));
    this.survivors = this.candidates;
    this.schedule = scheduleOf(groups.length, instances.length, replicates, budget);
  }

  get budget(): number {
    return this.schedule.budget;
  }

  get spent(): number {
    return total(this.candidates, ({ trials }) => trials.length * trials[0].length);
  }

  get failed(): number {
    return total(this.candidates, ({ trials }) => trials.flat().filter(({ status }) => status === 'failed').length);
  }

  get hasEnded(): boolean {
    return this.end !== undefined;
  }

  /** Why the race is over, if it is. */
  private get end(): GridRaceRecord['end'] | undefined {
    if (this.seeds === 0) return undefined;
    const { replicates, instances } = this.sweep.experiment;
    if (this.survivors.length === 1) return 'decided';
    if (this.seeds === replicates) return 'replicates';
    return this.spent + this.survivors.length * instances.length > this.budget ? 'budget' : undefined;
  }

  /** The first round runs enough seeds for a test, and each later round runs one more. */
  async runRound(onNotice?: (message: string) => void): Promise<boolean> {
    const { sweep, survivors } = this;
    const replicates = Array.from(
      { length: this.seeds === 0 ? this.schedule.firstSeeds : 1 },
      (_, step) => this.seeds + step + 1,
    );
    const { done, total: wanted } = await sweep.run(
      replicates.flatMap((replicate) =>
        survivors.flatMap(({ points }) => points.map((configuration) => ({ configuration, replicate }))),
      ),
    );
    if (done < wanted) return false;
    for (const { points, trials } of survivors) {
      points.forEach((configuration, instance) => {
        for (const replicate of replicates)
          trials[instance].push(sweep.record({ configuration, replicate }) as TrialRecord);
      });
    }
    this.seeds += replicates.length;

    const verdicts = testCandidates(this.blocks(), sweep.experiment.instances.length === 1);
    for (const [index, candidate] of survivors.entries()) candidate.meanRank = verdicts[index].meanRank;
    this.survivors = survivors.filter((_, index) => !verdicts[index].worse);
    const dropped = survivors.length - this.survivors.length;
    if (dropped > 0)
      onNotice?.(`After ${counted(this.seeds, 'seed')}: ${dropped} dropped, ${this.survivors.length} left.`);
    return true;
  }

  /** A block is one seed on one instance, with the standing of each survivor's trial. */
  private blocks(): number[][] {
    return this.sweep.experiment.instances.flatMap((_, instance) => {
      const samples = this.survivors.map(({ trials }) => trials[instance]);
      const standing = standingAmong(samples.flat());
      return samples[0].map((_trial, seed) => samples.map((trials) => standing(trials[seed])));
    });
  }

  study(candidates = this.candidates): Study {
    const { experiment } = this.sweep;
    return analyse({
      replicates: experiment.replicates,
      instances: experiment.instances.map(factsOf),
      configurations: candidates.flatMap(({ points, trials }) =>
        points.map((point, index) => ({ ...point, trials: trials[index] })),
      ),
    });
  }

  /** The survivor that a report would rank first. There is none until the race ends, or if all their trials failed. */
  private winner(): Candidate | undefined {
    if (!this.end) return undefined;
    const best = bestOverall(this.study(this.survivors));
    return this.survivors.find(({ points }) => points.some(({ key }) => key === best?.key));
  }

  record(): GridRaceRecord {
    const { experiment } = this.sweep;
    const winner = this.winner();
    const survivors = new Set(this.survivors);
    const outcomes = ['winner', 'survivor', 'dropped'] as const;
    const candidates = this.candidates.map((candidate) => {
      const { points, trials, meanRank } = candidate;
      const outcome = outcomes[candidate === winner ? 0 : survivors.has(candidate) ? 1 : 2];
      return {
        ...sharedSetup(points),
        outcome,
        seeds: trials[0].length,
        mean_rank: meanRank,
      };
    });
    return {
      method: 'race',
      design_sha256: designHash(experiment),
      end: this.end ?? 'stopped',
      budget: this.budget,
      trials: this.spent,
      sweep_trials: experiment.configurations.length * experiment.replicates,
      candidates: candidates.sort(
        (x, y) =>
          outcomes.indexOf(x.outcome) - outcomes.indexOf(y.outcome) ||
          y.seeds - x.seeds ||
          (x.mean_rank ?? 0) - (y.mean_rank ?? 0),
      ),
    };
  }
}
