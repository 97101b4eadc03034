// Fits the sections' people to the district totals that INE published. Sections that lie in the same districts of every
// scenario cannot be told apart, so they form a cell, which is scaled as one. Only + − × ÷ are used, so that every
// version of Node gives the same table.
import { sumOf } from '../../model/objective.js';
import type { SectionCount } from './census.js';

export interface DistrictTotal {
  sections: number[];
  people: number;
}

interface Cell {
  sections: number[];
  /** The totals that it counts in. */
  totals: number[];
  estimated: boolean;
  before: number;
  people: number;
  /** How readily it changes; 0 once it is settled. */
  give: number;
}

const ROUNDS = 30;
/** An estimate gives way this many times more readily than a count of its size that has all but doubled. */
const ESTIMATE_GIVE = 10;
/** Among equally small changes, larger cells take more. */
const COUNT_GIVE = 1e-4;

/** Whole people for each section. Estimates change first, and the sum of the changes to counts is kept least. */
export function fitPopulation(counts: SectionCount[], totals: DistrictTotal[]): number[] {
  const cells = cellsOf(counts, totals);
  const open = (): Cell[] => cells.filter(({ give }) => give > 0);
  // Least squares, weighted anew by each change, tends to the least sum of absolute changes.
  for (let round = 0; round < ROUNDS; round++) {
    meetTotals(cells, totals);
    for (const cell of open()) {
      if (!cell.estimated) cell.give = Math.abs(cell.people - cell.before) + COUNT_GIVE * (cell.before + 1);
    }
  }
  // Cells are rounded a few at a time, the stiffest first, and the others make up for it.
  while (open().length > 0) {
    meetTotals(cells, totals);
    const fraction = ({ people }: Cell): number => Math.abs(people - Math.round(people));
    const [stiffest] = open()
      .filter((cell) => fraction(cell) > 1e-3)
      .sort((x, y) => x.give - y.give);
    for (const cell of stiffest ? [stiffest] : open())
      Object.assign(cell, { people: Math.round(cell.people), give: 0 });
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
    const give = (estimated ? ESTIMATE_GIVE : COUNT_GIVE) * (before + 1);
    return { sections, totals: totalsOf[sections[0]], estimated, before, people: before, give };
  });
}

/** The least change of the open cells, by their give, that meets the totals. A cell that falls below zero settles there. */
function meetTotals(cells: Cell[], totals: DistrictTotal[]): void {
  const coupling = totals.map(() => new Float64Array(totals.length));
  const lacking = Float64Array.from(totals, ({ people }) => people);
  for (const cell of cells) {
    if (cell.give > 0) cell.people = cell.before;
    for (const row of cell.totals) {
      lacking[row] -= cell.people;
      for (const column of cell.totals) coupling[row][column] += cell.give;
    }
  }
  const pulls = solve(coupling, lacking);
  for (const cell of cells) cell.people += cell.give * sumOf(cell.totals.map((total) => pulls[total]));
  const lowest = cells.reduce((x, y) => (y.people < x.people ? y : x));
  if (lowest.people >= 0) return;
  Object.assign(lowest, { people: 0, give: 0 });
  meetTotals(cells, totals);
}

/** Gauss's elimination of a symmetric system, in place. Totals that follow from earlier ones are passed over. */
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
