import { parseLang } from '../../drawing/words/lang.js';
import { drawingWords } from '../../drawing/words/words.js';
import { usableThreads } from '../../files/machine.js';
import { type Instance, loadInstance } from '../../instance/load.js';
import { findPlan } from '../../instance/references.js';
import { scorePlan } from '../../model/checker.js';
import { asCounted } from '../../model/divisions.js';
import { InputError } from '../../model/errors.js';
import { rangeOf } from '../../model/objective.js';
import type { Assignment } from '../../model/problem.js';
import { type Reference, scoreReference } from '../../model/references.js';
import { counted } from '../../model/words.js';
import { type Counts, isWithin } from '../../search/multilevel/candidate.js';
import { cheaperNeighbour } from '../../search/multilevel/front.js';
import { leastDivisions } from '../../typology/bounds.js';
import { typologyFromPlan } from '../../typology/from-plan.js';
import { oversizedUnit, whyOutOfRange } from '../../typology/infeasible.js';
import { boundByGroups } from '../../typology/open-region.js';
import { VERSION } from '../../version.js';
import { FRONT_CHART, FRONT_TABLE, type FrontPlan, labelledDistricts, MOVED, PlanFolder } from '../plan-folder.js';
import type { PlanScore } from '../score.js';
import { type Changes, changesFrom, namedAfter } from './changes.js';
import { checkSolveOptions, type SolveOptions } from './options.js';
import { type Outcome, type Standing, searchInstance } from './search-instance.js';

const DEFAULT_SECONDS = 60;
/** How often the files are brought up to date, so that even a killed run leaves its plans. */
const SAVE_EVERY_MS = { plan: 5000, front: 20_000 };

export interface TradeOff extends Counts {
  objective: number;
}

/** What `solution.json` holds: the plan's score, and how it was found. */
export interface Solution extends Omit<PlanScore, 'files'> {
  instance: string;
  version: string;
  seed: number;
  evaluations: number;
  seconds: number;
  stopped_by: Outcome['stoppedBy'];
  /** Which territory is out of range, if the plan is not valid. */
  failure?: string;
  max_exceptions?: number;
  max_fractions?: number;
  /** With a limit. If false, the plan is the nearest found. */
  within_limits?: boolean;
  /** Where the search chose the typology: no valid plan has fewer exceptions, or fewer fractions. */
  lower_bounds?: Counts;
  /** A much lower f that was seen for one more division. */
  cheaper?: TradeOff;
  from?: Changes;
  front?: TradeOff[];
}

async function startingPlan(
  { data, rules, warnings }: Instance,
  { from, column }: SolveOptions,
): Promise<Reference | undefined> {
  if (from === undefined) return undefined;
  const { plan, labels } = await findPlan(from, data, { column, warnings });
  // Any more is no plan of this state, and matching takes time as the cube of the districts.
  if (labels.length > 10 * rules.districts) {
    throw new InputError(
      `${from}: the plan has ${counted(labels.length, 'district')}, and ${data.name} has ${rules.districts}. Name its column of districts with --column.`,
    );
  }
  return { label: from, plan, labels };
}

/** Searches for the best valid plan on all cores, and writes the best plan that it found, valid or not. */
export async function solve(instance: string, options: SolveOptions): Promise<Solution & { files: string[] }> {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  checkSolveOptions(options);
  const {
    evaluations = Infinity,
    target = -Infinity,
    seed = 1,
    signal,
    onNotice,
    maxExceptions,
    maxFractions,
    lang,
  } = options;
  const seconds = options.seconds ?? (options.evaluations === undefined ? DEFAULT_SECONDS : Infinity);
  const most =
    (maxExceptions ?? maxFractions) === undefined
      ? undefined
      : { exceptions: maxExceptions ?? Infinity, fractions: maxFractions ?? Infinity };
  const loaded = await loadInstance(instance, options);
  const { data, rules, warnings } = loaded;
  const range = rangeOf(rules.territory.population, rules.districts, rules.objective.tolerance);
  const open = rules.typology ? undefined : asCounted(rules);
  const from = await startingPlan(loaded, options);
  const folder = PlanFolder.open(options.out, data, {
    typology: !!open,
    lang,
    inputs: from && [from.label],
    extras: [...(options.front ? [FRONT_TABLE, FRONT_CHART] : []), ...(from ? [MOVED] : [])],
  });
  if (!open && (options.front || most)) {
    const cause = rules.territory.municipalityOf
      ? 'has a typology, which settles most divisions. Leave it out to trade them for f'
      : 'has no municipalities, so no plan has exceptions or fractions';
    onNotice?.(`Warning: ${data.name} ${cause}.`);
  }

  const cutter = (plan: Assignment, hasty: boolean) =>
    open && (() => typologyFromPlan(open, plan, boundByGroups(open, plan), range, hasty));
  const presented = (standing: Standing) => {
    const best = namedAfter(from, standing.plan, rules);
    const front = (options.front ? standing.front() : undefined)
      ?.filter((point) => !most || isWithin(point, most) || isWithin(point, standing.score))
      .map((point): FrontPlan => {
        const { plan, labels } = namedAfter(best, point.plan, rules);
        const { exceptions, fractions, objective } = scorePlan(rules, plan);
        return { exceptions, fractions, objective, plan, labels, cutTypology: cutter(plan, true) };
      });
    return { ...best, front };
  };

  let latest: Standing | undefined;
  let saved: Standing | undefined;
  const saver = setInterval(
    () => {
      try {
        if (latest && (options.front || latest !== saved)) folder.savePlans(presented(latest));
        saved = latest;
      } catch {
        // The search goes on. If the fault lasts, the final write reports it.
      }
    },
    SAVE_EVERY_MS[options.front ? 'front' : 'plan'],
  );
  const limits = {
    deadline: started + 1000 * seconds,
    evaluations,
    target,
    seed,
    workers: usableThreads(options),
    signal,
  };
  const outcome = await searchInstance(
    loaded,
    { ...limits, front: options.front, most, from: from?.plan },
    (standing) => {
      latest = standing;
      options.onImprovement?.({ ...standing.score, evaluations: standing.evaluations, seconds: elapsed() });
    },
  ).finally(() => clearInterval(saver));

  const result = presented(outcome);
  const score = scorePlan(rules, result.plan, rules.objective, result.labels, data.ground);
  const cheaper = open && !most && !options.front && score.valid ? cheaperNeighbour(outcome.front()) : undefined;
  const moved = from && changesFrom(from, result, rules);
  if (!outcome.started && from) {
    warnings.push(
      `${from.label} parts a group, or has too few districts for some set. There the search started afresh.`,
    );
  }
  const solution: Solution = {
    instance: data.name,
    version: VERSION,
    seed,
    evaluations: outcome.evaluations,
    seconds: elapsed(),
    stopped_by: outcome.stoppedBy,
    failure: score.valid ? undefined : (oversizedUnit(rules, range) ?? whyOutOfRange(rules, result.plan)),
    max_exceptions: maxExceptions,
    max_fractions: maxFractions,
    within_limits: most && score.valid && isWithin(score, most),
    lower_bounds: open && leastDivisions(open, range),
    cheaper: cheaper && { exceptions: cheaper.exceptions, fractions: cheaper.fractions, objective: cheaper.cost },
    from: moved?.changes,
    front: result.front?.map(({ exceptions, fractions, objective }) => ({ exceptions, fractions, objective })),
    ...score,
    districts: labelledDistricts(score, result.labels),
    warnings: [...warnings, ...score.warnings],
  };
  const extras: Record<string, string> = moved ? { [MOVED]: moved.table } : {};
  if (result.front?.length) {
    const { drawFront } = await import('../../drawing/charts/front.js');
    const references = (data.references ?? []).map((reference) => scoreReference(rules, reference));
    extras[FRONT_CHART] = await drawFront(data, result.front, references, drawingWords(parseLang(lang)));
  }
  const cutTypology = score.valid ? cutter(result.plan, false) : undefined;
  const { files, notices } = await folder.saveAll({ rules, ...result, score, account: solution, cutTypology, extras });
  for (const notice of notices) onNotice?.(`Warning: ${notice}`);
  return { ...solution, files };
}
