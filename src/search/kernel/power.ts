// Computes x ** a several times as fast as `pow`, and within a few units of its last digit.
//
// The top bits of x choose a nearby number c from a table. With r = x / c − 1, x ** a = c ** a · (1 + r) ** a, and five
// terms of the binomial series give the second factor.

import { highWord, type int, newFloats, pow } from './platform.js';

const MANTISSA_BITS = 8;
const CELLS_PER_DOUBLING = 1 << MANTISSA_BITS;
/** The table covers x from 2⁻¹⁶ to 2⁸. */
const LOWEST_EXPONENT = -16;
const CELLS = 24 * CELLS_PER_DOUBLING;
const FIRST_CELL = (1023 + LOWEST_EXPONENT) * CELLS_PER_DOUBLING;

/**
 * For each cell: c, 1 / c, c ** a, and that a. All searches share the table, and refill a cell that is for another a.
 */
const TABLE = newFloats(4 * CELLS);

export class Power {
  /** The binomial coefficients. */
  private readonly second: number;
  private readonly third: number;
  private readonly fourth: number;
  private readonly fifth: number;

  /** The series is too short for an `a` much above 3. */
  constructor(private readonly a: number) {
    this.second = (a * (a - 1)) / 2;
    this.third = (this.second * (a - 2)) / 3;
    this.fourth = (this.third * (a - 3)) / 4;
    this.fifth = (this.fourth * (a - 4)) / 5;
  }

  /** @inline */
  raise(x: number): number {
    const cell = (highWord(x) >> (20 - MANTISSA_BITS)) - FIRST_CELL;
    if (cell < 0 || cell >= CELLS) return pow(x, this.a);
    const at = cell << 2;
    if (TABLE[at + 3] !== this.a) this.fill(cell);
    const r = (x - TABLE[at]) * TABLE[at + 1];
    const square = r * r;
    const series = r * this.a + square * (this.second + r * this.third + square * (this.fourth + r * this.fifth));
    return TABLE[at + 2] + TABLE[at + 2] * series;
  }

  private fill(cell: int): void {
    const doubling = pow(2, (cell >> MANTISSA_BITS) + LOWEST_EXPONENT);
    const middle = doubling * (1 + ((cell % CELLS_PER_DOUBLING) + 0.5) / CELLS_PER_DOUBLING);
    TABLE[4 * cell] = middle;
    TABLE[4 * cell + 1] = 1 / middle;
    TABLE[4 * cell + 2] = pow(middle, this.a);
    TABLE[4 * cell + 3] = this.a;
  }
}
