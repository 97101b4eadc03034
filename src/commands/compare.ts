// `compare` ranks several plans of one instance, and shows how each differs from the first.
import { basename } from 'node:path';
import { differenceFrom, ranksOf } from '../analysis/plans.js';
import { type Lang, parseLang } from '../drawing/words/lang.js';
import { inputPaths } from '../instance/input-paths.js';
import type { Instance } from '../instance/load.js';
import { type LoadOptions, loadInstance } from '../instance/load.js';
import { findPlan } from '../instance/references.js';
import { scorePlan } from '../model/checker.js';
import { InputError } from '../model/errors.js';
import { type Reference, type ReferenceScore, scoreReference } from '../model/references.js';
import { counted } from '../model/words.js';
import {
  type PlanInComparison,
  peopleMoved,
  plansTable,
  rankingSentence,
  violationsTable,
} from '../report/compare/tables.js';
import { parseFigures } from '../report/options.js';
import type { ReportTable } from '../report/tables/table.js';
import { wordsOf } from '../report/words/words.js';

/** The time to match two plans' districts grows as the cube of their number. */
const MOST_DISTRICTS = 2000;

export interface CompareOptions extends LoadOptions {
  /** The folder for compare.html, its tables and its maps. Without it nothing is written. */
  out?: string;
  lang?: Lang;
  /** The tables' column of districts, where several could be meant. */
  column?: string;
  /** `pdf`, `png` or both: the maps are also drawn for print. */
  figures?: string[];
}

/** What `compare --json` prints. */
export interface Comparison {
  instance: string;
  /** The plans in the order given. The sections and people moved are counted against the first plan. */
  plans: (Omit<ReferenceScore, 'label'> & {
    /** The path or the label, as given. */
    plan: string;
    /** The rank, from 1. Equal plans share one. */
    rank: number;
    sections_moved: number;
    people_moved: number;
    /** Each district, and its match in the first plan if it has one. */
    matches: { district: string; first_district: string | null }[];
    moved: { id: string; first_district: string; district: string }[];
  })[];
  warnings: string[];
  /** The path of compare.html, with `out`. */
  page?: string;
}

async function planNamed(
  label: string,
  { data, warnings }: Instance,
  column?: string,
): Promise<Reference & { isReference: boolean }> {
  const plan = await findPlan(label, data, { column, warnings });
  if (plan.labels.length > MOST_DISTRICTS) {
    throw new InputError(
      `${label}: the plan has ${counted(plan.labels.length, 'district')}, past the limit of ${MOST_DISTRICTS} for comparing. Check that its second column is the district.`,
    );
  }
  return { label, ...plan, isReference: 'label' in plan };
}

/** Works like `compare`, and also returns the tables and the sentence that the terminal shows. */
export async function comparePlans(
  source: string,
  given: readonly string[],
  options: CompareOptions = {},
): Promise<{ comparison: Comparison; ranking: ReportTable; violations: ReportTable; sentence: string }> {
  const { out } = options;
  const [words, formats] = [wordsOf(parseLang(options.lang)), parseFigures(options.figures)];
  if (given.length < 2) throw new InputError("Name two plans or more to compare, each a file or a reference's label.");
  if (out === undefined && formats.length > 0) throw new InputError('--figures needs a folder. Name it with --out.');

  const instance = await loadInstance(source, options);
  const { data, rules, warnings } = instance;
  const { territory } = rules;
  const inputs = [...given, ...inputPaths(data)];
  const output =
    out === undefined
      ? undefined
      : new (await import('../report/output.js')).PageOutput(out, 'compare', words, formats, inputs);
  const read = [];
  for (const label of given) read.push(await planNamed(label, instance, options.column));

  const scores = read.map(({ plan, labels }) => scorePlan(rules, plan, rules.objective, labels, data.mapDetails));
  const ranks = ranksOf(scores);
  const shareFileNames = new Set(given.map((label) => basename(label))).size < new Set(given).size;
  const plans = read.map(({ isReference, ...plan }, at, [first]): PlanInComparison => {
    const title = isReference ? words.names.reference(plan.label) : shareFileNames ? plan.label : basename(plan.label);
    const difference = differenceFrom(first, plan, territory.population);
    return { ...plan, ...difference, title, rank: ranks[at], score: scores[at], summary: scoreReference(rules, plan) };
  });

  const [first] = plans;
  const comparison: Comparison = {
    instance: data.name,
    plans: plans.map((each) => {
      const { label, ...summary } = each.summary;
      return {
        ...{ plan: label, rank: each.rank, ...summary },
        ...{ sections_moved: each.moved.length, people_moved: peopleMoved(each, territory) },
        matches: each.labels.map((district, at) => ({
          district,
          first_district: first.labels[each.matchOf[at]] ?? null,
        })),
        moved: each.moved.map((section) => ({
          id: territory.ids[section],
          first_district: first.labels[first.plan[section]],
          district: each.labels[each.plan[section]],
        })),
      };
    }),
    warnings,
  };
  if (output) {
    const { comparisonPage } = await import('../report/compare/page.js');
    comparison.page = output.write(await comparisonPage(output, instance, plans, words), options.onNotice);
  }
  return {
    comparison,
    ranking: plansTable(plans, territory, words),
    violations: violationsTable(plans, words),
    sentence: rankingSentence(plans, words),
  };
}

/** Ranks plans as the model does, and finds what each moved from the first. Each is a file, or a reference's label. */
export async function compare(
  instance: string,
  plans: readonly string[],
  options?: CompareOptions,
): Promise<Comparison> {
  return (await comparePlans(instance, plans, options)).comparison;
}
