import type { Rings } from './rings.js';
import type { WorkBudget } from './work-budget.js';

const UNMATCHED = -1;
const REMOVED = -2;

/**
 * The rings' edges, between numbered vertices. Where two edges join the same vertices in opposite directions, one is
 * removed and the other becomes a border. The other edges are unmatched: they are the state's outline, or need repair.
 */
export class Mesh {
  /** The x and the y of each vertex, in turn. */
  readonly xy: Float64Array;
  /** The number of edges, including removed ones. The four arrays below have spare capacity. */
  size = 0;
  from: Int32Array;
  to: Int32Array;
  /** The ring on each edge's left. */
  ring: Int32Array;
  /** The ring on each edge's right, or a negative number for an unmatched or removed edge. */
  across: Int32Array;
  /** The edges that became borders only through a repair. */
  readonly repaired = new Set<number>();
  /** The unmatched edges. As many end at each vertex as start there, so they always form loops. */
  unmatched: number[];

  constructor(
    rings: Rings,
    readonly spend: WorkBudget,
  ) {
    const total = rings.points.reduce((sum, points) => sum + points.length / 2, 0);
    [this.from, this.to, this.ring, this.across] = [0, 1, 2, 3].map(() => new Int32Array(total + 1024));
    this.unmatched = new Array(total);
    const xy = new Float64Array(2 * total + 2);
    const bits = new Int32Array(xy.buffer);
    const table = hashTable(total);
    let count = 0;
    const vertexAt = (x: number, y: number): number => {
      xy[2 * count] = x;
      xy[2 * count + 1] = y;
      const at = 4 * count;
      let slot = mix(mix(bits[at], bits[at + 1]), mix(bits[at + 2], bits[at + 3]));
      for (; ; slot++) {
        slot &= table.length - 1;
        if (table[slot] < 0) table[slot] = count++;
        if (xy[2 * table[slot]] === x && xy[2 * table[slot] + 1] === y) return table[slot];
      }
    };
    rings.points.forEach((points, ring) => {
      let last = vertexAt(points[points.length - 2], points[points.length - 1]);
      for (let at = 0; at < points.length; at += 2) {
        const next = vertexAt(points[at], points[at + 1]);
        this.unmatched[this.size] = this.add(last, next, ring);
        last = next;
      }
    });
    this.xy = xy.slice(0, 2 * count);
    this.match(false);
  }

  add(from: number, to: number, ring: number): number {
    if (this.size === this.from.length) {
      for (const name of ['from', 'to', 'ring', 'across'] as const) {
        const longer = new Int32Array(2 * this.size);
        longer.set(this[name]);
        this[name] = longer;
      }
    }
    this.from[this.size] = from;
    this.to[this.size] = to;
    this.ring[this.size] = ring;
    this.across[this.size] = UNMATCHED;
    return this.size++;
  }

  remove(edge: number): void {
    this.across[edge] = REMOVED;
  }

  exists(edge: number): boolean {
    return this.across[edge] !== REMOVED;
  }

  /** Pairs the unmatched edges that are each other's reverse. */
  match(isRepair = true): void {
    const { from, to, ring, across, unmatched } = this;
    const table = hashTable(unmatched.length);
    // Each pair of vertices has a stack of the edges that still lack a partner. All edges in a stack have the same
    // direction.
    const top = hashTable(unmatched.length);
    const below = new Int32Array(this.size);
    for (const edge of unmatched) {
      if (across[edge] !== UNMATCHED) continue;
      const low = Math.min(from[edge], to[edge]);
      const sum = from[edge] + to[edge];
      let slot = mix(low, sum);
      for (; ; slot++) {
        slot &= table.length - 1;
        if (table[slot] < 0) table[slot] = edge;
        const key = table[slot];
        if (from[key] + to[key] === sum && Math.min(from[key], to[key]) === low) break;
      }
      const waiting = top[slot];
      if (waiting >= 0 && from[waiting] === to[edge]) {
        top[slot] = below[waiting];
        across[waiting] = ring[edge];
        across[edge] = REMOVED;
        if (isRepair) this.repaired.add(waiting);
      } else {
        below[edge] = waiting;
        top[slot] = edge;
      }
    }
    this.unmatched = unmatched.filter((edge) => across[edge] === UNMATCHED);
  }

  /** x, y of the edge's start and of its end. */
  ends(edge: number): [number, number, number, number] {
    const [a, b] = [2 * this.from[edge], 2 * this.to[edge]];
    return [this.xy[a], this.xy[a + 1], this.xy[b], this.xy[b + 1]];
  }
}

function hashTable(entries: number): Int32Array {
  return new Int32Array(2 ** Math.ceil(Math.log2(1.5 * entries + 2))).fill(-1);
}

function mix(a: number, b: number): number {
  const first = Math.imul(a ^ (a >>> 15), 0x9e3779b1) + b;
  const second = Math.imul(first ^ (first >>> 16), 0x85ebca6b);
  return second ^ (second >>> 13);
}
