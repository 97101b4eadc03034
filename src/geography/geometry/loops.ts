/** Directed edges between numbered vertices, whose x and y are in `xy`. */
export interface Edges {
  xy: ArrayLike<number>;
  from: ArrayLike<number>;
  to: ArrayLike<number>;
}

export interface Loop {
  edges: number[];
  ring: number[];
}

/**
 * Chains edges into loops that pass no vertex twice. As many edges must end at each vertex as start there. Where
 * several edges leave a vertex, turning furthest left separates pieces of land that touch at a point, and turning
 * furthest right separates gaps that do.
 */
export function traceLoops({ xy, from, to }: Edges, edges: readonly number[], turn: 'left' | 'right'): Loop[] {
  const leaving = new Map<number, number[]>();
  for (const edge of edges) if (!leaving.get(from[edge])?.push(edge)) leaving.set(from[edge], [edge]);
  const heading = (a: number, b: number): number => Math.atan2(xy[2 * b + 1] - xy[2 * a + 1], xy[2 * b] - xy[2 * a]);

  const after = new Map<number, number>();
  for (const edge of edges) {
    const choices = leaving.get(to[edge]) ?? [];
    let best = 0;
    if (choices.length > 1) {
      const back = heading(to[edge], from[edge]);
      // More than 32 edges leave a vertex only among duplicate polygons, where any choice will do.
      const turns = choices
        .slice(0, 32)
        .map((next) => (back - heading(from[next], to[next]) + 4 * Math.PI) % (2 * Math.PI));
      best = turns.indexOf(turn === 'left' ? Math.min(...turns) : Math.max(...turns));
    }
    after.set(edge, choices[best]);
    choices[best] = choices[choices.length - 1];
    choices.pop();
  }

  const loops: Loop[] = [];
  const path: number[] = [];
  const placeOf = new Map<number, number>();
  for (const start of edges) {
    for (let edge = start, next = after.get(edge); next !== undefined; edge = next, next = after.get(edge)) {
      after.delete(edge);
      placeOf.set(from[edge], path.push(edge) - 1);
      const place = placeOf.get(to[edge]);
      if (place === undefined) continue;
      const loop: Loop = { edges: path.splice(place), ring: [] };
      for (const member of loop.edges) {
        placeOf.delete(from[member]);
        loop.ring.push(xy[2 * from[member]], xy[2 * from[member] + 1]);
      }
      loops.push(loop);
    }
  }
  return loops;
}
