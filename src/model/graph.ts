/**
 * Units and the borders between them, in compressed sparse rows: the borders of unit u are the entries of `neighbours`
 * and `lengths` from `offsets[u]` up to `offsets[u + 1]`.
 */
export interface Graph {
  population: Float64Array;
  area: Float64Array;
  /** The length of each unit's whole outline, including the borders with its neighbours. */
  perimeter: Float64Array;
  offsets: Int32Array;
  /** Each border is listed in the rows of both its units, and each row is in ascending order. */
  neighbours: Int32Array;
  /**
   * The length of each border. It is 0 for a link, which joins units that do not touch, such as an island and a shore.
   */
  lengths: Float64Array;
}

export type Adjacency = Pick<Graph, 'offsets' | 'neighbours' | 'lengths'>;
export type Border = readonly [first: number, second: number, length: number];

/**
 * Builds the rows from a list of borders. The lengths of a repeated pair add up, and a unit's border with itself is
 * dropped.
 */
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

/** Yields each border once, with the lower unit first. */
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

/**
 * Finds the connected components, and numbers them in the order of their lowest units. With `labels`, such as a plan,
 * two neighbours are connected only if their labels are equal.
 */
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

/** Lists, for each label from 0 to `count - 1`, the units that have it. A unit with a negative label is left out. */
export function membersOf(labels: ArrayLike<number>, count: number): number[][] {
  const members = Array.from({ length: count }, (): number[] => []);
  for (let unit = 0; unit < labels.length; unit++) if (labels[unit] >= 0) members[labels[unit]].push(unit);
  return members;
}
