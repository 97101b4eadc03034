// The ways in which the search makes a new plan from those that it has.
import { piecesOf } from '../../model/graph.js';
import type { Assignment } from '../../model/problem.js';
import { EXCESS_ROUNDING } from '../kernel/best-plan.js';
import { assess, type Candidate, type Counts, compareRanks } from './candidate.js';
import { drawCharges } from './charges.js';
import { firstPlan } from './corridors.js';
import { cycle, type Start } from './cycle.js';
import type { Point } from './front.js';
import { choosePools } from './pools.js';
import { type Region, subregion, unitCount, withPart } from './region.js';
import type { Search } from './search.js';

/** A cycle of the whole region. It returns the best that it saw, and tells the aim's front of the rest. */
function wholeCycle(region: Region, start: Pick<Start, 'plan' | 'zones' | 'held'>, search: Search): Candidate {
  const seen: Candidate[] = [];
  const last =
    cycle(region, { ...start, onSight: (_, plan) => seen.push(assess(region, plan(), search)) }, search) ??
    assess(region, firstPlan(region, search.random, true) as Assignment, search);
  for (const each of [last, ...seen]) if (each.excess === 0) search.aim?.front.offer(each);
  return seen.reduce((best, each) => (compareRanks(each, best, search.aim?.allowance) < 0 ? each : best), last);
}

/** The chance that `solve` chooses the pools first, for a plan from nothing and for a redrawing. */
const POOLS_FIRST = { restart: 0.5, redraw: 0.25 };

/** Chooses pools of municipalities, and gives each a cycle of its own. */
function byPools(region: Region, chance: number, held: Counts | undefined, search: Search): Candidate | undefined {
  if (!search.aim || !region.municipal || search.random.uniform() >= chance) return undefined;
  const pooling = choosePools(region, drawCharges(search, false, held), search);
  if (!pooling) return undefined;
  const plan = new Int32Array(unitCount(region));
  let first = 0;
  for (const [pool, districts] of pooling.districts.entries()) {
    const { units, region: part } = subregion({ ...region, districts: pooling.districts.length }, pooling.poolOf, [
      pool,
    ]);
    if (units.length < districts) return undefined;
    const drawn =
      districts > 1
        ? cycle({ ...part, districts }, { held, onSight: () => {} }, search)?.plan
        : new Int32Array(units.length);
    if (!drawn) return undefined;
    for (const [place, unit] of units.entries()) plan[unit] = first + drawn[place];
    first += districts;
  }
  return assess(region, plan, search);
}

/** A plan from nothing. */
export function restart(region: Region, search: Search): Candidate {
  const pooled = byPools(region, POOLS_FIRST.restart, undefined, search);
  if (pooled?.excess === 0) search.aim?.front.offer(pooled);
  if (pooled) return pooled;
  return wholeCycle(region, {}, search);
}

/** Anneals from `first` on a graph coarsened only across borders that neither parent cuts. */
export function recombine(region: Region, first: Candidate, second: Candidate, search: Search): Candidate {
  const both = first.plan.map((district, unit) => district * region.districts + second.plan[unit]);
  const zones = piecesOf(region.graph, both).pieceOf;
  return wholeCycle(region, { plan: first.plan, zones, held: first }, search);
}

/** Solves a few adjacent districts afresh, and keeps the outcome if it ranks better. */
export function redraw(region: Region, candidate: Candidate, search: Search): Candidate {
  // Mending an exception or a fraction can mean shifting people through many districts.
  const wanted = Math.floor(search.random.logUniform(2, region.municipal ? 10 : 5));
  const chosen = adjacentDistricts(region, candidate, wanted, search);
  const part = subregion(region, candidate.plan, chosen);
  const rival = assess(part.region, part.plan, search);
  const { aim } = search;
  let best = candidate;
  const put = (drawn: Assignment): Candidate => {
    const whole = assess(region, withPart(candidate.plan, part.units, chosen, drawn), search);
    if (whole.excess === 0) aim?.front.offer(whole);
    return whole;
  };
  const consider = (drawn: Point & { excess?: number }, plan: () => Assignment): void => {
    const outcome = {
      excess: candidate.excess - rival.excess + (drawn.excess ?? 0),
      exceptions: candidate.exceptions - rival.exceptions + drawn.exceptions,
      fractions: candidate.fractions - rival.fractions + drawn.fractions,
      misfits: 0,
      cost: candidate.cost - rival.cost + drawn.cost,
    };
    if (compareRanks(outcome, best, aim?.allowance) < 0) best = put(plan());
    else if (outcome.excess <= EXCESS_ROUNDING && aim?.front.admits(outcome, outcome.cost)) put(plan());
  };
  const drawn =
    byPools(part.region, POOLS_FIRST.redraw, candidate, search) ??
    cycle(part.region, { rival, held: candidate, onSight: consider }, search);
  if (drawn && aim) consider(drawn, () => drawn.plan);
  return drawn && !aim && compareRanks(drawn, rival) < 0 ? put(drawn.plan) : best;
}

/** Grows a connected choice of districts, from one that is out of range if there is any. */
function adjacentDistricts(region: Region, candidate: Candidate, wanted: number, search: Search): number[] {
  const { random } = search;
  const { plan } = candidate;
  const { offsets, neighbours } = region.graph;
  const troubled = candidate.excess > 0 ? outOfRange(region, plan, search) : [];
  const chosen = [troubled.length > 0 ? troubled[random.below(troubled.length)] : random.below(region.districts)];
  const touching: number[] = [];
  while (chosen.length < Math.min(wanted, region.districts)) {
    const newest = chosen[chosen.length - 1];
    const around = new Set<number>();
    for (let unit = 0; unit < plan.length; unit++) {
      if (plan[unit] !== newest) continue;
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++) around.add(plan[neighbours[at]]);
    }
    // A district is listed once for each chosen one that it touches, which favours compact choices.
    touching.push(...around);
    const free = touching.filter((district) => !chosen.includes(district));
    chosen.push(free[random.below(free.length)]);
  }
  return chosen;
}

function outOfRange({ graph, districts }: Region, plan: Assignment, { price }: Search): number[] {
  const people = new Float64Array(districts);
  for (let unit = 0; unit < plan.length; unit++) people[plan[unit]] += graph.population[unit];
  return [...people.keys()].filter((district) => price.excess(people[district]) > 0);
}
