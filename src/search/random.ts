import { createHash } from 'node:crypto';
import seedrandom from 'seedrandom';

/** A random stream: xoshiro128**, small enough for the compiler to inline into the search's loop. */
export class Random {
  private a: number;
  private b: number;
  private c: number;
  private d: number;

  /** The same keys give the same stream. They are hashed because seedrandom takes "1" and "11" as one seed. */
  constructor(...keys: (number | string)[]) {
    const source = seedrandom.alea(createHash('sha256').update(JSON.stringify(keys)).digest('hex'));
    this.a = source.int32() | 1;
    this.b = source.int32();
    this.c = source.int32();
    this.d = source.int32();
  }

  /** Uniform in [0, 1). */
  uniform(): number {
    return (this.next() >>> 0) * 2 ** -32;
  }

  /** 32 random bits. Unlike a fraction, they are returned without allocating. */
  private next(): number {
    const { a, b } = this;
    const c = this.c ^ a;
    const d = this.d ^ b;
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 9);
    this.d = (d << 11) | (d >>> 21);
    const mixed = Math.imul(b, 5);
    return Math.imul((mixed << 7) | (mixed >>> 25), 9);
  }

  /** Uniform among the integers from 0 to `count - 1`. */
  below(count: number): number {
    return ((this.next() >>> 0) * 2 ** -32 * count) | 0;
  }

  /** Uniform on a logarithmic scale. */
  logUniform(low: number, high: number): number {
    return low * Math.exp(this.uniform() * Math.log(high / low));
  }

  /** The integers from 0 to `count - 1` in random order. */
  permutation(count: number): Int32Array {
    const order = new Int32Array(count);
    for (let next = 1; next < count; next++) {
      const place = this.below(next + 1);
      order[next] = order[place];
      order[place] = next;
    }
    return order;
  }
}
