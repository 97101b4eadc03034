// The onlooker of ABC-RS. It makes a district of the plan, D_i, more like a district of the guide, D_j. One unit of
// H2 = D_i − D_j goes out, and one unit of H1 = D_j − D_i comes in. A piece that is cut off dissolves into the
// districts around it, so a combination can change many districts. It is therefore made at once, and undone if it is
// rejected.

import { equalBit } from '../arrays.js';
import { NO_ANCHOR } from '../contiguity/two-sides.js';
import type { District } from '../district.js';
import type { Plan } from '../plan.js';
import { type Ints, type int, newInts, toBit } from '../platform.js';
import type { Workspace } from '../workspace.js';

/** This many random draws are tried before all candidates are listed. Either way the choice is uniform. */
const QUICK_DRAWS = 40;
/** A district gives away a unit of H1 only if it has at least this many units. */
const SMALLEST_DONOR = 3;
const NONE = -1;

export class Combination {
  private readonly candidates: Ints;
  private readonly isQueued: Ints;
  private readonly oneUnit: Ints = newInts(1);
  /** Pairs of a unit and the district that it left, in the order of their moves. */
  private readonly undoLog: Ints;
  private undoEnd: int = 0;

  constructor(private readonly work: Workspace) {
    this.candidates = newInts(work.units);
    this.isQueued = newInts(work.units);
    this.undoLog = newInts(4 * work.units);
  }

  /** Combines at a uniform unit k of a uniform district, and returns the change in cost. */
  make(plan: Plan, guide: Ints): number {
    const i = this.work.random.below(this.work.districts);
    return this.makeAround(plan, guide, this.drawMember(plan, i, guide, NONE));
  }

  /** D_i and D_j are the districts of the unit k. */
  makeAround(plan: Plan, guide: Ints, k: int): number {
    const i = plan.districtOf[k];
    const j = guide[k];
    let change: number = 0;
    this.undoEnd = 0;

    const outgoing = this.drawCandidate(this.listBorder(plan.districts[i], guide, j, 0, 0));
    if (outgoing !== NONE) {
      change += this.commitAndDissolve(plan, plan.propose(outgoing, this.drawDestination(plan, outgoing), k));
    }

    const incoming = this.drawIncoming(plan, i, guide, j);
    if (incoming === NONE) return change;
    let proposed = plan.propose(incoming, i, NO_ANCHOR);
    // If the donor is cut, it keeps the piece with a uniform one of its units outside D_j.
    const anchor = plan.move.count > 1 ? this.drawMember(plan, plan.districtOf[incoming], guide, j) : NONE;
    if (anchor !== NONE) proposed = plan.propose(incoming, i, anchor);
    return change + this.commitAndDissolve(plan, proposed);
  }

  undo(plan: Plan): void {
    for (let at = this.undoEnd - 2; at >= 0; at -= 2) {
      commitWithoutDrift(plan, this.proposeAlone(plan, this.undoLog[at], this.undoLog[at + 1]));
    }
  }

  /**
   * Moves the proposed unit. What it cuts off dissolves from the edge inward, each unit into a district that it
   * touches.
   */
  private commitAndDissolve(plan: Plan, proposed: number): number {
    const move = plan.move;
    if (move.count === 1) return this.commit(plan, proposed);
    const graph = plan.graph;
    const queue = this.candidates;
    const count = move.count;
    const from = move.from;
    // A move of one unit overwrites only the first of the move's units, so the others can still be read.
    let change = this.commit(plan, this.proposeAlone(plan, move.units[0], move.to));
    let tail = 0;
    for (let index = 1; index < count; index++) {
      if (plan.foreignNeighbours[move.units[index]] > 0) tail = this.enqueue(move.units[index], tail);
    }
    for (let head = 0; head < tail; head++) {
      const unit = queue[head];
      change += this.commit(plan, this.proposeAlone(plan, unit, plan.drawTouched(unit)));
      this.isQueued[unit] = 0;
      for (let at = graph.offsets[unit]; at < graph.offsets[unit + 1]; at++) {
        const next = graph.neighbours[at];
        if (plan.districtOf[next] === from && this.isQueued[next] === 0) tail = this.enqueue(next, tail);
      }
    }
    return change;
  }

  private enqueue(unit: int, tail: int): int {
    this.isQueued[unit] = 1;
    this.candidates[tail] = unit;
    return tail + 1;
  }

  private proposeAlone(plan: Plan, unit: int, to: int): number {
    this.oneUnit[0] = unit;
    return plan.proposeUnits(this.oneUnit, 1, to);
  }

  private commit(plan: Plan, change: number): number {
    this.undoLog[this.undoEnd++] = plan.move.units[0];
    this.undoLog[this.undoEnd++] = plan.move.from;
    commitWithoutDrift(plan, change);
    return change;
  }

  /** Draws a unit of the district that is outside the guide's district j. */
  private drawMember(plan: Plan, district: int, guide: Ints, j: int): int {
    const districtOf = plan.districtOf;
    const units = this.work.units;
    for (let attempt = 0; attempt < QUICK_DRAWS; attempt++) {
      const unit = this.work.random.below(units);
      if (districtOf[unit] === district && guide[unit] !== j) return unit;
    }
    let count = 0;
    for (let unit = 0; unit < units; unit++) {
      if (districtOf[unit] === district && guide[unit] !== j) this.candidates[count++] = unit;
    }
    return this.drawCandidate(count);
  }

  /** Returns the district of a uniform one of the unit's foreign neighbours. */
  private drawDestination(plan: Plan, unit: int): int {
    const districtOf = plan.districtOf;
    const neighbours = plan.graph.neighbours;
    let at = plan.graph.offsets[unit] - 1;
    for (let toSkip = this.work.random.below(plan.foreignNeighbours[unit]); toSkip >= 0; ) {
      toSkip -= toBit(districtOf[neighbours[++at]] !== districtOf[unit]);
    }
    return districtOf[neighbours[at]];
  }

  /** Draws a unit of H1 that touches D_i, and whose district can spare it. */
  private drawIncoming(plan: Plan, i: int, guide: Ints, j: int): int {
    const candidates = this.candidates;
    let count = 0;
    for (let index = 0; index < plan.districts.length; index++) {
      const donor = plan.districts[index];
      if (index !== i && donor.size >= SMALLEST_DONOR) count = this.listBorder(donor, guide, j, 1, count);
    }
    while (count > 0) {
      const place = this.work.random.below(count);
      if (plan.touches(candidates[place], i)) return candidates[place];
      candidates[place] = candidates[--count];
    }
    return NONE;
  }

  /**
   * Appends to the `listed` candidates the district's border units that are in D_j (`inGuide` 1) or are not (0).
   * Returns the new number of candidates.
   * @inline
   */
  private listBorder(district: District, guide: Ints, j: int, inGuide: int, listed: int): int {
    const candidates = this.candidates;
    const border = district.border;
    let count = listed;
    for (let place = 0, end = district.borderSize; place < end; place++) {
      const unit = border[place];
      candidates[count] = unit;
      count += equalBit(guide[unit], j) ^ inGuide ^ 1;
    }
    return count;
  }

  private drawCandidate(count: int): int {
    return count === 0 ? NONE : this.candidates[this.work.random.below(count)];
  }
}

/** Under a large `a`, a step on the way can cost so much that its rounding would outweigh the plan's own cost. */
function commitWithoutDrift(plan: Plan, change: number): void {
  plan.commit();
  if (Math.abs(change) > 1e4) plan.sumAfresh();
}
