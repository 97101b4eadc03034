import type { Assignment } from '../../model/problem.js';
import { BestPlan } from '../kernel/best-plan.js';
import { metropolisAccepts } from '../kernel/metropolis.js';
import { NO_MOVE, Plan } from '../kernel/plan.js';
import { type Charges, dues } from './charges.js';
import { DivisionTally } from './division-tally.js';
import type { Front, Point } from './front.js';
import type { Region } from './region.js';
import { type Search, spend } from './search.js';

export interface Sighting extends Point {
  plan: Assignment;
}

export interface Pass {
  proposals: number;
  /** The share of C1 and of the wall that is charged. Finer levels can mend a coarse one's imbalance, but not its shapes. */
  strictness: number;
  /** The first temperature, as a multiple of a typical worsening move. */
  heat: number;
  /** A hot pass rearranges the plan: it starts above the charges, and raises the wall as it cools. */
  hot: boolean;
  /** The last pass returns its best plan in range; earlier ones leave small excesses to finer levels. */
  last: boolean;
  /** Gets every plan in range that the walk passes. */
  seen?: Front<Sighting>;
}

const TEMPERATURES = 12;
const SAMPLES = 40;
const LAST_HEAT = 0.025;
/** The share of the wall at which a hot pass starts. */
const FIRST_WALL = 0.08;

/** Anneals one level of a region. `cost` is the f of the plan returned, with its charges. */
export function refine(
  region: Region,
  start: Assignment,
  pass: Pass,
  charges: Charges,
  search: Search,
): { plan: Assignment; cost: number } {
  const { random } = search;
  const price = search.price.eased(pass.strictness);
  const plan = new Plan(region.graph, region.districts, price, start);
  const tally = region.municipal && new DivisionTally(region.municipal, region.districts, start);
  const fullWall = search.enforceRange
    ? (pass.strictness * charges.wall) / (price.mean * price.objective.tolerance)
    : 0;
  const best = new BestPlan(plan, pass.last && search.enforceRange, fullWall * plan.excess + dues(tally, charges));

  const { seen } = pass;
  const { tied } = region;
  const look = (): void => {
    if (!seen || !tally || plan.outOfRange > 0 || !seen.admits(tally, plan.cost)) return;
    // The running total has gathered the rounding of every costly step on the way.
    plan.addUp();
    const { exceptions, fractions } = tally;
    seen.offer({ exceptions, fractions, cost: plan.cost, plan: plan.districtOf.slice() });
  };
  look();

  const typical = typicalRise(plan, search);
  const first = Math.max(pass.heat * typical, pass.hot && tally ? charges.fraction / 2 : 0);
  const last = LAST_HEAT * typical;
  for (let stage = 0; stage < TEMPERATURES; stage++) {
    const progress = stage / (TEMPERATURES - 1);
    const temperature = first * Math.exp(progress * Math.log(last / first));
    const wall = pass.hot ? fullWall * Math.exp((1 - progress) * Math.log(FIRST_WALL)) : fullWall;
    for (let left = spend(search, pass.proposals / TEMPERATURES); left > 0; left--) {
      let change = plan.proposeNeighbour(random);
      if (change === NO_MOVE || (tied && movesTied(plan, tied))) continue;
      change += wall * (plan.proposedExcess() - plan.excess);
      if (tally) {
        change -= dues(tally, charges);
        tally.move(plan.moved, plan.movedCount, plan.from, plan.to);
        change += dues(tally, charges);
      }
      if (metropolisAccepts(change, temperature, random)) {
        plan.commit();
        best.offer(plan, fullWall * plan.excess + dues(tally, charges));
        if (seen) look();
      } else tally?.move(plan.moved, plan.movedCount, plan.to, plan.from);
    }
  }
  return { plan: best.assignment, cost: best.cost };
}

/** The pieces of a group stay in their district, while the corridor between them moves as any other units do. */
function movesTied({ moved, movedCount }: Plan, tied: Int32Array): boolean {
  for (let index = 0; index < movedCount; index++) if (tied[moved[index]] >= 0) return true;
  return false;
}

/** A little below the median of the sizes of some moves. It follows the level's grain and the objective's scale. */
function typicalRise(plan: Plan, search: Search): number {
  const sizes = new Float64Array(spend(search, SAMPLES))
    .map(() => Math.abs(plan.proposeNeighbour(search.random)))
    .filter((size) => size > 0 && size !== NO_MOVE)
    .sort();
  return sizes[Math.floor(sizes.length * 0.4)] ?? 1e-3;
}
