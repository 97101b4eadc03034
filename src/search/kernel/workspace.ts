import { EvaluationBudget } from './budget.js';
import { CutFinder } from './contiguity/cut-finder.js';
import type { DistrictCost } from './district-cost.js';
import type { KernelGraph } from './graph.js';
import { Move } from './move.js';
import { type Ints, type int, newInts } from './platform.js';
import type { RandomStream } from './random-stream.js';
import { Trace } from './trace.js';

/** One search of one territorial set: what is to be divided, and the buffers that all the search's plans share. */
export class Workspace {
  readonly units: int;
  readonly budget: EvaluationBudget;
  readonly trace: Trace;
  readonly cuts: CutFinder;
  /** The move that was last proposed to any plan. */
  readonly move: Move;
  /** The move that a plan has applied tentatively, with the totals from before it. */
  readonly tentative: Move;
  /** The result of `Plan.listTouched`. */
  readonly touched: Ints;

  constructor(
    readonly graph: KernelGraph,
    readonly districts: int,
    readonly cost: DistrictCost,
    readonly random: RandomStream,
    /** Whether a plan in range beats any plan out of range. */
    readonly enforceRange: boolean,
    evaluations: number,
  ) {
    const units = graph.population.length;
    this.units = units;
    this.budget = new EvaluationBudget(evaluations);
    this.trace = new Trace(graph, districts);
    this.cuts = new CutFinder(graph);
    this.move = new Move(units);
    this.tentative = new Move(units);
    this.touched = newInts(districts);
  }
}
