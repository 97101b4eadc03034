// Slow, plain counterparts of the kernel.
import { expect } from 'vitest';
import { costsOf, measureDistricts } from '../../src/model/measure.js';
import { piecesAmong, unitsIn } from './grid.js';

export const around = ({ offsets, neighbours }, unit) => [...neighbours.subarray(offsets[unit], offsets[unit + 1])];
export const touched = (graph, plan, unit) =>
  [...new Set(around(graph, unit).map((next) => plan[next]))].filter((d) => d !== plan[unit]);
export const ascending = (units) => [...units].sort((x, y) => x - y);
export const checked = (set, plan) =>
  costsOf(measureDistricts(set.graph, plan, set.districts), set.range, set.problem.objective);

/** Section 2.2.2 and 3.2, the slow way: the unit moves, with every piece but the anchor's or else the largest. */
export function moved(graph, plan, unit, to, anchor) {
  const pieces = piecesAmong(
    graph,
    unitsIn(plan, plan[unit]).filter((other) => other !== unit),
  );
  if (pieces.length === 0) return plan;
  const kept = pieces.find((piece) => piece.includes(anchor)) ?? pieces.sort((x, y) => y.length - x.length)[0];
  return plan.map((district, other) => (district === plan[unit] && !kept.includes(other) ? to : district));
}

export function expectSound(set, plan) {
  const costs = checked(set, plan.districtOf);
  costs.districts.forEach(({ population, area, perimeter }, district) => {
    const units = unitsIn(plan.districtOf, district);
    expect(piecesAmong(set.graph, units)).toHaveLength(1);
    const own = plan.districts[district];
    expect([own.size, own.people, own.area, own.perimeter]).toEqual([units.length, population, area, perimeter]);
    expect(ascending(own.border.subarray(0, own.borderSize))).toEqual(
      units.filter((unit) => touched(set.graph, plan.districtOf, unit).length > 0),
    );
  });
  expect(plan.cost).toBeCloseTo(costs.objective, 8);
  if (!plan.work.enforceRange) return;
  expect(plan.outOfRange).toBe(costs.out_of_range);
  expect(plan.excess).toBeCloseTo(
    costs.districts.reduce((sum, { population }) => sum + set.costs.excess(population), 0),
    6,
  );
}
