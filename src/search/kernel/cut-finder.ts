import type { UnitGraph } from '../../model/unit-graph.js';
import { RING_BITS } from '../../model/unit-graph.js';
import { LocalContiguity } from './local-contiguity.js';
import { TwoSides, UNDECIDED } from './two-sides.js';

/** The district of a unit that has left. The masks need it positive. */
const NOWHERE = 2 ** 30;

/**
 * Finds the pieces that a district falls into without one unit (section 2.2.2). One breadth-first search starts at
 * each of the unit's neighbours, and they advance in lockstep, merging as they meet. The work thus follows the small
 * pieces, and the large one is rarely walked.
 */
export class CutFinder {
  /** The quick tests to try first. */
  readonly local: LocalContiguity;
  private readonly twoSides: TwoSides;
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
    this.twoSides = new TwoSides(graph);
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
   * The piece with `anchor` stays or, if that is -1, the one with the most units. `own` masks the unit's neighbours in
   * its district, and `apart` is what `local` left of them, or -1 for a unit with too many to mask.
   */
  cutOff(
    districtOf: Int32Array,
    unit: number,
    own: number,
    apart: number,
    districtSize: number,
    anchor: number,
    moved: Int32Array,
  ): number {
    const hasTwoSides = apart !== -1 && this.local.apart(districtOf, unit, apart) === 0;
    const count = hasTwoSides
      ? this.twoSides.walk(districtOf, unit, own, apart, districtSize, anchor, moved)
      : UNDECIDED;
    return count === UNDECIDED ? this.inLockstep(districtOf, 1, districtSize, anchor, moved) : count;
  }

  /** The same for the first `count` units of `moved`, which leave together. */
  cutOffBlock(districtOf: Int32Array, count: number, districtSize: number, moved: Int32Array): number {
    const { offsets, neighbours } = this;
    const district = districtOf[moved[0]];
    let gone = 0;
    for (; gone < count; gone++) {
      const unit = moved[gone];
      const start = offsets[unit];
      const degree = offsets[unit + 1] - start;
      let own = 0;
      for (let index = 0; index < degree; index++)
        own |= (((districtOf[neighbours[start + index]] ^ district) - 1) >>> 31) << index;
      if (degree > RING_BITS || this.local.apart(districtOf, unit, own) !== 0) break;
      districtOf[unit] = NOWHERE;
    }
    for (let index = 0; index < gone; index++) districtOf[moved[index]] = district;
    return gone === count ? count : this.inLockstep(districtOf, count, districtSize, -1, moved);
  }

  private inLockstep(
    districtOf: Int32Array,
    leaving: number,
    districtSize: number,
    anchor: number,
    moved: Int32Array,
  ): number {
    const { offsets, neighbours, reachedBy, queue, pieceOf, pending, found } = this;
    this.base += this.searches;
    if (this.base > 2 ** 29) {
      reachedBy.fill(0);
      this.base = 1;
    }
    const { base } = this;
    const district = districtOf[moved[0]];
    for (let index = 0; index < leaving; index++) districtOf[moved[index]] = NOWHERE;
    let searches = 0;
    for (let index = 0; index < leaving; index++) {
      for (let at = offsets[moved[index]], end = offsets[moved[index] + 1]; at < end; at++) {
        const start = neighbours[at];
        if (districtOf[start] !== district || reachedBy[start] >= base) continue;
        reachedBy[start] = base + searches;
        pieceOf[searches] = searches;
        pending[searches] = found[searches] = 1;
        queue[searches++] = start;
      }
    }
    this.searches = searches;

    let open = searches;
    let tail = searches;
    let unclosed = districtSize - leaving;
    // The closed piece with the best claim to stay. It stays once its claim outweighs all that is not closed.
    let kept = -1;
    let claim = 0;

    for (let head = 0; open > 1 || (open === 1 && claim > unclosed); head++) {
      const current = queue[head];
      const piece = pieceOf[reachedBy[current] - base];
      const mark = base + piece;
      const before = tail;
      for (let at = offsets[current], end = offsets[current + 1]; at < end; at++) {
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
    for (let index = 0; index < leaving; index++) districtOf[moved[index]] = district;

    let count = leaving;
    if (unclosed === districtSize - leaving) return count;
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
