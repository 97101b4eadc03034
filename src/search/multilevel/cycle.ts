// One multilevel cycle. It coarsens a region level by level, anneals the coarsest level from a high temperature (a
// "hot" pass), and then anneals each finer level at a low one (a "cold" pass). The size of the clusters, the
// temperatures and the penalty weights are drawn afresh for each cycle, because no one setting suits both whole
// municipalities and city blocks.

import type { DivisionCounts } from '../../model/divisions.js';
import type { Assignment } from '../../model/problem.js';
import { collapse, expand } from '../../model/unit-graph.js';
import { closeMunicipalities, coarsen } from './coarsen.js';
import { randomPlan } from './corridors.js';
import { evaluatePlan, NO_DIVISIONS, type RankedPlan } from './ranking.js';
import { type ParetoPlan, refine } from './refine.js';
import { type CoarseLevel, type Region, unitCount } from './region.js';
import type { SearchContext } from './strategy.js';

const PROPOSALS_PER_UNIT = 60;

export interface CycleStart {
  /** The plan to start from. Without one, the coarsest level starts from a random plan. */
  plan?: Assignment;
  /** A cluster lies within one of these zones. No zone may cross a border of `plan`. */
  zoneOf?: Int32Array;
  /** The plan to beat. A cycle that is clearly losing to it ends early. */
  incumbent?: RankedPlan;
  /** The counts of the whole plan that is being improved, of which the region may be a part. */
  current?: DivisionCounts;
}

export interface CycleResult {
  last: RankedPlan;
  /** The trade-offs that the last pass saw, if the strategy keeps them. */
  tradeOffs: ParetoPlan[];
}

/** A region and its ever coarser levels. */
class Hierarchy {
  readonly levels: CoarseLevel[] = [];

  constructor(
    private readonly region: Region,
    /** The zones and the plan, at the coarsest level so far. */
    public zoneOf: Int32Array,
    public plan: Assignment | undefined,
  ) {}

  regionAt(depth: number): Region {
    return depth === 0 ? this.region : this.levels[depth - 1].region;
  }

  get coarsest(): Region {
    return this.regionAt(this.levels.length);
  }

  /** Adds a coarser level, and returns false if there was none to add. */
  add(level: CoarseLevel | undefined): boolean {
    if (!level) return false;
    this.levels.push(level);
    this.zoneOf = collapse(this.zoneOf, level.unitOf, unitCount(level.region));
    this.plan &&= collapse(this.plan, level.unitOf, unitCount(level.region));
    return true;
  }

  /** A plan of one level as a plan of the next finer one. The region itself has none finer. */
  project(plan: Assignment, depth: number): Assignment {
    return depth === 0 ? plan : expand(plan, this.levels[depth - 1].unitOf);
  }
}

/** Returns undefined if the cycle ended early, or if the corridors of groups left too few units. */
export function cycle(region: Region, start: CycleStart, context: SearchContext): CycleResult | undefined {
  const { random, costs, budget, strategy } = context;
  const { incumbent, current = NO_DIVISIONS } = start;
  const isOutOfRange = incumbent !== undefined && incumbent.excess > 0;
  const weights = strategy.drawWeights(context, current, isOutOfRange);

  const hierarchy = new Hierarchy(region, start.zoneOf ?? new Int32Array(unitCount(region)), start.plan);
  // While no plan is in range, more municipalities may be divided, since that makes balance easier.
  const openness = random.logUniform(0.05, 1.5) * (isOutOfRange ? 5 : 1);
  // A municipality that is closed stays whole for this cycle, so the last pass is at the level that closes them.
  const finest = hierarchy.add(closeMunicipalities(region, hierarchy.zoneOf, incumbent?.plan, openness, context))
    ? 1
    : 0;
  const mostPeople = costs.mean * random.logUniform(0.03, 0.4);
  while (hierarchy.add(coarsen(hierarchy.coarsest, hierarchy.zoneOf, mostPeople, random)));
  const coarsest = hierarchy.levels.length;

  const costToBeat =
    incumbent && !isOutOfRange
      ? incumbent.cost + weights.divisionPenalty(incumbent.exceptions, incumbent.fractions, incumbent.misfits)
      : Infinity;
  const firstHeat = start.plan ? random.logUniform(0.2, 2) : random.logUniform(0.5, 3);
  const firstStrictness = random.logUniform(0.02, 1);
  if (!start.plan) budget.take(1);
  let plan = hierarchy.plan ?? randomPlan(hierarchy.coarsest, random, 'random');
  if (!plan) return undefined;

  for (let depth = coarsest; ; depth--) {
    const level = hierarchy.regionAt(depth);
    const [isHot, isLast] = [depth === coarsest, depth === finest];
    const unitsAcrossDistrict = Math.sqrt(unitCount(level) / region.districts);
    // A hot pass may move every unit of a district, and a cold one only those along its border.
    const movableUnits = isHot ? unitsAcrossDistrict * unitsAcrossDistrict : unitsAcrossDistrict;
    const pass = {
      proposals: PROPOSALS_PER_UNIT * region.districts * movableUnits,
      strictness: isLast ? 1 : firstStrictness ** ((depth - finest) / (coarsest - finest)),
      heat: isHot ? firstHeat : random.logUniform(0.1, 0.5),
      isHot,
      isLast,
    };
    const refined = refine(level, plan, pass, weights, context);
    plan = hierarchy.project(refined.plan, depth);
    if (isLast) {
      const tradeOffs = refined.tradeOffs.map((each) => ({ ...each, plan: hierarchy.project(each.plan, depth) }));
      return { last: evaluatePlan(region, plan, context), tradeOffs };
    }
    // A rough guess at what the finer levels can still gain: the more units a district already has, the less.
    const possibleGain =
      (weights.scale * region.districts) / (2 * unitsAcrossDistrict) + (region.municipalities ? weights.fraction : 0);
    if (refined.penalisedCost > costToBeat + possibleGain) return undefined;
  }
}
