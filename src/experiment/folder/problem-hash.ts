// The hash by which a folder knows that a later run searches the same problem. Released folders record it, so what it
// covers can never change.
import type { Graph } from '../../model/graph.js';
import type { Problem } from '../../model/problem.js';
import { hashOf } from '../encoding.js';

/** The fields are listed, so that a new field of `Problem` cannot change the hash. */
export function problemHash(problem: Problem): string {
  const { name, districts, objective, territory, separated, severed, typology, groups } = problem;
  const sets = problem.sets.map((set) => ({ ...set, graph: { ...set.graph, rings: ringsOf(set.graph) } }));
  return hashOf({ name, districts, objective, territory, separated, severed, typology, groups, sets });
}

/**
 * In format 1 a set's graph had this array too, and so the hash covers it. For each neighbour of a unit, it has a bit
 * for each of the unit's other neighbours that touches that one. It is zero for a unit of more than 32 neighbours.
 */
function ringsOf({ offsets, neighbours }: Graph): Int32Array {
  const rings = new Int32Array(neighbours.length);
  const bitOf = new Int32Array(offsets.length);
  for (let unit = 0; unit + 1 < offsets.length; unit++) {
    const start = offsets[unit];
    const end = offsets[unit + 1];
    if (end - start > 32) continue;
    for (let at = start; at < end; at++) bitOf[neighbours[at]] = 1 << (at - start);
    for (let at = start; at < end; at++) {
      const neighbour = neighbours[at];
      for (let far = offsets[neighbour]; far < offsets[neighbour + 1]; far++) rings[at] |= bitOf[neighbours[far]];
    }
    for (let at = start; at < end; at++) bitOf[neighbours[at]] = 0;
  }
  return rings;
}
