import { loadInstance } from '../instance/load.js';
import { planFromColumn, readPlan } from '../instance/tables/plan.js';
import { type Score, scorePlan } from '../model/checker.js';
import type { DistrictScore } from '../model/measure.js';

/** What `score --json` prints. */
export interface PlanScore extends Omit<Score, 'districts'> {
  /** `district` is the plan's own label: a number if it is written as one. */
  districts: (Omit<DistrictScore, 'district'> & { district: number | string })[];
}

export interface ScoreOptions {
  /** The table's column of districts, where several could be. */
  column?: string;
  /** The workbook's sheet, by name or by number from 1. */
  sheet?: string;
}

/** Scores the plan in a table, or in a column of the map, and checks every constraint. */
export async function score(
  instance: string,
  plan: string | { column: string },
  options: ScoreOptions = {},
): Promise<PlanScore> {
  const { data, rules, warnings } = await loadInstance(instance);
  const read =
    typeof plan === 'string' ? await readPlan(plan, data, { ...options, warnings }) : planFromColumn(data, plan.column);
  const scored = scorePlan(rules, read.plan, rules.objective, read.labels, data.ground);
  return {
    ...scored,
    warnings: [...warnings, ...scored.warnings],
    districts: scored.districts.map((district, index) => {
      const label = read.labels[index];
      return { ...district, district: /^\d{1,15}$/.test(label) ? Number(label) : label };
    }),
  };
}
