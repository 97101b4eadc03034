import { csvText } from '../files/table/csv-writer.js';
import type { Assignment } from '../model/problem.js';

/** A plan as `score` reads it: the unit's id, then its district counted from 1. */
export function planCsv(ids: readonly string[], plan: Assignment): string {
  return csvText(
    ['id', 'district'],
    ids.map((id, section) => [id, plan[section] + 1]),
  );
}
