import type { KernelGraph } from '../graph.js';
import type { Move } from '../move.js';
import { type Ints, type int, newInts } from '../platform.js';
import { HIGHEST_MARK, NO_ANCHOR } from './two-sides.js';

/** The district of a unit that has left. The bit arithmetic needs it to be positive. */
export const NOWHERE = 1 << 30;

/**
 * Finds the pieces that a move cuts off, in the general case. One breadth-first search starts at each neighbour of the
 * units that leave. The searches advance in turn and merge as they meet, so they finish the small pieces and rarely
 * have to walk the whole of the large one.
 */
export class ManySides {
  /** For each unit: `base` plus the search that reached it. A value below `base` is from an earlier call. */
  private readonly reachedBy: Ints;
  private base: int = 1;
  private searches: int = 0;
  /** One queue serves all the searches, which makes them advance in turn. */
  private readonly queue: Ints;
  /** For each search, the piece that it belongs to. */
  private readonly pieceOf: Ints;
  /** For each piece: its units that are still in the queue, and all its units found so far. */
  private readonly pending: Ints;
  private readonly found: Ints;

  constructor(private readonly graph: KernelGraph) {
    const units = graph.population.length;
    this.reachedBy = newInts(units);
    this.queue = newInts(units);
    this.pieceOf = newInts(units);
    this.pending = newInts(units);
    this.found = newInts(units);
  }

  /**
   * Adds to the move every piece of its district but the one that stays.
   * @noinline
   */
  addCutOffPieces(move: Move, districtOf: Ints, districtSize: int, anchor: int): void {
    const offsets = this.graph.offsets;
    const neighbours = this.graph.neighbours;
    const reachedBy = this.reachedBy;
    const queue = this.queue;
    const pieceOf = this.pieceOf;
    const pending = this.pending;
    const found = this.found;
    const district = move.from;
    const leaving = move.count;
    for (let index = 0; index < leaving; index++) districtOf[move.units[index]] = NOWHERE;
    this.startSearches(move, districtOf);
    const base = this.base;

    // A piece is open while it has units in the queue.
    let open = this.searches;
    let tail = this.searches;
    let unitsNotClosed = districtSize - leaving;
    // A piece is closed once all its units are found. `kept` is the largest closed piece, or the one with the anchor.
    // It is the piece that stays if it is larger than all the open pieces together could become.
    let kept = -1;
    let keptWeight = 0;
    for (let head = 0; open > 1 || (open === 1 && keptWeight > unitsNotClosed); head++) {
      const current = queue[head];
      const piece = pieceOf[reachedBy[current] - base];
      const mark = base + piece;
      const tailBefore = tail;
      for (let at = offsets[current], end = offsets[current + 1]; at < end; at++) {
        // `unseen` and `fresh` are -1 or 0, so that only a meeting of two pieces needs a branch.
        const next = neighbours[at];
        const seen = reachedBy[next];
        const unseen = (seen - base) >> 31;
        const fresh = (((districtOf[next] ^ district) - 1) >> 31) & unseen;
        reachedBy[next] = seen ^ ((seen ^ mark) & fresh);
        queue[tail] = next;
        tail -= fresh;
        if (((seen ^ mark) & ~unseen) === 0 || pieceOf[seen - base] === piece) continue;
        this.merge(pieceOf[seen - base], piece);
        open--;
      }
      found[piece] += tail - tailBefore;
      pending[piece] += tail - tailBefore - 1;
      if (pending[piece] > 0) continue;
      open--;
      unitsNotClosed -= found[piece];
      const hasAnchor =
        anchor !== NO_ANCHOR && reachedBy[anchor] >= base && pieceOf[reachedBy[anchor] - base] === piece;
      const weight = anchor === NO_ANCHOR ? found[piece] : hasAnchor ? districtSize : 0;
      if (weight > keptWeight) {
        keptWeight = weight;
        kept = piece;
      }
    }
    for (let index = 0; index < leaving; index++) districtOf[move.units[index]] = district;

    if (unitsNotClosed === districtSize - leaving) return;
    for (let at = 0; at < tail; at++) {
      const piece = pieceOf[reachedBy[queue[at]] - base];
      if (pending[piece] === 0 && (open > 0 || piece !== kept)) move.units[move.count++] = queue[at];
    }
  }

  private startSearches(move: Move, districtOf: Ints): void {
    const graph = this.graph;
    const reachedBy = this.reachedBy;
    this.base += this.searches;
    if (this.base > HIGHEST_MARK) {
      reachedBy.fill(0);
      this.base = 1;
    }
    let searches = 0;
    for (let index = 0; index < move.count; index++) {
      const unit = move.units[index];
      for (let at = graph.offsets[unit], end = graph.offsets[unit + 1]; at < end; at++) {
        const start = graph.neighbours[at];
        if (districtOf[start] !== move.from || reachedBy[start] >= this.base) continue;
        reachedBy[start] = this.base + searches;
        this.pieceOf[searches] = searches;
        this.pending[searches] = 1;
        this.found[searches] = 1;
        this.queue[searches++] = start;
      }
    }
    this.searches = searches;
  }

  private merge(piece: int, into: int): void {
    const pieceOf = this.pieceOf;
    for (let search = 0; search < this.searches; search++) if (pieceOf[search] === piece) pieceOf[search] = into;
    this.pending[into] += this.pending[piece];
    this.found[into] += this.found[piece];
  }
}
