// A move can cut the district that it leaves. One piece then stays, and the others go along (section 2.2.2). Finding
// those pieces is the most costly part of a proposal, so three methods are tried, the cheapest first: the unit's
// surroundings, a search from two sides, and a search from any number of sides.

import { equalBit } from '../arrays.js';
import type { KernelGraph } from '../graph.js';
import type { Move } from '../move.js';
import type { Ints, int } from '../platform.js';
import { LocalContiguity, MASK_BITS } from './local-contiguity.js';
import { ManySides, NOWHERE } from './many-sides.js';
import { NO_ANCHOR, TwoSides } from './two-sides.js';

export class CutFinder {
  private readonly local: LocalContiguity;
  private readonly twoSides: TwoSides;
  private readonly manySides: ManySides;

  constructor(private readonly graph: KernelGraph) {
    this.local = new LocalContiguity(graph);
    this.twoSides = new TwoSides(graph);
    this.manySides = new ManySides(graph);
  }

  /**
   * Adds to a move of one unit the pieces that it cuts off, and tells whether there were any. `own` is the mask of the
   * unit's neighbours in its district, and `degree` is the number of all its neighbours.
   * @inline
   */
  addCutOffPieces(move: Move, districtOf: Ints, own: int, degree: int, districtSize: int, anchor: int): boolean {
    if (degree <= MASK_BITS) {
      const unit = move.units[0];
      const second = this.local.unjoined(districtOf, unit, own);
      if (second === 0) return false;
      const hasTwoSides = this.local.unjoined(districtOf, unit, second) === 0;
      if (hasTwoSides && this.twoSides.addCutOffSide(move, districtOf, own, second, districtSize, anchor)) {
        return move.count > 1;
      }
    }
    this.manySides.addCutOffPieces(move, districtOf, districtSize, anchor);
    return move.count > 1;
  }

  /** The same for a move of several units. */
  addPiecesCutOffByBlock(move: Move, districtOf: Ints, districtSize: int): void {
    let removed = 0;
    while (removed < move.count && this.surelyStaysJoined(districtOf, move.units[removed])) {
      districtOf[move.units[removed++]] = NOWHERE;
    }
    for (let index = 0; index < removed; index++) districtOf[move.units[index]] = move.from;
    if (removed < move.count) this.manySides.addCutOffPieces(move, districtOf, districtSize, NO_ANCHOR);
  }

  private surelyStaysJoined(districtOf: Ints, unit: int): boolean {
    const neighbours = this.graph.neighbours;
    const start = this.graph.offsets[unit];
    const degree = this.graph.offsets[unit + 1] - start;
    if (degree > MASK_BITS) return false;
    const district = districtOf[unit];
    let own = 0;
    for (let index = 0; index < degree; index++)
      own |= equalBit(districtOf[neighbours[start + index]], district) << index;
    return this.local.unjoined(districtOf, unit, own) === 0;
  }
}
