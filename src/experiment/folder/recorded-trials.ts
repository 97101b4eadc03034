import type { Assignment } from '../../model/problem.js';
import { compareTrials, type FinishedTrial } from '../best-trial.js';
import { configurationKeyOf, type GridPoint, type TrialSlot } from '../design.js';
import { pack, unpack } from '../encoding.js';
import { type Summary, summarise } from '../summary.js';
import type { Outcome, TracePoint, Trial, TrialRecord } from '../trial.js';
import { type LinePosition, readEntry, readJournal } from './journal.js';
import type { Manifest } from './manifest.js';

/** A line of the journal. The plan is packed, in base 64. */
export type JournalEntry = TrialRecord & { plan?: string };

interface ConfigurationTrials {
  configuration: GridPoint;
  /** The key is the replicate. */
  records: Map<number, TrialRecord>;
  best?: FinishedTrial;
}

const NO_TRACE: TracePoint[] = [];

const replicateOf = (key: string): number => Number(key.slice(key.lastIndexOf('-') + 1));

/**
 * An index of the journal, with one record for each of the manifest's trials that has run. To save memory, plans are
 * read from the disk when they are wanted, and traces are dropped unless `withTraces` is set.
 */
export class RecordedTrials {
  /** The number of lines that failed their checksum. */
  damaged = 0;
  /** The number of lines whose trials are no longer part of the experiment. */
  unlisted = 0;
  /** What each file of the journal holds, which is the work of one run. */
  readonly byJournal = new Map<string, { trials: number; seconds: number }>();
  private readonly offsets = new Map<string, number>();
  private readonly byConfiguration = new Map<string, ConfigurationTrials>();
  private readonly plans = new Map<string, LinePosition>();

  constructor(
    private readonly folder: string,
    readonly manifest: Manifest,
    private readonly withTraces = false,
  ) {
    for (const configuration of manifest.configurations) {
      this.byConfiguration.set(configuration.key, { configuration, records: new Map() });
    }
    this.readNewLines();
  }

  /** Reads what the journal has gained since the last call, and returns the records that are new or replaced. */
  readNewLines(): TrialRecord[] {
    const entered = new Map<string, TrialRecord>();
    const visit = (line: JournalEntry, position: LinePosition): void => {
      const { trials = 0, seconds = 0 } = this.byJournal.get(position.file) ?? {};
      this.byJournal.set(position.file, { trials: trials + 1, seconds: seconds + line.seconds });
      const record = this.enter(line, position);
      if (record) entered.set(record.key, record);
    };
    this.damaged += readJournal(this.folder, visit, this.offsets);
    return [...entered.values()];
  }

  /** Widens the manifest to hold these trials. Returns whether it had to. */
  admit(batch: TrialSlot[]): boolean {
    const { configurations, experiment } = this.manifest;
    const before = configurations.length + experiment.replicates;
    for (const { configuration, replicate } of batch) {
      experiment.replicates = Math.max(experiment.replicates, replicate);
      if (this.byConfiguration.has(configuration.key)) continue;
      this.byConfiguration.set(configuration.key, { configuration, records: new Map() });
      configurations.push(configuration);
    }
    const places = new Map(experiment.instances.map((name, place) => [name, place]));
    configurations.sort((x, y) => (places.get(x.instance) ?? 0) - (places.get(y.instance) ?? 0));
    return configurations.length + experiment.replicates > before;
  }

  /**
   * Adds a line. If a trial has several, a success replaces a failure, and a line with the plan replaces one without.
   */
  enter({ plan, ...record }: JournalEntry, position: LinePosition): TrialRecord | undefined {
    const group = this.groupOf(record.key);
    if (!group || record.replicate > this.manifest.experiment.replicates) {
      this.unlisted++;
      return undefined;
    }
    if (group.records.get(record.replicate)?.status === 'ok' && (!plan || this.plans.has(record.key))) return undefined;
    record.parameters = group.configuration.parameters;
    group.records.set(record.replicate, record);
    if (record.status === 'failed') return record;
    if (!this.withTraces) record.trace = NO_TRACE;
    if (plan) this.plans.set(record.key, position);
    if (!group.best || compareTrials(record, group.best) <= 0) group.best = record;
    return record;
  }

  /**
   * Makes the journal's line for a trial. Under `save_plans: best`, the plan is left out only if an earlier replicate
   * is better. The best trial then has its plan in whatever order the trials end, and also after `replicates` is
   * lowered.
   */
  lineFor(trial: Trial, outcome: Outcome): JournalEntry {
    const seconds = Number(outcome.seconds.toFixed(6));
    if (outcome.status === 'failed') return { ...trial, ...outcome, seconds };
    const { plan, ...measures } = outcome;
    const line = { ...trial, ...measures, seconds };
    const best = this.groupOf(trial.key)?.best;
    const beaten = best && best.replicate < trial.replicate && compareTrials(best, line) < 0;
    return beaten && !this.savesAll() ? line : { ...line, plan: pack(plan).toString('base64') };
  }

  record({ configuration, replicate }: TrialSlot): TrialRecord | undefined {
    return this.byConfiguration.get(configuration.key)?.records.get(replicate);
  }

  /** Finds a record by its value in the column `trial`. */
  withKey(key: string): TrialRecord | undefined {
    return this.groupOf(key)?.records.get(replicateOf(key));
  }

  /** Whether the trial with this key is part of the experiment, recorded or not. */
  lists(key: string): boolean {
    return this.groupOf(key) !== undefined && replicateOf(key) <= this.manifest.experiment.replicates;
  }

  /** Lists a configuration's trials in the order of their replicates. */
  records(configuration: GridPoint): TrialRecord[] {
    const records = this.byConfiguration.get(configuration.key)?.records.values() ?? [];
    return [...records].sort((x, y) => x.replicate - y.replicate);
  }

  /** Yields every recorded trial, in the order of trials.csv. */
  *all(): Generator<TrialRecord> {
    for (const configuration of this.manifest.configurations) yield* this.records(configuration);
  }

  summary(configuration: GridPoint): Summary {
    return summarise(configuration, this.records(configuration));
  }

  /** Tells whether a trial need not run again: it succeeded, and its plan is either kept or not wanted. */
  isDone(choice: TrialSlot): boolean {
    const record = this.record(choice);
    return record?.status === 'ok' && (this.plans.has(record.key) || !this.wantsPlan(record));
  }

  /** Whether the trial has a file in plans/. */
  publishesPlan(record: TrialRecord): boolean {
    return this.plans.has(record.key) && this.wantsPlan(record);
  }

  readPlan({ key }: TrialRecord): Assignment | undefined {
    const position = this.plans.get(key);
    const plan = position && readEntry<JournalEntry>(position)?.plan;
    return plan ? unpack(Buffer.from(plan, 'base64')) : undefined;
  }

  private wantsPlan(record: TrialRecord): boolean {
    return this.savesAll() || this.groupOf(record.key)?.best === record;
  }

  private savesAll(): boolean {
    return this.manifest.experiment.save_plans === 'all';
  }

  private groupOf(key: string): ConfigurationTrials | undefined {
    return this.byConfiguration.get(configurationKeyOf(key));
  }
}
