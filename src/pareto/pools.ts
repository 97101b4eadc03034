// Makes a plan by choosing its typology first: which municipalities form a pool (a territorial set whose districts they
// share), and how many districts each pool gets. Only a few such choices let every large municipality hold whole
// districts, and moving one section at a time seldom finds them. So the pools are annealed by themselves on an estimate
// of their cost, and then each pool is divided by one multilevel cycle.

import { DisjointSets } from '../model/disjoint-sets.js';
import type { DivisionCounts } from '../model/divisions.js';
import { type Graph, membersOf, piecesOf } from '../model/graph.js';
import { measureDistricts } from '../model/measure.js';
import { contract, expand } from '../model/unit-graph.js';
import type { CostModel } from '../search/cost-model.js';
import { metropolisAccepts } from '../search/kernel/metropolis.js';
import { withCorridors } from '../search/multilevel/corridors.js';
import { cycle } from '../search/multilevel/cycle.js';
import { forEachUnitMunicipality, type Municipalities } from '../search/multilevel/municipalities.js';
import type { CycleWeights } from '../search/multilevel/penalties.js';
import { evaluatePlan, type RankedPlan } from '../search/multilevel/ranking.js';
import { type Region, subregion, unitCount } from '../search/multilevel/region.js';
import type { SearchContext } from '../search/multilevel/strategy.js';

/** Each step measures every pool again, which is too slow for more municipalities than this. */
const MOST_MUNICIPALITIES = 130;
const STEPS_PER_MUNICIPALITY = 80;
/**
 * A step moves one block to a neighbour's pool. With these chances it sets the block apart, or merges the two pools.
 */
const SPLIT_CHANCE = 0.25;
const MERGE_CHANCE = 0.15;
/** The penalty for each district too many or too few, and for each tolerance's worth of people beyond the limits. */
const INFEASIBLE = 8;

interface Pooling {
  poolOf: Int32Array;
  /** For each pool, its number of districts. */
  districts: number[];
}

/** What a pool is made of: the connected pieces of municipalities, with each group as one block. */
interface Blocks {
  blockOf: Int32Array;
  graph: Graph;
  /** For each block, the exceptions and the fractions that it must cause if it shares its pool. */
  exceptions: Int32Array;
  fractions: Int32Array;
}

/** Returns undefined if pools do not matter in this region, or if no plan came of them. */
export function planByPools(region: Region, current: DivisionCounts, context: SearchContext): RankedPlan | undefined {
  const pooling = choosePools(region, context.strategy.drawWeights(context, current, false), context);
  if (!pooling) return undefined;
  const asDistricts = { ...region, districts: pooling.districts.length };
  const plan = new Int32Array(unitCount(region));
  let firstDistrict = 0;
  for (const [pool, districts] of pooling.districts.entries()) {
    const { units, region: part } = subregion(asDistricts, pooling.poolOf, [pool]);
    if (units.length < districts) return undefined;
    const drawn =
      districts > 1 ? cycle({ ...part, districts }, { current }, context)?.last.plan : new Int32Array(units.length);
    if (!drawn) return undefined;
    for (const [place, unit] of units.entries()) plan[unit] = firstDistrict + drawn[place];
    firstDistrict += districts;
  }
  return evaluatePlan(region, plan, context);
}

function choosePools(region: Region, weights: CycleWeights, context: SearchContext): Pooling | undefined {
  const { municipalities } = region;
  if (!municipalities || municipalities.fits.length < 2 || municipalities.fits.length > MOST_MUNICIPALITIES) {
    return undefined;
  }
  const { random, costs, budget } = context;
  const blocks = blocksOf(region, municipalities, context);
  const { offsets, neighbours, population } = blocks.graph;
  const size = population.length;
  const anyFillsDistrict = population.some((people) => people >= costs.lower);
  if (size < 2 || size > 2 * MOST_MUNICIPALITIES || !anyFillsDistrict) return undefined;

  // A step takes about as long as this many moves of a section, so it is charged as that many evaluations.
  const evaluationsPerStep = 4 + size / 4;
  const steps = budget.take(evaluationsPerStep * STEPS_PER_MUNICIPALITY * size) / evaluationsPerStep;
  let current = estimate(blocks, new Int32Array(size), region.districts, weights, costs);
  let best = current;
  for (let step = 0; step < steps; step++) {
    const block = random.below(size);
    const { poolOf } = current;
    const draw = random.uniform();
    const degree = offsets[block + 1] - offsets[block];
    const to = draw < SPLIT_CHANCE ? size : poolOf[neighbours[offsets[block] + random.below(degree)]];
    if (to === poolOf[block]) continue;
    const merges = draw > 1 - MERGE_CHANCE;
    const labels = poolOf.map((pool, each) => (each === block || (merges && pool === poolOf[block]) ? to : pool));
    const next = estimate(blocks, labels, region.districts, weights, costs);
    // It cools geometrically, from three times a district's usual cost to about a tenth of it.
    const temperature = weights.scale * 3 * Math.exp((-3.5 * step) / steps);
    if (metropolisAccepts(next.cost - current.cost, temperature, random)) current = next;
    if (current.addsUp && current.cost < best.cost) best = current;
  }
  if (best.districts.length === 1) return undefined;
  return { poolOf: expand(best.poolOf, blocks.blockOf), districts: best.districts };
}

function blocksOf(region: Region, municipalities: Municipalities, { costs, random }: SearchContext): Blocks {
  const joined = new DisjointSets(unitCount(region));
  const ties = [piecesOf(region.graph, municipalities.municipalityOf).pieceOf];
  if (region.tiedGroupOf) ties.push(withCorridors(region.graph, region.tiedGroupOf, random).labelOf);
  for (const labels of ties) for (const units of membersOf(labels, labels.length)) joined.joinAll(units);
  const { count, labelOf: blockOf } = joined.labels();
  const graph = contract(region.graph, blockOf, count);
  const [exceptions, fractions] = [new Int32Array(count), new Int32Array(count)];
  forEachUnitMunicipality(municipalities, (unit, municipality) => {
    const block = blockOf[unit];
    exceptions[block] ||= municipalities.fits[municipality];
    fractions[block] ||= municipalities.extendsOutside[municipality] || +(graph.population[block] > costs.upper);
  });
  return { blockOf, graph, exceptions, fractions };
}

/**
 * Gives each pool its districts, and estimates the f and the penalties of the best plan of these pools. A pool is a
 * connected set of blocks of one label. `addsUp` tells whether the districts come to the number that is `wanted`.
 */
function estimate(
  blocks: Blocks,
  labels: Int32Array,
  wanted: number,
  weights: CycleWeights,
  costs: CostModel,
): Pooling & { cost: number; addsUp: boolean } {
  const { count, pieceOf: poolOf } = piecesOf(blocks.graph, labels);
  const sizes = measureDistricts(blocks.graph, poolOf, count);
  const infeasible = INFEASIBLE * weights.scale;
  // A pool's districts are taken to be equal in population, and each to have the shape of the pool.
  const costOf = (pool: number, districts: number): number => {
    const { population, area, perimeter } = sizes[pool];
    const beyond = costs.excess(population / districts) / (costs.mean * costs.tolerance);
    return (
      districts * costs.exact(population / districts, area, perimeter) +
      infeasible * (districts * beyond + +(beyond > 0) / 2)
    );
  };
  const districts = sizes.map(({ population }) => Math.max(1, Math.round(population / costs.mean)));
  let missing = districts.reduce((left, each) => left - each, wanted);
  while (missing !== 0) {
    const step = Math.sign(missing);
    const rises = districts.map((each, pool) =>
      each + step > 0 ? costOf(pool, each + step) - costOf(pool, each) : Infinity,
    );
    const least = Math.min(...rises);
    if (least > infeasible) break;
    districts[rises.indexOf(least)] += step;
    missing -= step;
  }
  const blocksIn = new Int32Array(count);
  for (const pool of poolOf) blocksIn[pool]++;
  let cost = districts.reduce((sum, each, pool) => sum + costOf(pool, each), infeasible * Math.abs(missing));
  poolOf.forEach((pool, block) => {
    if (blocksIn[pool] > 1) cost += weights.divisionPenalty(blocks.exceptions[block], blocks.fractions[block], 0);
  });
  return { poolOf, districts, cost, addsUp: missing === 0 };
}
