// The state of the search in one region: its Pareto front, and the subproblems that may improve it.
//
// There are three kinds of subproblem. The main one seeks the plan that the user asked for. Others seek the lowest f
// within the exceptions and fractions of one point of the front, or within counts near those. The third kind improves
// one territorial set of a point's plan, and is shared by all the points whose plans have that set.

import type { DivisionCounts } from '../model/divisions.js';
import { sumOf } from '../model/objective.js';
import {
  bestOf,
  compareRanks,
  evaluatePlan,
  isWithin,
  NO_DIVISIONS,
  type RankedPlan,
  type Scoring,
} from '../search/multilevel/ranking.js';
import { type Region, subregion, unitCount, withPart } from '../search/multilevel/region.js';
import { Random } from '../search/random.js';
import { type Decomposition, decompose, shareOf } from './decomposition.js';
import { costScale } from './epsilon-constraint.js';
import { LEAST_GAIN, ParetoFront, pruned } from './front.js';
import type { EvolutionResult, JobSubject } from './job.js';
import { partitionCrossover } from './partition-crossover.js';
import { SetSubproblem, Subproblem } from './subproblem.js';

export interface RegionGoal {
  /** The lowest f within these limits is wanted. Without limits, the fewest exceptions and fractions come first. */
  limits?: DivisionCounts;
  /** Whether the whole front is wanted too. */
  wantsFront: boolean;
}

/** Up to this number, subproblems that no point needs any more are kept, since their sets often come back. */
const MOST_SUBPROBLEMS = 500;
/** This many of a job's best plans are crossed with every point of the front. */
const DONORS = 3;
/** A point's weight is divided among its own counts and some counts near them, where the front may have a gap. */
const NEARBY_LIMITS = [
  { moreExceptions: 0, moreFractions: 0, share: 0.5 },
  { moreExceptions: 0, moreFractions: 2, share: 0.15 },
  { moreExceptions: 1, moreFractions: 0, share: 0.15 },
  { moreExceptions: 1, moreFractions: -1, share: 0.2 },
];
/** The weight of a search with no limits at all. The front's far end may lie many divisions past any known point. */
const FAR_END_WEIGHT = 0.05;
const NO_LIMITS: DivisionCounts = { exceptions: Infinity, fractions: Infinity };
const REDRAW_BEST_CHANCE = { main: 0.2, others: 0.5 };
/**
 * The weight of all the points of the front together, by what the user wants. The main subproblem has the rest of 1.
 * Each territorial set of a point gets that point's weight on top.
 */
const FRONT_WEIGHT = { wholeFront: 0.85, withinLimits: 0.5, fewestDivisions: 0.15 };

type KeyedDecomposition = Decomposition & { setKeys: string[] };

export class RegionSearch {
  /** It holds only plans in range. */
  readonly front = new ParetoFront<RankedPlan>();
  readonly main: Subproblem;
  private readonly others = new Map<string, Subproblem>();
  private readonly decompositions = new WeakMap<RankedPlan, KeyedDecomposition>();
  /** Pinned results depend on this seed. */
  private readonly random = new Random('agenda');
  /** A random number for each unit. A territorial set is recognised by their sum over its units. */
  private readonly unitHashes: Float64Array;

  constructor(
    readonly region: Region,
    private readonly scoring: Scoring,
    private readonly goal: RegionGoal,
  ) {
    this.main = new Subproblem(region, goal.limits ?? NO_DIVISIONS);
    this.main.weight = 1;
    this.unitHashes = new Float64Array(unitCount(region)).map(() => Math.floor(this.random.uniform() * 2 ** 32));
  }

  /** The plan that the user asked for, as far as it is known. It is out of range if no plan in range was found. */
  get best(): RankedPlan | undefined {
    return this.bestFor(this.main);
  }

  /** The subproblems that should get time. */
  get active(): Subproblem[] {
    return [this.main, ...this.others.values()].filter(({ weight }) => weight > 0);
  }

  startFrom(plan: RankedPlan): void {
    this.main.admit(plan);
    this.addToFront([plan]);
  }

  subjectOfJob(subproblem: Subproblem): JobSubject {
    const { region, limits, population } = subproblem;
    const { members } = this.front;
    const best = bestOf(members, limits);
    const isSet = subproblem instanceof SetSubproblem;
    const takesMigrants = !isSet && best && region.municipalities;
    const scale = costScale(this.scoring.costs);
    return {
      region,
      limits,
      members: [...population.members],
      migrants: takesMigrants ? [best, members[this.random.below(members.length)]] : [],
      known: (isSet ? [] : members).map(({ exceptions, fractions, cost }) => ({ exceptions, fractions, cost })),
      // The front keeps a fraction that gains LEAST_GAIN of f, so the search must be willing to take one for as little.
      // Where f is large, that weight would discourage nearly every new fraction, so it is capped.
      leastFractionWeight: Math.min(0.03 * scale, Math.max(1e-6, LEAST_GAIN * (best?.cost ?? scale))),
      redrawBestChance: takesMigrants ? REDRAW_BEST_CHANCE[subproblem === this.main ? 'main' : 'others'] : 0,
    };
  }

  /** Takes in a job's result. `restarts` is the subproblem's count of restarts when the job began. */
  merge(subproblem: Subproblem, { children, tradeOffs, evaluations }: EvolutionResult, restarts: number): void {
    const isSet = subproblem instanceof SetSubproblem;
    const before = isSet ? subproblem.best : this.bestFor(subproblem);
    if (children.some((child) => subproblem.isBetter(child, before))) subproblem.noteImprovement();
    for (const child of children) subproblem.admit(child, restarts);
    // A population that takes migrants is never restarted, because they would refill it with the same plans.
    if (isSet || !this.region.municipalities) subproblem.restartIfStagnant(evaluations, restarts);

    const found = [...new Set([...tradeOffs, ...children])].sort((x, y) => compareRanks(x, y, subproblem.limits));
    this.addToFront(isSet ? found.map((part) => this.putIntoHost(subproblem, part)) : found);
  }

  /** The best plan of the whole region under a subproblem's limits. */
  private bestFor({ best, limits }: Subproblem): RankedPlan | undefined {
    return bestOf([...this.front.members, ...(best ? [best] : [])], limits);
  }

  private putIntoHost(set: SetSubproblem, { plan }: RankedPlan): RankedPlan {
    return evaluatePlan(this.region, withPart(set.host.plan, set, plan), this.scoring);
  }

  /** `found` has the best plans first. */
  private addToFront(found: RankedPlan[]): void {
    const { front, region, scoring } = this;
    const before = front.members;
    const inRange = found.filter(({ excess }) => excess === 0);
    for (const plan of inRange) front.offer(plan);
    if (!region.municipalities) return;
    // Points that were just beaten are crossed too, since they may hold what other jobs have found in the meantime.
    for (const donor of inRange.slice(0, DONORS)) {
      for (const host of before) {
        const mixtures = partitionCrossover(this.decomposition(host), this.decomposition(donor), front);
        for (const plan of mixtures) front.offer(evaluatePlan(region, plan, scoring));
      }
    }
    if (front.members === before) return;
    front.members = pruned(front.members, this.best);
    this.updateWeights();
  }

  private decomposition(ranked: RankedPlan): KeyedDecomposition {
    const known = this.decompositions.get(ranked);
    if (known) return known;
    const { plan } = ranked;
    const parts = decompose(this.region, plan, this.scoring.costs);
    const hashes = new Float64Array(this.region.districts);
    for (let unit = 0; unit < plan.length; unit++) hashes[plan[unit]] += this.unitHashes[unit];
    const setKeys = parts.sets.map((set) => {
      const { exceptions, fractions } = shareOf(parts, set);
      return `${sumOf(set.map((district) => hashes[district]))} ${set.length} ${exceptions} ${fractions}`;
    });
    const keyed = { ...parts, setKeys };
    this.decompositions.set(ranked, keyed);
    return keyed;
  }

  /** The nearer a point's counts are to those of the best plan, the more time it and its sets get. */
  private updateWeights(): void {
    const { others, main } = this;
    const { limits, wantsFront } = this.goal;
    const { members } = this.front;
    const best = this.best as RankedPlan;
    // An exception usually comes with two fractions, so a fraction counts half as much in the distance.
    const nearness = members.map((member) => {
      const distance = Math.abs(member.exceptions - best.exceptions) + Math.abs(member.fractions - best.fractions) / 2;
      const isWanted = wantsFront && (!limits || isWithin(member, limits));
      return isWanted || distance <= 2 ? (2 + distance) ** -2 : 0;
    });
    const frontWeight = FRONT_WEIGHT[wantsFront ? 'wholeFront' : limits ? 'withinLimits' : 'fewestDivisions'];
    for (const subproblem of others.values()) subproblem.weight = 0;
    main.weight = 1 - frontWeight;
    members.forEach((point, at) => {
      const weight = nearness[at] && (frontWeight * nearness[at]) / sumOf(nearness);
      if (weight > 0) this.weighNearbyLimits(point, weight);
      const weightOfSets = weight + (point === best ? main.weight : 0);
      if (weightOfSets > 0) this.weighSets(point, weightOfSets);
    });
    if (wantsFront && !limits) this.subproblemWithin(NO_LIMITS).weight = FAR_END_WEIGHT;
    for (const [key, { weight }] of others) if (others.size > MOST_SUBPROBLEMS && weight === 0) others.delete(key);
  }

  private weighNearbyLimits(point: DivisionCounts, weight: number): void {
    const mostExceptions = sumOf(this.region.municipalities?.fits ?? []);
    for (const { moreExceptions, moreFractions, share } of NEARBY_LIMITS) {
      const limits = { exceptions: point.exceptions + moreExceptions, fractions: point.fractions + moreFractions };
      if (limits.fractions >= 0 && limits.exceptions <= mostExceptions)
        this.subproblemWithin(limits).weight += share * weight;
    }
  }

  private weighSets(host: RankedPlan, weight: number): void {
    const { sets, setKeys } = this.decomposition(host);
    sets.forEach((districts, at) => {
      if (districts.length < 2 || districts.length === this.region.districts) return;
      const set = this.findOrAdd(setKeys[at], () => {
        const part = subregion(this.region, host.plan, districts);
        return new SetSubproblem(part, evaluatePlan(part.region, part.plan, this.scoring), host);
      });
      if (!set.canBeSearched) return;
      set.weight += weight;
      set.host = host;
      set.districts = districts;
    });
  }

  private subproblemWithin(limits: DivisionCounts): Subproblem {
    return this.findOrAdd(`${limits.exceptions} ${limits.fractions}`, () => new Subproblem(this.region, limits));
  }

  private findOrAdd<Kind extends Subproblem>(key: string, make: () => Kind): Kind {
    if (!this.others.has(key)) this.others.set(key, make());
    return this.others.get(key) as Kind;
  }
}
