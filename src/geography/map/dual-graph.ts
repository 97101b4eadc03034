// Reads GerryChain's dual graphs, as NetworkX writes them: in adjacency form or in node-link form.

import { quoted } from '../../files/names.js';
import { InputError } from '../../model/errors.js';
import type { Border } from '../../model/graph.js';
import { checkFeatureCount, columnsOf } from './collect.js';
import { isObject, type JsonObject } from './json.js';
import type { Layer } from './map-data.js';

const REBUILD = 'Build the graph with GerryChain’s Graph.from_file, or give the map itself.';

export function readDualGraph(file: string, root: JsonObject): Layer {
  const fault = (cause: string): InputError => new InputError(`${file}: ${cause}. ${REBUILD}`);
  const objects = (value: unknown, name: string): JsonObject[] => {
    if (Array.isArray(value) && value.every(isObject)) return value;
    throw fault(`${name} must be a list of objects`);
  };
  const nodes = objects(root.nodes, '`nodes`');
  checkFeatureCount(file, nodes.length);
  // An id may be any JSON value. The ids of a grid graph are pairs.
  const keys = nodes.map((node, index) => JSON.stringify(node.id ?? index));
  const indexOf = new Map(keys.map((key, index) => [key, index]));
  const nameOf = (key: string): string => `node ${quoted(key.replaceAll('"', ''))}`;
  const twice = keys.find((key, index) => indexOf.get(key) !== index);
  if (twice !== undefined) throw fault(`${nameOf(twice)} is there twice`);
  const find = (id: unknown): number => {
    const key = JSON.stringify(id ?? null);
    const index = indexOf.get(key);
    if (index === undefined) throw fault(`a border names ${nameOf(key)}, which is not among the nodes`);
    return index;
  };
  const size = (owner: JsonObject, key: string, place: () => string): number => {
    const value = owner[key];
    if (typeof value === 'number' && value > -1e-6 && value < 1e30) return Math.max(0, value);
    throw fault(`${place()} needs a number, not negative, as its \`${key}\`: compactness depends on it`);
  };

  // The adjacency form lists each border twice. A multigraph may split a border into several edges, each with its own
  // key.
  const borders = new Map<string, Border>();
  const addBorder = (first: number, second: number, edge: JsonObject): void => {
    const length = size(edge, 'shared_perim', () => `the border of ${nameOf(keys[first])} and ${nameOf(keys[second])}`);
    const key = `${Math.min(first, second)} ${Math.max(first, second)} ${root.multigraph ? JSON.stringify(edge.key) : ''}`;
    if (first !== second && (length > 0 || !borders.has(key))) borders.set(key, [first, second, length]);
  };
  if (Array.isArray(root.adjacency)) {
    if (root.adjacency.length !== nodes.length) throw fault('`adjacency` must have one list for each node');
    root.adjacency.forEach((row, node) => {
      for (const edge of objects(row, 'each entry of `adjacency`')) addBorder(node, find(edge.id), edge);
    });
  } else {
    for (const edge of objects(root.links ?? root.edges, '`adjacency`, `links` or `edges`')) {
      addBorder(find(edge.source), find(edge.target), edge);
    }
  }

  const area = Float64Array.from(nodes, (node, index) => size(node, 'area', () => nameOf(keys[index])));
  const perimeter = Float64Array.from(nodes, (node, index) =>
    node.boundary_node || node.boundary_perim != null ? size(node, 'boundary_perim', () => nameOf(keys[index])) : 0,
  );
  if (area.includes(0)) throw fault(`${nameOf(keys[area.indexOf(0)])} has an \`area\` of 0`);
  const warnings: string[] = [];
  if (perimeter.every((length) => length === 0)) {
    warnings.push(`${file}: no node has a \`boundary_perim\`, so C2 leaves out the state's own outline.`);
  }
  if (looksLikeDegrees(area)) {
    warnings.push(
      `${file}: its areas are so small that they may be square degrees. If so, C2 is that of a map stretched from ` +
        'east to west: it ranks plans on this graph, but differs from C2 on the ground.',
    );
  }
  for (const [first, second, length] of borders.values()) {
    perimeter[first] += length;
    perimeter[second] += length;
  }
  const columns = columnsOf(file, nodes);
  if (nodes.some((node) => Array.isArray(node.id))) columns.set('id', keys);
  return {
    format: 'dual graph',
    features: nodes.length,
    columns,
    geometry: { kind: 'graph', area, perimeter, borders: [...borders.values()] },
    warnings,
  };
}

/**
 * No state is as large as 500 square degrees, and few are as small as 500 km². Whole-number areas come from a made-up
 * grid.
 */
function looksLikeDegrees(area: Float64Array): boolean {
  return area.reduce((sum, value) => sum + value) < 500 && !area.every(Number.isInteger);
}
