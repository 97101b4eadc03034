// Fits the sections' populations to the district totals that INE published. The totals cannot tell apart sections that
// share their district in every scenario, so such sections form a cell, which is scaled as a whole. The fit uses only +
// − × ÷, so that every version of Node gives the same table.

import { sumOf } from '../../model/objective.js';
import type { SectionCount } from './census.js';

export interface DistrictTotal {
  sections: number[];
  people: number;
}

interface Cell {
  sections: number[];
  /** The indices of the district totals that include the cell. */
  totals: number[];
  estimated: boolean;
  before: number;
  people: number;
  /** The cell's variance in the weighted least squares: a larger one changes more. It is 0 once the cell is fixed. */
  variance: number;
}

const ROUNDS = 30;
/** The variance of an estimated cell, per person. It is high, so that estimates change before census counts do. */
const ESTIMATE_VARIANCE = 10;
/** The least variance of a counted cell, per person. It makes larger cells take more of an otherwise equal change. */
const COUNT_VARIANCE = 1e-4;

/**
 * Returns a whole population for each section. Estimates change first, and the absolute changes to census counts are
 * minimised.
 */
export function fitPopulation(counts: SectionCount[], totals: DistrictTotal[]): number[] {
  const cells = cellsOf(counts, totals);
  const freeCells = (): Cell[] => cells.filter(({ variance }) => variance > 0);
  // Iteratively reweighted least squares converges to the least sum of absolute changes.
  for (let round = 0; round < ROUNDS; round++) {
    meetTotals(cells, totals);
    for (const cell of freeCells()) {
      if (!cell.estimated) cell.variance = Math.abs(cell.people - cell.before) + COUNT_VARIANCE * (cell.before + 1);
    }
  }
  // The cell of least variance is rounded and fixed first, and the free cells then absorb the difference.
  while (freeCells().length > 0) {
    meetTotals(cells, totals);
    const fraction = ({ people }: Cell): number => Math.abs(people - Math.round(people));
    const [leastVariable] = freeCells()
      .filter((cell) => fraction(cell) > 1e-3)
      .sort((x, y) => x.variance - y.variance);
    for (const cell of leastVariable ? [leastVariable] : freeCells())
      Object.assign(cell, { people: Math.round(cell.people), variance: 0 });
  }
  const fitted = counts.map(() => 0);
  for (const { sections, before, people } of cells) {
    // Rounding the running sum keeps the cell's total.
    let share = 0;
    let given = 0;
    for (const section of sections) {
      share += before > 0 ? counts[section].people / before : 1 / sections.length;
      fitted[section] = Math.round(share * people) - given;
      given += fitted[section];
    }
  }
  return fitted;
}

function cellsOf(counts: SectionCount[], totals: DistrictTotal[]): Cell[] {
  const totalsOf = counts.map((): number[] => []);
  totals.forEach(({ sections }, total) => {
    for (const section of sections) totalsOf[section].push(total);
  });
  const alike = new Map<string, number[]>();
  counts.forEach(({ estimated }, section) => {
    const key = `${estimated} ${totalsOf[section]}`;
    if (!alike.get(key)?.push(section)) alike.set(key, [section]);
  });
  return [...alike.values()].map((sections) => {
    const { estimated } = counts[sections[0]];
    const before = sumOf(sections.map((section) => counts[section].people));
    const variance = (estimated ? ESTIMATE_VARIANCE : COUNT_VARIANCE) * (before + 1);
    return { sections, totals: totalsOf[sections[0]], estimated, before, people: before, variance };
  });
}

/**
 * Meets the totals with the least weighted change of the free cells. A cell that would fall below zero is fixed at
 * zero.
 */
function meetTotals(cells: Cell[], totals: DistrictTotal[]): void {
  const normalMatrix = totals.map(() => new Float64Array(totals.length));
  const residuals = Float64Array.from(totals, ({ people }) => people);
  for (const cell of cells) {
    if (cell.variance > 0) cell.people = cell.before;
    for (const row of cell.totals) {
      residuals[row] -= cell.people;
      for (const column of cell.totals) normalMatrix[row][column] += cell.variance;
    }
  }
  const multipliers = solve(normalMatrix, residuals);
  for (const cell of cells) cell.people += cell.variance * sumOf(cell.totals.map((total) => multipliers[total]));
  const lowest = cells.reduce((x, y) => (y.people < x.people ? y : x));
  if (lowest.people >= 0) return;
  Object.assign(lowest, { people: 0, variance: 0 });
  meetTotals(cells, totals);
}

/** Solves a symmetric system by Gaussian elimination, in place. It skips an equation that depends on earlier ones. */
function solve(matrix: Float64Array[], values: Float64Array): Float64Array {
  const size = values.length;
  const negligible = matrix.map((row, at) => 1e-12 * row[at] + 1e-8);
  const pivots = [...values.keys()].filter((pivot) => {
    if (matrix[pivot][pivot] <= negligible[pivot]) return false;
    for (let row = pivot + 1; row < size; row++) {
      const factor = matrix[row][pivot] / matrix[pivot][pivot];
      if (factor === 0) continue;
      for (let column = pivot; column < size; column++) matrix[row][column] -= factor * matrix[pivot][column];
      values[row] -= factor * values[pivot];
    }
    return true;
  });
  const solution = new Float64Array(size);
  for (const pivot of pivots.reverse()) {
    solution[pivot] =
      (values[pivot] - sumOf(matrix[pivot].map((value, at) => value * solution[at]))) / matrix[pivot][pivot];
  }
  return solution;
}
