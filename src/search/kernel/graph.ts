import type { Floats, Ints } from './platform.js';

/** The units of one territorial set, laid out as the model's `Graph`. It is connected. */
export class KernelGraph {
  constructor(
    readonly population: Floats,
    readonly area: Floats,
    readonly perimeter: Floats,
    /** A unit's borders are those from `offsets[unit]` up to `offsets[unit + 1]` in the next two arrays. */
    readonly offsets: Ints,
    readonly neighbours: Ints,
    readonly lengths: Floats,
  ) {}
}
