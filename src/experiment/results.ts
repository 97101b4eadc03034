import { statSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, ifPresent } from '../files/disk.js';
import { explainNoRoom } from '../files/write-errors.js';
import type { Assignment } from '../model/problem.js';
import { type ReferenceScore, scoreReference } from '../model/references.js';
import type { DetachedPieces } from '../model/state.js';
import { warning } from '../model/warning.js';
import type { Parameters } from '../search/parameters.js';
import type { Combined } from './combined.js';
import { combinePlans } from './combined.js';
import type { InstanceCopy } from './folder/instance-copy.js';
import { readInstanceCopy } from './folder/instance-copy.js';
import { FolderBusyError, type Lock, lockFolder } from './folder/lock.js';
import { experimentDetachedPieces, MANIFEST, type Manifest, requireManifest } from './folder/manifest.js';
import { RecordedTrials } from './folder/recorded-trials.js';
import { writeTables } from './folder/tables.js';
import type { InstanceFacts } from './instances.js';
import type { TrialRecord } from './trial.js';

/** An algorithm with all its parameters, on one instance. */
export interface Configuration {
  /** The keys of the configuration's trials start with this. */
  key: string;
  instance: string;
  algorithm: string;
  parameters: Parameters;
  /** Set for a command, whose evaluations Deslinde cannot count. It is compared by time. */
  uncounted?: true;
  /** The trials recorded so far, in the order of their replicates. */
  trials: TrialRecord[];
}

/** What a results folder holds, finished or not. */
export interface Results {
  /** `manifest.json`, from which a report says how to repeat the run. */
  manifest: Record<string, unknown>;
  seed: number;
  replicates: number;
  /** The `detached_pieces` that an experiment must state to repeat these trials, if any. */
  detachedPieces?: DetachedPieces;
  instances: InstanceFacts[];
  /** In grid order, instance by instance. */
  configurations: Configuration[];
  /** The folder's own copy of an instance: enough to score and draw a plan on another machine. */
  readInstance(name: string): InstanceCopy;
  /** The instance's reference plans, scored once. */
  scoreReferences(name: string): ReferenceScore[];
  /** The best trial of each configuration always has its plan. */
  readPlan(trial: TrialRecord): Assignment | undefined;
  /** Combines the best districts of each territorial set. It needs `save_plans: all`. */
  combine(configuration: Configuration): Combined | undefined;
}

/** Reads the journal, so it sees every shard, also while they run. It writes nothing and needs no other file. */
export function readResults(folder: string): Results & { manifest: Manifest } {
  return followResults(folder).results;
}

/** A folder that is read again and again while a run writes to it. */
export interface FollowedResults {
  /** The trials as of the last `refresh`. `statusOf` takes them, and then does not read the journal again. */
  readonly recorded: RecordedTrials;
  readonly results: Results & { manifest: Manifest };
  /**
   * Reads only the journal's new lines, and returns their trials. If the manifest has changed, as when the grid was
   * widened, it reads the whole folder again, sets `isReset` and returns every trial.
   */
  refresh(): { trials: TrialRecord[]; isReset: boolean };
}

export function followResults(folder: string): FollowedResults {
  const manifestStamp = (): string => {
    const { ino, size, mtimeMs } = ifPresent(() => statSync(join(folder, MANIFEST))) ?? {};
    return [ino, size, mtimeMs].join();
  };
  const readAll = (): RecordedTrials => new RecordedTrials(folder, requireManifest(folder), true);
  // The stamp is taken first, so that a manifest that is replaced during the reading is seen by the next refresh.
  let stamp = manifestStamp();
  let recorded = readAll();
  let results: FollowedResults['results'] | undefined;
  return {
    get recorded() {
      return recorded;
    },
    get results() {
      results ??= resultsOf(folder, recorded);
      return results;
    },
    refresh() {
      const latest = manifestStamp();
      const isReset = latest !== stamp;
      if (isReset) [recorded, stamp] = [readAll(), latest];
      const trials = isReset ? [...recorded.all()] : recorded.readNewLines();
      if (isReset || trials.length > 0) results = undefined;
      return { trials, isReset };
    },
  };
}

function resultsOf(folder: string, recorded: RecordedTrials): Results & { manifest: Manifest } {
  const { manifest } = recorded;
  const { seed, replicates, instances } = manifest.experiment;
  const scores = new Map<string, ReferenceScore[]>();
  let copy: InstanceCopy | undefined;
  return {
    manifest,
    seed,
    replicates,
    detachedPieces: experimentDetachedPieces(manifest),
    instances: manifest.instances
      .filter(({ name }) => instances.includes(name))
      .map(({ name, synthetic, sections, districts, objective }) => ({
        name,
        synthetic,
        sections,
        districts,
        objective,
      })),
    configurations: manifest.configurations.map((point) => ({ ...point, trials: recorded.records(point) })),
    readInstance: (name) => readInstanceCopy(folder, manifest, name),
    scoreReferences(name) {
      if (!scores.has(name)) {
        const { rules, references = [] } = readInstanceCopy(folder, manifest, name);
        scores.set(
          name,
          references.map((reference) => scoreReference(rules, reference)),
        );
      }
      return scores.get(name) as ReferenceScore[];
    },
    readPlan: (trial) => recorded.readPlan(trial),
    combine({ instance, trials }) {
      if (manifest.experiment.save_plans !== 'all') return undefined;
      if (copy?.rules.name !== instance) copy = readInstanceCopy(folder, manifest, instance);
      return combinePlans(copy, trials, (trial) => recorded.readPlan(trial));
    },
  };
}

/**
 * Rewrites trials.csv, summary.csv and plans/ from the journal, which joins the shards. Returns false, and leaves them
 * as they are, if the folder is read-only or a live run is keeping them up to date itself.
 */
export async function joinResults(folder: string, onNotice?: (message: string) => void): Promise<boolean> {
  requireManifest(folder);
  let lock: Lock | undefined;
  try {
    lock = await lockFolder(folder, { role: 'tables' });
    const notices = writeTables(folder, new RecordedTrials(folder, requireManifest(folder)), lock.draft);
    for (const notice of notices) onNotice?.(warning(notice));
    return true;
  } catch (error) {
    if (error instanceof FolderBusyError || ['EACCES', 'EROFS'].includes(errorCode(error) ?? '')) return false;
    throw explainNoRoom(error, folder);
  } finally {
    lock?.release();
  }
}
