import type { Assignment } from '../../model/problem.js';

export const TRACE_POINTS = 24;

/** Takes a search's best plan at fixed shares of its evaluations, closer together early on, when it changes fastest. */
export class Trace {
  /** The evaluations at which the next point is due. */
  due = Number.POSITIVE_INFINITY;
  private planned = 0;
  private taken = 0;

  constructor(private readonly take: (evaluations: number, best: Assignment) => void = () => {}) {}

  /** Says how many evaluations the search expects to make. */
  expect(planned: number): void {
    this.planned = planned;
    this.schedule();
  }

  update(evaluations: number, best: Assignment): void {
    while (evaluations >= this.due) {
      this.take(evaluations, best);
      this.taken++;
      this.schedule();
    }
  }

  finish(evaluations: number, best: Assignment): void {
    for (; this.taken < TRACE_POINTS; this.taken++) this.take(evaluations, best);
  }

  private schedule(): void {
    const share = ((this.taken + 1) / TRACE_POINTS) ** 2;
    this.due = share < 1 ? Math.ceil(share * this.planned) : Number.POSITIVE_INFINITY;
  }
}
