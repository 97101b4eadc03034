import { equalBit } from './arrays.js';
import { ChangeLog } from './change-log.js';
import { NO_ANCHOR } from './contiguity/two-sides.js';
import { District } from './district.js';
import type { KernelGraph } from './graph.js';
import { type Move, NO_MOVE } from './move.js';
import { copyInts, type Ints, type int, type List, newInts, newList } from './platform.js';
import type { Workspace } from './workspace.js';

/** Passing this as the destination draws one uniformly among the districts that the unit touches. */
export const ANY_DISTRICT = -1;

/**
 * A plan of contiguous districts, with running totals. A move is first proposed, which computes its change in cost
 * from the moving units' own borders and leaves the plan as it is. It is then committed, or simply not used.
 */
export class Plan {
  readonly districtOf: Ints;
  readonly districts: List<District>;
  /** For each unit, the number of its neighbours in other districts. */
  readonly foreignNeighbours: Ints;
  /** The move that was last proposed. */
  readonly move: Move;
  readonly graph: KernelGraph;
  readonly changes: ChangeLog;
  cost: number = 0;
  /** The people beyond the limits, and the districts that have any. Moves update these only under `enforceRange`. */
  excess: number = 0;
  outOfRange: int = 0;
  private readonly placeInBorder: Ints;
  private costBeforeTentative: number = 0;

  /** Call `reset` before anything else. */
  constructor(readonly work: Workspace) {
    this.districtOf = newInts(work.units);
    this.foreignNeighbours = newInts(work.units);
    this.placeInBorder = newInts(work.units);
    this.changes = new ChangeLog(work.units);
    this.move = work.move;
    this.graph = work.graph;
    this.districts = newList<District>(work.districts);
    for (let index = 0; index < work.districts; index++) this.districts[index] = new District();
  }

  /** Makes this the plan that `assignment` gives, and returns it. */
  reset(assignment: Ints): Plan {
    const districts = this.districts;
    copyInts(this.districtOf, assignment);
    for (let index = 0; index < districts.length; index++) districts[index].clear();
    for (let unit = 0; unit < assignment.length; unit++) this.addToTotals(unit);
    for (let index = 0; index < districts.length; index++) {
      const district = districts[index];
      district.cost = this.work.cost.exact(district.people, district.area, district.perimeter);
    }
    this.sumAfresh();
    return this;
  }

  /** Sums over the districts again, which removes the rounding that `cost` and `excess` gather move by move. */
  sumAfresh(): void {
    this.cost = 0;
    this.excess = 0;
    this.outOfRange = 0;
    for (let index = 0; index < this.districts.length; index++) {
      this.cost += this.districts[index].cost;
      this.countExcess(this.districts[index].people, 1);
    }
  }

  /**
   * Section 2.2.2: a uniform district, a uniform border unit of it, and a uniform district among those that it touches.
   * @inline
   */
  proposeNeighbour(): number {
    return this.propose(this.drawBorderUnit(), ANY_DISTRICT, NO_ANCHOR);
  }

  /** @inline */
  drawBorderUnit(): int {
    const random = this.work.random;
    const district = this.districts[random.below(this.work.districts)];
    return district.border[random.below(district.borderSize)];
  }

  /**
   * Returns the change in cost if `unit` went to `destination`, which it must touch. If that cuts its district, the
   * piece with the unit `anchor` stays, or without an anchor the piece with the most units. The other pieces go along.
   */
  propose(unit: int, destination: int, anchor: int): number {
    const graph = this.graph;
    const districtOf = this.districtOf;
    const neighbours = graph.neighbours;
    const lengths = graph.lengths;
    const from = districtOf[unit];
    const start = graph.offsets[unit];
    const end = graph.offsets[unit + 1];

    // One pass finds the neighbours in the unit's own district, and whether all the other neighbours are in one
    // district. They are if the bitwise OR of their districts' numbers equals the bitwise AND.
    let ownNeighbours = 0;
    let ownLength: number = 0;
    let allLength: number = 0;
    let bitsOfAny = 0;
    let bitsOfAll = -1;
    for (let at = start, bit = 1; at < end; at++, bit <<= 1) {
      const district = districtOf[neighbours[at]];
      const isOwn = equalBit(district, from);
      ownNeighbours |= -isOwn & bit;
      ownLength += isOwn * lengths[at];
      allLength += lengths[at];
      bitsOfAny |= district & ~-isOwn;
      bitsOfAll &= district | -isOwn;
    }
    let to = bitsOfAny;
    let toLength = allLength - ownLength;
    if (bitsOfAny !== bitsOfAll) {
      to = destination === ANY_DISTRICT ? this.drawTouched(unit) : destination;
      toLength = this.borderLength(unit, to);
    }
    const giver = this.districts[from];
    const taker = this.districts[to];
    if (giver.size === 1) return NO_MOVE;

    const move = this.move;
    move.units[0] = unit;
    move.count = 1;
    move.from = from;
    move.to = to;
    move.fromPeople = giver.people - graph.population[unit];
    move.toPeople = taker.people + graph.population[unit];
    move.fromArea = giver.area - graph.area[unit];
    move.toArea = taker.area + graph.area[unit];
    move.fromPerimeter = giver.perimeter - graph.perimeter[unit] + 2 * ownLength;
    move.toPerimeter = taker.perimeter + graph.perimeter[unit] - 2 * toLength;
    // The costs come first, so that the processor takes their square roots while it tests contiguity.
    move.computeCosts(this.work.cost);
    if (this.work.cuts.addCutOffPieces(move, districtOf, ownNeighbours, end - start, giver.size, anchor)) {
      this.addUnitsToMove(1);
    }
    return this.changeInCost(giver, taker);
  }

  /** Proposes that some units of one district go to `to`. The caller sees to it that districts stay contiguous. */
  proposeUnits(units: Ints, count: int, to: int): number {
    const from = this.districtOf[units[0]];
    this.move.setUnits(units, count, from, to);
    this.move.readTotals(this.districts[from], this.districts[to]);
    this.addUnitsToMove(0);
    return this.changeInCost(this.districts[from], this.districts[to]);
  }

  /** Proposes that some adjacent units go to `to`, with any pieces that this cuts off their district. */
  proposeBlock(units: Ints, count: int, to: int): number {
    const move = this.move;
    move.setUnits(units, count, this.districtOf[units[0]], to);
    this.work.cuts.addPiecesCutOffByBlock(move, this.districtOf, this.districts[move.from].size);
    return this.proposeUnits(move.units, move.count, to);
  }

  /**
   * What `excess` would be after the proposed move.
   * @inline
   */
  proposedExcess(): number {
    const cost = this.work.cost;
    const move = this.move;
    const after = this.excess + (cost.excess(move.fromPeople) + cost.excess(move.toPeople));
    return after - cost.excess(this.districts[move.from].people) - cost.excess(this.districts[move.to].people);
  }

  /** Makes the proposed move. */
  commit(): void {
    const move = this.move;
    for (let index = 0; index < move.count; index++) this.transfer(move.units[index], move.from, move.to);
    this.applyTotals(move, move.count);
  }

  /**
   * Makes the proposed move except in the border lists, so that a second move can be proposed on top of it.
   * `rollBack` must follow before any commit.
   * @inline
   */
  applyTentatively(): void {
    const move = this.move;
    const tentative = this.work.tentative;
    tentative.setUnits(move.units, move.count, move.from, move.to);
    tentative.readTotals(this.districts[move.from], this.districts[move.to]);
    this.costBeforeTentative = this.cost;
    this.relabel(move, move.to);
    this.applyTotals(move, move.count);
  }

  /** @inline */
  rollBack(): void {
    const tentative = this.work.tentative;
    this.relabel(tentative, tentative.from);
    this.applyTotals(tentative, -tentative.count);
    this.cost = this.costBeforeTentative;
  }

  /** Lists in `work.touched` the other districts that the unit touches, and returns their number. */
  listTouched(unit: int): int {
    const districtOf = this.districtOf;
    const neighbours = this.graph.neighbours;
    const touched = this.work.touched;
    const end = this.graph.offsets[unit + 1];
    let count = 0;
    if (this.work.districts <= 32) {
      for (let at = this.graph.offsets[unit], listed = 1 << districtOf[unit]; at < end; at++) {
        const district = districtOf[neighbours[at]];
        touched[count] = district;
        count += (~listed >> district) & 1;
        listed |= 1 << district;
      }
      return count;
    }
    for (let at = this.graph.offsets[unit]; at < end; at++) {
      const district = districtOf[neighbours[at]];
      let place = 0;
      while (place < count && touched[place] !== district) place++;
      if (place === count && district !== districtOf[unit]) touched[count++] = district;
    }
    return count;
  }

  /** Draws uniformly among the other districts that the unit touches. */
  drawTouched(unit: int): int {
    const count = this.listTouched(unit);
    return this.work.touched[this.work.random.below(count)];
  }

  touches(unit: int, district: int): boolean {
    const graph = this.graph;
    for (let at = graph.offsets[unit]; at < graph.offsets[unit + 1]; at++) {
      if (this.districtOf[graph.neighbours[at]] === district) return true;
    }
    return false;
  }

  /**
   * The length of the border between a unit and a district.
   * @inline
   */
  private borderLength(unit: int, district: int): number {
    const districtOf = this.districtOf;
    const neighbours = this.graph.neighbours;
    const lengths = this.graph.lengths;
    let length: number = 0;
    for (let at = this.graph.offsets[unit], end = this.graph.offsets[unit + 1]; at < end; at++) {
      length += equalBit(districtOf[neighbours[at]], district) * lengths[at];
    }
    return length;
  }

  /** @inline */
  private addToTotals(unit: int): void {
    const graph = this.graph;
    const districtOf = this.districtOf;
    const neighbours = graph.neighbours;
    const lengths = graph.lengths;
    const own = districtOf[unit];
    const district = this.districts[own];
    let perimeter = district.perimeter + graph.perimeter[unit];
    let foreign = 0;
    for (let at = graph.offsets[unit], end = graph.offsets[unit + 1]; at < end; at++) {
      const isOwn = equalBit(districtOf[neighbours[at]], own);
      perimeter -= isOwn * lengths[at];
      foreign += 1 - isOwn;
    }
    district.size++;
    district.people += graph.population[unit];
    district.area += graph.area[unit];
    district.perimeter = perimeter;
    this.foreignNeighbours[unit] = foreign;
    if (foreign > 0) district.addToBorder(unit, this.placeInBorder);
    this.changes.note(unit);
  }

  /** Adds the move's units from `first` on to its totals, as if they left one after another. */
  private addUnitsToMove(first: int): void {
    const graph = this.graph;
    const districtOf = this.districtOf;
    const neighbours = graph.neighbours;
    const lengths = graph.lengths;
    const move = this.move;
    const from = move.from;
    const to = move.to;
    let people: number = 0;
    let area: number = 0;
    if (first > 0) districtOf[move.units[0]] = to;
    for (let index = first; index < move.count; index++) {
      const unit = move.units[index];
      let ownLength: number = 0;
      let toLength: number = 0;
      for (let at = graph.offsets[unit], end = graph.offsets[unit + 1]; at < end; at++) {
        const district = districtOf[neighbours[at]];
        ownLength += equalBit(district, from) * lengths[at];
        toLength += equalBit(district, to) * lengths[at];
      }
      people += graph.population[unit];
      area += graph.area[unit];
      move.fromPerimeter += 2 * ownLength - graph.perimeter[unit];
      move.toPerimeter += graph.perimeter[unit] - 2 * toLength;
      districtOf[unit] = to;
    }
    this.relabel(move, from);
    move.fromPeople -= people;
    move.toPeople += people;
    move.fromArea -= area;
    move.toArea += area;
    move.computeCosts(this.work.cost);
  }

  /** @inline */
  private changeInCost(from: District, to: District): number {
    const cost = this.work.cost;
    const change = this.move.changeInCost(from, to);
    return Math.abs(change) <= cost.uncertainty ? this.move.exactChangeInCost(from, to, cost) : change;
  }

  /** @inline */
  private relabel(move: Move, district: int): void {
    for (let index = 0; index < move.count; index++) this.districtOf[move.units[index]] = district;
  }

  /**
   * Puts one unit in another district, and updates the border lists around it.
   * @inline
   */
  private transfer(unit: int, from: int, to: int): void {
    const districtOf = this.districtOf;
    const foreignNeighbours = this.foreignNeighbours;
    const neighbours = this.graph.neighbours;
    const giver = this.districts[from];
    const taker = this.districts[to];
    if (foreignNeighbours[unit] > 0) giver.removeFromBorder(unit, this.placeInBorder);
    let foreign = 0;
    for (let at = this.graph.offsets[unit], end = this.graph.offsets[unit + 1]; at < end; at++) {
      const neighbour = neighbours[at];
      const inGiver = equalBit(districtOf[neighbour], from);
      const inTaker = equalBit(districtOf[neighbour], to);
      const before = foreignNeighbours[neighbour];
      foreignNeighbours[neighbour] = before + inGiver - inTaker;
      foreign += 1 - inTaker;
      // A list changes only if a neighbour in the giver had no foreign neighbour, or one in the taker had just one.
      if (((before ^ inTaker) | ((inGiver | inTaker) ^ 1)) !== 0) continue;
      if (inTaker === 1) taker.removeFromBorder(neighbour, this.placeInBorder);
      else giver.addToBorder(neighbour, this.placeInBorder);
    }
    districtOf[unit] = to;
    foreignNeighbours[unit] = foreign;
    if (foreign > 0) taker.addToBorder(unit, this.placeInBorder);
    this.changes.note(unit);
  }

  /** @inline */
  private applyTotals(move: Move, unitsMoved: int): void {
    const giver = this.districts[move.from];
    const taker = this.districts[move.to];
    if (this.work.enforceRange) {
      this.countExcess(giver.people, -1);
      this.countExcess(taker.people, -1);
      this.countExcess(move.fromPeople, 1);
      this.countExcess(move.toPeople, 1);
    }
    this.cost += move.changeInCost(giver, taker);
    giver.size -= unitsMoved;
    taker.size += unitsMoved;
    move.writeTotals(giver, taker);
  }

  /** @inline */
  private countExcess(people: number, sign: int): void {
    const excess = this.work.cost.excess(people);
    if (excess === 0) return;
    this.outOfRange += sign;
    this.excess = this.outOfRange === 0 ? 0 : this.excess + sign * excess;
  }
}
