import { enlarged } from './arrays.js';
import { type Ints, type int, newInts } from './platform.js';

/** The running totals of one district of a plan, and its units that touch another district. */
export class District {
  people: number = 0;
  area: number = 0;
  perimeter: number = 0;
  cost: number = 0;
  /** The number of its units. */
  size: int = 0;
  /** Its border units are the first `borderSize` of this list. */
  border: Ints = newInts(16);
  borderSize: int = 0;

  clear(): void {
    this.people = 0;
    this.area = 0;
    this.perimeter = 0;
    this.size = 0;
    this.borderSize = 0;
  }

  /**
   * `placeOf` holds each unit's place in its district's list, so that it can be removed without a search.
   * @inline
   */
  addToBorder(unit: int, placeOf: Ints): void {
    const place = this.borderSize++;
    if (place === this.border.length) this.border = enlarged(this.border, place);
    this.border[place] = unit;
    placeOf[unit] = place;
  }

  /** @inline */
  removeFromBorder(unit: int, placeOf: Ints): void {
    const border = this.border;
    const last = border[--this.borderSize];
    const place = placeOf[unit];
    border[place] = last;
    placeOf[last] = place;
  }
}
