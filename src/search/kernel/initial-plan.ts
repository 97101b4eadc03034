import type { Assignment } from '../../model/problem.js';
import type { UnitGraph } from '../../model/unit-graph.js';
import type { Random } from './random.js';

/** Section 2.2.1: random seeds, then a random district takes a random free neighbour until none is left. */
export function initialPlan({ offsets, neighbours }: UnitGraph, districts: number, random: Random): Assignment {
  const units = offsets.length - 1;
  const districtOf = new Int32Array(units).fill(-1);
  const frontiers = Array.from({ length: districts }, (): number[] => []);

  const touches = (unit: number, district: number): boolean => {
    for (let at = offsets[unit]; at < offsets[unit + 1]; at++) if (districtOf[neighbours[at]] === district) return true;
    return false;
  };
  // A unit is listed once per district, or those that touch it twice would be drawn twice as often.
  const take = (unit: number, district: number): void => {
    for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
      const next = neighbours[at];
      if (districtOf[next] < 0 && !touches(next, district)) frontiers[district].push(next);
    }
    districtOf[unit] = district;
  };

  for (let district = 0; district < districts; ) {
    const unit = random.below(units);
    if (districtOf[unit] < 0) take(unit, district++);
  }
  const growing = frontiers.map((_, district) => district);
  while (growing.length > 0) {
    const place = random.below(growing.length);
    const frontier = frontiers[growing[place]];
    let unit = -1;
    while (frontier.length > 0 && (unit < 0 || districtOf[unit] >= 0)) {
      unit = removeAt(frontier, random.below(frontier.length));
    }
    if (unit >= 0 && districtOf[unit] < 0) take(unit, growing[place]);
    else removeAt(growing, place);
  }
  return districtOf;
}

function removeAt(list: number[], place: number): number {
  const item = list[place];
  list[place] = list[list.length - 1];
  list.pop();
  return item;
}
