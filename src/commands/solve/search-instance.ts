import type { Instance } from '../../instance/load.js';
import { typologyFile } from '../../instance/prepare.js';
import { type Score, scorePlan } from '../../model/checker.js';
import { asCounted } from '../../model/divisions.js';
import { rangeOf } from '../../model/objective.js';
import type { Assignment, TerritorialSet } from '../../model/problem.js';
import { joinSets, singleSet, territorialSets } from '../../model/sets.js';
import { collapse } from '../../model/unit-graph.js';
import { DistrictCost } from '../../search/kernel/district-cost.js';
import { adopt } from '../../search/multilevel/adopt.js';
import { Agenda, type Wish } from '../../search/multilevel/agenda.js';
import { assess, type Candidate, compareRanks, isWithin } from '../../search/multilevel/candidate.js';
import { Front, type Point, sumFronts } from '../../search/multilevel/front.js';
import { type Region, unitCount } from '../../search/multilevel/region.js';
import { municipalOf, openState } from '../../typology/open-region.js';
import { evolveInParallel } from './evolve-in-parallel.js';

export interface Request extends Partial<Wish> {
  /** On the clock of `performance.now()`. */
  deadline: number;
  evaluations: number;
  target: number;
  seed: number;
  workers: number;
  signal?: AbortSignal;
  /** A plan to start from. */
  from?: Assignment;
}

export interface Standing {
  plan: Assignment;
  score: Score;
  evaluations: number;
  /** The valid plans so far that no other beats on every count, as the checker scores them. */
  front(): (Point & { plan: Assignment })[];
}

export interface Outcome extends Standing {
  stoppedBy: 'seconds' | 'evaluations' | 'target' | 'signal' | 'nothing_to_search';
  /** False if `from` had too few districts for some set, or parted a group. */
  started: boolean;
}

function setsOf({ data, rules }: Instance, counts: boolean): (TerritorialSet & Region)[] {
  const counted = asCounted(rules);
  const municipalityOf = counted?.territory.municipalityOf;
  const range = rangeOf(rules.territory.population, rules.districts, rules.objective.tolerance);
  if (counted && !rules.typology) return [openState(counted, range, data.file)];
  return territorialSets(rules, rules.typology ?? singleSet(rules), typologyFile(data)).map((set) => {
    const isMixed =
      counts && set.sections.some((section) => municipalityOf?.[section] !== municipalityOf?.[set.sections[0]]);
    return counted && isMixed ? { ...set, municipal: municipalOf(counted, set, range) } : set;
  });
}

/** The best plan that the multilevel search finds: valid first, then fewest divisions beyond those allowed, then lowest f. */
export async function searchInstance(
  instance: Instance,
  request: Request,
  onImprovement: (standing: Standing) => void,
): Promise<Outcome> {
  const { rules } = instance;
  const { objective } = rules;
  const { from, signal } = request;
  const given = from && scorePlan(rules, from);
  // Under a typology f alone ranks here, while `compare` puts divisions first. A plan must be no worse by either.
  const most = request.most ?? (rules.typology && given?.valid ? given : undefined);
  const range = rangeOf(rules.territory.population, rules.districts, objective.tolerance);
  const goal = { price: new DistrictCost(objective, range), enforceRange: true };
  const sets = setsOf(instance, !!(request.front || most));
  const searched = sets.filter(({ districts }) => districts > 1);
  // Among several sets, any point of one's front may be the one that fits the limits.
  const wish = rules.typology && most ? { front: true } : { most, front: !!request.front };
  const agendas = searched.map(
    ({ graph, districts, municipal, tied }) => new Agenda({ graph, districts, municipal, tied }, goal, wish),
  );
  const started = searched.map((set, at) => {
    const labels = from && set.sections.map((section) => from[section]);
    const plan = labels && adopt(set, collapse(labels, set.unitOf, unitCount(set)));
    if (plan) agendas[at].start(assess(set, plan, goal));
    return !!plan;
  });

  const joined = (parts: Candidate[]): Assignment =>
    joinSets(
      sets,
      sets.map((set) => parts[searched.indexOf(set)]?.plan ?? new Int32Array(set.sections.length)),
    );
  const front: Standing['front'] = () => {
    const plans = sumFronts(agendas.map((agenda) => agenda.front.members)).map(({ picks }) => joined(picks));
    const scored = [...(from ? [from] : []), ...plans].flatMap((plan) => {
      const { valid, exceptions, fractions, objective: cost } = scorePlan(rules, plan);
      return valid ? [{ exceptions, fractions, cost, plan }] : [];
    });
    return new Front(scored).members;
  };
  const bestPlan = (): Assignment => {
    const ranks = wish.most === most ? [] : front().map((point) => ({ ...point, excess: 0, misfits: 0 }));
    return (
      ranks.sort((x, y) => compareRanks(x, y, most))[0]?.plan ?? joined(agendas.map(({ best }) => best as Candidate))
    );
  };

  let seen: unknown[] = [];
  let standing: Standing | undefined;
  let spent = 0;
  const reached = (): boolean =>
    !!standing?.score.valid && standing.score.objective <= request.target && (!most || isWithin(standing.score, most));
  const watch = (evaluations: number): boolean => {
    spent = evaluations;
    const now = agendas.flatMap(({ best, front }) => (wish.most === most ? [best] : [best, front.members]));
    if (standing && now.every((each, at) => each === seen[at])) return false;
    seen = now;
    const plan = bestPlan();
    if (standing?.plan.every((district, section) => district === plan[section])) return false;
    standing = { plan, score: scorePlan(rules, plan), evaluations, front };
    onImprovement(standing);
    return reached();
  };

  const clock = new AbortController();
  const timer = setInterval(() => (performance.now() >= request.deadline || signal?.aborted) && clock.abort(), 20);
  try {
    if (agendas.length === 0) watch(0);
    else await evolveInParallel(agendas, { objective, range }, { ...request, signal: clock.signal, watch });
  } finally {
    clearInterval(timer);
  }

  let stoppedBy: Outcome['stoppedBy'] = clock.signal.aborted ? 'seconds' : 'evaluations';
  if (agendas.length === 0) stoppedBy = 'nothing_to_search';
  else if (signal?.aborted) stoppedBy = 'signal';
  else if (reached()) stoppedBy = 'target';
  return { ...(standing as Standing), evaluations: spent, stoppedBy, started: started.every(Boolean) };
}
