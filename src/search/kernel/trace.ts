import { equalBit } from './arrays.js';
import type { KernelGraph } from './graph.js';
import { type Floats, type Ints, type int, newFloats, toFloat } from './platform.js';

export const TRACE_POINTS = 24;

/**
 * Measures a search's best plan at fixed shares of its evaluations, for the convergence charts. The points lie closer
 * together at the start, where the plan changes fastest. The last point is the search's result, which the caller adds.
 */
export class Trace {
  /** The count of evaluations at which the next point is due. */
  due: number = Infinity;
  /**
   * For each point: the evaluations, and then each district's population, area and perimeter. Zeros until it is due.
   */
  readonly points: Floats;
  /** The estimate that `T0: auto` made, or 0. */
  estimatedT0: number = 0;
  private expected: number = 0;
  private taken: int = 0;

  constructor(
    private readonly graph: KernelGraph,
    private readonly districts: int,
  ) {
    this.points = newFloats(TRACE_POINTS * (1 + 3 * districts));
  }

  /** Says how many evaluations the search expects to make. */
  expect(evaluations: number): void {
    this.expected = evaluations;
    this.scheduleNext();
  }

  /** @inline */
  update(evaluations: number, best: Ints): void {
    while (evaluations >= this.due) this.takePoint(evaluations, best);
  }

  private takePoint(evaluations: number, districtOf: Ints): void {
    const graph = this.graph;
    const points = this.points;
    const first = this.taken * (1 + 3 * this.districts);
    points[first] = evaluations;
    for (let unit = 0; unit < districtOf.length; unit++) {
      const district = districtOf[unit];
      let outline = graph.perimeter[unit];
      for (let at = graph.offsets[unit], end = graph.offsets[unit + 1]; at < end; at++) {
        outline -= equalBit(districtOf[graph.neighbours[at]], district) * graph.lengths[at];
      }
      points[first + 1 + 3 * district] += graph.population[unit];
      points[first + 2 + 3 * district] += graph.area[unit];
      points[first + 3 + 3 * district] += outline;
    }
    this.taken++;
    this.scheduleNext();
  }

  private scheduleNext(): void {
    const step = toFloat(this.taken + 1) / TRACE_POINTS;
    this.due = step < 1 ? Math.ceil(step * step * this.expected) : Infinity;
  }
}
