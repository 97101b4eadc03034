import { adjacencyOf } from '../../src/model/graph.js';
import { DEFAULT_OBJECTIVE } from '../../src/model/objective.js';

/**
 * An instance of unit squares, drawn as rows of letters: each letter is a section of that municipality, and a dot is
 * no land. Sections are numbered from 1 in reading order. `people` gives each one's population (default 100).
 */
export function gridData(rows, { people = [], municipal = true, objective, ...rest }) {
  const cells = rows.flatMap((row, y) => [...row].flatMap((letter, x) => (letter === '.' ? [] : [{ letter, x, y }])));
  const at = new Map(cells.map(({ x, y }, section) => [`${x} ${y}`, section]));
  const borders = cells.flatMap(({ x, y }, section) =>
    [at.get(`${x + 1} ${y}`), at.get(`${x} ${y + 1}`)].flatMap((next) =>
      next === undefined ? [] : [[section, next, 1]],
    ),
  );
  const municipalities = municipal ? [...new Set(cells.map(({ letter }) => letter))].sort() : [];
  return {
    name: 'grid',
    file: 'grid.yaml',
    synthetic: true,
    objective: { ...DEFAULT_OBJECTIVE, ...objective },
    territory: {
      ids: cells.map((_, section) => String(section + 1)),
      municipalities,
      municipalityOf: municipal ? Int32Array.from(cells, ({ letter }) => municipalities.indexOf(letter)) : undefined,
      population: Float64Array.from(cells, ({ letter }, section) => people[letter] ?? people[section] ?? 100),
      area: new Float64Array(cells.length).fill(1),
      perimeter: new Float64Array(cells.length).fill(4),
      ...adjacencyOf(cells.length, borders),
    },
    separated: [],
    detachedPieces: 'separate',
    groups: [],
    inputs: [],
    warnings: [],
    ...rest,
  };
}

/** A plan drawn as rows of digits from 1. */
export const drawnPlan = (...rows) => Int32Array.from(rows.join('').replaceAll('.', ''), (digit) => digit - 1);

/** The connected pieces of some units, by plain flood fill. */
export function piecesAmong({ offsets, neighbours }, units) {
  const left = new Set(units);
  const pieces = [];
  for (const start of left) {
    const piece = new Set([start]);
    for (const unit of piece) {
      left.delete(unit);
      for (const next of neighbours.subarray(offsets[unit], offsets[unit + 1])) if (left.has(next)) piece.add(next);
    }
    pieces.push([...piece]);
  }
  return pieces;
}

export const unitsIn = (plan, district) => [...plan.keys()].filter((unit) => plan[unit] === district);

/** Every plan of so many contiguous districts, each once. */
export function* allPlans(graph, districts) {
  const plan = new Int32Array(graph.population.length);
  function* fill(unit, used) {
    if (unit < plan.length) {
      for (let district = 0; district < Math.min(used + 1, districts); district++) {
        plan[unit] = district;
        yield* fill(unit + 1, Math.max(used, district + 1));
      }
    } else if (used === districts) {
      const whole = (_, district) => piecesAmong(graph, unitsIn(plan, district)).length === 1;
      if (Array.from({ length: districts }).every(whole)) yield plan.slice();
    }
  }
  yield* fill(0, 0);
}
