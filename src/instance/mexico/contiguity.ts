// Adds the links that a published plan needs to be contiguous, where its districts cross water.

import type { Measurement } from '../../geography/geometry/measurement.js';
import { linkIslands } from '../../geography/islands.js';
import { type Adjacency, adjacencyOf, type Border, bordersOf, piecesOf } from '../../model/graph.js';

export interface MeasuredMap extends Pick<Measurement, 'graph' | 'shapes'> {
  ids: string[];
  municipalities: number[];
}

/** Returns the index of the part that holds each section, or -1. */
export function labelsOf(size: number, parts: number[][]): Int32Array {
  const labels = new Int32Array(size).fill(-1);
  parts.forEach((sections, part) => {
    for (const section of sections) labels[section] = part;
  });
  return labels;
}

export const linked = ({ graph, ids }: MeasuredMap, links: Border[]): Adjacency =>
  adjacencyOf(ids.length, [...bordersOf(graph), ...links]);

/**
 * Links the pieces of each district that water divides. One link for each island would not do: Isla del Carmen has two
 * bridges, and INE's plans use both. A link stays within a group if it can, and otherwise within a municipality.
 */
export function linksOf(measured: MeasuredMap, districts: number[][], groups: number[][]): Border[] {
  const { ids, graph, shapes, municipalities } = measured;
  const groupOf = labelsOf(ids.length, groups);
  const links: Border[] = [];
  let adjacency: Adjacency = graph;
  for (const sections of districts) {
    const inDistrict = labelsOf(ids.length, [sections]);
    const { pieceOf } = piecesOf(adjacency, inDistrict);
    if (sections.every((section) => pieceOf[section] === pieceOf[sections[0]])) continue;
    const preferences = [groupOf, municipalities, inDistrict].map((labels) =>
      inDistrict.map((inside, at) => (inside < 0 ? -1 : labels[at])),
    );
    for (const { island, mainland } of linkIslands({ file: 'the map', ids, adjacency: graph, shapes, preferences })) {
      if (inDistrict[island] === 0 && inDistrict[mainland] === 0 && pieceOf[island] !== pieceOf[mainland])
        links.push([island, mainland, 0]);
    }
    adjacency = linked(measured, links);
  }
  return links;
}

/**
 * Splits each group into its connected pieces, as INE's federal typologies do. Some of INE's local groups hold a
 * municipality with its detached piece, or touch only at a corner, and moving such a group could disconnect a district.
 */
export function connectedGroups(measured: MeasuredMap, links: Border[], groups: number[][]): number[][] {
  const { pieceOf } = piecesOf(linked(measured, links), labelsOf(measured.ids.length, groups));
  return groups.flatMap((sections) =>
    [...new Set(sections.map((section) => pieceOf[section]))].map((piece) =>
      sections.filter((section) => pieceOf[section] === piece),
    ),
  );
}
