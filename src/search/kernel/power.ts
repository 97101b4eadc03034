// x ** a for one a, several times as fast as the engine's and within a few units of its last digit.
const MANTISSA_BITS = 8;
const SHIFT = 20 - MANTISSA_BITS;
/** The table covers x from 2⁻¹⁶ to 2⁸. */
const LOWEST = -16;
const STEPS = 1 << MANTISSA_BITS;
const FIRST = (1023 + LOWEST) * STEPS;
const CELLS = 24 * STEPS;
const HIGH_WORD = new Uint8Array(Uint16Array.of(1).buffer)[0];

/** The top bits of x choose a nearby c from a table, and x ** a = c ** a · (1 + r) ** a, by the binomial series. */
export class Power {
  /** For each cell: c, 1 / c and c ** a, or zeros until it is first wanted. */
  private readonly table = new Float64Array(4 * CELLS);
  /** Two numbers for `raise`. */
  readonly values = new Float64Array(2);
  private readonly words = new Int32Array(this.values.buffer);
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

  raise(): void {
    const { table, values, words } = this;
    for (let side = 0; side < 2; side++) {
      const x = values[side];
      const cell = (words[2 * side + HIGH_WORD] >> SHIFT) - FIRST;
      if (cell < 0 || cell >= CELLS) {
        values[side] = x ** this.a;
        continue;
      }
      const at = cell << 2;
      if (table[at] === 0) this.fill(cell);
      const r = (x - table[at]) * table[at + 1];
      const square = r * r;
      const series = r * this.a + square * (this.second + r * this.third + square * (this.fourth + r * this.fifth));
      values[side] = table[at + 2] + table[at + 2] * series;
    }
  }

  private fill(cell: number): void {
    const middle = 2 ** ((cell >> MANTISSA_BITS) + LOWEST) * (1 + ((cell % STEPS) + 0.5) / STEPS);
    this.table[4 * cell] = middle;
    this.table[4 * cell + 1] = 1 / middle;
    this.table[4 * cell + 2] = middle ** this.a;
  }
}
