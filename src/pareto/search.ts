// The search behind `solve`. A plan has three figures to keep low: exceptions, fractions and f. Dividing one more
// municipality often lowers f, so there is no single best plan but a Pareto front, and the user asks for one point of
// it or for all. This folder finds the front by the ε-constraint method: it keeps many subproblems, each of which seeks
// the lowest f within limits on the two counts (region-search.ts). The scheduler gives short jobs to the subproblems
// that improved most recently, and waits longer for those that are large or important (scheduler.ts). Each job runs the
// multilevel engine (job.ts). Exceptions, fractions and f each add up over the parts of a plan, so a part can be
// searched alone and put back.
//
// This file joins the plans of the regions into plans of the state, which the checker scores.

import { type Score, scorePlan } from '../model/checker.js';
import type { DivisionCounts } from '../model/divisions.js';
import { rangeOf } from '../model/objective.js';
import type { Assignment, Rules } from '../model/problem.js';
import { joinSets } from '../model/sets.js';
import { collapse } from '../model/unit-graph.js';
import { CostModel } from '../search/cost-model.js';
import { bestOf, evaluatePlan, isWithin, type RankedPlan } from '../search/multilevel/ranking.js';
import type { ParetoPlan } from '../search/multilevel/refine.js';
import { unitCount } from '../search/multilevel/region.js';
import { requireWellFormedSet } from '../search/well-formed-set.js';
import { ParetoFront, sumFronts } from './front.js';
import { type RegionGoal, RegionSearch } from './region-search.js';
import { regionsOf, type SetRegion } from './regions.js';
import { repairPlan } from './repair.js';
import { type JobRunner, Scheduler } from './scheduler.js';

export interface StateGoal extends RegionGoal {
  /** A plan to start from. The result is never worse than it, if it is valid. */
  from?: Assignment;
  /** The search ends at a valid plan within the limits that costs this or less. */
  target: number;
}

export interface Incumbent {
  plan: Assignment;
  score: Score;
  /** The evaluations that had been made when it was found. */
  evaluations: number;
}

export class ParetoSearch {
  readonly costs: CostModel;
  /** False without a plan to start from, or if it had too few districts for some set, or divided a group. */
  readonly usedStart: boolean;
  /** The best plan so far: valid first, then with the fewest divisions beyond the limits, then of lowest f. */
  incumbent?: Incumbent;
  evaluations = 0;
  private readonly limits?: DivisionCounts;
  /**
   * Under a typology, limits apply to the sum over the sets. Any point of a set's front may then be the one that fits.
   */
  private readonly choosesFromSummedFronts: boolean;
  private readonly regions: SetRegion[];
  /** The search of each region that has two or more districts. */
  private readonly searches = new Map<SetRegion, RegionSearch>();
  private lastSeen: unknown[] = [];

  /** `file` is named in a message if the typology or the groups allow no plan. */
  constructor(
    private readonly rules: Rules,
    private readonly goal: StateGoal,
    file: string,
  ) {
    const { from, wantsFront } = goal;
    const range = rangeOf(rules.territory.population, rules.districts, rules.objective.tolerance);
    this.costs = new CostModel(rules.objective, range);
    // Under a typology and without limits, this search ranks by f alone, while `compare` puts divisions first. Taking
    // the given plan's counts as limits makes the result no worse by either ranking.
    const given = from && scorePlan(rules, from);
    this.limits = goal.limits ?? (rules.typology && given?.valid ? given : undefined);
    this.choosesFromSummedFronts = !!rules.typology && !!this.limits;
    this.regions = regionsOf(rules, range, wantsFront || !!this.limits, file);

    const scoring = { costs: this.costs, enforceRange: true };
    const regionGoal = this.choosesFromSummedFronts ? { wantsFront: true } : { limits: this.limits, wantsFront };
    this.usedStart = true;
    for (const set of this.regions.filter(({ districts }) => districts > 1)) {
      requireWellFormedSet(set);
      const { graph, districts, municipalities, tiedGroupOf } = set;
      const search = new RegionSearch({ graph, districts, municipalities, tiedGroupOf }, scoring, regionGoal);
      this.searches.set(set, search);
      const labels = from && set.sections.map((section) => from[section]);
      const start = labels && repairPlan(set, collapse(labels, set.unitOf, unitCount(set)));
      if (start) search.startFrom(evaluatePlan(set, start, scoring));
      else this.usedStart = false;
    }
  }

  /** False if every territorial set is a single district. */
  get hasChoices(): boolean {
    return this.searches.size > 0;
  }

  get hasReachedTarget(): boolean {
    const score = this.incumbent?.score;
    return !!score?.valid && score.objective <= this.goal.target && (!this.limits || isWithin(score, this.limits));
  }

  /** Searches until `evaluations` are spent, the runner is stopped, or the target is reached. */
  async run(
    runner: JobRunner,
    { seed, evaluations }: { seed: number; evaluations: number },
    onImprovement: (incumbent: Incumbent) => void,
  ): Promise<Incumbent> {
    const scheduler = new Scheduler([...this.searches.values()], runner, seed, evaluations);
    const afterJob = (): boolean => {
      this.evaluations = scheduler.spent;
      if (this.updateIncumbent()) onImprovement(this.incumbent as Incumbent);
      return this.hasReachedTarget;
    };
    if (this.hasChoices) await scheduler.run(afterJob);
    else afterJob();
    return this.incumbent as Incumbent;
  }

  /** The valid plans so far that no other beats in all three figures, as the checker scores them. */
  front(): ParetoPlan[] {
    const { from } = this.goal;
    const sums = sumFronts([...this.searches.values()].map(({ front }) => front.members));
    // The best plan is listed because a region's long front may have dropped a point that it was made of.
    const plans = [from, ...sums.map(({ picks }) => this.join(picks)), this.incumbent?.plan];
    const scored = plans.flatMap((plan) => {
      if (!plan) return [];
      const { valid, exceptions, fractions, objective: cost } = scorePlan(this.rules, plan);
      return valid ? [{ exceptions, fractions, cost, plan }] : [];
    });
    return new ParetoFront(scored).members;
  }

  /** Tells whether the best plan has changed. */
  private updateIncumbent(): boolean {
    // Scoring a plan of the state is slow, so it is done only if something that the best plan is made of has changed.
    const searches = [...this.searches.values()];
    const now = searches.flatMap(({ best, front }) => (this.choosesFromSummedFronts ? [best, front.members] : [best]));
    if (this.incumbent && now.every((each, at) => each === this.lastSeen[at])) return false;
    this.lastSeen = now;

    const points = this.choosesFromSummedFronts ? this.front() : [];
    const ranked = points.map((point) => ({ ...point, excess: 0, misfits: 0 }));
    const plan = bestOf(ranked, this.limits)?.plan ?? this.join(searches.map(({ best }) => best as RankedPlan));
    if (this.incumbent?.plan.every((district, section) => district === plan[section])) return false;
    this.incumbent = { plan, score: scorePlan(this.rules, plan), evaluations: this.evaluations };
    return true;
  }

  /** Makes a plan of the state from one plan for each searched region, in their order. */
  private join(parts: RankedPlan[]): Assignment {
    let next = 0;
    const plans = this.regions.map((set) =>
      this.searches.has(set) ? parts[next++].plan : new Int32Array(unitCount(set)),
    );
    return joinSets(this.regions, plans);
  }
}
