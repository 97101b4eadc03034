import type { InstanceStudy } from '../../analysis/study.js';
import { formatCost, formatRough } from '../../drawing/format.js';
import { drawPlan } from '../../drawing/map/plan.js';
import { bestTrial } from '../../experiment/best-trial.js';
import type { Results } from '../../experiment/results.js';
import { type Score, scorePlan } from '../../model/checker.js';
import { counted } from '../../model/words.js';
import type { Output } from '../output.js';
import { figure } from '../tables/figures.js';
import type { Table } from '../tables/table.js';
import { type Content, html } from './html.js';
import { figureMarkup, fileLinks, savedTable } from './parts.js';

const MOST_DISTRICTS_IN_PAGE = 100;

function districtsTable(name: string, instance: string, { districts }: Score): Table {
  const percent = (share: number): string => `${share < 0 ? '' : '+'}${(100 * share).toFixed(2)}%`;
  return {
    name,
    title: `Districts of the best plan on ${instance}`,
    note: "Deviation: from the mean population. C1 and C2: under the instance's own objective, C2 before its weight.",
    columns: [
      { name: 'district' },
      { name: 'population' },
      { name: 'deviation' },
      { name: 'c1', label: 'C1' },
      { name: 'c2', label: 'C2' },
    ],
    rows: districts.map(({ district, population, deviation, c1, c2 }) => [
      ...[district, figure(population, formatRough), figure(deviation, percent)],
      ...[figure(c1, formatCost), figure(c2, formatCost)],
    ]),
  };
}

/** The best plan of any trial on the instance: its map, where it has shapes, and its districts. */
export async function bestPlan(results: Results, { name, entries }: InstanceStudy, output: Output): Promise<Content> {
  const trial = bestTrial(entries.flatMap(({ finished }) => finished));
  const plan = trial && results.readPlan(trial);
  if (!trial || !plan) return undefined;
  const { rules, shapes } = results.readInstance(name);
  const score = scorePlan(rules, plan);
  const table = districtsTable(output.nameFor('districts', name), name, score);
  await output.saveTable(table);
  const origin = entries.find(({ finished }) => finished.includes(trial))?.label;
  const range =
    score.out_of_range > 0 ? `${counted(score.out_of_range, 'district')} out of range` : 'every district in range';
  const caption = `The best plan of any trial: cost ${formatCost(score.objective)}, ${range}. Found by ${origin} in replicate ${trial.replicate} (trial ${trial.key}).`;
  if (!shapes)
    return [html`<p>${caption} The instance has no outlines to draw.</p>`, savedTable(table, MOST_DISTRICTS_IN_PAGE)];
  // The map lists the districts' figures itself.
  const label = results.instances.some((instance) => instance.name === name && instance.synthetic)
    ? ' (synthetic)'
    : '';
  const svg = drawPlan({ rules, shapes, plan, score, title: `Best plan on ${name}${label}` });
  return [
    html`<h3>The best plan and its districts${fileLinks(table)}</h3>`,
    figureMarkup(output.savePicture('map', caption, svg, name)),
  ];
}
