import { enlarged, equalBit } from '../arrays.js';
import type { Plan } from '../plan.js';
import { type Ints, type int, type List, newInts, newList } from '../platform.js';

const OUTDATED = -1;

/** The units outside a district that touch it. */
export class Frontier {
  units: Ints = newInts(0);
  /** The number of valid entries in `units`, or OUTDATED if the list must be made again. */
  size: int = OUTDATED;

  add(unit: int): void {
    if (this.size === OUTDATED || this.size === this.units.length) this.size = OUTDATED;
    else this.units[this.size++] = unit;
  }

  remove(unit: int): void {
    if (this.size === OUTDATED) return;
    const units = this.units;
    let place = 0;
    while (units[place] !== unit) place++;
    units[place] = units[--this.size];
  }
}

/** One of the colony's plans. It keeps the frontier of each district, from which onlookers draw. */
export class FoodSource {
  /** The iteration in which it last changed. */
  lastChange: number = 0;
  private readonly frontiers: List<Frontier>;

  constructor(
    readonly plan: Plan,
    /** A flag for each unit. It is all zeros between calls, so the sources of a colony can share it. */
    private readonly isListed: Ints,
  ) {
    this.frontiers = newList<Frontier>(plan.districts.length);
    for (let district = 0; district < plan.districts.length; district++) this.frontiers[district] = new Frontier();
  }

  replace(assignment: Ints): void {
    this.plan.reset(assignment);
    for (let district = 0; district < this.frontiers.length; district++) this.frontiers[district].size = OUTDATED;
  }

  /** Commits the plan's proposed move. A move of several units is rare, so its frontiers are simply made again. */
  commit(): void {
    const plan = this.plan;
    const from = plan.move.from;
    const to = plan.move.to;
    const aroundGiver = this.frontiers[from];
    const aroundTaker = this.frontiers[to];
    plan.commit();
    if (plan.move.count > 1) {
      aroundGiver.size = OUTDATED;
      aroundTaker.size = OUTDATED;
      return;
    }
    const districtOf = plan.districtOf;
    const offsets = plan.graph.offsets;
    const neighbours = plan.graph.neighbours;
    const unit = plan.move.units[0];
    aroundTaker.remove(unit);
    aroundGiver.add(unit);
    for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
      const near = neighbours[at];
      let inGiver = 0;
      let inTaker = 0;
      for (let far = offsets[near], end = offsets[near + 1]; far < end; far++) {
        inGiver += equalBit(districtOf[neighbours[far]], from);
        inTaker += equalBit(districtOf[neighbours[far]], to);
      }
      if (inGiver === 0 && districtOf[near] !== from) aroundGiver.remove(near);
      if (inTaker === 1 && districtOf[near] !== to) aroundTaker.add(near);
    }
  }

  /** @inline */
  frontier(district: int): Frontier {
    const frontier = this.frontiers[district];
    if (frontier.size === OUTDATED) this.listFrontier(district, frontier);
    return frontier;
  }

  /** @noinline */
  private listFrontier(district: int, frontier: Frontier): void {
    const isListed = this.isListed;
    const districtOf = this.plan.districtOf;
    const offsets = this.plan.graph.offsets;
    const neighbours = this.plan.graph.neighbours;
    const own = this.plan.districts[district];
    let size = 0;
    for (let place = 0; place < own.borderSize; place++) {
      const start = offsets[own.border[place]];
      const end = offsets[own.border[place] + 1];
      if (size + end - start > frontier.units.length) frontier.units = enlarged(frontier.units, size + end - start);
      const units = frontier.units;
      for (let at = start; at < end; at++) {
        const next = neighbours[at];
        const wasListed = isListed[next];
        const isNew = (equalBit(districtOf[next], district) | wasListed) ^ 1;
        units[size] = next;
        isListed[next] = wasListed | isNew;
        size += isNew;
      }
    }
    for (let place = 0; place < size; place++) isListed[frontier.units[place]] = 0;
    frontier.size = size;
  }
}
