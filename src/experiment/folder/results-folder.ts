// A results folder must survive a kill at any moment, take several shards at once, and open in every later release.
// It has three sources: the manifest lists the trials, the journal records them, and instances/ holds a copy of each
// instance. The CSV files are made from these. This file opens a folder for a run: it takes the lock, checks that the
// experiment may go on there, and then records trials.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { checkWritable, replaceFile } from '../../files/drafts.js';
import type { Shard, TrialSlot } from '../design.js';
import { hashOf } from '../encoding.js';
import type { Experiment } from '../experiment-file.js';
import type { Outcome, Trial } from '../trial.js';
import { LOCKS, type LockPurpose } from './claims.js';
import { writeInstanceCopy } from './instance-copy.js';
import { JournalWriter } from './journal.js';
import { type Lock, lockFolder } from './lock.js';
import { type LastRun, MANIFEST, type Manifest, manifestOf, manifestParts, readManifest } from './manifest.js';
import { designHash } from './race-record.js';
import { RecordedTrials } from './recorded-trials.js';
import { editedAlgorithms, refuseUnrelatedFolder, resumeManifest } from './resume.js';
import { writeTables } from './tables.js';

/** Hashes what shards must agree on. Paths and Node's version may differ from host to host. */
function fingerprintOf({ experiment, instances, algorithms, configurations }: Manifest): string {
  const keys = configurations.map(({ key }) => key).join();
  // Under `joined` the hash is that of earlier releases, so their shards can work beside this one's.
  const problems = instances.map(({ problem_sha256: hash, detached_pieces: count }) =>
    count === 'joined' ? hash : [hash, count],
  );
  return hashOf([experiment.replicates, experiment.save_plans, problems, algorithms, keys]);
}

const designOf = ({ experiment, configurations }: Manifest): string =>
  designHash({ replicates: experiment.replicates, configurations });

/** Refuses a place that no experiment could use. It is quick, and comes before the instances are read. */
export function checkFolder(path: string): void {
  checkWritable(path);
  refuseUnrelatedFolder(path);
}

/** What a run would find in the folder, or why it would be refused. Writes nothing. */
export function previewFolder(path: string, experiment: Experiment): RecordedTrials {
  refuseUnrelatedFolder(path);
  return new RecordedTrials(path, resumeManifest(path, readManifest(path), manifestOf(experiment)));
}

/** The run that opens a folder. `threads` and `lastRun` are recorded for `status`. */
export interface RunSettings {
  shard?: Shard;
  threads?: number;
  lastRun?: LastRun;
  signal?: AbortSignal;
}

/** A results folder that is locked and ready to take an experiment's trials. */
export class ResultsFolder {
  private constructor(
    readonly path: string,
    readonly recorded: RecordedTrials,
    private readonly lock: Lock,
    private readonly journal: JournalWriter,
    /** Whether the grid or the trials differ from what the folder held when it was opened. */
    private hasChanged: boolean,
    /** The algorithms whose code is not that of the folder's last run. */
    readonly edited: string[],
  ) {}

  static async open(path: string, experiment: Experiment, user: RunSettings = {}): Promise<ResultsFolder> {
    const { shard, threads, lastRun, signal } = user;
    const wanted = manifestOf(experiment, lastRun);
    // The folder is checked before it is locked, so that no lock is left in a folder that is not Deslinde's.
    refuseUnrelatedFolder(path);
    if (!existsSync(join(path, LOCKS))) readManifest(path);
    const purpose: LockPurpose = shard ? { role: 'shard', shard, experiment: fingerprintOf(wanted) } : { role: 'run' };
    const journal = new JournalWriter(path);
    const details = { journal: basename(journal.file), threads, redis: lastRun?.redis };
    const lock = await lockFolder(path, { ...purpose, ...details }, signal);
    try {
      const before = readManifest(path);
      const manifest = resumeManifest(path, before, wanted);
      // The manifest goes first: it marks the folder as ours.
      replaceFile(join(path, MANIFEST), lock.draft, manifestParts(manifest));
      for (const instance of experiment.instances) writeInstanceCopy(path, manifest, instance, lock.draft);
      const hasChanged = !before || designOf(before) !== designOf(manifest);
      return new ResultsFolder(
        path,
        new RecordedTrials(path, manifest),
        lock,
        journal,
        hasChanged,
        before ? editedAlgorithms(before, manifest) : [],
      );
    } catch (error) {
      lock.release();
      throw error;
    }
  }

  /** The manifest lists a configuration before the journal can hold a trial of it. */
  admit(batch: TrialSlot[]): void {
    const { recorded, path, lock } = this;
    if (recorded.admit(batch)) replaceFile(join(path, MANIFEST), lock.draft, manifestParts(recorded.manifest));
  }

  record(trial: Trial, outcome: Outcome, onDurable: () => void): void {
    const line = this.recorded.lineFor(trial, outcome);
    this.recorded.enter(line, this.journal.append(line, onDurable));
    this.hasChanged = true;
  }

  /** The path of the folder's report, if this run has made it out of date. */
  staleReport(): string | undefined {
    const page = join(this.path, 'report.html');
    return this.hasChanged && existsSync(page) ? page : undefined;
  }

  /** Resolves once all that was recorded is on the disk. */
  settled(): Promise<void> {
    return this.journal.settled();
  }

  /** Returns a notice for each file that was locked. */
  writeTables(): string[] {
    this.journal.flushNow();
    return writeTables(this.path, this.recorded, this.lock.draft);
  }

  async close(): Promise<void> {
    try {
      await this.journal.close();
    } finally {
      this.lock.release();
    }
  }
}
