import { type Ints, type int, newInts } from './platform.js';

/** Lists the units of a plan that have moved since it was last copied, so that the next copy need only update those. */
export class ChangeLog {
  private readonly units: Ints;
  private readonly isListed: Ints;
  private count: int = 0;

  constructor(units: int) {
    // `note` writes to the next free place even when every unit is listed.
    this.units = newInts(units + 1);
    this.isListed = newInts(units);
  }

  /** @inline */
  note(unit: int): void {
    this.units[this.count] = unit;
    this.count += 1 - this.isListed[unit];
    this.isListed[unit] = 1;
  }

  noteAll(units: Ints, count: int): void {
    for (let index = 0; index < count; index++) this.note(units[index]);
  }

  /** Brings `copy` up to date with `original`, and empties the log. */
  flush(original: Ints, copy: Ints): void {
    for (let index = 0; index < this.count; index++) {
      const unit = this.units[index];
      this.isListed[unit] = 0;
      copy[unit] = original[unit];
    }
    this.count = 0;
  }
}
