import type { Assignment } from '../../model/problem.js';
import type { UnitGraph } from '../../model/unit-graph.js';
import type { Random } from '../random.js';

/** Section 2.2.1: random seeds, then a random district takes a random free neighbour until none is left. */
export function initialPlan(graph: UnitGraph, districts: number, random: Random): Assignment {
  return new InitialPlans(graph, districts).draw(random);
}

/** For a search that draws many. */
export class InitialPlans {
  private readonly districtOf: Int32Array;
  /** By district: the free units that touched it, of which the first `waiting` are still to be drawn. */
  private readonly frontiers: Int32Array[];
  private readonly waiting: Int32Array;
  private readonly growing: Int32Array;
  /** By unit: a bit for each district that lists it, and all bits once it is taken. Districts 32 apart share a bit. */
  private readonly listedBy: Int32Array;

  constructor(
    private readonly graph: UnitGraph,
    districts: number,
  ) {
    this.districtOf = new Int32Array(graph.population.length);
    this.listedBy = new Int32Array(graph.population.length);
    this.frontiers = Array.from({ length: districts }, () => new Int32Array(16));
    this.waiting = new Int32Array(districts);
    this.growing = new Int32Array(districts);
  }

  /** The next draw overwrites it. */
  draw(random: Random): Assignment {
    const { districtOf, frontiers, waiting, growing } = this;
    districtOf.fill(-1);
    this.listedBy.fill(0);
    for (let district = 0; district < growing.length; ) {
      const unit = random.below(districtOf.length);
      growing[district] = district;
      if (districtOf[unit] < 0) this.take(unit, district++);
    }
    for (let left = growing.length; left > 0; ) {
      const place = random.below(left);
      const district = growing[place];
      const frontier = frontiers[district];
      let unit = -1;
      while (unit < 0 && waiting[district] > 0) {
        const at = random.below(waiting[district]);
        if (districtOf[frontier[at]] < 0) unit = frontier[at];
        frontier[at] = frontier[--waiting[district]];
      }
      if (unit >= 0) this.take(unit, district);
      else growing[place] = growing[--left];
    }
    return districtOf;
  }

  /** A unit is listed once per district, or those that touch it twice would be drawn twice as often. */
  private take(unit: number, district: number): void {
    const { districtOf, listedBy, frontiers, waiting } = this;
    const { offsets, neighbours } = this.graph;
    const end = offsets[unit + 1];
    let size = waiting[district];
    if (size + end - offsets[unit] > frontiers[district].length) {
      const larger = new Int32Array(2 * (size + end - offsets[unit]));
      larger.set(frontiers[district]);
      frontiers[district] = larger;
    }
    const frontier = frontiers[district];
    const bitsAreShared = waiting.length > 32;
    for (let at = offsets[unit]; at < end; at++) {
      const next = neighbours[at];
      const listed = listedBy[next];
      frontier[size] = next;
      size += bitsAreShared ? +(districtOf[next] < 0 && !this.touches(next, district)) : (~listed >> district) & 1;
      listedBy[next] = listed | (1 << district);
    }
    waiting[district] = size;
    districtOf[unit] = district;
    listedBy[unit] = -1;
  }

  private touches(unit: number, district: number): boolean {
    const { offsets, neighbours } = this.graph;
    for (let at = offsets[unit]; at < offsets[unit + 1]; at++)
      if (this.districtOf[neighbours[at]] === district) return true;
    return false;
  }
}
