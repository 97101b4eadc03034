// The kernel does not check its indices, and a territorial set may come from a results folder or through Redis. So each
// set is checked once before it is searched.

import { type Graph, piecesOf } from '../model/graph.js';
import type { TerritorialSet } from '../model/problem.js';

const checkedGraphs = new WeakSet<Graph>();

function isWellFormed(graph: Graph): boolean {
  const { population, area, perimeter, offsets, neighbours, lengths } = graph;
  const units = population.length;
  const hasRightLengths =
    offsets instanceof Int32Array &&
    neighbours instanceof Int32Array &&
    [area.length, perimeter.length, offsets.length - 1].every((length) => length === units) &&
    [lengths.length, offsets[units]].every((length) => length === neighbours.length) &&
    offsets.every((offset, unit) => (unit === 0 ? offset === 0 : offset >= offsets[unit - 1]));
  if (!hasRightLengths) return false;

  const lastListedBy = new Int32Array(units).fill(-1);
  for (let unit = 0; unit < units; unit++) {
    for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
      const other = neighbours[at];
      if (other < 0 || other >= units || other === unit || lastListedBy[other] === unit) return false;
      lastListedBy[other] = unit;
      const back = neighbours.indexOf(unit, offsets[other]);
      if (back < 0 || back >= offsets[other + 1]) return false;
    }
  }
  return piecesOf(graph).count === 1;
}

/** Throws unless the graph is connected, lists each border once on each side, and has a unit for each district. */
export function requireWellFormedSet({ name, graph, districts }: TerritorialSet): void {
  const hasRoom = Number.isInteger(districts) && districts >= 1 && districts <= graph.population.length;
  if (!hasRoom || !(checkedGraphs.has(graph) || isWellFormed(graph)))
    throw new Error(`The graph of set ${name} is damaged.`);
  checkedGraphs.add(graph);
}
