// Plants a plan in a synthetic state. The population is fitted to this plan afterwards, so it is surely in range.

import { type Adjacency, adjacencyOf, type Border, bordersOf, membersOf } from '../../model/graph.js';
import type { Typology } from '../../model/state.js';
import type { Uniform } from './sections.js';

const TREES = 8;

/** Draws contiguous districts of about equal weight that keep the typology. Its sets and groups must be connected. */
export function plantPlan(
  adjacency: Adjacency,
  typology: Typology,
  weights: Float64Array,
  random: Uniform,
): Int32Array {
  const { sets, setOf, groupOf } = typology;
  // A group is represented by its first section.
  const representatives = membersOf(groupOf, typology.groups.length).map(([first]) => first);
  const unitOf = groupOf.map((group, section) => (group < 0 ? section : representatives[group]));
  const weight = new Float64Array(unitOf.length);
  unitOf.forEach((unit, section) => {
    weight[unit] += weights[section];
  });
  const inSets = [...bordersOf(adjacency)].filter(([first, second]) => setOf[first] === setOf[second]);
  const units = adjacencyOf(
    unitOf.length,
    inSets.map(([first, second]): Border => [unitOf[first], unitOf[second], 0]),
  );

  const districtOf = new Int32Array(unitOf.length).fill(-1);
  let district = 0;
  membersOf(setOf, sets.length).forEach((sections, set) => {
    let free = sections.filter((section) => unitOf[section] === section);
    for (let left = sets[set].districts; left > 0; left--, district++) {
      for (const unit of left > 1 ? cutSubtree(units, free, districtOf, weight, left, random) : free)
        districtOf[unit] = district;
      free = free.filter((unit) => districtOf[unit] < 0);
    }
  });
  return unitOf.map((unit) => districtOf[unit]);
}

/**
 * Cuts from a random spanning tree the subtree whose weight is nearest to 1/`parts` of the total. Both the subtree and
 * the rest stay connected.
 */
function cutSubtree(
  { offsets, neighbours }: Adjacency,
  free: number[],
  districtOf: Int32Array,
  weight: Float64Array,
  parts: number,
  random: Uniform,
): number[] {
  const target = free.reduce((sum, unit) => sum + weight[unit], 0) / parts;
  let best = { miss: Infinity, top: -1, order: free, parent: districtOf };
  for (let tree = 0; tree < TREES; tree++) {
    const parent = new Int32Array(weight.length).fill(-1);
    const order = [free[Math.floor(random() * free.length)]];
    parent[order[0]] = order[0];
    for (const open = [order[0]]; open.length > 0; ) {
      const place = Math.floor(random() * open.length);
      const unit = open[place];
      open[place] = open[open.length - 1];
      open.pop();
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
        const next = neighbours[at];
        if (parent[next] >= 0 || districtOf[next] >= 0) continue;
        parent[next] = unit;
        order.push(next);
        open.push(next);
      }
    }
    const [below, count] = [weight.slice(), new Int32Array(weight.length).fill(1)];
    for (const unit of order.slice(1).reverse()) {
      below[parent[unit]] += below[unit];
      count[parent[unit]] += count[unit];
      const miss = Math.abs(below[unit] - target);
      if (miss < best.miss && free.length - count[unit] >= parts - 1) best = { miss, top: unit, order, parent };
    }
  }
  const subtree = new Set([best.top]);
  for (const unit of best.order) if (subtree.has(best.parent[unit])) subtree.add(unit);
  return [...subtree];
}

/** Assigns whole populations in proportion to `weights`, so that each district is within 4% of its `quota`. */
export function assignPopulation(
  plan: Int32Array,
  districts: number,
  weights: Float64Array,
  quota: (district: number) => number,
  random: Uniform,
): Float64Array {
  const factors = membersOf(plan, districts).map(
    (sections, district) =>
      (quota(district) * (0.96 + 0.08 * random())) / sections.reduce((sum, section) => sum + weights[section], 0),
  );
  return weights.map((weight, section) => Math.round(weight * factors[plan[section]]));
}
