import FlatQueue from 'flatqueue';

export type Neighbours = (unit: number) => Iterable<number>;

export interface RegionSeed {
  unit: number;
  label: number;
  /** The largest number of units that the region may take. */
  size: number;
  /** The cost of adding a unit. Of the free neighbours of all regions, the cheapest is taken next. */
  cost(unit: number): number;
}

/** Grows connected regions over the units whose label is -1. Returns the units taken, in order. */
export function growRegions(neighbours: Neighbours, labels: Int32Array, seeds: RegionSeed[]): number[] {
  const queue = new FlatQueue<number>();
  const room = seeds.map(({ size }) => size);
  const taken: number[] = [];
  for (const [region, { unit }] of seeds.entries()) queue.push(region * labels.length + unit, -Infinity);
  for (let entry = queue.pop(); entry !== undefined; entry = queue.pop()) {
    const [region, unit] = [Math.floor(entry / labels.length), entry % labels.length];
    if (labels[unit] >= 0 || room[region] <= 0) continue;
    labels[unit] = seeds[region].label;
    room[region]--;
    taken.push(unit);
    for (const next of neighbours(unit)) {
      if (labels[next] < 0) queue.push(region * labels.length + next, seeds[region].cost(next));
    }
  }
  return taken;
}
