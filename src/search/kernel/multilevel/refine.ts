// The inner loop of the multilevel search: one short annealing of one level of a region, with penalties for people
// beyond the range and for divided municipalities.

import { BestPlan } from '../best-plan.js';
import { metropolisAccepts } from '../metropolis.js';
import { type Move, NO_MOVE } from '../move.js';
import { Plan } from '../plan.js';
import { exp, type Ints, type int, log, newFloats, toFloat, toInt } from '../platform.js';
import type { Workspace } from '../workspace.js';
import { DivisionTally, type KernelMunicipalities } from './division-tally.js';
import type { ParetoArchive } from './pareto-archive.js';
import type { PenaltyWeights } from './penalty-weights.js';

const TEMPERATURES = 12;
const SAMPLES = 40;
/** The last temperature, as a multiple of a typical change in cost. */
const LAST_HEAT = 0.025;
/** A hot pass starts with this share of the penalty for people beyond the range. */
const FIRST_EXCESS_SHARE = 0.08;

export class Refinement {
  /** Its cost includes the penalties. */
  readonly best: BestPlan;
  private readonly plan: Plan;
  private readonly tally: DivisionTally | null;
  private readonly penaltyPerPerson: number;

  constructor(
    private readonly work: Workspace,
    start: Ints,
    private readonly weights: PenaltyWeights,
    /** Whether the result is the best plan in range, and not the plan of lowest cost. */
    mustEndInRange: boolean,
    municipalities: KernelMunicipalities | null,
    /** For each unit, a group that it is tied to or -1. Tied units do not move. */
    private readonly tiedGroupOf: Ints | null,
    /** It is offered every plan in range that the walk passes. */
    private readonly archive: ParetoArchive | null,
  ) {
    this.plan = new Plan(work).reset(start);
    this.tally = municipalities === null ? null : new DivisionTally(municipalities, work.districts, start);
    this.best = new BestPlan(work.units, mustEndInRange && work.enforceRange, true);
    this.penaltyPerPerson = work.enforceRange ? weights.excess / (work.cost.mean * work.cost.tolerance) : 0;
    this.best.startFrom(this.plan, this.penaltyPerPerson * this.plan.excess + this.divisionPenalty());
    this.offerToArchive();
  }

  /**
   * `heat` is the first temperature, as a multiple of a typical change in cost. A hot pass rearranges the plan: it
   * starts warm enough to accept a fraction, and raises the penalty for excess as it cools.
   */
  anneal(proposals: number, heat: number, isHot: boolean): void {
    const typical = this.typicalChange();
    const first = Math.max(heat * typical, isHot && this.tally !== null ? this.weights.fraction / 2 : 0);
    const last = LAST_HEAT * typical;
    for (let stage = 0; stage < TEMPERATURES; stage++) {
      const progress = toFloat(stage) / (TEMPERATURES - 1);
      const temperature = first * exp(progress * log(last / first));
      const share: number = isHot ? exp((1 - progress) * log(FIRST_EXCESS_SHARE)) : 1;
      this.walk(toInt(this.work.budget.take(proposals / TEMPERATURES)), temperature, this.penaltyPerPerson * share);
    }
  }

  /** @noinline */
  private walk(steps: int, temperature: number, penaltyPerPerson: number): void {
    const plan = this.plan;
    const tally = this.tally;
    const tiedGroupOf = this.tiedGroupOf;
    const random = this.work.random;
    let penalty = this.divisionPenalty();
    for (let step = 0; step < steps; step++) {
      let change = plan.proposeNeighbour();
      if (change === NO_MOVE || (tiedGroupOf !== null && movesTiedUnit(plan.move, tiedGroupOf))) continue;
      change += penaltyPerPerson * (plan.proposedExcess() - plan.excess);
      if (tally !== null) tally.apply(plan.move);
      const proposedPenalty = this.divisionPenalty();
      if (metropolisAccepts(change - penalty + proposedPenalty, temperature, random)) {
        plan.commit();
        penalty = proposedPenalty;
        this.best.offer(plan, this.penaltyPerPerson * plan.excess + penalty);
        this.offerToArchive();
      } else if (tally !== null) tally.undo(plan.move);
    }
  }

  /** @inline */
  private divisionPenalty(): number {
    const tally = this.tally;
    return tally === null ? 0 : this.weights.divisionPenalty(tally.exceptions, tally.fractions, tally.misfits);
  }

  /** @inline */
  private offerToArchive(): void {
    const archive = this.archive;
    const tally = this.tally;
    if (archive === null || tally === null || this.plan.outOfRange > 0) return;
    archive.offer(this.plan, tally.exceptions, tally.fractions);
  }

  /**
   * A little below the median size of the changes of some moves. It follows the units' size and the objective's scale.
   */
  private typicalChange(): number {
    const sorted = newFloats(SAMPLES);
    let count = 0;
    for (let samples = toInt(this.work.budget.take(SAMPLES)); samples > 0; samples--) {
      const size = Math.abs(this.plan.proposeNeighbour());
      if (!(size > 0 && size !== NO_MOVE)) continue;
      let place: int = count++;
      for (; place > 0 && sorted[place - 1] > size; place--) sorted[place] = sorted[place - 1];
      sorted[place] = size;
    }
    return count === 0 ? 1e-3 : sorted[toInt(count * 0.4)];
  }
}

/** The pieces of a group stay in their district, while the corridor between them moves as any other units do. */
function movesTiedUnit(move: Move, tiedGroupOf: Ints): boolean {
  for (let index = 0; index < move.count; index++) if (tiedGroupOf[move.units[index]] >= 0) return true;
  return false;
}
