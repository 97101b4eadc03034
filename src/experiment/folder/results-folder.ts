// A results folder must survive a kill at any moment, take several shards at once, and open in every later release.
// It has three sources: the manifest lists the trials, the journal records them, and instances/ holds a copy of each
// instance. The CSV files are made from these. This file opens a folder for a run: it takes the lock, checks that the
// experiment may go on there, and then records trials.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checkWritable } from '../../files/drafts.js';
import { replaceFile } from '../../files/write.js';
import type { Choice, Shard } from '../design.js';
import { hashOf } from '../encoding.js';
import type { Experiment } from '../experiment-file.js';
import type { Outcome, Trial } from '../trial.js';
import { writeInstanceCopy } from './instance-copy.js';
import { JournalWriter } from './journal.js';
import { LOCKS, type Lock, type LockPurpose, lockFolder } from './lock.js';
import { MANIFEST, type Manifest, manifestOf, manifestParts, readManifest } from './manifest.js';
import { designHash } from './race-record.js';
import { RecordedTrials } from './recorded-trials.js';
import { editedAlgorithms, refuseUnrelatedFolder, resumeManifest } from './resume.js';
import { writeTables } from './tables.js';

/** What shards must agree on. Paths and Node's version may differ from host to host. */
function fingerprintOf({ experiment, instances, algorithms, configurations }: Manifest): string {
  const keys = configurations.map(({ key }) => key).join();
  const problems = instances.map((instance) => instance.problem_sha256);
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

/** A results folder that is locked and ready to take an experiment's trials. */
export class ResultsFolder {
  private readonly journal: JournalWriter;

  private constructor(
    readonly path: string,
    readonly recorded: RecordedTrials,
    private readonly lock: Lock,
    /** Whether the grid or the trials differ from what the folder held when it was opened. */
    private hasChanged: boolean,
    /** The algorithms whose code is not that of the folder's last run. */
    readonly edited: string[],
  ) {
    this.journal = new JournalWriter(path);
  }

  static async open(path: string, experiment: Experiment, shard?: Shard, signal?: AbortSignal): Promise<ResultsFolder> {
    const wanted = manifestOf(experiment);
    // Refusals come before the lock too, so that they leave no trace in a folder that is not ours.
    refuseUnrelatedFolder(path);
    if (!existsSync(join(path, LOCKS))) readManifest(path);
    const purpose: LockPurpose = shard ? { role: 'shard', shard, experiment: fingerprintOf(wanted) } : { role: 'run' };
    const lock = await lockFolder(path, purpose, signal);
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
        hasChanged,
        before ? editedAlgorithms(before, manifest) : [],
      );
    } catch (error) {
      lock.release();
      throw error;
    }
  }

  /** The manifest lists a configuration before the journal can hold a trial of it. */
  admit(batch: Choice[]): void {
    const { recorded, path, lock } = this;
    if (recorded.admit(batch)) replaceFile(join(path, MANIFEST), lock.draft, manifestParts(recorded.manifest));
  }

  record(trial: Trial, outcome: Outcome, onDurable: () => void): void {
    const line = this.recorded.lineFor(trial, outcome);
    this.recorded.enter(line, this.journal.append(line, onDurable));
    this.hasChanged = true;
  }

  /** The path of a report that this run has left behind the tables. */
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
