// The folder as the page sees it: its design, a list of trials that only grows, and its progress. The folder is read
// only when a page asks for news, and then only the journal's new lines.
import { randomUUID } from 'node:crypto';
import { basename, resolve } from 'node:path';
import { distinct } from '../analysis/collections.js';
import { findFactors, levelOf, levelsOf, parameterNames } from '../analysis/factors.js';
import { shorten } from '../drawing/format.js';
import { configurationKeyOf } from '../experiment/design.js';
import type { Manifest } from '../experiment/folder/manifest.js';
import { textIn } from '../experiment/presentation.js';
import { type FollowedResults, followResults } from '../experiment/results.js';
import { causeOf } from '../experiment/status/cause.js';
import { statusOf } from '../experiment/status/status.js';
import type { TrialRecord } from '../experiment/trial.js';
import { Pacer } from './pacer.js';
import {
  type DesignFactor,
  RESULTS,
  type SweepDesign,
  type SweepProgress,
  type SweepUpdate,
  type TrialRow,
} from './protocol.js';
import { RequestError } from './server.js';

const MAX_CAUSES = 5;
/** In characters. The chosen trial shows its whole error. */
const LONGEST_ERROR = { row: 240, cause: 400 };

function factorsOf({ configurations }: Manifest): DesignFactor[] {
  const swept = new Set(['instance', 'algorithm', ...[...findFactors(configurations).values()].flat()]);
  return distinct(['instance', 'algorithm', ...parameterNames(configurations)]).flatMap((name) => {
    const levels = levelsOf(configurations, name).filter((level) => level !== undefined);
    if (levels.length < 2 && name !== 'instance' && name !== 'algorithm') return [];
    const places = new Map<unknown, number>(levels.map((level, place) => [level, place]));
    return {
      name,
      swept: swept.has(name) && levels.length > 1,
      levels: levels.map(String),
      levelOf: configurations.map((configuration) => places.get(levelOf(configuration, name)) ?? -1),
    };
  });
}

function designOf(folder: string, manifest: Manifest): SweepDesign {
  const { title, description, file } = manifest.experiment;
  const untitled = basename(String(file).replaceAll('\\', '/'));
  return {
    folder: basename(resolve(folder)),
    title: { en: textIn(title, 'en') ?? untitled, es: textIn(title, 'es') ?? untitled },
    description: { en: textIn(description, 'en'), es: textIn(description, 'es') },
    keys: manifest.configurations.map(({ key }) => key),
    factors: factorsOf(manifest),
  };
}

function rowOf(trial: TrialRecord, configuration: number): TrialRow {
  if (trial.status === 'ok')
    return [configuration, trial.replicate, null, ...RESULTS.map((name) => trial[name] ?? null)];
  const results = RESULTS.map((name) => (name === 'seconds' ? trial.seconds : null));
  return [configuration, trial.replicate, shorten(causeOf(trial.error), LONGEST_ERROR.row), ...results];
}

function progressOf(folder: string, { recorded }: FollowedResults): SweepProgress {
  const { trials, done, failed, left, running, seconds_left, command, failures } = statusOf(folder, recorded);
  return {
    trials,
    done,
    failed,
    running,
    finished: left === 0 && !running,
    secondsLeft: seconds_left ?? undefined,
    command: command ?? undefined,
    failures: failures
      .slice(0, MAX_CAUSES)
      .map(({ cause, count }) => ({ cause: shorten(cause, LONGEST_ERROR.cause), trials: count })),
  };
}

/** One design and its trials, in the order in which they were read. A trial that was run again is listed again. */
interface Edition {
  id: string;
  design: SweepDesign;
  trials: TrialRecord[];
}

export class WatchedFolder {
  readonly followed: FollowedResults;
  progress: SweepProgress;
  private edition: Edition;
  private readonly pacer = new Pacer();

  constructor(readonly path: string) {
    this.followed = followResults(path);
    this.progress = progressOf(path, this.followed);
    this.edition = this.editionOf([...this.followed.recorded.all()]);
  }

  /** This changes whenever the answer might. A tuning writes its verdict after its last trial, as it ends. */
  get version(): string {
    return [this.edition.id, this.edition.trials.length, this.progress.running].join();
  }

  /** Returns what a page lacks, if it has the first `received` rows of an edition. */
  updateSince(edition: string | null, received: number): SweepUpdate {
    if (this.pacer.isDue) this.refresh();
    const { id, design, trials } = this.edition;
    const added = trials.slice(edition === id ? received : 0);
    const places = new Map(added.length > 0 ? design.keys.map((key, place) => [key, place]) : []);
    return {
      edition: id,
      design: edition === id ? undefined : design,
      rows: added.map((trial) => rowOf(trial, places.get(configurationKeyOf(trial.key)) as number)),
      received: trials.length,
      progress: this.progress,
    };
  }

  trial(key: string): TrialRecord {
    const trial = this.followed.recorded.withKey(key);
    if (trial?.key === key) return trial;
    throw new RequestError(
      404,
      `This folder has no trial ${shorten(key, 60)}.`,
      `Esta carpeta no tiene la corrida ${shorten(key, 60)}.`,
    );
  }

  private refresh(): void {
    const [started, wasRunning] = [performance.now(), this.progress.running];
    const { trials, isReset } = this.followed.refresh();
    if (isReset) this.edition = this.editionOf(trials);
    else for (const trial of trials) this.edition.trials.push(trial);
    this.progress = progressOf(this.path, this.followed);
    // A run that has just started may have made us read everything again, which will not be needed next time.
    if (wasRunning || !isReset) this.pacer.pauseAfter(performance.now() - started);
  }

  private editionOf(trials: TrialRecord[]): Edition {
    return { id: randomUUID(), design: designOf(this.path, this.followed.recorded.manifest), trials };
  }
}
