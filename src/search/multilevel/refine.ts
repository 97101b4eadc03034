import type { Assignment } from '../../model/problem.js';
import { BestPlan } from '../kernel/best-plan.js';
import { metropolisAccepts } from '../kernel/metropolis.js';
import { NO_MOVE, Plan } from '../kernel/plan.js';
import { DivisionTally } from './division-tally.js';
import type { Region } from './region.js';
import { type Search, spend } from './search.js';

/** What the walk pays beside f, in units of f. Ranking never uses these; they only steer. */
export interface Charges {
  /** For each tolerance's worth of people beyond the limits. */
  wall: number;
  fraction: number;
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
}

const TEMPERATURES = 12;
const SAMPLES = 40;
const LAST_HEAT = 0.025;
/** The share of the wall at which a hot pass starts. */
const FIRST_WALL = 0.08;
const FRACTIONS_PER_EXCEPTION = 3;
const FRACTIONS_PER_MISFIT = 0.3;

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

  const typical = typicalRise(plan, search);
  const first = Math.max(pass.heat * typical, pass.hot && tally ? charges.fraction / 2 : 0);
  const last = LAST_HEAT * typical;
  for (let stage = 0; stage < TEMPERATURES; stage++) {
    const progress = stage / (TEMPERATURES - 1);
    const temperature = first * Math.exp(progress * Math.log(last / first));
    const wall = pass.hot ? fullWall * Math.exp((1 - progress) * Math.log(FIRST_WALL)) : fullWall;
    for (let left = spend(search, pass.proposals / TEMPERATURES); left > 0; left--) {
      let change = plan.proposeNeighbour(random);
      if (change === NO_MOVE) continue;
      change += wall * (plan.proposedExcess() - plan.excess);
      if (tally) {
        change -= dues(tally, charges);
        tally.move(plan.moved, plan.movedCount, plan.from, plan.to);
        change += dues(tally, charges);
      }
      if (metropolisAccepts(change, temperature, random)) {
        plan.commit();
        best.offer(plan, fullWall * plan.excess + dues(tally, charges));
      } else tally?.move(plan.moved, plan.movedCount, plan.to, plan.from);
    }
  }
  return { plan: best.assignment, cost: best.cost };
}

export function dues(
  counts: { exceptions: number; fractions: number; misfits: number } | undefined,
  { fraction }: Charges,
): number {
  if (!counts) return 0;
  const { exceptions, fractions, misfits } = counts;
  return fraction * (FRACTIONS_PER_EXCEPTION * exceptions + fractions + FRACTIONS_PER_MISFIT * misfits);
}

/** A little below the median of the sizes of some moves. It follows the level's grain and the objective's scale. */
function typicalRise(plan: Plan, search: Search): number {
  const sizes = new Float64Array(spend(search, SAMPLES))
    .map(() => Math.abs(plan.proposeNeighbour(search.random)))
    .filter((size) => size > 0 && size !== NO_MOVE)
    .sort();
  return sizes[Math.floor(sizes.length * 0.4)] ?? 1e-3;
}
