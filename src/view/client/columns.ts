// The page holds the trials as columns of numbers, so that filtering 100,000 of them takes a few milliseconds. The
// axes, the table and the filters all work from these columns.
import { formatCost, formatSeconds, formatWhole } from '../../drawing/format.js';
import { type DesignFactor, RESULTS, type ResultName, type SweepDesign, type TrialRow } from '../protocol.js';
import type { ColumnFilter } from './address.js';
import type { PageWords } from './words.js';

export interface TrialColumn {
  /** Its name in trials.csv and in the address. */
  id: string;
  label: string;
  group: 'settings' | 'results';
  /** Each trial's number, or its index in `levels`. NaN means that it has none. */
  values: Float64Array;
  levels?: string[];
  format(value: number): string;
  /** A scale has no place for a value such as `auto`. Such a trial counts as having none, and this names it. */
  nonNumeric?: { all: string; of(trial: number): string | undefined };
  isShownAtFirst: boolean;
}

export const STATUSES = ['in_range', 'out_of_range', 'failed'] as const;

/** A numeric parameter with more values than this, as in a tuning, is shown on a scale and not as a list. */
const MAX_LEVELS = 12;
const FIRST_RESULT = 3;
const OUT_OF_RANGE = FIRST_RESULT + RESULTS.indexOf('out_of_range');
const SHOWN_AT_FIRST: ResultName[] = ['reference_objective', 'out_of_range', 'max_deviation', 'c1', 'c2', 'seconds'];

export const RESULT_FORMATS: Record<ResultName, (value: number) => string> = {
  reference_objective: formatCost,
  out_of_range: formatWhole,
  max_deviation: (share) => `${(100 * share).toFixed(2)}%`,
  c1: formatCost,
  c2: formatCost,
  objective: formatCost,
  fractions: formatWhole,
  exceptions: formatWhole,
  evaluations: formatWhole,
  seconds: formatSeconds,
};

export const trialKey = ({ keys }: SweepDesign, [configuration, replicate]: TrialRow): string =>
  `${keys[configuration]}-${replicate}`;

/** An index into STATUSES. */
export const statusOf = (row: TrialRow): number => (row[2] !== null ? 2 : row[OUT_OF_RANGE] ? 1 : 0);

function valuesOf(rows: TrialRow[], read: (row: TrialRow) => number): Float64Array {
  const values = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) values[at] = read(rows[at]);
  return values;
}

function levelName(factor: string, level: string, { names }: PageWords): string {
  if (factor === 'instance') return level;
  if (factor === 'algorithm') return names.algorithm(level);
  if (level === 'true' || level === 'false') return names.level(level === 'true');
  return level === 'Infinity' ? '∞' : level;
}

function factorColumn({ name, swept, levels, levelOf }: DesignFactor, rows: TrialRow[], words: PageWords): TrialColumn {
  const isBudget = name === 'evaluations';
  const column = {
    id: isBudget ? 'evaluations_budget' : name,
    label: isBudget ? words.columns.evaluations_budget : words.names.parameter(name),
    group: 'settings',
    isShownAtFirst: swept,
  } as const;
  const numbers = levels.map((level) => (Number.isFinite(Number(level)) ? Number(level) : Number.NaN));
  if (name !== 'instance' && numbers.filter(Number.isFinite).length > MAX_LEVELS) {
    const format = (value: number): string =>
      value >= 1000 ? formatWhole(value) : String(Number(value.toPrecision(4)));
    const texts = levels.map((level, at) => (Number.isNaN(numbers[at]) ? levelName(name, level, words) : undefined));
    const others = { all: texts.filter(Boolean).join(', '), of: (trial: number) => texts[levelOf[rows[trial][0]]] };
    return {
      ...column,
      values: valuesOf(rows, ([at]) => numbers[levelOf[at]] ?? Number.NaN),
      format,
      nonNumeric: others,
    };
  }
  const values = valuesOf(rows, ([at]) => (levelOf[at] < 0 ? Number.NaN : levelOf[at]));
  return { ...column, values, levels, format: (level) => levelName(name, levels[level], words) };
}

export function columnsOf(design: SweepDesign, rows: TrialRow[], words: PageWords): TrialColumn[] {
  const factors = design.factors.map((factor) => factorColumn(factor, rows, words));
  const replicate: TrialColumn = {
    id: 'replicate',
    label: words.columns.replicate,
    group: 'settings',
    values: valuesOf(rows, (row) => row[1]),
    format: formatWhole,
    isShownAtFirst: !factors.some(({ isShownAtFirst }) => isShownAtFirst),
  };
  const status: TrialColumn = {
    id: 'status',
    label: words.columns.status,
    group: 'results',
    values: valuesOf(rows, statusOf),
    levels: [...STATUSES],
    format: (level) => words.statuses[STATUSES[level]],
    isShownAtFirst: true,
  };
  const results = RESULTS.map((name, at): TrialColumn => {
    const values = valuesOf(rows, (row) => (row[FIRST_RESULT + at] as number | null) ?? Number.NaN);
    const isShownAtFirst = SHOWN_AT_FIRST.includes(name) && values.some((value) => !Number.isNaN(value));
    return {
      id: name,
      label: words.columns[name],
      group: 'results',
      values,
      format: RESULT_FORMATS[name],
      isShownAtFirst,
    };
  });
  return [...factors, replicate, status, ...results];
}

/** Returns the filter's test of a column's value. Bounds on a list of levels apply to the levels that are numbers. */
export function testOf({ levels }: TrialColumn, { values = [], min, max }: ColumnFilter): (value: number) => boolean {
  const isWithin = (value: number): boolean =>
    (min === undefined || value >= min) && (max === undefined || value <= max);
  if (!levels) {
    // A value that is not a number becomes NaN, and so picks the trials that have no number.
    const wanted = new Set(values.map(Number));
    return (value) => isWithin(value) && (wanted.size === 0 || wanted.has(value));
  }
  const passes = levels.map((level) => isWithin(Number(level)) && (values.length === 0 || values.includes(level)));
  const passesWithout = isWithin(Number.NaN) && values.length === 0;
  return (level) => (Number.isNaN(level) ? passesWithout : passes[level]);
}

/** Returns those of `trials` that pass every filter, in the same order. A filter on an unknown column is ignored. */
export function passing(trials: Uint32Array, columns: TrialColumn[], filters: Map<string, ColumnFilter>): Uint32Array {
  const kept = trials.slice();
  let count = kept.length;
  for (const column of columns) {
    const filter = filters.get(column.id);
    if (!filter) continue;
    const [passes, before] = [testOf(column, filter), count];
    count = 0;
    for (let at = 0; at < before; at++) if (passes(column.values[kept[at]])) kept[count++] = kept[at];
  }
  return kept.subarray(0, count);
}

/** By default the best come first: those in range, and among them the lowest cost. */
export const DEFAULT_SORT = 'status';

/**
 * Returns the trials' indices in the order that `sort` names. Those without a value come last, and cost breaks ties.
 */
export function sortedBy(sort: string, columns: TrialColumn[]): Uint32Array {
  const find = (id: string): Float64Array | undefined => columns.find((column) => column.id === id)?.values;
  const keysOf = (values: Float64Array, sign: number): Float64Array =>
    values.map((value) => (Number.isNaN(value) ? Number.MAX_VALUE : sign * value));
  const costs = keysOf(find('reference_objective') as Float64Array, 1);
  const keys = keysOf(find(sort.replace(/^-/, '')) ?? costs, sort.startsWith('-') ? -1 : 1);
  return Uint32Array.from(Array.from(keys.keys()).sort((x, y) => keys[x] - keys[y] || costs[x] - costs[y]));
}
