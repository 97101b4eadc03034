import type { Assignment } from '../../model/problem.js';
import { RING_BITS, type UnitGraph } from '../../model/unit-graph.js';
import { BorderLists } from './border-lists.js';
import { CutFinder } from './cut-finder.js';
import type { DistrictCost } from './district-cost.js';
import type { Random } from './random.js';
import { Surroundings } from './surroundings.js';

/** What a proposal that comes to nothing costs: no rule accepts it. */
export const NO_MOVE = Number.POSITIVE_INFINITY;

/**
 * A plan of contiguous districts, with running totals. A move is first proposed, which prices it from the moving
 * units' own borders and changes nothing, and then committed or dropped. Neither allocates.
 */
export class Plan {
  readonly districtOf: Int32Array;
  readonly borders: BorderLists;
  /** By district. */
  readonly size: Int32Array;
  readonly people: Float64Array;
  readonly area: Float64Array;
  readonly perimeter: Float64Array;
  readonly costs: Float64Array;
  cost = 0;
  /** People beyond the limits, over all districts, and the districts that have any. */
  excess = 0;
  outOfRange = 0;

  /** The move last proposed: `movedCount` units of `moved`, the chosen one first. */
  readonly moved: Int32Array;
  movedCount = 0;
  from = 0;
  to = 0;
  private movedPeople = 0;
  private movedArea = 0;
  private fromPerimeter = 0;
  private toPerimeter = 0;
  private fromCost = 0;
  private toCost = 0;

  /** By unit: its neighbours in other districts. */
  private readonly foreign: Int32Array;
  /** The units moved since `copyChanges`. */
  private readonly changed: Int32Array;
  private readonly isChanged: Uint8Array;
  private changedCount = 0;
  private readonly around: Surroundings;

  constructor(
    readonly graph: UnitGraph,
    readonly districts: number,
    readonly price: DistrictCost,
    start: Assignment,
    private readonly cuts = new CutFinder(graph),
  ) {
    const units = start.length;
    this.districtOf = new Int32Array(units);
    this.borders = new BorderLists(units, districts);
    this.size = new Int32Array(districts);
    this.people = new Float64Array(districts);
    this.area = new Float64Array(districts);
    this.perimeter = new Float64Array(districts);
    this.costs = new Float64Array(districts);
    this.moved = new Int32Array(units);
    this.foreign = new Int32Array(units);
    this.changed = new Int32Array(units);
    this.isChanged = new Uint8Array(units);
    this.around = new Surroundings(graph, districts);
    this.reset(start);
  }

  reset(start: Assignment): void {
    const { graph, districtOf, size, people, area, perimeter, foreign } = this;
    districtOf.set(start);
    this.borders.clear();
    for (const totals of [size, people, area, perimeter, foreign]) totals.fill(0);
    for (let unit = 0; unit < districtOf.length; unit++) {
      const district = districtOf[unit];
      size[district]++;
      people[district] += graph.population[unit];
      area[district] += graph.area[unit];
      perimeter[district] += graph.perimeter[unit];
      for (let at = graph.offsets[unit]; at < graph.offsets[unit + 1]; at++) {
        if (districtOf[graph.neighbours[at]] === district) perimeter[district] -= graph.lengths[at];
        else foreign[unit]++;
      }
      if (foreign[unit] > 0) this.borders.add(unit, district);
      this.noteChange(unit);
    }
    for (let district = 0; district < this.districts; district++) {
      this.costs[district] = this.price.of(people[district], area[district], perimeter[district]);
    }
    this.addUp();
  }

  /** Sums the districts afresh, which sheds the rounding that `cost` and `excess` gather move by move. */
  addUp(): void {
    this.cost = this.excess = this.outOfRange = 0;
    for (let district = 0; district < this.districts; district++) {
      this.cost += this.costs[district];
      this.countExcess(this.people[district], 1);
    }
  }

  /** Section 2.2.2: a uniform district, a uniform border unit of it, a uniform district among those it touches. */
  proposeNeighbour(random: Random): number {
    const { borders } = this;
    const district = random.below(this.districts);
    const unit = borders.units[borders.start[district] + random.below(borders.count[district])];
    return this.proposeAway(unit, -1, random);
  }

  /**
   * The change in cost if `unit` went to the district `to`, which it must touch. If that cuts its district, the
   * piece with `anchor` stays (for -1, the piece with the most units), and the others go along.
   */
  propose(unit: number, to: number, anchor: number): number {
    this.around.survey(this.districtOf, unit);
    return this.proposeSurveyed(unit, to, anchor);
  }

  /** The same, for a district drawn uniformly among those that the unit touches. */
  proposeAway(unit: number, anchor: number, random: Random): number {
    const { around, districtOf } = this;
    around.survey(districtOf, unit);
    return this.proposeSurveyed(unit, around.sole >= 0 ? around.sole : around.draw(districtOf, unit, random), anchor);
  }

  /** Proposes a move whose units are known, such as the reverse of an earlier one. */
  proposeUnits(units: Int32Array, count: number, to: number): number {
    for (let index = 0; index < count; index++) this.moved[index] = units[index];
    this.movedCount = count;
    this.from = this.districtOf[units[0]];
    this.to = to;
    this.movedPeople = this.movedArea = 0;
    this.fromPerimeter = this.perimeter[this.from];
    this.toPerimeter = this.perimeter[to];
    this.addFollowers(0);
    return this.priceMove();
  }

  /** What `excess` would be after the proposed move. */
  proposedExcess(): number {
    const { price, movedPeople } = this;
    const from = this.people[this.from];
    const to = this.people[this.to];
    const after = price.excess(from - movedPeople) + price.excess(to + movedPeople);
    return this.excess + after - price.excess(from) - price.excess(to);
  }

  commit(): void {
    for (let index = 0; index < this.movedCount; index++) this.assign(this.moved[index], this.from, this.to);
    this.updateTotals();
  }

  /** Commits all but the border lists, to price a second move on top. It must be undone by another sketch. */
  sketch(): void {
    for (let index = 0; index < this.movedCount; index++) this.districtOf[this.moved[index]] = this.to;
    this.updateTotals();
  }

  private updateTotals(): void {
    const { from, to, movedCount, people, costs } = this;
    this.size[from] -= movedCount;
    this.size[to] += movedCount;
    this.countExcess(people[from], -1);
    this.countExcess(people[to], -1);
    people[from] -= this.movedPeople;
    people[to] += this.movedPeople;
    this.countExcess(people[from], 1);
    this.countExcess(people[to], 1);
    this.area[from] -= this.movedArea;
    this.area[to] += this.movedArea;
    this.perimeter[from] = this.fromPerimeter;
    this.perimeter[to] = this.toPerimeter;
    this.cost += this.fromCost - costs[from] + (this.toCost - costs[to]);
    costs[from] = this.fromCost;
    costs[to] = this.toCost;
  }

  /** Brings up to date a copy of this plan that was current at the last call. It costs only what moved since. */
  copyChanges(copy: Assignment): void {
    while (this.changedCount > 0) {
      const unit = this.changed[--this.changedCount];
      this.isChanged[unit] = 0;
      copy[unit] = this.districtOf[unit];
    }
  }

  private proposeSurveyed(unit: number, to: number, anchor: number): number {
    const { districtOf, graph, around } = this;
    const from = districtOf[unit];
    if (this.size[from] === 1) return NO_MOVE;
    const toLength = around.sole >= 0 ? around.foreignLength : around.lengthWith(districtOf, unit, to);
    this.from = from;
    this.to = to;
    this.moved[0] = unit;
    this.movedCount = 1;
    this.movedPeople = graph.population[unit];
    this.movedArea = graph.area[unit];
    this.fromPerimeter = this.perimeter[from] - graph.perimeter[unit] + 2 * around.ownLength;
    this.toPerimeter = this.perimeter[to] + graph.perimeter[unit] - 2 * toLength;
    if (around.degree > RING_BITS || !this.cuts.local.holds(districtOf, unit, around.own)) {
      this.movedCount = this.cuts.cutOff(districtOf, unit, this.size[from], anchor, this.moved);
      if (this.movedCount > 1) this.addFollowers();
    }
    return this.priceMove();
  }

  /** Adds the units of `moved` from `first` on to the move's totals, as if they left one after another. */
  private addFollowers(first = 1): void {
    const { districtOf, graph, moved, movedCount, from, to } = this;
    const { offsets, neighbours, lengths } = graph;
    if (first > 0) districtOf[moved[0]] = to;
    for (let index = first; index < movedCount; index++) {
      const unit = moved[index];
      let ownLength = 0;
      let toLength = 0;
      for (let at = offsets[unit], end = offsets[unit + 1]; at < end; at++) {
        const district = districtOf[neighbours[at]];
        ownLength += +(district === from) * lengths[at];
        toLength += +(district === to) * lengths[at];
      }
      this.movedPeople += graph.population[unit];
      this.movedArea += graph.area[unit];
      this.fromPerimeter += 2 * ownLength - graph.perimeter[unit];
      this.toPerimeter += graph.perimeter[unit] - 2 * toLength;
      districtOf[unit] = to;
    }
    for (let index = 0; index < movedCount; index++) districtOf[moved[index]] = from;
  }

  private priceMove(): number {
    const { from, to, price, people, area, costs, movedPeople, movedArea } = this;
    const fromCost = price.of(people[from] - movedPeople, area[from] - movedArea, this.fromPerimeter);
    const toCost = price.of(people[to] + movedPeople, area[to] + movedArea, this.toPerimeter);
    this.fromCost = fromCost;
    this.toCost = toCost;
    return fromCost - costs[from] + (toCost - costs[to]);
  }

  private assign(unit: number, from: number, to: number): void {
    const { districtOf, foreign, borders } = this;
    const { offsets, neighbours } = this.graph;
    if (foreign[unit] > 0) borders.remove(unit, from);
    let strangers = 0;
    for (let at = offsets[unit], end = offsets[unit + 1]; at < end; at++) {
      const neighbour = neighbours[at];
      const district = districtOf[neighbour];
      if (district === to) {
        if (--foreign[neighbour] === 0) borders.remove(neighbour, to);
      } else {
        strangers++;
        if (district === from && foreign[neighbour]++ === 0) borders.add(neighbour, from);
      }
    }
    districtOf[unit] = to;
    foreign[unit] = strangers;
    if (strangers > 0) borders.add(unit, to);
    this.noteChange(unit);
  }

  noteChange(unit: number): void {
    if (this.isChanged[unit]) return;
    this.isChanged[unit] = 1;
    this.changed[this.changedCount++] = unit;
  }

  private countExcess(people: number, sign: number): void {
    const excess = this.price.excess(people);
    if (excess === 0) return;
    this.outOfRange += sign;
    this.excess = this.outOfRange === 0 ? 0 : this.excess + sign * excess;
  }
}
