// Checks what a folder stores against its journal, without running any trial. People read trials.csv and plans/, not
// the journal, so an edit there matters as much. Either may be missing or behind, since both are made from the journal.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readIfAble } from '../../files/disk.js';
import { readTable } from '../../files/table/table.js';
import { planCsv } from '../../instance/csv.js';
import type { InstanceData } from '../../instance/instance-data.js';
import { readPlan } from '../../instance/tables/plan.js';
import { InputError } from '../../model/errors.js';
import type { Assignment, Rules } from '../../model/problem.js';
import type { FinishedTrial } from '../best-trial.js';
import { MEASURES, planFile } from '../folder/tables.js';
import { checkedFigures } from '../perform.js';
import { compareFigures, comparePlans, type TrialComparison } from './differences.js';

/** A spreadsheet that saves trials.csv again keeps about nine digits. */
const TABLE_ROUNDING = 1e-8;

/** The cells of a row of trials.csv, in the order of MEASURES. A column that the file lacks gives undefined. */
type TableRow = (string | undefined)[];

/** The rows of the finished trials in trials.csv, by trial. */
export type TrialRows = Map<string, TableRow>;

export async function readTrialRows(folder: string): Promise<TrialRows> {
  const path = join(folder, 'trials.csv');
  const rows = new Map<string, TableRow>();
  if (!existsSync(path)) return rows;
  const table = await readTable(path, { headings: ['trial', 'status', ...MEASURES] });
  const [keys, statuses] = ['trial', 'status'].map((heading) => table.texts(table.column([heading])));
  const columns = MEASURES.map((name) => table.header.indexOf(name));
  for (const [row, key] of keys.entries()) {
    if (statuses[row] !== 'ok') continue;
    rows.set(
      key,
      columns.map((column) => (column < 0 ? undefined : String(table.cell(row, column)))),
    );
  }
  return rows;
}

export function compareRow(record: FinishedTrial, row: TableRow): string[] {
  return MEASURES.flatMap((name, at) => {
    const [cell, value] = [row[at], record[name] ?? 0];
    const error = Math.abs(Number(cell?.replace(',', '.')) - value);
    if (cell === undefined || error <= TABLE_ROUNDING * Math.max(1, Math.abs(value))) return [];
    return [`${name} is ${value} in the journal and ${cell || 'empty'} in trials.csv`];
  });
}

/** Scores the journal's plan from scratch, and compares the figures with those recorded beside it. */
export function scoreStoredPlan(rules: Rules, record: FinishedTrial, plan: Assignment): TrialComparison {
  const isWhole = plan.length === rules.territory.ids.length && plan.every((at) => at >= 0 && at < rules.districts);
  if (!isWhole) return { differences: [`the journal's plan is not a plan of ${rules.name}`], hasLastDigits: false };
  const { figures, fault } = checkedFigures(rules, record, plan);
  const comparison = compareFigures(record, figures, 'when its plan is scored');
  if (fault) comparison.differences.push(`the journal's plan breaks ${fault}`);
  return comparison;
}

/** Compares the trial's file in plans/, if it has one, with the journal's plan. */
export async function comparePlanFile(
  folder: string,
  data: InstanceData,
  record: FinishedTrial,
  plan: Assignment,
): Promise<string[]> {
  const name = `plans/${planFile(record)}`;
  const text = readIfAble(join(folder, name));
  if (text === '' || text.replaceAll('\r\n', '\n') === planCsv(data.territory.ids, plan)) return [];
  try {
    const read = await readPlan(join(folder, name), data);
    return comparePlans(
      plan,
      Array.from(read.plan, (district) => Number(read.labels[district]) - 1),
      name,
    );
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}
