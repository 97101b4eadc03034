import type { KernelGraph } from '../graph.js';
import type { Move } from '../move.js';
import { highestBit, type Ints, type int, newInts } from '../platform.js';

/**
 * When a move cuts a district, the piece with the "anchor" unit stays. With this value, the piece with the most units
 * stays.
 */
export const NO_ANCHOR = -1;
/** The marks of earlier calls are cleared before they can overflow. */
export const HIGHEST_MARK = 1 << 29;

/**
 * Finds what a move cuts off in the commonest case, where the unit's neighbours in its district form just two groups,
 * or sides. A breadth-first search starts from each side, and the one with the shorter queue takes the next step. So a
 * thin arm of a district is searched to its end, while the rest of the district is hardly entered.
 */
export class TwoSides {
  /** For each unit: `base` plus the side that reached it. A value below `base` is from an earlier call. */
  private readonly reachedBy: Ints;
  private base: int = 0;
  /** The first side's queue, and from the middle on the second side's. */
  private readonly queue: Ints;

  constructor(private readonly graph: KernelGraph) {
    this.reachedBy = newInts(graph.population.length);
    this.queue = newInts(2 * graph.population.length);
  }

  /**
   * Adds to the move the side that it cuts off, if any. Returns false if it cannot tell which side stays.
   * `own` is the mask of the unit's neighbours in its district, and `second` that of the second side.
   * @noinline
   */
  addCutOffSide(move: Move, districtOf: Ints, own: int, second: int, districtSize: int, anchor: int): boolean {
    const offsets = this.graph.offsets;
    const neighbours = this.graph.neighbours;
    const reachedBy = this.reachedBy;
    const queue = this.queue;
    if (this.base > HIGHEST_MARK) {
      reachedBy.fill(0);
      this.base = 0;
    }
    this.base += 4;
    const base = this.base;
    const unit = move.units[0];
    const district = move.from;
    const middle = reachedBy.length;
    reachedBy[unit] = base + 2;
    // The mark and the queue of the side whose turn it is, and the queue of the other.
    let mark = base;
    let head = 0;
    let tail = 0;
    let otherHead = middle;
    let otherTail = middle;
    for (let left = own, start = offsets[unit]; left !== 0; left &= left - 1) {
      const index = highestBit(left & -left);
      const side = (second >>> index) & 1;
      const next = neighbours[start + index];
      reachedBy[next] = base + side;
      queue[tail] = next;
      queue[otherTail] = next;
      tail += 1 - side;
      otherTail += side;
    }
    while (true) {
      if (tail - head > otherTail - otherHead) {
        const oldHead = head;
        const oldTail = tail;
        head = otherHead;
        tail = otherTail;
        otherHead = oldHead;
        otherTail = oldTail;
        mark ^= 1;
      }
      // This loop has no branch. `fresh` is -1 for an unseen unit of the district, and `met` turns negative at a unit
      // that the other side has reached.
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
      if (met < 0) return true;
      if (head < tail) continue;

      // This side is a whole piece. Either it goes with the unit, or it stays and the other is walked to its end.
      const first = (mark & 1) * middle;
      const found = tail - first;
      if (anchor === unit || (anchor === NO_ANCHOR && 2 * found === districtSize - 1)) return false;
      if (anchor === NO_ANCHOR ? 2 * found < districtSize : reachedBy[anchor] !== mark) {
        for (let at = 0; at < found; at++) move.units[at + 1] = queue[first + at];
        move.count = found + 1;
        return true;
      }
      head = otherHead;
      tail = otherTail;
      otherHead = 0;
      otherTail = 2 * middle;
      mark ^= 1;
    }
  }
}
