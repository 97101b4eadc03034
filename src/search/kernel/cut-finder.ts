import type { UnitGraph } from '../../model/unit-graph.js';
import { LocalContiguity } from './local-contiguity.js';

/**
 * Finds the pieces that a district falls into without one unit (section 2.2.2). One breadth-first search starts at
 * each of the unit's neighbours, and they advance in lockstep, merging as they meet. The work thus follows the small
 * pieces, and the large one is rarely walked.
 */
export class CutFinder {
  /** The quick test to try first. */
  readonly local: LocalContiguity;
  private readonly offsets: Int32Array;
  private readonly neighbours: Int32Array;
  /** By unit: `base` plus the search that reached it. A value below `base` is from an earlier call. */
  private readonly reachedBy: Int32Array;
  private base = 1;
  private searches = 0;
  /** One queue serves all searches, which is what keeps them in step. */
  private readonly queue: Int32Array;
  /** By search: its piece. By piece: units still to expand, and units found. */
  private readonly pieceOf: Int32Array;
  private readonly pending: Int32Array;
  private readonly found: Int32Array;

  constructor(graph: UnitGraph) {
    const { offsets, neighbours, population } = graph;
    this.local = new LocalContiguity(graph);
    this.offsets = offsets;
    this.neighbours = neighbours;
    this.reachedBy = new Int32Array(population.length);
    this.queue = new Int32Array(population.length);
    this.pieceOf = new Int32Array(population.length);
    this.pending = new Int32Array(population.length);
    this.found = new Int32Array(population.length);
  }

  /**
   * Writes into `moved`, from place 1, every piece but the one that stays, and returns the place after the last.
   * The piece with `anchor` stays or, if that is -1, the one with the most units.
   */
  cutOff(districtOf: Int32Array, unit: number, districtSize: number, anchor: number, moved: Int32Array): number {
    const { offsets, neighbours, reachedBy, queue, pieceOf, pending, found } = this;
    this.base += this.searches;
    if (this.base > 2 ** 29) {
      reachedBy.fill(0);
      this.base = 1;
    }
    const { base } = this;
    const district = districtOf[unit];
    let searches = 0;
    for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
      const start = neighbours[at];
      if (districtOf[start] !== district) continue;
      reachedBy[start] = base + searches;
      pieceOf[searches] = searches;
      pending[searches] = found[searches] = 1;
      queue[searches++] = start;
    }
    this.searches = searches;

    let open = searches;
    let tail = searches;
    let unclosed = districtSize - 1;
    // The closed piece with the best claim to stay. It stays once its claim outweighs all that is not closed.
    let kept = -1;
    let claim = 0;
    districtOf[unit] = -1;
    for (let head = 0; open > 1 || (open === 1 && claim > unclosed); head++) {
      const current = queue[head];
      const mark = reachedBy[current];
      const piece = pieceOf[mark - base];
      const before = tail;
      for (let at = offsets[current], end = offsets[current + 1]; at < end; at++) {
        const next = neighbours[at];
        if (districtOf[next] !== district) continue;
        const other = reachedBy[next] - base;
        if (other < 0) {
          reachedBy[next] = mark;
          queue[tail++] = next;
        } else if (pieceOf[other] !== piece) {
          this.merge(pieceOf[other], piece);
          open--;
        }
      }
      found[piece] += tail - before;
      pending[piece] += tail - before - 1;
      if (pending[piece] > 0) continue;
      open--;
      unclosed -= found[piece];
      const anchored = anchor >= 0 && reachedBy[anchor] >= base && pieceOf[reachedBy[anchor] - base] === piece;
      const weight = anchor < 0 ? found[piece] : anchored ? districtSize : 0;
      if (weight > claim) {
        claim = weight;
        kept = piece;
      }
    }
    districtOf[unit] = district;

    let count = 1;
    if (unclosed === districtSize - 1) return count;
    for (let at = 0; at < tail; at++) {
      const piece = pieceOf[reachedBy[queue[at]] - base];
      if (pending[piece] === 0 && (open > 0 || piece !== kept)) moved[count++] = queue[at];
    }
    return count;
  }

  private merge(piece: number, into: number): void {
    const { pieceOf, searches } = this;
    for (let search = 0; search < searches; search++) if (pieceOf[search] === piece) pieceOf[search] = into;
    this.pending[into] += this.pending[piece];
    this.found[into] += this.found[piece];
  }
}
