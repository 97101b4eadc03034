import type { Assignment } from '../../model/problem.js';
import type { Plan } from '../kernel/plan.js';

/** One of the colony's plans. It keeps a list of the units around each district, from which onlookers draw. */
export class FoodSource {
  /** The iteration of the last change, for the scouts. */
  lastChange = 0;
  private readonly frontiers: Int32Array[];
  /** By district; -1 where the list must be made afresh. */
  private readonly frontierSizes: Int32Array;
  private readonly listed: Uint8Array;

  constructor(readonly plan: Plan) {
    this.frontiers = Array.from({ length: plan.districts }, () => new Int32Array(0));
    this.frontierSizes = new Int32Array(plan.districts).fill(-1);
    this.listed = new Uint8Array(plan.districtOf.length);
  }

  replace(assignment: Assignment): void {
    this.plan.reset(assignment);
    this.frontierSizes.fill(-1);
  }

  /** Commits the plan's proposed move. One of several units is rare, and has the lists made afresh. */
  commit(): void {
    const { districtOf, graph, moved, movedCount, from, to } = this.plan;
    this.plan.commit();
    if (movedCount > 1) {
      this.frontierSizes[from] = this.frontierSizes[to] = -1;
      return;
    }
    const unit = moved[0];
    const { offsets, neighbours } = graph;
    this.remove(unit, to);
    this.add(unit, from);
    for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
      const next = neighbours[at];
      let inFrom = 0;
      let inTo = 0;
      for (let far = offsets[next], end = offsets[next + 1]; far < end; far++) {
        const district = districtOf[neighbours[far]];
        inFrom += ((district ^ from) - 1) >>> 31;
        inTo += ((district ^ to) - 1) >>> 31;
      }
      if (inFrom === 0 && districtOf[next] !== from) this.remove(next, from);
      if (inTo === 1 && districtOf[next] !== to) this.add(next, to);
    }
  }

  /** How many units outside the district touch it. They are then the first of `frontier(district)`. */
  frontierSize(district: number): number {
    if (this.frontierSizes[district] < 0) this.listFrontier(district);
    return this.frontierSizes[district];
  }

  frontier(district: number): Int32Array {
    return this.frontiers[district];
  }

  private add(unit: number, district: number): void {
    const size = this.frontierSizes[district];
    if (size < 0 || size === this.frontiers[district].length) this.frontierSizes[district] = -1;
    else this.frontiers[district][this.frontierSizes[district]++] = unit;
  }

  private remove(unit: number, district: number): void {
    if (this.frontierSizes[district] < 0) return;
    const frontier = this.frontiers[district];
    let place = 0;
    while (frontier[place] !== unit) place++;
    frontier[place] = frontier[--this.frontierSizes[district]];
  }

  private listFrontier(district: number): void {
    const { listed } = this;
    const { districtOf, borders, graph } = this.plan;
    const { offsets, neighbours } = graph;
    let frontier = this.frontiers[district];
    let size = 0;
    for (let place = borders.start[district], last = place + borders.count[district]; place < last; place++) {
      const unit = borders.units[place];
      const end = offsets[unit + 1];
      if (size + end - offsets[unit] > frontier.length) {
        const larger = new Int32Array(2 * (size + end - offsets[unit]));
        larger.set(frontier);
        this.frontiers[district] = frontier = larger;
      }
      // Written without a branch, which the processor could not predict.
      for (let at = offsets[unit]; at < end; at++) {
        const next = neighbours[at];
        const was = listed[next];
        const fresh = ((0 - (districtOf[next] ^ district)) >>> 31) & ~was;
        frontier[size] = next;
        listed[next] = was | fresh;
        size += fresh;
      }
    }
    for (let place = 0; place < size; place++) listed[frontier[place]] = 0;
    this.frontierSizes[district] = size;
  }
}
