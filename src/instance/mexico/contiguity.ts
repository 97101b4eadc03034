// Where INE's system joined what the map leaves apart.
import type { Measurement } from '../../geography/geometry/measurement.js';
import { linkIslands } from '../../geography/islands.js';
import { type Adjacency, adjacencyOf, type Border, bordersOf, piecesOf } from '../../model/graph.js';

export interface MeasuredMap extends Pick<Measurement, 'graph' | 'shapes'> {
  ids: string[];
  municipalities: number[];
}

/** Each section's place among `parts`, or -1. */
export function labelsOf(size: number, parts: number[][]): Int32Array {
  const labels = new Int32Array(size).fill(-1);
  parts.forEach((sections, part) => {
    for (const section of sections) labels[section] = part;
  });
  return labels;
}

const linked = ({ graph, ids }: MeasuredMap, links: Border[]): Adjacency =>
  adjacencyOf(ids.length, [...bordersOf(graph), ...links]);

/**
 * An island can have several ways ashore, as Isla del Carmen has two bridges, and INE's plans use them. So each district
 * that the sea divides gets a link of its own: within a group if it can, else within a municipality.
 */
export function linksOf(ground: MeasuredMap, districts: number[][], groups: number[][]): Border[] {
  const { ids, graph, shapes, municipalities } = ground;
  const groupOf = labelsOf(ids.length, groups);
  const links: Border[] = [];
  let adjacency: Adjacency = graph;
  for (const sections of districts) {
    const own = labelsOf(ids.length, [sections]);
    const { pieceOf } = piecesOf(adjacency, own);
    if (sections.every((section) => pieceOf[section] === pieceOf[sections[0]])) continue;
    const preferences = [groupOf, municipalities, own].map((labels) =>
      own.map((inside, at) => (inside < 0 ? -1 : labels[at])),
    );
    for (const { island, mainland } of linkIslands({ file: 'the map', ids, adjacency: graph, shapes, preferences })) {
      if (own[island] === 0 && own[mainland] === 0 && pieceOf[island] !== pieceOf[mainland])
        links.push([island, mainland, 0]);
    }
    adjacency = linked(ground, links);
  }
  return links;
}

/**
 * Some of INE's local groups are a municipality with its detached piece, or touch only at a corner. Moved as one, they
 * could leave a district in pieces. So each piece becomes a group, as in INE's federal typologies.
 */
export function connectedGroups(ground: MeasuredMap, links: Border[], groups: number[][]): number[][] {
  const { pieceOf } = piecesOf(linked(ground, links), labelsOf(ground.ids.length, groups));
  return groups.flatMap((sections) =>
    [...new Set(sections.map((section) => pieceOf[section]))].map((piece) =>
      sections.filter((section) => pieceOf[section] === piece),
    ),
  );
}
