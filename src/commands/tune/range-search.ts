// A grid with ranges has too many configurations to race. This search samples them round by round, guided by a model of
// the results so far (analysis/surrogate/). Its last round confirms the best sample on seeds that it has not yet used.
import { groupBy, total } from '../../analysis/collections.js';
import { confirm } from '../../analysis/confirmation.js';
import { type Factors, findFactors } from '../../analysis/factors.js';
import { isFinished, standingAmong } from '../../analysis/standing.js';
import { analyse, type Study } from '../../analysis/study.js';
import { importanceOf, rounded } from '../../analysis/surrogate/importance.js';
import { type Sample, Sampler } from '../../analysis/surrogate/sampler.js';
import type { GridPoint, TrialSlot } from '../../experiment/design.js';
import type { Sampling } from '../../experiment/experiment-file.js';
import { type Confirmation, type RangeSearchRecord, rangesHash } from '../../experiment/folder/race-record.js';
import { factsOf } from '../../experiment/instances.js';
import type { SearchSchedule } from '../../experiment/sampling/schedule.js';
import { median } from '../../experiment/statistics.js';
import type { Sweep } from '../../experiment/sweep.js';
import type { TrialRecord } from '../../experiment/trial.js';
import { counted } from '../../model/words.js';
import { sharedSetup, type Tuner } from './tuner.js';

/** A trial that was run for a sample. */
interface SampledTrial extends TrialSlot {
  sample: Sample;
  instance: number;
  trial: TrialRecord;
}

/** A configuration on each instance, with the samples that fell on it. */
interface SampledConfiguration {
  points: GridPoint[];
  samples: Sample[];
  /** The mean rank that the model expects of it. */
  expected: number;
}

export class RangeSearch implements Tuner {
  hasEnded = false;
  private readonly schedule: SearchSchedule;
  private readonly sampler: Sampler;
  private readonly tried: SampledTrial[] = [];
  private readonly confirming: (TrialSlot & { trial: TrialRecord })[] = [];
  /** The best comes first. */
  private candidates: SampledConfiguration[] = [];
  private rounds = 0;
  private confirmation?: Confirmation;

  constructor(
    private readonly sweep: Sweep,
    private readonly sampling: Sampling,
  ) {
    this.schedule = sampling.schedule;
    this.sampler = new Sampler(sampling.spaces, sweep.experiment.seed);
  }

  get budget(): number {
    return this.schedule.budget;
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

  async runRound(onNotice?: (message: string) => void): Promise<boolean> {
    const { sampler, sampling, tried } = this;
    const { rounds, trialsPerSample } = this.schedule;
    if (this.rounds === rounds.length) return this.runConfirmation(onNotice);
    const size = rounds[this.rounds];
    const progress = (this.rounds - 1) / Math.max(1, rounds.length - 2);
    const samples = this.rounds === 0 ? sampler.cover(size) : sampler.propose(size, progress);
    // The instances take turns, and each trial has a new seed, so that a sample cannot win by suiting a few seeds.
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

  private async run<Asked extends TrialSlot>(batch: Asked[]): Promise<(Asked & { trial: TrialRecord })[] | undefined> {
    // A resumed search waits for no trial, so it yields here to let a signal's handler run.
    await new Promise(setImmediate);
    if (this.sweep.stopped) return undefined;
    this.sweep.admit(batch);
    const { done, total: wanted } = await this.sweep.run(batch);
    return done < wanted ? undefined : batch.map((one) => ({ ...one, trial: this.sweep.record(one) as TrialRecord }));
  }

  /** Orders the candidates as the model does, except that those without a finished trial come last. */
  private rank(): SampledConfiguration[] {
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

  /** Compares the winner with the algorithm's defaults, or with the runner-up if the defaults won or are not valid. */
  private async runConfirmation(onNotice?: (message: string) => void): Promise<boolean> {
    if (this.failed === this.spent) {
      this.hasEnded = true;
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
    const first = (this.tried.at(-1) as SampledTrial).replicate + 1;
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
    this.hasEnded = true;
    return true;
  }

  study(): Study {
    const { instances, replicates } = this.sweep.experiment;
    const configurations = [...groupBy(this.tried, ({ configuration }) => configuration.key).values()].map((own) => ({
      ...own[0].configuration,
      trials: own.map(({ trial }) => trial),
    }));
    return analyse({ replicates, instances: instances.map(factsOf), configurations });
  }

  record(): RangeSearchRecord {
    const { candidates, confirmation, sampler, schedule } = this;
    const { spaces } = this.sampling;
    return {
      method: 'search',
      design_sha256: rangesHash(this.sweep.experiment.grid),
      end: this.hasEnded ? 'budget' : 'stopped',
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
