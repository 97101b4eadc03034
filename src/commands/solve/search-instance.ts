import type { Instance } from '../../instance/load.js';
import { typologyFile } from '../../instance/prepare.js';
import { type Score, scorePlan } from '../../model/checker.js';
import { type Range, rangeOf } from '../../model/objective.js';
import type { Assignment, Rules, TerritorialSet } from '../../model/problem.js';
import { joinSets, singleSet, territorialSets } from '../../model/sets.js';
import type { Typology } from '../../model/state.js';
import type { Candidate } from '../../search/multilevel/candidate.js';
import type { Region } from '../../search/multilevel/region.js';
import { typologyFromPlan } from '../../typology/from-plan.js';
import { oversizedUnit, whyOutOfRange } from '../../typology/infeasible.js';
import { stateRegion } from '../../typology/state-region.js';
import { evolveInParallel } from './evolve-in-parallel.js';

export interface Limits {
  /** On the clock of `performance.now()`. */
  deadline: number;
  evaluations: number;
  target: number;
  seed: number;
  workers: number;
  signal?: AbortSignal;
}

export interface Standing {
  plan: Assignment;
  score: Score;
  evaluations: number;
}

export interface Outcome extends Standing {
  rules: Rules;
  stoppedBy: 'seconds' | 'evaluations' | 'target' | 'signal' | 'nothing_to_search';
  /** Where the search chose the typology and the plan is valid. It takes a second or two. */
  cutTypology?(): Typology;
  /** Why the plan is not valid. */
  failure?: string;
}

/** The best plan that the multilevel search finds: valid first, then fewest exceptions and fractions, then lowest f. */
export async function searchInstance(
  { data, rules }: Instance,
  limits: Limits,
  onImprovement: (standing: Standing) => void,
): Promise<Outcome> {
  const range = rangeOf(rules.territory.population, rules.districts, rules.objective.tolerance);
  const chosenFrom = rules.typology ? undefined : rules.territory.municipalityOf;
  const sets: (TerritorialSet & Region)[] = chosenFrom
    ? [wholeState(rules, chosenFrom, range, data.file)]
    : territorialSets(rules, rules.typology ?? singleSet(rules), typologyFile(data));
  const regions = sets.filter(({ districts }) => districts > 1);

  let leaders: Candidate[] = [];
  let standing: Standing | undefined;
  let spent = 0;
  const reached = (): boolean => !!standing?.score.valid && standing.score.objective <= limits.target;
  const watch = (best: Candidate[], evaluations: number): boolean => {
    spent = evaluations;
    if (standing && best.every((candidate, index) => candidate === leaders[index])) return false;
    leaders = best;
    const plans = sets.map((set) => best[regions.indexOf(set)]?.plan ?? new Int32Array(set.sections.length));
    const plan = joinSets(sets, plans);
    standing = { plan, score: scorePlan(rules, plan), evaluations };
    onImprovement(standing);
    return reached();
  };

  const clock = new AbortController();
  const timer = setInterval(
    () => (performance.now() >= limits.deadline || limits.signal?.aborted) && clock.abort(),
    20,
  );
  try {
    if (regions.length === 0) watch([], 0);
    else {
      const course = { ...limits, signal: clock.signal, watch };
      await evolveInParallel({ regions, objective: rules.objective, range }, course);
    }
  } finally {
    clearInterval(timer);
  }

  const { plan } = standing as Standing;
  const score = scorePlan(rules, plan, rules.objective, undefined, data.ground);
  const outcome: Outcome = {
    rules,
    plan,
    score,
    evaluations: spent,
    stoppedBy: clock.signal.aborted ? 'seconds' : 'evaluations',
  };
  if (regions.length === 0) outcome.stoppedBy = 'nothing_to_search';
  else if (limits.signal?.aborted) outcome.stoppedBy = 'signal';
  else if (reached()) outcome.stoppedBy = 'target';
  if (!score.valid) {
    outcome.failure = oversizedUnit(rules, range) ?? whyOutOfRange(rules, plan);
  } else if (chosenFrom) outcome.cutTypology = () => typologyFromPlan(rules, chosenFrom, plan, sets[0].unitOf, range);
  return outcome;
}

function wholeState(rules: Rules, municipalityOf: Int32Array, range: Range, file: string): TerritorialSet & Region {
  const { region, unitOf } = stateRegion(rules, municipalityOf, range, file);
  // Here plans rank by exceptions, fractions and f alone, whichever number of districts a municipality takes.
  region.municipal?.preferred.fill(-1);
  return { ...region, name: rules.name, sections: unitOf.map((_, section) => section), unitOf };
}
