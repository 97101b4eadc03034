// For most moves, a unit's surroundings already show that its district stays in one piece without it.
//
// A set of the unit's neighbours is a bit mask, in the order of its row in the graph. Two neighbours stay joined if
// they touch each other. In a street grid they often meet only at a corner, and are joined by the block across that
// corner, which is called a bridge here. What touches what is worked out for a unit when it is first needed.

import { enlarged } from '../arrays.js';
import type { KernelGraph } from '../graph.js';
import { highestBit, type Ints, type int, multiplyBits, newInts, toBit, toFloat } from '../platform.js';

/** The most neighbours that a mask has bits for. */
export const MASK_BITS = 32;
const CACHE_BITS = 5;
/** Each unit caches this many masks. */
const CACHE_SIZE = 1 << CACHE_BITS;
const UNKNOWN = 0;
const BRIDGES_UNKNOWN = -1;

export class LocalContiguity {
  /**
   * For each entry of the graph's `neighbours`: the mask of the unit's other neighbours that this neighbour touches.
   */
  private readonly rings: Ints;
  /**
   * For each unit: where its bridges start in `bridges`, or UNKNOWN, or BRIDGES_UNKNOWN if only its rings are known.
   */
  private readonly bridgesAt: Ints;
  /** For each unit in turn: pairs of a bridge and the mask of the neighbours that it touches, and then -1. */
  private bridges: Ints = newInts(256);
  private bridgesEnd: int = 1;
  /** For each unit, a hash table of masks that were found joined without a bridge. Those are joined in every plan. */
  private readonly joinedMasks: Ints;
  /** All zeros between calls. */
  private readonly scratch: Ints;

  constructor(private readonly graph: KernelGraph) {
    const units = graph.population.length;
    this.rings = newInts(graph.neighbours.length);
    this.bridgesAt = newInts(units);
    this.joinedMasks = newInts(toFloat(units) * CACHE_SIZE);
    this.scratch = newInts(units);
  }

  /**
   * Returns those neighbours in `mask` that are not seen to stay joined to its highest one. They may still be joined
   * further away. The unit has at most MASK_BITS neighbours.
   * @inline
   */
  unjoined(districtOf: Ints, unit: int, mask: int): int {
    const slot = (unit << CACHE_BITS) | (multiplyBits(mask, -0x61c8864f) >>> (32 - CACHE_BITS));
    return this.joinedMasks[slot] === mask ? 0 : this.flood(districtOf, unit, mask, slot);
  }

  private flood(districtOf: Ints, unit: int, mask: int, slot: int): int {
    if (this.bridgesAt[unit] === UNKNOWN) this.findRings(unit);
    const rings = this.rings;
    const start = this.graph.offsets[unit];
    let usedBridge = false;
    let pending = 1 << highestBit(mask);
    let unseen = mask ^ pending;
    while (unseen !== 0) {
      const index = highestBit(pending);
      const fresh = rings[start + index] & unseen;
      unseen ^= fresh;
      pending = (pending ^ (1 << index)) | fresh;
      if (pending !== 0) continue;
      pending = this.acrossBridges(districtOf, unit, mask ^ unseen) & unseen;
      if (pending === 0) break;
      unseen ^= pending;
      usedBridge = true;
    }
    if (unseen === 0 && !usedBridge) this.joinedMasks[slot] = mask;
    return unseen;
  }

  /**
   * Returns the neighbours that a bridge in the unit's district joins to those in `seen`.
   * @inline
   */
  private acrossBridges(districtOf: Ints, unit: int, seen: int): int {
    if (this.bridgesAt[unit] === BRIDGES_UNKNOWN) this.findBridges(unit);
    const bridges = this.bridges;
    const district = districtOf[unit];
    let reached = 0;
    for (let at = this.bridgesAt[unit]; bridges[at] >= 0; at += 2) {
      const mask = bridges[at + 1];
      reached |= mask & -(toBit(districtOf[bridges[at]] === district) & toBit((mask & seen) !== 0));
    }
    return reached;
  }

  /** @noinline */
  private findRings(unit: int): void {
    const offsets = this.graph.offsets;
    const neighbours = this.graph.neighbours;
    const bitOf = this.scratch;
    const start = offsets[unit];
    const end = offsets[unit + 1];
    for (let at = start; at < end; at++) bitOf[neighbours[at]] = 1 << (at - start);
    for (let at = start; at < end; at++) {
      const near = neighbours[at];
      let ring = 0;
      for (let far = offsets[near]; far < offsets[near + 1]; far++) ring |= bitOf[neighbours[far]];
      this.rings[at] = ring;
    }
    for (let at = start; at < end; at++) bitOf[neighbours[at]] = 0;
    this.bridgesAt[unit] = BRIDGES_UNKNOWN;
  }

  /** @noinline */
  private findBridges(unit: int): void {
    const offsets = this.graph.offsets;
    const neighbours = this.graph.neighbours;
    const maskOf = this.scratch;
    const start = offsets[unit];
    const end = offsets[unit + 1];
    let needed = this.bridgesEnd + 1;
    for (let at = start; at < end; at++) {
      const near = neighbours[at];
      for (let far = offsets[near]; far < offsets[near + 1]; far++) maskOf[neighbours[far]] |= 1 << (at - start);
      needed += offsets[near + 1] - offsets[near];
    }
    if (needed > this.bridges.length) this.bridges = enlarged(this.bridges, needed);
    maskOf[unit] = 0;
    for (let at = start; at < end; at++) maskOf[neighbours[at]] = 0;

    const bridges = this.bridges;
    this.bridgesAt[unit] = this.bridgesEnd;
    for (let at = start; at < end; at++) {
      const near = neighbours[at];
      for (let far = offsets[near]; far < offsets[near + 1]; far++) {
        const bridge = neighbours[far];
        const mask = maskOf[bridge];
        maskOf[bridge] = 0;
        // A bridge is of no use if every neighbour that it touches also touches `near`.
        if ((mask & ~this.rings[at] & ~(1 << (at - start))) === 0) continue;
        bridges[this.bridgesEnd++] = bridge;
        bridges[this.bridgesEnd++] = mask;
      }
    }
    bridges[this.bridgesEnd++] = -1;
  }
}
