import { groupBy, total } from '../../analysis/collections.js';
import { confirm } from '../../analysis/confirmation.js';
import { type Factors, findFactors } from '../../analysis/factors.js';
import { isFinished, standingAmong } from '../../analysis/standing.js';
import { median } from '../../analysis/statistics/summaries.js';
import { analyse, type Study } from '../../analysis/study.js';
import { importanceOf, rounded } from '../../analysis/surrogate/importance.js';
import { type Sample, Sampler } from '../../analysis/surrogate/sampler.js';
import type { Choice, GridPoint } from '../../experiment/design.js';
import type { Sampling } from '../../experiment/experiment-file.js';
import { type Confirmation, type RaceRecord, rangesHash } from '../../experiment/folder/race-record.js';
import { factsOf } from '../../experiment/instances.js';
import type { Schedule } from '../../experiment/sampling/schedule.js';
import type { Sweep } from '../../experiment/sweep.js';
import type { TrialRecord } from '../../experiment/trial.js';
import { counted } from '../../model/words.js';
import { sharedSetup } from './race.js';

interface Tried extends Choice {
  sample: Sample;
  instance: number;
  trial: TrialRecord;
}

/** A configuration on each instance, with the samples that fell on it. */
interface Candidate {
  points: GridPoint[];
  samples: Sample[];
  expected: number;
}

/**
 * Samples a grid's ranges round by round, then confirms the best. Its course follows from the seed and from the trials
 * that it asks for, so it resumes by going over them again.
 */
export class RangeSearch {
  readonly schedule: Schedule;
  end?: RaceRecord['end'];
  private readonly sampler: Sampler;
  private readonly tried: Tried[] = [];
  private readonly confirming: (Choice & { trial: TrialRecord })[] = [];
  /** The best first. */
  private candidates: Candidate[] = [];
  private rounds = 0;
  private confirmation?: Confirmation;

  constructor(
    private readonly sweep: Sweep,
    private readonly sampling: Sampling,
  ) {
    this.schedule = sampling.schedule;
    this.sampler = new Sampler(sampling.spaces, sweep.experiment.seed);
  }

  get spent(): number {
    return this.tried.length + this.confirming.length;
  }

  get failed(): number {
    return [...this.tried, ...this.confirming].filter(({ trial }) => !isFinished(trial)).length;
  }

  get factors(): Factors {
    return findFactors(this.candidates.map(({ points }) => points[0]));
  }

  /** Returns false, having changed nothing, if it is stopped first. */
  async runRound(onNotice?: (message: string) => void): Promise<boolean> {
    const { sampler, sampling, tried } = this;
    const { rounds, trialsPerSample } = this.schedule;
    if (this.rounds === rounds.length) return this.runConfirmation(onNotice);
    const size = rounds[this.rounds];
    const progress = (this.rounds - 1) / Math.max(1, rounds.length - 2);
    const samples = this.rounds === 0 ? sampler.cover(size) : sampler.propose(size, progress);
    // Trials are dealt round the instances, and no seed serves twice: the winner cannot be one that suits a few seeds.
    const batch = samples.flatMap((sample, index) => {
      const points = sampling.configure(sample.space, sample.space.givenAt(sample.point));
      return Array.from({ length: trialsPerSample }, (_, step) => {
        const turn = tried.length + index * trialsPerSample + step;
        const instance = turn % points.length;
        return { sample, instance, configuration: points[instance], replicate: Math.floor(turn / points.length) + 1 };
      });
    });
    const done = await this.run(batch);
    if (!done) return false;
    for (const one of done) tried.push(one);
    this.rounds++;

    const byInstance = [...groupBy(tried, ({ instance }) => instance).values()];
    const standings = byInstance.map((own) => standingAmong(own.map(({ trial }) => trial)));
    sampler.learn(tried.map((one) => ({ ...one, standing: standings[one.instance](one.trial) })));
    this.candidates = this.rank();
    return true;
  }

  private async run<Asked extends Choice>(batch: Asked[]): Promise<(Asked & { trial: TrialRecord })[] | undefined> {
    // A search that replays, or whose trials are quick, must still hear a signal between rounds.
    await new Promise(setImmediate);
    if (this.sweep.stopped) return undefined;
    this.sweep.admit(batch);
    const { done, total: wanted } = await this.sweep.run(batch);
    return done < wanted ? undefined : batch.map((one) => ({ ...one, trial: this.sweep.record(one) as TrialRecord }));
  }

  /** As the model ranks them, but last those that never finished a trial. */
  private rank(): Candidate[] {
    const finished = new Set(this.tried.filter(({ trial }) => isFinished(trial)).map(({ sample }) => sample));
    const ranked = this.sampler
      .ranking()
      .sort((x, y) => Number(finished.has(y.sample)) - Number(finished.has(x.sample)))
      .map(({ sample, expected }) => {
        const points = this.sampling.configure(sample.space, sample.space.givenAt(sample.point));
        return { sample, expected, points };
      });
    return [...groupBy(ranked, ({ points }) => keyOf(points)).values()].map((own) => ({
      points: own[0].points,
      expected: own[0].expected,
      samples: own.map(({ sample }) => sample),
    }));
  }

  /** Beside the algorithm's defaults, or the runner-up where they are the winner or do not fit the grid. */
  private async runConfirmation(onNotice?: (message: string) => void): Promise<boolean> {
    if (this.failed === this.spent) {
      this.end = 'budget';
      return true;
    }
    const [winner, runnerUp] = this.candidates;
    const [{ space, point }] = winner.samples;
    const given = space.defaultsBeside(point);
    const defaults = given && this.sampling.configure(space, given);
    const hasDefaults = defaults && keyOf(defaults) !== keyOf(winner.points);
    const sides = [
      { role: 'winner' as const, points: winner.points },
      ...(hasDefaults ? [{ role: 'defaults' as const, points: defaults }] : []),
      ...(!hasDefaults && runnerUp ? [{ role: 'runner_up' as const, points: runnerUp.points }] : []),
    ];
    const seeds = this.schedule.freshSeeds;
    const first = (this.tried.at(-1) as Tried).replicate + 1;
    onNotice?.(
      `Confirming the best of ${counted(this.candidates.length, 'configuration')} on ${counted(seeds, 'fresh seed')}.`,
    );
    const replicates = Array.from({ length: seeds }, (_, step) => first + step);
    const done = await this.run(
      replicates.flatMap((replicate) =>
        sides.flatMap(({ points }) => points.map((configuration) => ({ configuration, replicate }))),
      ),
    );
    if (!done) return false;
    this.confirming.push(...done);
    const trials = sides.map(({ points }) =>
      points.map((point) => done.filter(({ configuration }) => configuration === point).map(({ trial }) => trial)),
    );
    this.confirmation = {
      first_replicate: first,
      seeds,
      sides: sides.map(({ role, points }, side) => ({
        role,
        ...sharedSetup(points),
        instances: points.map((point, instance) => figuresOf(point, trials[side][instance])),
      })),
      test: trials[1] && confirm(trials[0], trials[1]),
    };
    this.end = 'budget';
    return true;
  }

  /** Of the search's trials. */
  study(): Study {
    const { instances, replicates } = this.sweep.experiment;
    const configurations = [...groupBy(this.tried, ({ configuration }) => configuration.key).values()].map((own) => ({
      ...own[0].configuration,
      trials: own.map(({ trial }) => trial),
    }));
    return analyse({ replicates, instances: instances.map(factsOf), configurations });
  }

  record(): RaceRecord {
    const { candidates, confirmation, sampler, schedule } = this;
    const { spaces } = this.sampling;
    return {
      design_sha256: rangesHash(this.sweep.experiment.grid),
      end: this.end ?? 'stopped',
      budget: schedule.budget,
      trials: this.spent,
      confirmation,
      importance: [...sampler.models].flatMap(([space, model]) => {
        const own = candidates.flatMap(({ samples }) => samples).filter((sample) => sample.space === space);
        const entry = spaces.indexOf(space) + 1;
        return space.dimensions.length > 0 ? { entry, ...importanceOf(space, model, own.length, own[0].point) } : [];
      }),
      candidates: candidates.map(({ points, samples, expected }, place) => ({
        ...sharedSetup(points),
        outcome: place > 0 ? 'dropped' : confirmation ? 'winner' : 'survivor',
        entry: spaces.indexOf(samples[0].space) + 1,
        seeds: samples.length * schedule.trialsPerSample,
        mean_rank: rounded(total(samples, (sample) => sampler.ranks.get(sample) as number) / samples.length),
        expected_rank: rounded(expected),
      })),
    };
  }
}

const keyOf = (points: GridPoint[]): string => points.map(({ key }) => key).join();

function figuresOf(
  { instance, key }: GridPoint,
  trials: TrialRecord[],
): Confirmation['sides'][number]['instances'][number] {
  const finished = trials.filter(isFinished);
  return {
    instance,
    configuration: key,
    median: finished.length > 0 ? median(finished.map((trial) => trial.reference_objective)) : undefined,
    out_of_range: finished.filter((trial) => trial.out_of_range > 0).length,
    failed: trials.length - finished.length,
  };
}
