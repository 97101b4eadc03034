import type { Assignment } from '../../model/problem.js';
import { collapse, expand } from '../../model/unit-graph.js';
import { assess, type Candidate, type Counts } from './candidate.js';
import { drawCharges, dues } from './charges.js';
import { closeMunicipalities, coarsen } from './coarsen.js';
import { firstPlan } from './corridors.js';
import { Front, type Point } from './front.js';
import { refine, type Sighting } from './refine.js';
import { type Level, type Region, unitCount } from './region.js';
import { type Search, spend } from './search.js';

const PROPOSALS_PER_UNIT = 60;

export interface Start {
  /** The plan to start from; left out, the coarsest level grows a random one. */
  plan?: Assignment;
  /** Coarsening stays within these zones, which must not cross the borders of `plan`. */
  zones?: Int32Array;
  /** The plan to beat. A cycle that is clearly losing to it ends early. */
  rival?: Candidate;
  /** The divisions of the whole plan that is to be improved. */
  held?: Counts;
  /** Under an aim: gets the trade-offs that the last pass saw. `plan` makes the plan of one. */
  onSight(point: Point, plan: () => Assignment): void;
}

/**
 * One multilevel cycle: coarsen, anneal the coarsest level hot, then each finer level cold. Its grain, heat and
 * charges are drawn afresh each time, since no one setting suits both municipalities and city blocks.
 */
export function cycle(region: Region, start: Start, search: Search): Candidate | undefined {
  const { random, price } = search;
  const { rival } = start;
  // While the rival is out of range, any way into range will do.
  const urgent = rival !== undefined && rival.excess > 0;
  const charges = drawCharges(search, urgent, start.held);
  const levels: Level[] = [];
  let current = region;
  let zones = start.zones ?? new Int32Array(unitCount(region));
  let plan = start.plan;
  const descend = (level: Level | undefined): boolean => {
    if (!level) return false;
    levels.push(level);
    current = level.region;
    zones = collapse(zones, level.unitOf, unitCount(current));
    plan &&= collapse(plan, level.unitOf, unitCount(current));
    return true;
  };

  const boldness = random.logUniform(0.05, 1.5) * (urgent ? 5 : 1);
  const finest = descend(closeMunicipalities(region, zones, rival?.plan, boldness, search)) ? 1 : 0;
  const cap = price.mean * random.logUniform(0.03, 0.4);
  while (descend(coarsen(current, zones, cap, random)));

  const coarsest = levels.length;
  const toBeat = rival && !urgent ? rival.cost + dues(rival, charges) : Infinity;
  const firstHeat = plan ? random.logUniform(0.2, 2) : random.logUniform(0.5, 3);
  const leastStrict = random.logUniform(0.02, 1);
  if (!plan) {
    spend(search, 1);
    plan = firstPlan(current, random);
    if (!plan) return undefined;
  }
  for (let depth = coarsest; ; depth--) {
    if (depth >= finest) {
      const grain = Math.sqrt(unitCount(current) / region.districts);
      const hot = depth === coarsest;
      const pass = {
        // A hot pass may move every unit; a cold one only those near a border.
        proposals: PROPOSALS_PER_UNIT * region.districts * (hot ? grain * grain : grain),
        strictness: depth === finest ? 1 : leastStrict ** ((depth - finest) / (coarsest - finest)),
        heat: hot ? firstHeat : random.logUniform(0.1, 0.5),
        hot,
        last: depth === finest,
        seen: depth === finest && search.aim ? new Front<Sighting>() : undefined,
      };
      const refined = refine(current, plan, pass, charges, search);
      plan = refined.plan;
      for (const seen of pass.seen?.members ?? []) {
        start.onSight(seen, () => (finest > 0 ? expand(seen.plan, levels[0].unitOf) : seen.plan));
      }
      // What finer levels can still gain shrinks with the grain.
      const hope = (charges.scale * region.districts) / (2 * grain) + (region.municipal ? charges.fraction : 0);
      if (depth > finest && refined.cost > toBeat + hope) return undefined;
    }
    if (depth === 0) return assess(region, plan, search);
    plan = expand(plan, levels[depth - 1].unitOf);
    current = depth > 1 ? levels[depth - 2].region : region;
  }
}
