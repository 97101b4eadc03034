// How far has a sweep come, is it still running, and what continues it? This folder answers from the manifest, the
// journal and the claims. It takes no lock, writes nothing and never waits, so it is safe on a folder that is in use,
// copied or read-only.
import { allTrials, type GridPoint, type Shard, shardOf } from '../design.js';
import { type Manifest, requireManifest } from '../folder/manifest.js';
import { designHash, hasRanges, type RaceRecord, rangesHash, readRace } from '../folder/race-record.js';
import { RecordedTrials } from '../folder/recorded-trials.js';
import { causeOf } from './cause.js';
import { resumeCommand } from './resume-command.js';
import { type RunStatus, runsIn } from './runs.js';
import { paceOf, trialTimes } from './time-left.js';

export interface ShardStatus extends Shard {
  trials: number;
  failed: number;
  left: number;
  running: boolean;
}

/** What `status --json` prints. */
export interface FolderStatus {
  experiment: string;
  /** `trials` is `done` + `failed` + `left`. Until a tuning ends, `left` is what its budget still allows. */
  trials: number;
  done: number;
  failed: number;
  left: number;
  tuning: boolean;
  running: boolean;
  /** Until the live runs end. It is 0 if no trial is left, and null if nothing runs or the pace is unknown. */
  seconds_left: number | null;
  /** The time that the trials left would take on one thread. It is null until a trial has been recorded. */
  trial_seconds_left: number | null;
  runs: RunStatus[];
  /** Empty unless the work was last run in shards. */
  shards: ShardStatus[];
  /**
   * The commonest cause comes first. `trial` is one of the trials that failed for it, and `error` is its whole error.
   */
  failures: { cause: string; error: string; count: number; trial: string }[];
  damaged_lines: number;
  /** Runs what is left and retries what failed. It is null if there is no such work, or if live runs have all of it. */
  command: string | null;
  /** False if a release before 0.3.0 last ran the folder. `command` may then lack options such as `--instances`. */
  options_known: boolean;
}

/** The trials that one process runs: a shard's, or else all. */
interface Part {
  shard?: Shard;
  trials: number;
  failed: number;
  left: number;
  /** The expected time of the trials left, on one thread. */
  seconds: number;
}

type TrialTime = (configuration?: GridPoint) => number;

/** The tuning that the folder's last run worked on. A later plain `run` makes it a sweep again. */
function tuningOf(folder: string, { experiment, configurations, last_run }: Manifest): RaceRecord | undefined {
  if (last_run?.command === 'run') return undefined;
  const { grid, replicates } = experiment;
  return readRace(folder, hasRanges(grid) ? rangesHash(grid) : designHash({ replicates, configurations }));
}

function failuresOf(recorded: RecordedTrials): FolderStatus['failures'] {
  const byCause = new Map<string, FolderStatus['failures'][number]>();
  for (const trial of recorded.all()) {
    if (trial.status !== 'failed') continue;
    const cause = causeOf(trial.error);
    const failure = byCause.get(cause) ?? { cause, error: trial.error, count: 0, trial: trial.key };
    failure.count++;
    byCause.set(cause, failure);
  }
  return [...byCause.values()].sort((x, y) => y.count - x.count);
}

function partsOfSweep(recorded: RecordedTrials, shards: number | undefined, timeOf: TrialTime): Part[] {
  const { experiment, configurations } = recorded.manifest;
  const design = { ...experiment, configurations };
  const times = new Map(configurations.map((configuration) => [configuration, timeOf(configuration)]));
  const places = new Map(configurations.map((configuration, place) => [configuration, place]));
  const parts = new Map<number, Part>();
  for (const choice of allTrials(design)) {
    const index = shardOf(places.get(choice.configuration) ?? 0, choice.replicate, design.replicates, shards ?? 1);
    const shard = shards === undefined ? undefined : { index, count: shards };
    const part = parts.get(index) ?? { shard, trials: 0, failed: 0, left: 0, seconds: 0 };
    parts.set(index, part);
    part.trials++;
    if (recorded.record(choice)?.status === 'failed') part.failed++;
    else if (!recorded.isDone(choice)) {
      part.left++;
      part.seconds += times.get(choice.configuration) ?? 0;
    }
  }
  return [...parts].sort(([x], [y]) => x - y).map(([, part]) => part);
}

function partOfTuning(recorded: RecordedTrials, race: RaceRecord, timeOf: TrialTime): Part {
  const trials = [...recorded.all()];
  // race.json is written between rounds, so the journal is more recent, unless an earlier sweep has filled it.
  const spent = trials.length < race.budget ? trials.length : race.trials;
  const left = race.end === 'stopped' ? Math.max(0, race.budget - spent) : 0;
  const failed = trials.filter(({ status }) => status === 'failed').length;
  return { trials: trials.length + left, failed, left, seconds: left * timeOf() };
}

/** Says how far a results folder is. A caller that already holds the folder's trials can pass them. */
export function statusOf(folder: string, recorded = new RecordedTrials(folder, requireManifest(folder))): FolderStatus {
  const { manifest } = recorded;
  const runs = runsIn(folder, recorded);
  const live = runs.filter(({ alive }) => alive);
  const shardCount = live.length > 0 ? live[0].shard?.count : (manifest.last_run?.shards ?? runs[0]?.shard?.count);
  const race = live.some(({ shard }) => shard) ? undefined : tuningOf(folder, manifest);
  const times = trialTimes(recorded);
  const timeOf = times ?? (() => 0);
  const parts = race ? [partOfTuning(recorded, race, timeOf)] : partsOfSweep(recorded, shardCount, timeOf);
  const sum = (field: Exclude<keyof Part, 'shard'>): number => parts.reduce((total, part) => total + part[field], 0);
  const runOf = (part: Part): RunStatus | undefined => live.find(({ shard }) => shard?.index === part.shard?.index);

  const estimates = parts.flatMap((part) => {
    const run = runOf(part);
    const pace = run && times && paceOf(run);
    return pace ? [part.seconds / pace] : [];
  });
  const unattended = parts.find((part) => !runOf(part) && (part.left + part.failed > 0 || race?.end === 'stopped'));
  // A plain run does the work of all shards, but it is refused while any of them is alive.
  const nextShard = live.length > 0 ? unattended?.shard : undefined;
  const [trials, failed, left] = [sum('trials'), sum('failed'), sum('left')];
  return {
    experiment: manifest.experiment.file,
    trials,
    done: trials - failed - left,
    failed,
    left,
    tuning: race !== undefined || manifest.last_run?.command === 'tune',
    running: live.length > 0,
    seconds_left: left === 0 ? 0 : estimates.length > 0 ? Math.max(...estimates) : null,
    trial_seconds_left: times ? sum('seconds') : null,
    runs,
    shards: parts.flatMap((part) => {
      const { shard, seconds: _, ...counts } = part;
      return shard ? [{ ...shard, ...counts, running: runOf(part) !== undefined }] : [];
    }),
    failures: failuresOf(recorded),
    damaged_lines: recorded.damaged,
    command: unattended ? resumeCommand(folder, manifest, { race, shard: nextShard }) : null,
    options_known: manifest.last_run !== undefined,
  };
}
