import type { Assignment } from '../../model/problem.js';
import type { Plan } from '../kernel/plan.js';
import type { Random } from '../random.js';

/** Draws tried before all candidates are listed. Either way the choice is uniform. */
const QUICK_DRAWS = 40;
const LEAST_DONOR = 3;

/** A step on the way can cost so much, under a large `a`, that its rounding would outweigh the plan's own cost. */
function commitCleanly(plan: Plan, price: number): void {
  plan.commit();
  if (Math.abs(price) > 1e4) plan.addUp();
}

/**
 * ABC-RS's onlooker. It makes a district of the plan, D_i, more like one of the guide, D_j: one unit of H2 = D_i − D_j
 * goes out, and one of H1 = D_j − D_i comes in. That can change many districts, so it is made at once and taken back.
 */
export class Combination {
  private readonly candidates: Int32Array;
  private readonly listed: Uint8Array;
  private readonly one = new Int32Array(1);
  /** Pairs of a unit and the district that it left. */
  private readonly steps: Int32Array;
  private stepCount = 0;

  constructor(
    units: number,
    private readonly random: Random,
  ) {
    this.candidates = new Int32Array(units);
    this.listed = new Uint8Array(units);
    this.steps = new Int32Array(4 * units);
  }

  /** Returns the change in cost. */
  make(plan: Plan, guide: Assignment): number {
    const i = this.random.below(plan.districts);
    return this.makeAround(plan, guide, this.drawMember(plan, i, guide, -1));
  }

  /** For the districts of the unit k. */
  makeAround(plan: Plan, guide: Assignment, k: number): number {
    const { districtOf } = plan;
    const i = districtOf[k];
    const j = guide[k];
    let change = 0;
    this.stepCount = 0;

    const outgoing = this.among(this.listBorder(plan, i, guide, j, 1, 0));
    if (outgoing >= 0) change += this.settle(plan, plan.propose(outgoing, this.drawOutside(plan, outgoing), k));

    const incoming = this.drawIncoming(plan, i, guide, j);
    if (incoming < 0) return change;
    let price = plan.propose(incoming, i, -1);
    const anchor = plan.movedCount > 1 ? this.drawMember(plan, districtOf[incoming], guide, j) : -1;
    if (anchor >= 0) price = plan.propose(incoming, i, anchor);
    return change + this.settle(plan, price);
  }

  undo(plan: Plan): void {
    for (let at = this.stepCount - 2; at >= 0; at -= 2) {
      this.one[0] = this.steps[at];
      commitCleanly(plan, plan.proposeUnits(this.one, 1, this.steps[at + 1]));
    }
  }

  /** Commits the proposed unit. What it cuts off dissolves from its edge inward, each unit into a district that it touches. */
  private settle(plan: Plan, price: number): number {
    const { candidates: edge, listed } = this;
    const { districtOf, foreign, moved, movedCount, from, graph } = plan;
    if (movedCount === 1) return this.commit(plan, price);
    let change = this.shift(plan, moved[0], plan.to);
    let end = 0;
    const reach = (unit: number): void => {
      listed[unit] = 1;
      edge[end++] = unit;
    };
    for (let index = 1; index < movedCount; index++) if (foreign[moved[index]] > 0) reach(moved[index]);
    for (let place = 0; place < end; place++) {
      const unit = edge[place];
      change += this.shift(plan, unit, plan.drawTouched(unit, this.random));
      listed[unit] = 0;
      for (let at = graph.offsets[unit]; at < graph.offsets[unit + 1]; at++) {
        const next = graph.neighbours[at];
        if (districtOf[next] === from && !listed[next]) reach(next);
      }
    }
    return change;
  }

  private shift(plan: Plan, unit: number, to: number): number {
    this.one[0] = unit;
    return this.commit(plan, plan.proposeUnits(this.one, 1, to));
  }

  private commit(plan: Plan, price: number): number {
    this.steps[this.stepCount++] = plan.moved[0];
    this.steps[this.stepCount++] = plan.from;
    commitCleanly(plan, price);
    return price;
  }

  /** A unit of the district that is outside the guide's district j; -1 if there is none. */
  private drawMember({ districtOf }: Plan, district: number, guide: Assignment, j: number): number {
    for (let attempt = 0; attempt < QUICK_DRAWS; attempt++) {
      const unit = this.random.below(districtOf.length);
      if (districtOf[unit] === district && guide[unit] !== j) return unit;
    }
    let count = 0;
    for (let unit = 0; unit < districtOf.length; unit++) {
      if (districtOf[unit] === district && guide[unit] !== j) this.candidates[count++] = unit;
    }
    return this.among(count);
  }

  /** The district of a uniform one of the unit's neighbours outside its own. */
  private drawOutside({ districtOf, foreign, graph }: Plan, unit: number): number {
    let at = graph.offsets[unit] - 1;
    for (let left = this.random.below(foreign[unit]); left >= 0; )
      left -= +(districtOf[graph.neighbours[++at]] !== districtOf[unit]);
    return districtOf[graph.neighbours[at]];
  }

  /** A unit of H1 that touches D_i, and whose district can spare it. */
  private drawIncoming(plan: Plan, i: number, guide: Assignment, j: number): number {
    const { districtOf, size, graph } = plan;
    const { candidates } = this;
    let count = 0;
    for (let district = 0; district < plan.districts; district++) {
      if (district !== i && size[district] >= LEAST_DONOR) count = this.listBorder(plan, district, guide, j, 0, count);
    }
    while (count > 0) {
      const place = this.random.below(count);
      const unit = candidates[place];
      for (let at = graph.offsets[unit]; at < graph.offsets[unit + 1]; at++)
        if (districtOf[graph.neighbours[at]] === i) return unit;
      candidates[place] = candidates[--count];
    }
    return -1;
  }

  /** Adds to the `listed` candidates a district's border units that are in D_j or, with `outside` 1, are not. */
  private listBorder(
    { borders }: Plan,
    district: number,
    guide: Assignment,
    j: number,
    outside: number,
    listed: number,
  ): number {
    const { candidates } = this;
    const { units } = borders;
    let count = listed;
    for (let place = borders.start[district], end = place + borders.count[district]; place < end; place++) {
      const unit = units[place];
      candidates[count] = unit;
      count = (count + ((((guide[unit] ^ j) - 1) >>> 31) ^ outside)) | 0;
    }
    return count;
  }

  private among(count: number): number {
    return count === 0 ? -1 : this.candidates[this.random.below(count)];
  }
}
