// Writes trials.csv, summary.csv, plans/ and the combined plans. They are all made from the journal, so a user can
// delete them and have them made again.

import { existsSync, mkdirSync, statSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ifPresent, namesIn } from '../../files/disk.js';
import { replaceOrSaveBeside } from '../../files/drafts.js';
import { unlessBusy } from '../../files/locked-files.js';
import { fileNamePart } from '../../files/paths.js';
import { type CsvValue, csvText } from '../../files/table/csv-writer.js';
import { planCsv } from '../../instance/csv.js';
import type { Rules } from '../../model/problem.js';
import type { Combined } from '../combined.js';
import { combinePlans } from '../combined.js';
import { STATISTICS, type Summary } from '../summary.js';
import { evaluationsSource, type TrialRecord } from '../trial.js';
import type { InstanceCopy } from './instance-copy.js';
import { readInstanceCopy } from './instance-copy.js';
import type { Manifest } from './manifest.js';
import type { RecordedTrials } from './recorded-trials.js';

export const MEASURES = [
  'objective',
  'reference_objective',
  'c1',
  'c2',
  'out_of_range',
  'max_deviation',
  'exceptions',
  'fractions',
  'evaluations',
] as const;
const COUNTS = ['trials', 'failed', 'trials_out_of_range', 'districts_out_of_range'] as const;
const SUMMARISED = ['reference_objective', 'objective', 'seconds'] as const;
const PLAN_FILE = /-[0-9a-f]{16}-\d+\.csv$/;
const COMBINED_FILE = /-[0-9a-f]{16}\.csv$/;
const ROWS_AT_ONCE = 200;

type Column<Row> = [name: string, cell: (row: Row) => CsvValue];

export const planFile = ({ instance, key }: TrialRecord): string => `${fileNamePart(instance)}-${key}.csv`;

function configurationColumns(
  { configurations, algorithms }: Manifest,
  budget = 'evaluations',
): Column<TrialRecord | Summary>[] {
  const used = [...new Set(configurations.map(({ algorithm }) => algorithm))];
  const parameters = [...new Set(used.flatMap((algorithm) => algorithms[algorithm].parameters))];
  return [
    ['instance', (row) => row.instance],
    ['algorithm', (row) => row.algorithm],
    ...parameters.map(
      (name): Column<TrialRecord | Summary> => [name === 'evaluations' ? budget : name, (row) => row.parameters[name]],
    ),
  ];
}

/** Adds `evaluations_source` only if an algorithm is a command, so that other experiments keep their columns. */
function sourceColumns({ configurations }: Manifest): Column<TrialRecord>[] {
  const commands = new Set(configurations.filter(({ uncounted }) => uncounted).map(({ algorithm }) => algorithm));
  const source = (trial: TrialRecord): CsvValue =>
    trial.status === 'ok' ? evaluationsSource(commands.has(trial.algorithm), [trial]) : null;
  return commands.size > 0 ? [['evaluations_source', source]] : [];
}

function trialColumns(recorded: RecordedTrials): Column<TrialRecord>[] {
  return [
    ['trial', (trial) => trial.key],
    // In this table `evaluations` is what a trial spent, so the parameter of that name gets another heading.
    ...configurationColumns(recorded.manifest, 'evaluations_budget'),
    ['replicate', (trial) => trial.replicate],
    ['seed', (trial) => trial.seed],
    ['status', (trial) => trial.status],
    ...MEASURES.map((name): Column<TrialRecord> => [name, (trial) => (trial.status === 'ok' ? trial[name] : null)]),
    ...sourceColumns(recorded.manifest),
    ['seconds', (trial) => trial.seconds],
    ['plan', (trial) => (recorded.publishesPlan(trial) ? `plans/${planFile(trial)}` : null)],
    ['error', (trial) => (trial.status === 'failed' ? trial.error : null)],
  ];
}

function summaryColumns(manifest: Manifest): Column<Summary>[] {
  return [
    ...configurationColumns(manifest),
    ...COUNTS.map((name): Column<Summary> => [name, (summary) => summary[name]]),
    ...SUMMARISED.flatMap((measure) =>
      STATISTICS.map(
        (name): Column<Summary> => [
          measure === 'reference_objective' ? name : `${measure}_${name}`,
          (summary) => summary[measure][name],
        ],
      ),
    ),
  ];
}

/** Yields a CSV file in parts, so that a long table is never in memory as a whole. */
function* csvParts<Item, Row>(columns: Column<Row>[], items: Item[], rowOf: (item: Item) => Row): Generator<string> {
  const header = columns.map(([name]) => name);
  const headerLine = csvText(header, []);
  yield headerLine;
  for (let start = 0; start < items.length; start += ROWS_AT_ONCE) {
    const rows = items.slice(start, start + ROWS_AT_ONCE).map(rowOf);
    const cells = rows.map((row) => columns.map(([, cell]) => cell(row)));
    yield csvText(header, cells).slice(headerLine.length);
  }
}

/** A trial's plan never changes, so only the missing files are written. */
function writePlans(folder: string, recorded: RecordedTrials, trials: TrialRecord[], draft: string): string[] {
  const notices: (string | undefined)[] = [];
  mkdirSync(join(folder, 'plans'), { recursive: true });
  let rules: Rules | undefined;
  for (const trial of trials) {
    const path = join(folder, 'plans', planFile(trial));
    // The files are not flushed to the disk, which would be slow. So one that a power cut left empty is written again.
    const plan = !statSync(path, { throwIfNoEntry: false })?.size && recorded.readPlan(trial);
    if (!plan) continue;
    if (rules?.name !== trial.instance) rules = readInstanceCopy(folder, recorded.manifest, trial.instance).rules;
    notices.push(replaceOrSaveBeside(path, draft, [planCsv(rules.territory.ids, plan)], false));
  }
  return notices.filter((notice) => notice !== undefined);
}

/** Writes combined.csv and combined/. They need every trial's plan, and so `save_plans: all`. */
function writeCombined(folder: string, recorded: RecordedTrials, draft: string): (string | undefined)[] {
  const { manifest } = recorded;
  const rows: (Summary & Omit<Combined, 'plan'> & { file: string })[] = [];
  const notices: (string | undefined)[] = [];
  let copy: InstanceCopy | undefined;
  for (const point of manifest.experiment.save_plans === 'all' ? manifest.configurations : []) {
    if (copy?.rules.name !== point.instance) copy = readInstanceCopy(folder, manifest, point.instance);
    const combined = combinePlans(copy, recorded.records(point), (trial) => recorded.readPlan(trial));
    if (!combined) continue;
    const { plan, ...figures } = combined;
    const file = `${fileNamePart(point.instance)}-${point.key}.csv`;
    mkdirSync(join(folder, 'combined'), { recursive: true });
    notices.push(
      replaceOrSaveBeside(join(folder, 'combined', file), draft, [planCsv(copy.rules.territory.ids, plan)], false),
    );
    rows.push({ ...recorded.summary(point), ...figures, file });
  }
  removeOthers(
    join(folder, 'combined'),
    COMBINED_FILE,
    rows.map(({ file }) => file),
  );
  if (rows.length === 0 && !existsSync(join(folder, 'combined'))) return [];
  type Row = (typeof rows)[number];
  const columns: Column<Row>[] = [
    ...configurationColumns(manifest),
    ['seeds', (row) => row.plans],
    ['valid', (row) => row.score.valid],
    ['reference_objective', (row) => row.score.objective],
    ...(['c1', 'c2', 'out_of_range', 'max_deviation', 'exceptions', 'fractions'] as const).map(
      (name): Column<Row> => [name, (row) => row.score[name]],
    ),
    ['replicates', (row) => row.replicates.join(' ')],
    ['plan', (row) => `combined/${row.file}`],
  ];
  return [
    ...notices,
    replaceOrSaveBeside(
      join(folder, 'combined.csv'),
      draft,
      csvParts(columns, rows, (row) => row),
    ),
  ];
}

/** Removes the files that match the pattern and are not wanted. A locked file stays until the next call. */
function removeOthers(folder: string, pattern: RegExp, wanted: string[]): void {
  const kept = new Set(wanted);
  for (const name of namesIn(folder)) {
    if (pattern.test(name) && !kept.has(name)) unlessBusy(() => ifPresent(() => unlinkSync(join(folder, name))));
  }
}

/**
 * Writes the plans before trials.csv and removes old ones after it, so that every plan that it names exists at every
 * moment. Returns a notice for each file that was locked.
 */
export function writeTables(folder: string, recorded: RecordedTrials, draft: string): string[] {
  const { manifest } = recorded;
  const trials = [...recorded.all()];
  const withPlans = trials.filter((trial) => recorded.publishesPlan(trial));
  const notices = writePlans(folder, recorded, withPlans, draft);
  const rows = csvParts(trialColumns(recorded), trials, (trial) => trial);
  const summaries = csvParts(summaryColumns(manifest), manifest.configurations, (point) => recorded.summary(point));
  const aboutTrials = replaceOrSaveBeside(join(folder, 'trials.csv'), draft, rows);
  const aboutSummary = replaceOrSaveBeside(join(folder, 'summary.csv'), draft, summaries);
  // A trials.csv that was locked still names the old plans.
  if (!aboutTrials) removeOthers(join(folder, 'plans'), PLAN_FILE, withPlans.map(planFile));
  return [...notices, aboutTrials, aboutSummary, ...writeCombined(folder, recorded, draft)].filter(
    (notice) => notice !== undefined,
  );
}
