// `solve` looks for the best valid plan of one instance, on all cores. This folder reads the options, runs the search
// of pareto/ on threads (run-search.ts), and writes what it found (solution-writer.ts).

import { usableThreads } from '../../files/machine.js';
import { type Instance, loadInstance } from '../../instance/load.js';
import { typologyFile } from '../../instance/prepare.js';
import { findPlan } from '../../instance/references.js';
import { scorePlan } from '../../model/checker.js';
import { InputError } from '../../model/errors.js';
import type { Reference } from '../../model/references.js';
import { warning } from '../../model/warning.js';
import { counted } from '../../model/words.js';
import { cheaperNeighbour } from '../../pareto/front.js';
import { ParetoSearch } from '../../pareto/search.js';
import { isWithin } from '../../search/multilevel/ranking.js';
import { noticeOfSlowKernel } from '../../search/runtime.js';
import { leastDivisions } from '../../typology/bounds.js';
import { oversizedUnit, whyOutOfRange } from '../../typology/infeasible.js';
import { VERSION } from '../../version.js';
import { labelledDistricts } from '../plan-folder.js';
import { changesFrom } from './changes.js';
import { checkSolveOptions, limitsOf, type SolveOptions } from './options.js';
import { runSearch } from './run-search.js';
import type { Solution } from './solution.js';
import { SolutionWriter } from './solution-writer.js';

const DEFAULT_SECONDS = 60;

/** Searches for the best valid plan on all cores, and writes the best plan that it found, valid or not. */
export async function solve(source: string, options: SolveOptions): Promise<Solution & { files: string[] }> {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  checkSolveOptions(options);
  const { evaluations = Infinity, target = -Infinity, seed = 1, front: wantsFront = false, signal, onNotice } = options;
  const seconds = options.seconds ?? (options.evaluations === undefined ? DEFAULT_SECONDS : Infinity);
  const limits = limitsOf(options);

  const instance = await loadInstance(source, options);
  const { data, rules, warnings } = instance;
  const from = await startingPlan(instance, options);
  const writer = new SolutionWriter(instance, options, from);
  const { openRules } = writer;
  if (!openRules && (wantsFront || limits)) onNotice?.(warning(whyLittleToTrade(instance)));
  noticeOfSlowKernel(onNotice);

  const search = new ParetoSearch(rules, { wantsFront, limits, target, from: from?.plan }, typologyFile(data));
  const stopCheckpoints = writer.startCheckpoints(search);
  const incumbent = await runSearch(
    search,
    { deadline: started + 1000 * seconds, evaluations, seed, threads: usableThreads(options), signal },
    (best) => options.onImprovement?.({ ...best.score, evaluations: best.evaluations, seconds: elapsed() }),
  ).finally(stopCheckpoints);

  const plans = writer.namedPlans(search, incumbent);
  const score = scorePlan(rules, plans.plan, rules.objective, plans.labels, data.mapDetails);
  const cheaper = openRules && !limits && !wantsFront && score.valid ? cheaperNeighbour(search.front()) : undefined;
  const moved = from && changesFrom(from, plans, rules);
  if (from && !search.usedStart) {
    warnings.push(
      `${from.label} parts a group, or has too few districts for some set. There the search started afresh.`,
    );
  }
  const solution: Solution = {
    instance: data.name,
    version: VERSION,
    seed,
    evaluations: search.evaluations,
    seconds: elapsed(),
    stopped_by: incumbent.stoppedBy,
    failure: score.valid ? undefined : (oversizedUnit(rules, search.costs) ?? whyOutOfRange(rules, plans.plan)),
    max_exceptions: options.maxExceptions,
    max_fractions: options.maxFractions,
    within_limits: limits && score.valid && isWithin(score, limits),
    lower_bounds: openRules && leastDivisions(openRules, search.costs),
    cheaper: cheaper && { exceptions: cheaper.exceptions, fractions: cheaper.fractions, objective: cheaper.cost },
    from: moved?.changes,
    front: plans.front?.map(({ exceptions, fractions, objective }) => ({ exceptions, fractions, objective })),
    ...score,
    districts: labelledDistricts(score, plans.labels),
    warnings: [...warnings, ...score.warnings],
  };
  return { ...solution, files: await writer.saveAll(plans, score, solution, moved?.table) };
}

async function startingPlan(
  { data, rules, warnings }: Instance,
  { from, column }: SolveOptions,
): Promise<Reference | undefined> {
  if (from === undefined) return undefined;
  const { plan, labels } = await findPlan(from, data, { column, warnings });
  // Far too many labels mean that the wrong column was read. Matching them would take time that grows as their cube.
  if (labels.length > 10 * rules.districts) {
    throw new InputError(
      `${from}: the plan has ${counted(labels.length, 'district')}, and ${data.name} has ${rules.districts}. Name its column of districts with --column.`,
    );
  }
  return { label: from, plan, labels };
}

function whyLittleToTrade({ data, rules }: Instance): string {
  return rules.territory.municipalityOf
    ? `${data.name} has a typology, which settles most divisions. Leave it out to trade them for f.`
    : `${data.name} has no municipalities, so no plan has exceptions or fractions.`;
}
