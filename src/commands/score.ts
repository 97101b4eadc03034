// `score` evaluates any plan from scratch, and checks every constraint.

import type { Lang } from '../drawing/words/lang.js';
import type { LoadOptions } from '../instance/load.js';
import { loadInstance } from '../instance/load.js';
import { findPlan } from '../instance/references.js';
import { planFromColumn } from '../instance/tables/plan.js';
import { type Score, scorePlan } from '../model/checker.js';
import type { DistrictScore } from '../model/measure.js';
import { warning } from '../model/warning.js';
import { VERSION } from '../version.js';
import { labelledDistricts, PlanFolder } from './plan-folder.js';

/** What `score --json` prints. */
export interface PlanScore extends Omit<Score, 'districts'> {
  /** `district` is the plan's own name for it. It is a number if that prints the same. */
  districts: (Omit<DistrictScore, 'district'> & { district: number | string })[];
  /** The paths of the files written to `out`. */
  files?: string[];
}

export interface ScoreOptions extends LoadOptions {
  /** A folder for the files that `solve` writes: the plan, its table, its polygons and its map. */
  out?: string;
  /** The language of that map. */
  lang?: Lang;
  /** The table's column of districts, where several could be meant. */
  column?: string;
  /** The workbook's sheet, by name or by number from 1. */
  sheet?: string;
}

/** Scores the plan in a table, a reference or a column of the map, and checks every constraint. */
export async function score(
  instance: string,
  plan: string | { column: string },
  options: ScoreOptions = {},
): Promise<PlanScore> {
  const { out, column, sheet, onNotice } = options;
  const { data, rules, warnings } = await loadInstance(instance, options);
  const inputs = typeof plan === 'string' ? [plan] : [];
  const folder = out === undefined ? undefined : PlanFolder.open(out, data, { inputs, lang: options.lang });
  const read =
    typeof plan === 'string'
      ? await findPlan(plan, data, { column, sheet, warnings })
      : planFromColumn(data, plan.column);
  const scored = scorePlan(rules, read.plan, rules.objective, read.labels, data.mapDetails);
  const result = {
    ...scored,
    warnings: [...warnings, ...scored.warnings],
    districts: labelledDistricts(scored, read.labels),
  };
  const saved = await folder?.saveAll({
    rules,
    ...read,
    score: scored,
    solution: { instance: data.name, version: VERSION, ...result },
  });
  for (const notice of saved?.notices ?? []) onNotice?.(warning(notice));
  return { ...result, ...(saved && { files: saved.files }) };
}
