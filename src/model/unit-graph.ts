// A search moves units, each of which is a section or a group of sections. This file contracts a graph into such units,
// and carries plans between the two graphs.
import type { Graph } from './graph.js';
import { sumOf } from './objective.js';

/**
 * Merges all units with the same label, from 0 to `size - 1`, into one. Units with a negative label are left out.
 * In the result, a unit's neighbours are in no particular order.
 */
export function contract(graph: Graph, labels: Int32Array, size: number): Graph {
  const population = new Float64Array(size);
  const area = new Float64Array(size);
  const perimeter = new Float64Array(size);
  const firstMember = new Int32Array(size).fill(-1);
  const nextMember = new Int32Array(labels.length);
  let maxEntries = 0;
  for (let member = labels.length - 1; member >= 0; member--) {
    if (labels[member] < 0) continue;
    nextMember[member] = firstMember[labels[member]];
    firstMember[labels[member]] = member;
    maxEntries += graph.offsets[member + 1] - graph.offsets[member];
  }

  const offsets = new Int32Array(size + 1);
  const neighbours = new Int32Array(maxEntries);
  const lengths = new Float64Array(maxEntries);
  const placeOf = new Int32Array(size).fill(-1);
  let end = 0;
  for (let unit = 0; unit < size; unit++) {
    for (let member = firstMember[unit]; member >= 0; member = nextMember[member]) {
      population[unit] += graph.population[member];
      area[unit] += graph.area[member];
      perimeter[unit] += graph.perimeter[member];
      for (let at = graph.offsets[member]; at < graph.offsets[member + 1]; at++) {
        const other = labels[graph.neighbours[at]];
        if (other === unit) perimeter[unit] -= graph.lengths[at];
        else if (other >= 0) {
          if (placeOf[other] < offsets[unit]) {
            placeOf[other] = end;
            neighbours[end++] = other;
          }
          lengths[placeOf[other]] += graph.lengths[at];
        }
      }
    }
    offsets[unit + 1] = end;
  }
  return { population, area, perimeter, offsets, neighbours: neighbours.slice(0, end), lengths: lengths.slice(0, end) };
}

/**
 * Rounds every figure to about 2⁻⁵⁰ of its total. Sums of such figures are exact in floating point,
 * so a district's running totals never drift, however many units pass through it.
 */
export function withExactSums(graph: Graph): Graph {
  const rounded = (values: Float64Array, total: number): Float64Array => {
    const step = 2 ** (Math.ceil(Math.log2(total || 1)) - 50);
    return values.map((value) => Math.round(value / step) * step);
  };
  const outline = sumOf(graph.perimeter);
  return {
    population: rounded(graph.population, sumOf(graph.population)),
    area: rounded(graph.area, sumOf(graph.area)),
    perimeter: rounded(graph.perimeter, outline),
    offsets: graph.offsets,
    neighbours: graph.neighbours,
    lengths: rounded(graph.lengths, outline),
  };
}

/** Carries values, such as a plan, from a contracted graph back to the original: each member gets its unit's value. */
export function expand(values: Int32Array, unitOf: Int32Array): Int32Array {
  const expanded = new Int32Array(unitOf.length);
  for (let member = 0; member < unitOf.length; member++) expanded[member] = values[unitOf[member]];
  return expanded;
}

/** The reverse of `expand`: each unit gets the value of its members, which must all have the same one. */
export function collapse(values: Int32Array, unitOf: Int32Array, size: number): Int32Array {
  const collapsed = new Int32Array(size);
  for (let member = 0; member < unitOf.length; member++) {
    if (unitOf[member] >= 0) collapsed[unitOf[member]] = values[member];
  }
  return collapsed;
}
