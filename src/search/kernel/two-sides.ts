import type { UnitGraph } from '../../model/unit-graph.js';

export const UNDECIDED = 0;

/**
 * The usual cut, where a unit's neighbours in its district fall into just two sides. A search starts from each, and the
 * one with the narrower front goes on, so a thin arm is walked to its end while the body is hardly entered.
 */
export class TwoSides {
  private readonly offsets: Int32Array;
  private readonly neighbours: Int32Array;
  /** By unit: `base` plus the side that reached it. A lower value is from an earlier call. */
  private readonly reachedBy: Int32Array;
  private base = 0;
  /** The second side's queue starts half-way. */
  private readonly queue: Int32Array;

  constructor({ offsets, neighbours, population }: UnitGraph) {
    this.offsets = offsets;
    this.neighbours = neighbours;
    this.reachedBy = new Int32Array(population.length);
    this.queue = new Int32Array(2 * population.length);
  }

  /** As `CutFinder.cutOff`, in the same order. `own` and `second` are masks of the unit's neighbours. */
  walk(
    districtOf: Int32Array,
    unit: number,
    own: number,
    second: number,
    districtSize: number,
    anchor: number,
    moved: Int32Array,
  ): number {
    const { offsets, neighbours, reachedBy, queue } = this;
    if (this.base > 2 ** 29) {
      reachedBy.fill(0);
      this.base = 0;
    }
    this.base += 4;
    const { base } = this;
    const district = districtOf[unit];
    const half = reachedBy.length;
    reachedBy[unit] = base + 2;
    let mark = base;
    let head = 0;
    let tail = 0;
    let otherHead = half;
    let otherTail = half;
    for (let left = own, start = offsets[unit]; left !== 0; left &= left - 1) {
      const index = 31 - Math.clz32(left & -left);
      const side = (second >>> index) & 1;
      const next = neighbours[start + index];
      reachedBy[next] = base + side;
      queue[tail] = queue[otherTail] = next;
      tail += 1 - side;
      otherTail += side;
    }
    // Runs the side at hand until its front is the wider one, and then the other. No branch depends on a neighbour.
    for (;;) {
      if (tail - head > otherTail - otherHead) {
        const wasHead = head;
        const wasTail = tail;
        head = otherHead;
        tail = otherTail;
        otherHead = wasHead;
        otherTail = wasTail;
        mark ^= 1;
      }
      const current = queue[head++];
      let met = 0;
      for (let at = offsets[current], end = offsets[current + 1]; at < end; at++) {
        const next = neighbours[at];
        const seen = reachedBy[next];
        const fresh = (((districtOf[next] ^ district) - 1) & (seen - base)) >> 31;
        met |= (seen ^ mark ^ 1) - 1;
        reachedBy[next] = seen ^ ((seen ^ mark) & fresh);
        queue[tail] = next;
        tail -= fresh;
      }
      if (met < 0) return 1;
      if (head < tail) continue;
      // This side is closed. Either it goes, or the other must be walked to its end.
      const first = (mark & 1) * half;
      const found = tail - first;
      if (anchor === unit || (anchor < 0 && 2 * found === districtSize - 1)) return UNDECIDED;
      if (anchor < 0 ? 2 * found < districtSize : reachedBy[anchor] !== mark) {
        for (let at = 0; at < found; at++) moved[at + 1] = queue[first + at];
        return found + 1;
      }
      head = otherHead;
      tail = otherTail;
      otherHead = 0;
      otherTail = 2 * half;
      mark ^= 1;
    }
  }
}
