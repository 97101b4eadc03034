import type { UnitGraph } from '../../model/unit-graph.js';
import type { Random } from './random.js';

/** The districts around the border unit that was last surveyed. */
export class Surroundings {
  degree = 0;
  /** The neighbours in the unit's own district, a bit each, and the length of its borders with them and the rest. */
  own = 0;
  ownLength = 0;
  foreignLength = 0;
  /** The one other district that it touches, as most do, or -1 if there are several. */
  sole = 0;
  private readonly offsets: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly lengths: Float64Array;
  private readonly options: Int32Array;

  constructor({ offsets, neighbours, lengths }: UnitGraph, districts: number) {
    this.offsets = offsets;
    this.neighbours = neighbours;
    this.lengths = lengths;
    this.options = new Int32Array(districts);
  }

  /** One pass without a branch, since the processor cannot predict whose a neighbour is. */
  survey(districtOf: Int32Array, unit: number): void {
    const { neighbours, lengths } = this;
    const from = districtOf[unit];
    const start = this.offsets[unit];
    const degree = this.offsets[unit + 1] - start;
    let own = 0;
    let ownLength = 0;
    let allLength = 0;
    // Foreign districts are all one if the bits that any has are the bits that all have.
    let anyBits = 0;
    let allBits = -1;
    for (let index = 0; index < degree; index++) {
      const district = districtOf[neighbours[start + index]];
      const length = lengths[start + index];
      const isOwn = ((district ^ from) - 1) >>> 31;
      own |= isOwn << index;
      ownLength += isOwn * length;
      allLength += length;
      anyBits |= district & (isOwn - 1);
      allBits &= district | (0 - isOwn);
    }
    this.degree = degree;
    this.own = own;
    this.ownLength = ownLength;
    this.foreignLength = allLength - ownLength;
    this.sole = anyBits === allBits ? anyBits : -1;
  }

  /** Uniform among the other districts that the unit touches. */
  draw(districtOf: Int32Array, unit: number, random: Random): number {
    const { offsets, neighbours, options } = this;
    let count = 0;
    for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
      const district = districtOf[neighbours[at]];
      if (district === districtOf[unit]) continue;
      let known = 0;
      while (known < count && options[known] !== district) known++;
      if (known === count) options[count++] = district;
    }
    return options[random.below(count)];
  }

  lengthWith(districtOf: Int32Array, unit: number, district: number): number {
    const { offsets, neighbours, lengths } = this;
    let length = 0;
    for (let at = offsets[unit]; at < offsets[unit + 1]; at++)
      length += +(districtOf[neighbours[at]] === district) * lengths[at];
    return length;
  }
}
