// The onlooker's combination of two plans, section 3.2 of the document.
//
// A random unit k lies in the district D_i of the source, and in the district D_j of another plan, the guide. The
// onlooker makes D_i more like D_j. H1 is the units of D_j that D_i lacks, and one of them comes in. H2 is the units
// of D_i that D_j lacks, and one of them goes out.

import { equalBit } from '../arrays.js';
import type { BestPlan } from '../best-plan.js';
import { NO_ANCHOR } from '../contiguity/two-sides.js';
import { NO_MOVE } from '../move.js';
import { ANY_DISTRICT, type Plan } from '../plan.js';
import { type Ints, type int, newInts } from '../platform.js';
import type { Workspace } from '../workspace.js';
import type { FoodSource } from './food-source.js';

/** This many random draws are tried before all candidates are listed. Either way the choice is uniform. */
const QUICK_DRAWS = 6;
const NONE = -1;

export class Onlooker {
  private readonly candidates: Ints;

  /** A combination is kept if it changes the cost by less than `threshold`. */
  constructor(
    private readonly work: Workspace,
    private readonly threshold: number,
  ) {
    this.candidates = newInts(work.units);
  }

  /**
   * Tells whether the combination was kept, and so has changed `source`.
   * @inline
   */
  combine(source: FoodSource, guide: Ints, best: BestPlan): boolean {
    const plan = source.plan;
    const tentative = this.work.tentative;
    const wasOutOfRange = plan.outOfRange > 0;
    const k = this.work.random.below(this.work.units);
    const i = plan.districtOf[k];
    const j = guide[k];

    // Equation 3.2, among the units that touch D_i.
    const frontier = source.frontier(i);
    const incoming = this.draw(frontier.units, frontier.size, guide, j, 1, plan);
    const changeIn = incoming === NONE ? NO_MOVE : plan.propose(incoming, i, NO_ANCHOR);
    if (changeIn === NO_MOVE) tentative.count = 0;
    else plan.applyTentatively();

    // Equation 3.3, among the units that touch another district. If D_i is cut, the piece with k stays.
    const outgoing = this.draw(plan.districts[i].border, plan.districts[i].borderSize, guide, j, 0, plan);
    const changeOut = outgoing === NONE ? NO_MOVE : plan.propose(outgoing, ANY_DISTRICT, k);
    const receiver = plan.move.to;

    const isKept = (changeIn === NO_MOVE ? 0 : changeIn) + (changeOut === NO_MOVE ? 0 : changeOut) < this.threshold;
    if (!isKept && best.enforceRange && wasOutOfRange) best.offerTentative(plan, changeOut);
    if (changeIn !== NO_MOVE) plan.rollBack();
    if (!isKept) return false;

    if (changeIn !== NO_MOVE) {
      plan.proposeUnits(tentative.units, tentative.count, i);
      source.commit();
    }
    if (changeOut !== NO_MOVE) {
      plan.propose(outgoing, receiver, k);
      source.commit();
    }
    best.offer(plan);
    return true;
  }

  /**
   * Draws uniformly among the first `size` of `units`: one of H1 if `inGuide` is 1, and one of H2 if it is 0.
   * @inline
   */
  private draw(units: Ints, size: int, guide: Ints, j: int, inGuide: int, plan: Plan): int {
    const random = this.work.random;
    for (let attempt = 0; attempt < QUICK_DRAWS; attempt++) {
      const unit = units[random.below(size)];
      if (equalBit(guide[unit], j) === inGuide && (inGuide === 1 || this.isOnBorder(plan, unit))) return unit;
    }
    const candidates = this.candidates;
    let count = 0;
    for (let place = 0; place < size; place++) {
      const unit = units[place];
      candidates[count] = unit;
      count += equalBit(guide[unit], j) ^ inGuide ^ 1;
    }
    while (count > 0) {
      const place = random.below(count);
      if (inGuide === 1 || this.isOnBorder(plan, candidates[place])) return candidates[place];
      candidates[place] = candidates[--count];
    }
    return NONE;
  }

  /**
   * The border list is from before the tentative move, which may have taken a unit's last foreign neighbour.
   * @inline
   */
  private isOnBorder(plan: Plan, unit: int): boolean {
    if (plan.foreignNeighbours[unit] > this.work.tentative.count) return true;
    const graph = plan.graph;
    const districtOf = plan.districtOf;
    for (let at = graph.offsets[unit]; at < graph.offsets[unit + 1]; at++) {
      if (districtOf[graph.neighbours[at]] !== districtOf[unit]) return true;
    }
    return false;
  }
}
