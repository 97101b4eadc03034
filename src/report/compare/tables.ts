import { total } from '../../analysis/collections.js';
import type { Difference } from '../../analysis/plans.js';
import { formatCost, formatWhole } from '../../drawing/format.js';
import type { Score } from '../../model/checker.js';
import type { Reference, ReferenceScore } from '../../model/references.js';
import type { Territory } from '../../model/territory.js';
import { columnsNamed, figure, statusCell } from '../tables/columns.js';
import { DISTRICT_COLUMNS, districtCells } from '../tables/districts.js';
import type { ReportCell, ReportTable } from '../tables/table.js';
import type { Words } from '../words/words.js';

/** One of the plans compared. Its `label` is as the user gave it, and its difference is from the first. */
export interface Contender extends Reference, Difference {
  /** As people read it. */
  title: string;
  rank: number;
  score: Score;
  summary: ReferenceScore;
}

export const peopleMoved = ({ moved }: Contender, { population }: Territory): number =>
  total(moved, (section) => population[section]);

const planCell = ({ label, title }: Contender): ReportCell => ({ value: label, text: title });

/** A number where it is written as one, so that a spreadsheet sorts it. */
const districtName = (label: string | undefined): ReportCell =>
  /^[1-9]\d{0,14}$/.test(label ?? '') ? Number(label) : label;

export function plansTable(plans: Contender[], territory: Territory, words: Words): ReportTable {
  return {
    name: 'compare-plans',
    title: words.compare.plans.title,
    note: words.compare.plans.note(plans[0].title),
    columns: [
      ...columnsNamed(words, 'rank', 'plan', 'status', 'violations', 'exceptions', 'fractions', 'objective'),
      ...columnsNamed(words, 'c1_sum', 'c2_sum', 'max_deviation', 'sections_moved', 'people_moved'),
    ],
    rows: plans
      .toSorted((x, y) => x.rank - y.rank)
      .map((plan) => {
        const { violations, exceptions, fractions, objective, c1, c2, max_deviation } = plan.score;
        return [
          ...[plan.rank, planCell(plan), statusCell(plan.summary, words), violations.length, exceptions, fractions],
          ...[objective, c1, c2].map((cost) => figure(cost, formatCost)),
          figure(max_deviation, (share) => `${(100 * share).toFixed(2)}%`),
          ...[plan.moved.length, peopleMoved(plan, territory)].map((count) => figure(count, formatWhole)),
        ];
      }),
  };
}

export function violationsTable(plans: Contender[], words: Words): ReportTable {
  const { broken, constraint, violations } = words.compare;
  return {
    name: 'compare-violations',
    ...broken,
    columns: columnsNamed(words, 'plan', 'constraint', 'violation'),
    rows: plans.flatMap((plan) =>
      plan.score.constraints
        .filter(({ verdict }) => verdict === 'broken')
        .map((each) => [
          planCell(plan),
          { value: String(each.constraint), text: `${each.constraint}. ${constraint(each)}` },
          { value: each.details.join(' '), text: violations(each) },
        ]),
    ),
  };
}

/** Matched districts stand together, in the first plan's order. */
export function matchedDistrictsTable(plans: Contender[], words: Words): ReportTable {
  const [first] = plans;
  const placeOf = (match: number): number => (match < 0 ? first.labels.length : match);
  return {
    name: 'compare-districts',
    title: words.compare.districts.title,
    note: words.tables.districts.note,
    columns: columnsNamed(words, 'first_district', 'plan', 'district', ...DISTRICT_COLUMNS),
    rows: plans
      .flatMap((plan) => plan.matchOf.map((match, district) => ({ plan, match, district })))
      .sort((x, y) => placeOf(x.match) - placeOf(y.match))
      .map(({ plan, match, district }) => [
        ...[districtName(first.labels[match]), planCell(plan), districtName(plan.labels[district])],
        ...districtCells(plan.score.districts[district]),
      ]),
  };
}

export function movedTable(plans: Contender[], { ids, population }: Territory, words: Words): ReportTable {
  const districtIn = ({ plan, labels }: Contender, section: number): ReportCell => districtName(labels[plan[section]]);
  return {
    name: 'compare-moved',
    ...words.compare.moved,
    columns: columnsNamed(words, 'plan', 'id', 'population', 'first_district', 'district'),
    rows: plans.flatMap((plan) =>
      plan.moved.map((section) => [
        ...[planCell(plan), ids[section], figure(population[section], formatWhole)],
        ...[districtIn(plans[0], section), districtIn(plan, section)],
      ]),
    ),
  };
}

export function rankingSentence(plans: Contender[], { compare }: Words): string {
  const first = compare.ranksFirst(plans.filter(({ rank }) => rank === 1).map(({ title }) => title));
  return plans.some(({ score }) => score.valid) ? first : `${compare.noneValid} ${first}`;
}
