import { sumOf } from '../../model/objective.js';

/** For each district, its units that touch another district. All lists share one array, so memory follows the units. */
export class BorderLists {
  /** District d's list is `count[d]` units from `start[d]`. */
  readonly units: Int32Array;
  readonly start: Int32Array;
  readonly count: Int32Array;
  private readonly placeOf: Int32Array;

  constructor(size: number, districts: number) {
    this.units = new Int32Array(2 * size + districts);
    this.start = new Int32Array(districts + 1);
    this.count = new Int32Array(districts);
    this.placeOf = new Int32Array(size);
    this.spread();
  }

  clear(): void {
    this.count.fill(0);
  }

  add(unit: number, district: number): void {
    if (this.start[district] + this.count[district] === this.start[district + 1]) this.spread();
    const place = this.count[district]++;
    this.placeOf[unit] = place;
    this.units[this.start[district] + place] = unit;
  }

  remove(unit: number, district: number): void {
    const start = this.start[district];
    const last = this.units[start + --this.count[district]];
    const place = this.placeOf[unit];
    this.units[start + place] = last;
    this.placeOf[last] = place;
  }

  /** Gives every list an equal share of the free room. */
  private spread(): void {
    const { units, start, count } = this;
    const before = units.slice();
    const room = Math.floor((units.length - sumOf(count)) / count.length);
    let at = 0;
    for (let district = 0; district < count.length; district++) {
      units.set(before.subarray(start[district], start[district] + count[district]), at);
      start[district] = at;
      at += count[district] + room;
    }
    start[count.length] = at;
  }
}
