import type { InstanceStudy } from '../analysis/study.js';
import { drawPlan, printPlan } from '../drawing/map/plan.js';
import type { Picture } from '../drawing/picture.js';
import { COLUMN } from '../drawing/print/paper.js';
import { bestTrial } from '../experiment/best-trial.js';
import type { Results } from '../experiment/results.js';
import { scorePlan } from '../model/checker.js';
import type { Report } from './report.js';
import { districtsTable } from './tables/districts.js';
import type { ReportTable } from './tables/table.js';

/** The best plan of any trial on the instance: its districts and, where it has shapes, its map. */
export function bestPlan(
  results: Results,
  { study, words }: Report,
  { name, entries, synthetic }: InstanceStudy,
): { table: ReportTable; caption: string; map?: Picture } | undefined {
  const all = study.search?.entries.filter(({ instance }) => instance === name) ?? entries;
  const trial = bestTrial(all.flatMap(({ finished }) => finished));
  const plan = trial && results.readPlan(trial);
  if (!trial || !plan) return undefined;
  const { rules, shapes } = results.readInstance(name);
  const score = scorePlan(rules, plan);
  const caption = words.page.mapCaption({
    cost: score.objective,
    outOfRange: score.out_of_range,
    configuration: words.names.configuration(trial, (study.search ?? study).factors),
    replicate: trial.replicate,
    key: trial.key,
  });
  const title = words.page.mapTitle(synthetic ? words.maps.synthetic(name) : name);
  const map = shapes && {
    name: 'map',
    caption,
    paper: COLUMN,
    forScreen: () => drawPlan({ rules, shapes, plan, score, title }, words.lang),
    forPrint: (headed: boolean) => printPlan({ rules, shapes, plan, score, title }, words, headed),
  };
  return { table: districtsTable(name, score, words), caption, map };
}
