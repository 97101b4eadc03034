import type { UnitGraph } from '../../model/unit-graph.js';

const SLOT_BITS = 5;

/**
 * Settles for most moves, from a unit's surroundings alone, that its district holds together without it. Sets of its
 * neighbours are bit masks. In a street grid two neighbours often touch only at a corner, and are joined by the block
 * across it: a bridge. A unit's bridges are worked out when they are first needed.
 */
export class LocalContiguity {
  private readonly offsets: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly rings: Int32Array;
  /** By unit: its place in `bridges`, or 0. There follow pairs of a bridge and the neighbours it touches, then -1. */
  private readonly placeOf: Int32Array;
  private bridges = new Int32Array(256);
  private used = 1;
  private readonly touched: Int32Array;
  /** For each unit, a few masks of neighbours that were found joined with no bridge, as they then always are. */
  private readonly joined: Int32Array;

  constructor({ offsets, neighbours, rings, population }: UnitGraph) {
    this.offsets = offsets;
    this.neighbours = neighbours;
    this.rings = rings;
    this.joined = new Int32Array(population.length << SLOT_BITS);
    this.placeOf = new Int32Array(population.length);
    this.touched = new Int32Array(population.length);
  }

  /** Those of the neighbours in `own` that are not seen to stay joined to its highest. They may be, further off. */
  apart(districtOf: Int32Array, unit: number, own: number): number {
    const slot = (unit << SLOT_BITS) | (Math.imul(own, 0x9e3779b1) >>> (32 - SLOT_BITS));
    return this.joined[slot] === own ? 0 : this.flood(districtOf, unit, own, slot);
  }

  private flood(districtOf: Int32Array, unit: number, own: number, slot: number): number {
    const { rings } = this;
    let bridged = false;
    const start = this.offsets[unit];
    let todo = 1 << (31 - Math.clz32(own));
    let unseen = own ^ todo;
    while (unseen !== 0) {
      const index = 31 - Math.clz32(todo);
      const fresh = rings[start + index] & unseen;
      unseen ^= fresh;
      todo = (todo ^ (1 << index)) | fresh;
      if (todo !== 0) continue;
      todo = this.across(districtOf, unit, own ^ unseen) & unseen;
      if (todo === 0) break;
      unseen ^= todo;
      bridged = true;
    }
    if (unseen === 0 && !bridged) this.joined[slot] = own;
    return unseen;
  }

  /** The neighbours that a bridge in the unit's district joins to those in `seen`. */
  private across(districtOf: Int32Array, unit: number, seen: number): number {
    if (this.placeOf[unit] === 0) this.findBridges(unit);
    const { bridges } = this;
    const district = districtOf[unit];
    let reached = 0;
    for (let at = this.placeOf[unit]; bridges[at] >= 0; at += 2) {
      const mask = bridges[at + 1];
      reached |= mask & -(+(districtOf[bridges[at]] === district) & +((mask & seen) !== 0));
    }
    return reached;
  }

  private findBridges(unit: number): void {
    const { offsets, neighbours, rings, touched } = this;
    const start = offsets[unit];
    const end = offsets[unit + 1];
    let most = 1;
    for (let at = start; at < end; at++) {
      const near = neighbours[at];
      for (let far = offsets[near]; far < offsets[near + 1]; far++) touched[neighbours[far]] |= 1 << (at - start);
      most += offsets[near + 1] - offsets[near];
    }
    if (this.used + most > this.bridges.length) {
      const larger = new Int32Array(2 * (this.used + most));
      larger.set(this.bridges);
      this.bridges = larger;
    }
    touched[unit] = 0;
    for (let at = start; at < end; at++) touched[neighbours[at]] = 0;

    const { bridges } = this;
    this.placeOf[unit] = this.used;
    for (let at = start; at < end; at++) {
      const near = neighbours[at];
      for (let far = offsets[near]; far < offsets[near + 1]; far++) {
        const bridge = neighbours[far];
        const mask = touched[bridge];
        touched[bridge] = 0;
        // It adds nothing if all that it touches touch this neighbour too.
        if ((mask & ~rings[at] & ~(1 << (at - start))) === 0) continue;
        bridges[this.used++] = bridge;
        bridges[this.used++] = mask;
      }
    }
    bridges[this.used++] = -1;
  }
}
