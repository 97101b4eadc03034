import type { Assignment } from '../../model/problem.js';
import { RING_BITS, type UnitGraph } from '../../model/unit-graph.js';
import type { Random } from '../random.js';
import { BorderLists } from './border-lists.js';
import { CutFinder } from './cut-finder.js';
import { type DistrictCost, PLACES } from './district-cost.js';

const { PEOPLE, AREA, PERIMETER, COST, TO } = PLACES;

/** What a proposal that comes to nothing costs: no rule accepts it. */
export const NO_MOVE = Number.POSITIVE_INFINITY;

/**
 * A plan of contiguous districts, with running totals. A move is first proposed, which prices it from the moving
 * units' own borders and changes nothing, and then committed or dropped. Neither allocates: the long methods pass
 * their fractions through fields, since V8 boxes one that crosses a call.
 */
export class Plan {
  readonly districtOf: Int32Array;
  readonly borders: BorderLists;
  /** By unit: its neighbours in other districts. */
  readonly foreign: Int32Array;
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
  /** A search that never reads those two can switch them off. */
  countsExcess = true;

  /** The move last proposed: `movedCount` units of `moved`, the chosen one first. */
  readonly moved: Int32Array;
  movedCount = 0;
  from = 0;
  to = 0;
  private change = 0;
  /** Its two districts' totals, as it would leave them. */
  private readonly after = new Float64Array(2 * TO);

  /** The move last sketched: its units, its districts, and the totals that it replaced. */
  readonly sketched: Int32Array;
  sketchedCount = 0;
  private sketchedFrom = 0;
  private sketchedTo = 0;
  private readonly replaced = new Float64Array(2 * TO);
  private replacedCost = 0;

  /** The units moved since `copyChanges`. */
  private readonly changed: Int32Array;
  private readonly isChanged: Uint8Array;
  private changedCount = 0;
  private readonly options: Int32Array;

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
    this.sketched = new Int32Array(units);
    this.foreign = new Int32Array(units);
    this.changed = new Int32Array(units);
    this.isChanged = new Uint8Array(units);
    this.options = new Int32Array(districts);
    this.reset(start);
  }

  reset(start: Assignment): void {
    const { size, people, area, perimeter } = this;
    this.districtOf.set(start);
    this.borders.clear();
    size.fill(0);
    for (const totals of [people, area, perimeter]) totals.fill(0);
    this.countUnits();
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
    this.evaluate(-1, -1, -1, random);
    return this.change;
  }

  /**
   * The change in cost if `unit` went to the district `to`, which it must touch. If that cuts its district, the
   * piece with `anchor` stays (for -1, the piece with the most units), and the others go along.
   */
  propose(unit: number, to: number, anchor: number): number {
    this.evaluate(unit, to, anchor, undefined);
    return this.change;
  }

  /** The same, for a district drawn uniformly among those that the unit touches. */
  proposeAway(unit: number, anchor: number, random: Random): number {
    this.evaluate(unit, -1, anchor, random);
    return this.change;
  }

  /** Proposes that the first `count` units of `moved` go together, and with them what that cuts off their district. */
  proposeBlock(count: number, to: number): number {
    const { districtOf, moved } = this;
    return this.proposeUnits(
      moved,
      this.cuts.cutOffBlock(districtOf, count, this.size[districtOf[moved[0]]], moved),
      to,
    );
  }

  /** Proposes a move whose units are known. They are of one district. Contiguity is the caller's care. */
  proposeUnits(units: Int32Array, count: number, to: number): number {
    for (let index = 0; index < count; index++) this.moved[index] = units[index];
    this.movedCount = count;
    this.from = this.districtOf[units[0]];
    this.to = to;
    this.readTotals(this.after);
    this.addFollowers(0);
    this.findChange();
    return this.change;
  }

  /** What `excess` would be after the proposed move. */
  proposedExcess(): number {
    const { price, people, after } = this;
    const beyond = price.excess(after[PEOPLE]) + price.excess(after[PEOPLE + TO]);
    return this.excess + beyond - price.excess(people[this.from]) - price.excess(people[this.to]);
  }

  commit(): void {
    const { districtOf, foreign, borders, moved, from, to } = this;
    const { offsets, neighbours } = this.graph;
    for (let index = 0; index < this.movedCount; index++) {
      const unit = moved[index];
      if (foreign[unit] > 0) borders.remove(unit, from);
      let strangers = 0;
      for (let at = offsets[unit], end = offsets[unit + 1]; at < end; at++) {
        const neighbour = neighbours[at];
        const district = districtOf[neighbour];
        // Only a change to the lists branches, since the processor cannot predict whose a neighbour is.
        const left = (((district ^ from) - 1) >> 31) & 1;
        const joined = (((district ^ to) - 1) >> 31) & 1;
        const before = foreign[neighbour];
        foreign[neighbour] = before + left - joined;
        strangers = (strangers + 1 - joined) | 0;
        if (((before ^ joined) | ((left | joined) ^ 1)) !== 0) continue;
        if (joined === 1) borders.remove(neighbour, to);
        else borders.add(neighbour, from);
      }
      districtOf[unit] = to;
      foreign[unit] = strangers;
      if (strangers > 0) borders.add(unit, to);
      this.noteChange(unit);
    }
    this.writeTotals(this.after, this.movedCount);
  }

  /** Commits all but the border lists, to price a second move on top. `erase` must follow before any commit. */
  sketch(): void {
    const { from, to, sketched, moved, movedCount } = this;
    for (let index = 0; index < movedCount; index++) {
      sketched[index] = moved[index];
      this.districtOf[moved[index]] = to;
    }
    this.sketchedCount = movedCount;
    this.sketchedFrom = from;
    this.sketchedTo = to;
    this.replacedCost = this.cost;
    this.readTotals(this.replaced);
    this.writeTotals(this.after, this.movedCount);
  }

  /** Takes the sketch back. Its units stay in `sketched`. */
  erase(): void {
    const { sketched, sketchedCount, sketchedFrom } = this;
    for (let index = 0; index < sketchedCount; index++) this.districtOf[sketched[index]] = sketchedFrom;
    this.sketchedCount = 0;
    this.from = sketchedFrom;
    this.to = this.sketchedTo;
    this.writeTotals(this.replaced, -sketchedCount);
    this.cost = this.replacedCost;
  }

  /** Brings up to date a copy of this plan that was current at the last call. It costs only what moved since. */
  copyChanges(copy: Assignment): void {
    while (this.changedCount > 0) {
      const unit = this.changed[--this.changedCount];
      this.isChanged[unit] = 0;
      copy[unit] = this.districtOf[unit];
    }
  }

  noteChange(unit: number): void {
    if (this.isChanged[unit]) return;
    this.isChanged[unit] = 1;
    this.changed[this.changedCount++] = unit;
  }

  private countUnits(): void {
    const { graph, districtOf, size, people, area, perimeter, foreign } = this;
    const { offsets, neighbours, lengths } = graph;
    for (let unit = 0; unit < districtOf.length; unit++) {
      const district = districtOf[unit];
      let outline = perimeter[district] + graph.perimeter[unit];
      let strangers = 0;
      for (let at = offsets[unit], end = offsets[unit + 1]; at < end; at++) {
        const isOwn = (((districtOf[neighbours[at]] ^ district) - 1) >> 31) & 1;
        outline -= isOwn * lengths[at];
        strangers += 1 - isOwn;
      }
      size[district]++;
      people[district] += graph.population[unit];
      area[district] += graph.area[unit];
      perimeter[district] = outline;
      foreign[unit] = strangers;
      if (strangers > 0) this.borders.add(unit, district);
      this.noteChange(unit);
    }
  }

  /** Makes the proposal of one unit. The unit and the district are drawn where they are given as -1. */
  private evaluate(chosen: number, wanted: number, anchor: number, random: Random | undefined): void {
    const { districtOf, graph, borders } = this;
    const { offsets, neighbours, lengths } = graph;
    let unit = chosen;
    if (unit < 0) {
      const district = (random as Random).below(this.districts);
      unit = borders.units[borders.start[district] + (random as Random).below(borders.count[district])];
    }
    const from = districtOf[unit];
    const start = offsets[unit];
    const end = offsets[unit + 1];
    // One pass without a branch. The foreign districts are all one if the bits that any has are the bits that all have.
    let own = 0;
    let ownLength = 0;
    let allLength = 0;
    let anyBits = 0;
    let allBits = -1;
    for (let at = start, bit = 1; at < end; at++, bit <<= 1) {
      const district = districtOf[neighbours[at]];
      const length = lengths[at];
      const isOwn = ((district ^ from) - 1) >> 31;
      own |= isOwn & bit;
      ownLength += (isOwn & 1) * length;
      allLength += length;
      anyBits |= district & ~isOwn;
      allBits &= district | isOwn;
    }
    let to = anyBits;
    let toLength = allLength - ownLength;
    if (anyBits !== allBits) {
      to = wanted >= 0 ? wanted : this.drawTouched(unit, random as Random);
      toLength = 0;
      for (let at = start; at < end; at++)
        toLength += ((((districtOf[neighbours[at]] ^ to) - 1) >> 31) & 1) * lengths[at];
    }
    if (this.size[from] === 1) {
      this.change = NO_MOVE;
      return;
    }
    this.from = from;
    this.to = to;
    this.moved[0] = unit;
    this.movedCount = 1;
    const { after, people, area, perimeter } = this;
    after[PEOPLE] = people[from] - graph.population[unit];
    after[PEOPLE + TO] = people[to] + graph.population[unit];
    after[AREA] = area[from] - graph.area[unit];
    after[AREA + TO] = area[to] + graph.area[unit];
    after[PERIMETER] = perimeter[from] - graph.perimeter[unit] + 2 * ownLength;
    after[PERIMETER + TO] = perimeter[to] + graph.perimeter[unit] - 2 * toLength;
    // Priced first, so that the square roots are under way while the processor finds its way through the test.
    this.price.ofMove(after);
    const apart = end - start > RING_BITS ? -1 : this.cuts.local.apart(districtOf, unit, own);
    if (apart !== 0) this.repairCut(unit, own, apart, anchor);
    this.findChange();
  }

  private repairCut(unit: number, own: number, apart: number, anchor: number): void {
    this.movedCount = this.cuts.cutOff(this.districtOf, unit, own, apart, this.size[this.from], anchor, this.moved);
    if (this.movedCount > 1) this.addFollowers(1);
  }

  /** Uniform among the other districts that the unit touches. */
  drawTouched(unit: number, random: Random): number {
    const { districtOf, options } = this;
    const { offsets, neighbours } = this.graph;
    let count = 0;
    if (this.districts <= 32) {
      for (let at = offsets[unit], end = offsets[unit + 1], known = 1 << districtOf[unit]; at < end; at++) {
        const district = districtOf[neighbours[at]];
        options[count] = district;
        count += (~known >> district) & 1;
        known |= 1 << district;
      }
    } else {
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
        const district = districtOf[neighbours[at]];
        let known = 0;
        while (known < count && options[known] !== district) known++;
        if (known === count && district !== districtOf[unit]) options[count++] = district;
      }
    }
    return options[random.below(count)];
  }

  /** Adds the units of `moved` from `first` on to the move's totals, as if they left one after another. */
  private addFollowers(first: number): void {
    const { districtOf, graph, moved, movedCount, from, to, after } = this;
    const { offsets, neighbours, lengths, population, area, perimeter } = graph;
    let people = 0;
    let ground = 0;
    let fromPerimeter = after[PERIMETER];
    let toPerimeter = after[PERIMETER + TO];
    if (first > 0) districtOf[moved[0]] = to;
    for (let index = first; index < movedCount; index++) {
      const unit = moved[index];
      let ownLength = 0;
      let toLength = 0;
      for (let at = offsets[unit], end = offsets[unit + 1]; at < end; at++) {
        const district = districtOf[neighbours[at]];
        const length = lengths[at];
        ownLength += ((((district ^ from) - 1) >> 31) & 1) * length;
        toLength += ((((district ^ to) - 1) >> 31) & 1) * length;
      }
      people += population[unit];
      ground += area[unit];
      fromPerimeter += 2 * ownLength - perimeter[unit];
      toPerimeter += perimeter[unit] - 2 * toLength;
      districtOf[unit] = to;
    }
    for (let index = 0; index < movedCount; index++) districtOf[moved[index]] = from;
    after[PEOPLE] -= people;
    after[PEOPLE + TO] += people;
    after[AREA] -= ground;
    after[AREA + TO] += ground;
    after[PERIMETER] = fromPerimeter;
    after[PERIMETER + TO] = toPerimeter;
    this.price.ofMove(after);
  }

  private findChange(): void {
    const { after, costs, price } = this;
    this.change = after[COST] - costs[this.from] + (after[COST + TO] - costs[this.to]);
    if (Math.abs(this.change) <= price.doubt) this.priceExactly();
  }

  /** With the engine's own power, so that a tie breaks as it did in stored trials. */
  private priceExactly(): void {
    const { after, price, people, area, perimeter } = this;
    const rise = (district: number, side: number): number =>
      price.of(after[PEOPLE + side], after[AREA + side], after[PERIMETER + side]) -
      price.of(people[district], area[district], perimeter[district]);
    this.change = rise(this.from, 0) + rise(this.to, TO);
  }

  private readTotals(totals: Float64Array): void {
    const { from, to, people, area, perimeter, costs } = this;
    totals[PEOPLE] = people[from];
    totals[PEOPLE + TO] = people[to];
    totals[AREA] = area[from];
    totals[AREA + TO] = area[to];
    totals[PERIMETER] = perimeter[from];
    totals[PERIMETER + TO] = perimeter[to];
    totals[COST] = costs[from];
    totals[COST + TO] = costs[to];
  }

  private writeTotals(totals: Float64Array, movedCount: number): void {
    const { from, to, size, people, area, perimeter, costs } = this;
    if (this.countsExcess) this.moveExcess(totals);
    this.cost += totals[COST] - costs[from] + (totals[COST + TO] - costs[to]);
    size[from] -= movedCount;
    size[to] += movedCount;
    people[from] = totals[PEOPLE];
    people[to] = totals[PEOPLE + TO];
    area[from] = totals[AREA];
    area[to] = totals[AREA + TO];
    perimeter[from] = totals[PERIMETER];
    perimeter[to] = totals[PERIMETER + TO];
    costs[from] = totals[COST];
    costs[to] = totals[COST + TO];
  }

  private moveExcess(totals: Float64Array): void {
    this.countExcess(this.people[this.from], -1);
    this.countExcess(this.people[this.to], -1);
    this.countExcess(totals[PEOPLE], 1);
    this.countExcess(totals[PEOPLE + TO], 1);
  }

  private countExcess(people: number, sign: number): void {
    const excess = this.price.excess(people);
    if (excess === 0) return;
    this.outOfRange += sign;
    this.excess = this.outOfRange === 0 ? 0 : this.excess + sign * excess;
  }
}
