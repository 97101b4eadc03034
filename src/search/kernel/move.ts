import type { District } from './district.js';
import type { DistrictCost } from './district-cost.js';
import { type Ints, type int, newInts } from './platform.js';

/** The change in cost of a proposal that cannot be made. No rule accepts it. */
export const NO_MOVE: number = Infinity;

/** Some units that go from one district to another, and the totals that both districts would then have. */
export class Move {
  /** The first `count` of these move: the chosen unit, and then those that go along with it. */
  readonly units: Ints;
  count: int = 0;
  from: int = 0;
  to: int = 0;
  fromPeople: number = 0;
  fromArea: number = 0;
  fromPerimeter: number = 0;
  fromCost: number = 0;
  toPeople: number = 0;
  toArea: number = 0;
  toPerimeter: number = 0;
  toCost: number = 0;

  constructor(units: int) {
    this.units = newInts(units);
  }

  /** @inline */
  setUnits(units: Ints, count: int, from: int, to: int): void {
    const own = this.units;
    for (let index = 0; index < count; index++) own[index] = units[index];
    this.count = count;
    this.from = from;
    this.to = to;
  }

  /** @inline */
  readTotals(from: District, to: District): void {
    this.fromPeople = from.people;
    this.fromArea = from.area;
    this.fromPerimeter = from.perimeter;
    this.fromCost = from.cost;
    this.toPeople = to.people;
    this.toArea = to.area;
    this.toPerimeter = to.perimeter;
    this.toCost = to.cost;
  }

  /** @inline */
  writeTotals(from: District, to: District): void {
    from.people = this.fromPeople;
    from.area = this.fromArea;
    from.perimeter = this.fromPerimeter;
    from.cost = this.fromCost;
    to.people = this.toPeople;
    to.area = this.toArea;
    to.perimeter = this.toPerimeter;
    to.cost = this.toCost;
  }

  /** @inline */
  computeCosts(cost: DistrictCost): void {
    this.fromCost = cost.quick(this.fromPeople, this.fromArea, this.fromPerimeter);
    this.toCost = cost.quick(this.toPeople, this.toArea, this.toPerimeter);
  }

  /** @inline */
  changeInCost(from: District, to: District): number {
    return this.fromCost - from.cost + (this.toCost - to.cost);
  }

  /** A change near zero is computed with the exact power, so that a tie breaks as it did in stored trials. */
  exactChangeInCost(from: District, to: District, cost: DistrictCost): number {
    const fromAfter = cost.exact(this.fromPeople, this.fromArea, this.fromPerimeter);
    const toAfter = cost.exact(this.toPeople, this.toArea, this.toPerimeter);
    const fromBefore = cost.exact(from.people, from.area, from.perimeter);
    const toBefore = cost.exact(to.people, to.area, to.perimeter);
    return fromAfter - fromBefore + (toAfter - toBefore);
  }
}
