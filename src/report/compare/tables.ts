import { total } from '../../analysis/collections.js';
import type { Difference } from '../../analysis/plans.js';
import { formatCost, formatWhole } from '../../drawing/format.js';
import type { Score } from '../../model/checker.js';
import type { Reference, ReferenceScore } from '../../model/references.js';
import type { Territory } from '../../model/territory.js';
import { column, numberCell, statusCell } from '../tables/columns.js';
import { districtColumns } from '../tables/districts.js';
import { type ReportCell, type ReportTable, tabulate } from '../tables/table.js';
import type { Words } from '../words/words.js';

/** One of the plans compared. Its `label` is as the user gave it, and its difference is from the first. */
export interface PlanInComparison extends Reference, Difference {
  /** The plan's name as people read it. */
  title: string;
  rank: number;
  score: Score;
  summary: ReferenceScore;
}

export const peopleMoved = ({ moved }: PlanInComparison, { population }: Territory): number =>
  total(moved, (section) => population[section]);

const planCell = ({ label, title }: PlanInComparison): ReportCell => ({ value: label, text: title });

/** A number where it is written as one, so that a spreadsheet sorts it. */
const districtName = (label: string | undefined): ReportCell =>
  /^[1-9]\d{0,14}$/.test(label ?? '') ? Number(label) : label;

export function plansTable(plans: PlanInComparison[], territory: Territory, words: Words): ReportTable {
  return {
    name: 'compare-plans',
    title: words.compare.plans.title,
    note: words.compare.plans.note(plans[0].title),
    ...tabulate(
      plans.toSorted((x, y) => x.rank - y.rank),
      [
        column(words, 'rank', ({ rank }) => rank),
        column(words, 'plan', planCell),
        column(words, 'status', ({ summary }) => statusCell(summary, words)),
        column(words, 'violations', ({ score }) => score.violations.length),
        column(words, 'exceptions', ({ score }) => score.exceptions),
        column(words, 'fractions', ({ score }) => score.fractions),
        column(words, 'objective', ({ score }) => numberCell(score.objective, formatCost)),
        column(words, 'c1_sum', ({ score }) => numberCell(score.c1, formatCost)),
        column(words, 'c2_sum', ({ score }) => numberCell(score.c2, formatCost)),
        column(words, 'max_deviation', ({ score }) =>
          numberCell(score.max_deviation, (share) => `${(100 * share).toFixed(2)}%`),
        ),
        column(words, 'sections_moved', ({ moved }) => numberCell(moved.length, formatWhole)),
        column(words, 'people_moved', (plan) => numberCell(peopleMoved(plan, territory), formatWhole)),
      ],
    ),
  };
}

export function violationsTable(plans: PlanInComparison[], words: Words): ReportTable {
  const { broken, constraint, violations } = words.compare;
  const rows = plans.flatMap((plan) =>
    plan.score.constraints.filter(({ verdict }) => verdict === 'broken').map((check) => ({ plan, check })),
  );
  return {
    name: 'compare-violations',
    ...broken,
    ...tabulate(rows, [
      column(words, 'plan', ({ plan }) => planCell(plan)),
      column(words, 'constraint', ({ check }) => ({
        value: String(check.constraint),
        text: `${check.constraint}. ${constraint(check)}`,
      })),
      column(words, 'violation', ({ check }) => ({ value: check.details.join(' '), text: violations(check) })),
    ]),
  };
}

/** Matched districts stand together, in the first plan's order. */
export function matchedDistrictsTable(plans: PlanInComparison[], words: Words): ReportTable {
  const [first] = plans;
  const placeOf = (match: number): number => (match < 0 ? first.labels.length : match);
  const rows = plans
    .flatMap((plan) => plan.matchOf.map((match, index) => ({ ...plan.score.districts[index], plan, match, index })))
    .sort((x, y) => placeOf(x.match) - placeOf(y.match));
  return {
    name: 'compare-districts',
    title: words.compare.districts.title,
    note: words.tables.districts.note,
    ...tabulate(rows, [
      column(words, 'first_district', ({ match }) => districtName(first.labels[match])),
      column(words, 'plan', ({ plan }) => planCell(plan)),
      column(words, 'district', ({ plan, index }) => districtName(plan.labels[index])),
      ...districtColumns(words),
    ]),
  };
}

export function movedTable(plans: PlanInComparison[], { ids, population }: Territory, words: Words): ReportTable {
  const districtIn = ({ plan, labels }: PlanInComparison, section: number): ReportCell =>
    districtName(labels[plan[section]]);
  const rows = plans.flatMap((plan) => plan.moved.map((section) => ({ plan, section })));
  return {
    name: 'compare-moved',
    ...words.compare.moved,
    ...tabulate(rows, [
      column(words, 'plan', ({ plan }) => planCell(plan)),
      column(words, 'id', ({ section }) => ids[section]),
      column(words, 'population', ({ section }) => numberCell(population[section], formatWhole)),
      column(words, 'first_district', ({ section }) => districtIn(plans[0], section)),
      column(words, 'district', ({ plan, section }) => districtIn(plan, section)),
    ]),
  };
}

export function rankingSentence(plans: PlanInComparison[], { compare }: Words): string {
  const first = compare.ranksFirst(plans.filter(({ rank }) => rank === 1).map(({ title }) => title));
  return plans.some(({ score }) => score.valid) ? first : `${compare.noneValid} ${first}`;
}

/** Names the first of the model's criteria on which the plan in second place falls behind, if there is such a plan. */
export function reasonSentences(plans: PlanInComparison[], { compare }: Words): string[] {
  const [first, ...others] = plans.toSorted((x, y) => x.rank - y.rank);
  const next = others.find(({ rank }) => rank > 1);
  if (!next) return [];
  const criteria = ['valid', 'exceptions', 'fractions'] as const;
  const criterion = criteria.find((name) => next.score[name] !== first.score[name]) ?? 'objective';
  const figureOf = ({ score }: PlanInComparison): string =>
    criterion === 'objective' ? formatCost(score.objective) : String(score[criterion]);
  return [compare.behind[criterion](next.title, figureOf(next), figureOf(first))];
}
