import type { Assignment, Problem } from '../../model/problem.js';

/** The keys are those of NetworkX. Only the one that Deslinde reads again is typed. */
interface AdjacencyData {
  nodes: { sections: string[]; [attribute: string]: unknown }[];
  [key: string]: unknown;
}

/**
 * The units of all sets in NetworkX's adjacency format, under GerryChain's names. No edge joins two sets, so a method
 * that only moves along edges keeps the typology. `starts` has a plan of each set.
 */
export function dualGraph({ sets, territory }: Problem, starts: Assignment[]): AdjacencyData {
  const nodes: AdjacencyData['nodes'] = [];
  const adjacency: object[][] = [];
  let firstDistrict = 0;
  for (const [set, { graph, districts, sections, unitOf }] of sets.entries()) {
    const first = nodes.length;
    const members = Array.from(graph.population, (): string[] => []);
    for (const [at, section] of sections.entries()) members[unitOf[at]].push(territory.ids[section]);
    for (const [unit, ids] of members.entries()) {
      const edges = [];
      let outer = graph.perimeter[unit];
      for (let at = graph.offsets[unit]; at < graph.offsets[unit + 1]; at++) {
        edges.push({ id: first + graph.neighbours[at], shared_perim: graph.lengths[at] });
        outer -= graph.lengths[at];
      }
      const isOuter = outer > 1e-9 * graph.perimeter[unit];
      adjacency.push(edges);
      nodes.push({
        id: first + unit,
        population: graph.population[unit],
        area: graph.area[unit],
        boundary_node: isOuter,
        boundary_perim: isOuter ? outer : 0,
        set,
        district: firstDistrict + starts[set][unit],
        sections: ids,
      });
    }
    firstDistrict += districts;
  }
  return { directed: false, multigraph: false, graph: [], nodes, adjacency };
}
