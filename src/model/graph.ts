/** Units and their shared borders in compressed rows: unit u's borders are `offsets[u]` up to `offsets[u + 1]`. */
export interface Graph {
  population: Float64Array;
  area: Float64Array;
  /** The unit's whole outline, shared or not. */
  perimeter: Float64Array;
  offsets: Int32Array;
  /** Each border stands in both units' rows, and each row is in ascending order. */
  neighbours: Int32Array;
  /** Zero for a link. */
  lengths: Float64Array;
}

export type Adjacency = Pick<Graph, 'offsets' | 'neighbours' | 'lengths'>;
export type Border = readonly [first: number, second: number, length: number];

/** Compresses a list of borders. Those given twice for one pair add up; a unit's border with itself is dropped. */
export function adjacencyOf(size: number, borders: Iterable<Border>): Adjacency {
  const rows = Array.from({ length: size }, () => new Map<number, number>());
  let entries = 0;
  for (const [first, second, length] of borders) {
    if (first === second) continue;
    if (!rows[first].has(second)) entries += 2;
    const total = (rows[first].get(second) ?? 0) + length;
    rows[first].set(second, total);
    rows[second].set(first, total);
  }
  const offsets = new Int32Array(size + 1);
  const neighbours = new Int32Array(entries);
  const lengths = new Float64Array(entries);
  let at = 0;
  rows.forEach((row, unit) => {
    for (const [neighbour, length] of [...row].sort((x, y) => x[0] - y[0])) {
      neighbours[at] = neighbour;
      lengths[at++] = length;
    }
    offsets[unit + 1] = at;
  });
  return { offsets, neighbours, lengths };
}

/** Each border once, the lower unit first. */
export function* bordersOf({ offsets, neighbours, lengths }: Adjacency): Generator<Border> {
  for (let unit = 0; unit + 1 < offsets.length; unit++) {
    for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
      if (unit < neighbours[at]) yield [unit, neighbours[at], lengths[at]];
    }
  }
}

export interface Pieces {
  count: number;
  pieceOf: Int32Array;
}

/** Connected pieces, numbered by their lowest unit. With `labels`, only neighbours of equal label are joined. */
export function piecesOf({ offsets, neighbours }: Adjacency, labels?: ArrayLike<number>): Pieces {
  const size = offsets.length - 1;
  const pieceOf = new Int32Array(size).fill(-1);
  const stack = new Int32Array(size);
  let count = 0;
  for (let start = 0; start < size; start++) {
    if (pieceOf[start] >= 0) continue;
    pieceOf[start] = count;
    stack[0] = start;
    for (let depth = 1; depth > 0; ) {
      const unit = stack[--depth];
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
        const next = neighbours[at];
        if (pieceOf[next] >= 0 || (labels && labels[next] !== labels[unit])) continue;
        pieceOf[next] = count;
        stack[depth++] = next;
      }
    }
    count++;
  }
  return { count, pieceOf };
}

/** The units of each label from 0 to `count - 1`, in ascending order. Negative labels are left out. */
export function membersOf(labels: ArrayLike<number>, count: number): number[][] {
  const members = Array.from({ length: count }, (): number[] => []);
  for (let unit = 0; unit < labels.length; unit++) if (labels[unit] >= 0) members[labels[unit]].push(unit);
  return members;
}
