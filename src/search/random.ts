import { createHash } from 'node:crypto';
import seedrandom from 'seedrandom';
import { RandomStream } from './kernel/random-stream.js';

/** A seeded stream of random numbers. */
export class Random extends RandomStream {
  /** The same keys give the same stream. They are hashed because seedrandom takes "1" and "11" as one seed. */
  constructor(...keys: (number | string)[]) {
    super();
    const source = seedrandom.alea(createHash('sha256').update(JSON.stringify(keys)).digest('hex'));
    this.restore(Int32Array.of(source.int32() | 1, source.int32(), source.int32(), source.int32()));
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
