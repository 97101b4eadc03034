// A synthetic state surely has a plan in range because the plan comes first, and the people are fitted to it.
import { type Adjacency, adjacencyOf, type Border, bordersOf, membersOf } from '../../model/graph.js';
import type { Typology } from '../../model/state.js';
import type { Uniform } from './sections.js';

const TREES = 8;

/** Contiguous districts of about equal weight that keep the typology, whose sets and groups must be connected. */
export function plantPlan(
  adjacency: Adjacency,
  typology: Typology,
  weights: Float64Array,
  random: Uniform,
): Int32Array {
  const { sets, setOf, groupOf } = typology;
  // A group's first section stands for all of it.
  const leaders = membersOf(groupOf, typology.groups.length).map(([first]) => first);
  const unitOf = groupOf.map((group, section) => (group < 0 ? section : leaders[group]));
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
      for (const unit of left > 1 ? cutBranch(units, free, districtOf, weight, left, random) : free)
        districtOf[unit] = district;
      free = free.filter((unit) => districtOf[unit] < 0);
    }
  });
  return unitOf.map((unit) => districtOf[unit]);
}

/** The branch of a random spanning tree that is nearest to one of `parts` equal parts. Both sides stay connected. */
function cutBranch(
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
  const branch = new Set([best.top]);
  for (const unit of best.order) if (branch.has(best.parent[unit])) branch.add(unit);
  return [...branch];
}

/** Whole people in proportion to `weights`, so that each district of the plan has its `quota` of them, give or take 4%. */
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
