// Compares a trial's record with what is found for it now. Node's `**` differs in its last digit between versions, so
// a cost may differ by that much for the very same plan. Counts and plans must be equal.
import type { Assignment } from '../../model/problem.js';
import { counted } from '../../model/words.js';
import type { FinishedTrial } from '../best-trial.js';

export interface TrialComparison {
  /** Each real difference, as a phrase such as "c1 is 1.5 in the journal and 1.7 on replay". */
  differences: string[];
  /** Whether some figure differs only in its last digits. */
  hasLastDigits: boolean;
}

/** The relative difference that rounding can explain, for each figure that is not exact. */
const ROUNDING: Record<string, number> = {
  objective: 1e-13,
  reference_objective: 1e-13,
  c1: 1e-13,
  c2: 1e-13,
  max_deviation: 1e-13,
  // T0 is estimated from differences of costs, which lose digits.
  T0_estimates: 1e-9,
  // A trace keeps seven digits of each cost, and the seventh can round either way.
  trace: 1.1e-6,
};

export function isNear(x: number, y: number, tolerance: number): boolean {
  return x === y || Math.abs(x - y) <= tolerance * Math.min(Math.abs(x), Math.abs(y));
}

/** Compares every figure of `found` with the record's. `source` says where they were found, as in "on replay". */
export function compareFigures(record: FinishedTrial, found: Partial<FinishedTrial>, source: string): TrialComparison {
  const comparison: TrialComparison = { differences: [], hasLastDigits: false };
  for (const [name, value] of Object.entries(found)) {
    const recorded = record[name as keyof FinishedTrial];
    const [before, now] = [recorded, value].map((figure) => [figure ?? []].flat(2) as number[]);
    const agrees = (tolerance: number): boolean =>
      before.length === now.length && before.every((number, at) => isNear(number, now[at], tolerance));
    if (agrees(0)) continue;
    if (agrees(ROUNDING[name] ?? 0)) comparison.hasLastDigits = true;
    else if (Array.isArray(value)) comparison.differences.push(`${name} ${source} is not the journal's`);
    else comparison.differences.push(`${name} is ${recorded} in the journal and ${value} ${source}`);
  }
  return comparison;
}

/** Says how a plan differs from the journal's, if it does. `subject` names it, as in "the replayed plan". */
export function comparePlans(recorded: Assignment, plan: ArrayLike<number>, subject: string): string[] {
  const moved = recorded.filter((district, section) => district !== plan[section]).length;
  return moved === 0 ? [] : [`${subject} differs from the journal's plan in ${counted(moved, 'section')}`];
}
