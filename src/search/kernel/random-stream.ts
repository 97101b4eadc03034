import { bitsAsFraction, bitsBelow, type Ints, type int, multiplyBits, newInts } from './platform.js';

/** The generator xoshiro128**, which is small enough to be inlined into the search's loops. */
export class RandomStream {
  private a: int = 1;
  private b: int = 0;
  private c: int = 0;
  private d: int = 0;

  /** The state as four integers, so that a stream can continue on the other side of the kernel's boundary. */
  save(): Ints {
    const state = newInts(4);
    state[0] = this.a;
    state[1] = this.b;
    state[2] = this.c;
    state[3] = this.d;
    return state;
  }

  restore(state: Ints): void {
    this.a = state[0];
    this.b = state[1];
    this.c = state[2];
    this.d = state[3];
  }

  /**
   * Uniform in [0, 1).
   * @inline
   */
  uniform(): number {
    return bitsAsFraction(this.nextBits());
  }

  /**
   * Uniform among the integers from 0 to `count - 1`.
   * @inline
   */
  below(count: int): int {
    return bitsBelow(this.nextBits(), count);
  }

  /** @inline */
  private nextBits(): int {
    const a = this.a;
    const b = this.b;
    const c = this.c ^ a;
    const d = this.d ^ b;
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 9);
    this.d = (d << 11) | (d >>> 21);
    const mixed = multiplyBits(b, 5);
    return multiplyBits((mixed << 7) | (mixed >>> 25), 9);
  }
}
