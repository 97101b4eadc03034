import type { Assignment } from '../../model/problem.js';
import { compareTrials, type FinishedTrial } from '../best-trial.js';
import type { Choice, GridPoint } from '../design.js';
import { pack, unpack } from '../encoding.js';
import { type Summary, summarise } from '../summary.js';
import type { Outcome, TracePoint, Trial, TrialRecord } from '../trial.js';
import { type Place, readEntry, readJournal } from './journal.js';
import type { Manifest } from './manifest.js';

/** A line of the journal. The plan is packed, in base 64. */
export type Line = TrialRecord & { plan?: string };

interface Account {
  configuration: GridPoint;
  /** By replicate. */
  records: Map<number, TrialRecord>;
  best?: FinishedTrial;
}

const NO_TRACE: TracePoint[] = [];

/** What the journal holds of the manifest's trials, each once. Plans stay on the disk, and so do traces unless asked for. */
export class Ledger {
  /** Lines that failed their checksum. */
  readonly damaged: number;
  /** Lines of trials that the experiment had once, and no longer has. */
  unlisted = 0;
  private readonly accounts = new Map<string, Account>();
  private readonly plans = new Map<string, Place>();

  constructor(
    folder: string,
    readonly manifest: Manifest,
    private readonly withTraces = false,
  ) {
    for (const configuration of manifest.configurations) {
      this.accounts.set(configuration.key, { configuration, records: new Map() });
    }
    this.damaged = readJournal<Line>(folder, (line, place) => this.enter(line, place));
  }

  /** Widens the manifest to hold these trials. Returns whether it had to. */
  admit(batch: Choice[]): boolean {
    const { configurations, experiment } = this.manifest;
    const before = configurations.length + experiment.replicates;
    for (const { configuration, replicate } of batch) {
      experiment.replicates = Math.max(experiment.replicates, replicate);
      if (this.accounts.has(configuration.key)) continue;
      this.accounts.set(configuration.key, { configuration, records: new Map() });
      configurations.push(configuration);
    }
    const places = new Map(experiment.instances.map((name, place) => [name, place]));
    configurations.sort((x, y) => (places.get(x.instance) ?? 0) - (places.get(y.instance) ?? 0));
    return configurations.length + experiment.replicates > before;
  }

  /** Of several lines of one trial, success beats failure, and one with the plan beats one without. */
  enter({ plan, ...record }: Line, place: Place): void {
    const account = this.accountOf(record.key);
    if (!account || record.replicate > this.manifest.experiment.replicates) {
      this.unlisted++;
      return;
    }
    if (account.records.get(record.replicate)?.status === 'ok' && (!plan || this.plans.has(record.key))) return;
    record.parameters = account.configuration.parameters;
    account.records.set(record.replicate, record);
    if (record.status === 'failed') return;
    if (!this.withTraces) record.trace = NO_TRACE;
    if (plan) this.plans.set(record.key, place);
    if (!account.best || compareTrials(record, account.best) <= 0) account.best = record;
  }

  /**
   * Under `save_plans: best`, a plan is left out only if an earlier replicate beats it. So the best has its plan in
   * whatever order trials arrive, over any shards, and after `replicates` is lowered.
   */
  lineFor(trial: Trial, outcome: Outcome): Line {
    const seconds = Number(outcome.seconds.toFixed(6));
    if (outcome.status === 'failed') return { ...trial, ...outcome, seconds };
    const { plan, ...measures } = outcome;
    const line = { ...trial, ...measures, seconds };
    const best = this.accountOf(trial.key)?.best;
    const beaten = best && best.replicate < trial.replicate && compareTrials(best, line) < 0;
    return beaten && !this.savesAll() ? line : { ...line, plan: pack(plan).toString('base64') };
  }

  record({ configuration, replicate }: Choice): TrialRecord | undefined {
    return this.accounts.get(configuration.key)?.records.get(replicate);
  }

  /** By replicate. */
  records(configuration: GridPoint): TrialRecord[] {
    const records = this.accounts.get(configuration.key)?.records.values() ?? [];
    return [...records].sort((x, y) => x.replicate - y.replicate);
  }

  summary(configuration: GridPoint): Summary {
    return summarise(configuration, this.records(configuration));
  }

  /** A trial whose plan is wanted now but was not kept then must run again. */
  isDone(choice: Choice): boolean {
    const record = this.record(choice);
    return record?.status === 'ok' && (this.plans.has(record.key) || !this.wantsPlan(record));
  }

  /** Whether the trial has a file in plans/. */
  publishesPlan(record: TrialRecord): boolean {
    return this.plans.has(record.key) && this.wantsPlan(record);
  }

  readPlan({ key }: TrialRecord): Assignment | undefined {
    const place = this.plans.get(key);
    const plan = place && readEntry<Line>(place)?.plan;
    return plan ? unpack(Buffer.from(plan, 'base64')) : undefined;
  }

  private wantsPlan(record: TrialRecord): boolean {
    return this.savesAll() || this.accountOf(record.key)?.best === record;
  }

  private savesAll(): boolean {
    return this.manifest.experiment.save_plans === 'all';
  }

  private accountOf(key: string): Account | undefined {
    return this.accounts.get(key.slice(0, key.lastIndexOf('-')));
  }
}
