import { enlarged } from './arrays.js';
import type { KernelGraph } from './graph.js';
import { type Ints, type int, type List, newInts, newList, toBit } from './platform.js';
import type { RandomStream } from './random-stream.js';

const FREE = -1;

/** Section 2.2.1: each district gets a random unit, and then a random district takes a random free neighbour. */
export class InitialPlans {
  private readonly districtOf: Ints;
  /** For each district, units that were free when they first touched it. The first `waiting` are still to be drawn. */
  private readonly frontiers: List<Ints>;
  private readonly waiting: Ints;
  /** The districts that may still have a free neighbour. */
  private readonly growing: Ints;
  /** For each unit, a bit for each district that has listed it, and all bits once it is taken. */
  private readonly listedBy: Ints;

  constructor(
    private readonly graph: KernelGraph,
    districts: int,
  ) {
    this.districtOf = newInts(graph.population.length);
    this.listedBy = newInts(graph.population.length);
    this.waiting = newInts(districts);
    this.growing = newInts(districts);
    this.frontiers = newList<Ints>(districts);
    for (let district = 0; district < districts; district++) this.frontiers[district] = newInts(16);
  }

  /** Returns each unit's district. The next draw overwrites the result. */
  draw(random: RandomStream): Ints {
    const districtOf = this.districtOf;
    const growing = this.growing;
    districtOf.fill(FREE);
    this.listedBy.fill(0);
    for (let district = 0; district < growing.length; ) {
      const unit = random.below(districtOf.length);
      growing[district] = district;
      if (districtOf[unit] === FREE) this.take(unit, district++);
    }
    for (let left = growing.length; left > 0; ) {
      const place = random.below(left);
      const unit = this.drawFreeNeighbour(growing[place], random);
      if (unit >= 0) this.take(unit, growing[place]);
      else growing[place] = growing[--left];
    }
    return districtOf;
  }

  /**
   * Returns -1 if the district has none.
   * @inline
   */
  private drawFreeNeighbour(district: int, random: RandomStream): int {
    const frontier = this.frontiers[district];
    let size = this.waiting[district];
    let found = -1;
    while (found < 0 && size > 0) {
      const place = random.below(size);
      const unit = frontier[place];
      frontier[place] = frontier[--size];
      if (this.districtOf[unit] === FREE) found = unit;
    }
    this.waiting[district] = size;
    return found;
  }

  /**
   * A district lists a unit only once. Otherwise a unit that touches it twice would be drawn twice as often.
   * @inline
   */
  private take(unit: int, district: int): void {
    const listedBy = this.listedBy;
    const neighbours = this.graph.neighbours;
    const start = this.graph.offsets[unit];
    const end = this.graph.offsets[unit + 1];
    let size = this.waiting[district];
    if (size + end - start > this.frontiers[district].length) {
      this.frontiers[district] = enlarged(this.frontiers[district], size + end - start);
    }
    const frontier = this.frontiers[district];
    const hasBitOfItsOwn = this.waiting.length <= 32;
    for (let at = start; at < end; at++) {
      const next = neighbours[at];
      const listed = listedBy[next];
      frontier[size] = next;
      size += hasBitOfItsOwn ? (~listed >> district) & 1 : toBit(this.isNewTo(next, district));
      listedBy[next] = listed | (1 << district);
    }
    this.waiting[district] = size;
    this.districtOf[unit] = district;
    listedBy[unit] = -1;
  }

  /** Whether the unit is free, and does not touch the district yet. */
  private isNewTo(unit: int, district: int): boolean {
    const graph = this.graph;
    if (this.districtOf[unit] !== FREE) return false;
    for (let at = graph.offsets[unit]; at < graph.offsets[unit + 1]; at++) {
      if (this.districtOf[graph.neighbours[at]] === district) return false;
    }
    return true;
  }
}
