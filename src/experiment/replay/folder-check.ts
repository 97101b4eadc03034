// Collects, trial by trial, what `replay` finds in a folder.
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { InputError } from '../../model/errors.js';
import type { Assignment } from '../../model/problem.js';
import type { FinishedTrial } from '../best-trial.js';
import { type InstanceCopy, instanceDataOf, readInstanceCopy } from '../folder/instance-copy.js';
import type { RecordedTrials } from '../folder/recorded-trials.js';
import type { RunOptions } from '../options.js';
import type { TrialRecord } from '../trial.js';
import { compareFigures, comparePlans, type TrialComparison } from './differences.js';
import { definedTrial, type Replayer } from './replayer.js';
import { comparePlanFile, compareRow, scoreStoredPlan, type TrialRows } from './stored-files.js';

/** What `replay --json` prints. */
export interface ReplayResult {
  /** The number of trials that were run again. */
  replayed: number;
  /** The number of stored plans that were scored afresh. */
  plans_scored: number;
  different: { trial: string; differences: string[] }[];
  /** The trials that agree but for the last digits of a cost. They are not different. */
  last_digits: string[];
  /** The trials that cannot be repeated, by cause. `trial` is one of them. */
  not_repeatable: { cause: string; count: number; trial: string }[];
  /** The versions of Node in the folder's last run, and now. */
  recorded_node_version: string;
  node_version: string;
}

export class FolderCheck {
  private readonly differences = new Map<string, string[]>();
  private readonly lastDigits = new Set<string>();
  private readonly obstacles = new Map<string, ReplayResult['not_repeatable'][number]>();
  private replayed = 0;
  private plansScored = 0;

  constructor(
    private readonly folder: string,
    private readonly recorded: RecordedTrials,
    private readonly replayer: Replayer,
    private readonly options: Pick<RunOptions, 'signal' | 'onProgress'>,
  ) {}

  /** Returns the trials that can be repeated, and notes why the others cannot. */
  keepRepeatable(trials: TrialRecord[]): FinishedTrial[] {
    return trials.filter((trial): trial is FinishedTrial => {
      const cause = this.replayer.obstacleTo(this.recorded.manifest, trial);
      if (cause === undefined) return true;
      const obstacle = this.obstacles.get(cause) ?? { cause, count: 0, trial: trial.key };
      obstacle.count++;
      this.obstacles.set(cause, obstacle);
      return false;
    });
  }

  /** Checks the trials' stored plans, and their rows of trials.csv. */
  async checkStored(trials: TrialRecord[], rows: TrialRows): Promise<void> {
    const { folder, recorded } = this;
    let copy: InstanceCopy | undefined;
    for (const trial of trials) {
      if (trial.status !== 'ok') continue;
      const row = rows.get(trial.key);
      if (row) this.note(trial.key, compareRow(trial, row));
      const plan = recorded.readPlan(trial);
      if (!plan) continue;
      await yieldToEvents(undefined, { signal: this.options.signal });
      if (copy?.rules.name !== trial.instance) copy = readInstanceCopy(folder, recorded.manifest, trial.instance);
      this.noteComparison(trial.key, scoreStoredPlan(copy.rules, trial, plan));
      this.note(trial.key, await comparePlanFile(folder, instanceDataOf(folder, recorded.manifest, copy), trial, plan));
      this.plansScored++;
    }
  }

  /** Finds the trials that trials.csv shows as finished, and the journal does not. */
  checkRowsAreRecorded(keys: Iterable<string>): void {
    const { recorded } = this;
    for (const key of keys) {
      // A row of a trial that the manifest no longer lists is only left over from a wider grid.
      if (!recorded.lists(key) || recorded.withKey(key)?.status === 'ok') continue;
      this.note(key, ['trials.csv has a result for it, and the journal has none']);
    }
  }

  /** Runs the trials again, `threads` at a time, and compares them. Returns the new plan of `wanted`, if it is one. */
  async replayAll(trials: FinishedTrial[], threads: number, wanted?: TrialRecord): Promise<Assignment | undefined> {
    const queue = trials.values();
    const progress = { done: 0, failed: 0, total: trials.length };
    let wantedPlan: Assignment | undefined;
    const feedThread = async (): Promise<void> => {
      for (const trial of queue) {
        const plan = await this.replay(trial);
        if (trial === wanted) wantedPlan = plan;
        progress.done++;
        this.options.onProgress?.({ ...progress });
      }
    };
    await Promise.all(Array.from({ length: threads }, feedThread));
    return wantedPlan;
  }

  result(): ReplayResult {
    const { differences } = this;
    return {
      replayed: this.replayed,
      plans_scored: this.plansScored,
      different: [...differences.keys()].sort().map((trial) => ({ trial, differences: differences.get(trial) ?? [] })),
      last_digits: [...this.lastDigits].filter((trial) => !differences.has(trial)).sort(),
      not_repeatable: [...this.obstacles.values()],
      recorded_node_version: this.recorded.manifest.node_version,
      node_version: process.version,
    };
  }

  private async replay(trial: FinishedTrial): Promise<Assignment | undefined> {
    const { manifest } = this.recorded;
    const outcome = await this.replayer.replay(manifest, trial, this.options.signal).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      this.note(trial.key, [error.message]);
    });
    if (!outcome) return undefined;
    this.replayed++;
    if (outcome.status === 'failed') {
      this.note(trial.key, [`it fails on replay: ${outcome.error}`]);
      return undefined;
    }
    const { plan, status: _status, seconds: _seconds, ...figures } = outcome;
    const { seed } = definedTrial(manifest, trial);
    this.noteComparison(trial.key, compareFigures(trial, { ...figures, seed }, 'on replay'));
    const stored = this.recorded.readPlan(trial);
    if (stored) this.note(trial.key, comparePlans(stored, plan, 'the replayed plan'));
    return plan;
  }

  private noteComparison(key: string, { differences, hasLastDigits }: TrialComparison): void {
    this.note(key, differences);
    if (hasLastDigits) this.lastDigits.add(key);
  }

  private note(key: string, differences: string[]): void {
    if (differences.length > 0) this.differences.set(key, [...(this.differences.get(key) ?? []), ...differences]);
  }
}
