// Stands between a researcher's module and the kernel, which checks nothing. It checks every argument, counts the
// evaluations, and ends the search when the budget is spent.

import { type Graph, piecesOf } from '../../model/graph.js';
import type { SearchResult, SearchTask } from '../algorithm.js';
import type { CostModel } from '../cost-model.js';
import type { StepwisePlan } from '../kernel/stepwise-plan.js';
import type { Workspace } from '../kernel/workspace.js';
import { openWorkspace, readResult } from '../kernel-task.js';
import type { Handle, Kernel, KernelApi } from '../runtime.js';
import type { Search, SearchPlan } from './define.js';

/** The running totals are summed afresh at least once in so many evaluations. */
const CHECKPOINT_EVERY = 2 ** 20;
/** What was last proposed. */
const [NOTHING, IMPOSSIBLE, POSSIBLE] = [0, 1, 2];

class BudgetSpent extends Error {}

function refuse(name: string, value: unknown, least: number, most: number): never {
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${shown}`);
}

function checked(name: string, value: number, count: number): number {
  return (value | 0) === value && value >= 0 && value < count ? value : refuse(name, value, 0, count - 1);
}

export class GuardedPlan implements SearchPlan {
  readonly units: number;
  readonly districts: number;
  readonly range: SearchPlan['range'];
  readonly #kernel: Kernel;
  readonly #api: KernelApi;
  readonly #plan: Handle<StepwisePlan>;
  readonly #graph: Graph;
  readonly #costs: CostModel;
  readonly #total: number;
  readonly #neighbours: (readonly number[] | undefined)[];
  readonly #toLoad: Handle<Int32Array>;
  #districtOf: Int32Array = new Int32Array(0);
  /**
   * The count of evaluations at the next checkpoint, and how many are left until then. The second stays a small
   * integer.
   */
  #nextCheckpoint = 1;
  #untilCheckpoint = 0;
  #proposed = NOTHING;

  private constructor(
    kernel: Kernel,
    work: Handle<Workspace>,
    { graph, districts, costs, evaluations = 1 }: SearchTask,
  ) {
    this.units = graph.population.length;
    this.districts = districts;
    this.range = Object.freeze({ mean: costs.mean, lower: costs.lower, upper: costs.upper });
    this.#kernel = kernel;
    this.#api = kernel.api;
    this.#plan = kernel.api.newStepwisePlan(work, evaluations);
    this.#toLoad = kernel.api.newInts(this.units);
    this.#graph = graph;
    this.#costs = costs;
    this.#total = evaluations;
    this.#neighbours = new Array(this.units);
    Object.freeze(this);
  }

  /**
   * Lets `search` work on a plan of the task until it returns or its budget is spent. The module may keep the plan
   * for longer, so `kernel` must be one whose memory is never released.
   */
  static run<Values>(
    kernel: Kernel,
    task: SearchTask,
    parameters: Values,
    search: (search: Search<Values>) => unknown,
  ): SearchResult {
    const work = openWorkspace(kernel, task);
    const plan = new GuardedPlan(kernel, work, task);
    const spent = (): number => plan.#nextCheckpoint - plan.#untilCheckpoint;
    const { randomUniform, randomBelow, bestAssignment } = kernel.api;
    const random: Search['random'] = {
      uniform: () => randomUniform(work),
      below: (count) =>
        (count | 0) === count && count > 0 ? randomBelow(work, count) : refuse('count', count, 1, 2 ** 31 - 1),
    };
    try {
      const returned = search({ plan, parameters, random, budget: new BudgetView(plan.#total, spent) });
      if (returned instanceof Promise) {
        returned.catch(() => {});
        throw new TypeError('search must not be async');
      }
      if (typeof returned === 'object' && returned !== null) {
        throw new TypeError('search must return nothing. To hand over a plan, call plan.load');
      }
    } catch (error) {
      if (!(error instanceof BudgetSpent)) throw error;
    }
    return { ...readResult(kernel, task, work, bestAssignment(plan.#plan)), evaluations: spent() };
  }

  get cost(): number {
    return this.#api.currentCost(this.#plan);
  }

  get outOfRange(): number {
    let count = 0;
    for (let district = 0; district < this.districts; district++) {
      count += Math.sign(this.#costs.excess(this.#api.districtPopulation(this.#plan, district)));
    }
    return count;
  }

  districtOf(unit: number): number {
    checked('unit', unit, this.units);
    return this.#assignment()[unit];
  }

  neighbours(unit: number): readonly number[] {
    const { offsets, neighbours } = this.#graph;
    checked('unit', unit, this.units);
    this.#neighbours[unit] ??= Object.freeze([...neighbours.subarray(offsets[unit], offsets[unit + 1])]);
    return this.#neighbours[unit];
  }

  unitPopulation(unit: number): number {
    return this.#graph.population[checked('unit', unit, this.units)];
  }

  districtPopulation(district: number): number {
    return this.#api.districtPopulation(this.#plan, checked('district', district, this.districts));
  }

  moves(): { unit: number; district: number }[] {
    const count = this.#api.listMoves(this.#plan);
    const pairs = this.#kernel.viewInts(this.#api.listedMoves(this.#plan));
    const moves = [];
    for (let index = 0; index < count; index++) moves.push({ unit: pairs[2 * index], district: pairs[2 * index + 1] });
    return moves;
  }

  propose(unit: number, district: number): number {
    checked('unit', unit, this.units);
    checked('district', district, this.districts);
    this.#spend();
    return this.#noteProposal(this.#api.propose(this.#plan, unit, district));
  }

  proposeRandom(): number {
    this.#spend();
    return this.#noteProposal(this.#api.proposeRandom(this.#plan));
  }

  accept(): void {
    if (this.#proposed === NOTHING) throw new Error('there is no move to accept: propose one first');
    if (this.#proposed === POSSIBLE) this.#api.accept(this.#plan);
    this.#proposed = NOTHING;
  }

  save(): number[] {
    return Array.from(this.#assignment());
  }

  load(districts: ArrayLike<number>): void {
    if (districts?.length !== this.units) throw new RangeError(`load takes a district for each of ${this.units} units`);
    const assignment = Int32Array.from({ length: this.units }, (_, unit) =>
      checked('district', districts[unit], this.districts),
    );
    if (new Set(assignment).size < this.districts) throw new RangeError('load was given a plan with an empty district');
    if (piecesOf(this.#graph, assignment).count > this.districts) {
      throw new RangeError('load was given a plan with a district in pieces');
    }
    this.#spend();
    this.#proposed = NOTHING;
    this.#kernel.viewInts(this.#toLoad).set(assignment);
    this.#api.load(this.#plan, this.#toLoad);
  }

  /** A view of each unit's district. It is renewed if the kernel's memory has grown. */
  #assignment(): Int32Array {
    if (this.#districtOf.length === 0)
      this.#districtOf = this.#kernel.viewInts(this.#api.currentAssignment(this.#plan));
    return this.#districtOf;
  }

  #noteProposal(change: number): number {
    this.#proposed = change === Infinity ? IMPOSSIBLE : POSSIBLE;
    return change;
  }

  #spend(): void {
    if (this.#untilCheckpoint === 0) this.#checkpoint();
    this.#untilCheckpoint--;
  }

  #checkpoint(): void {
    const spent = this.#nextCheckpoint;
    if (spent >= this.#total) throw new BudgetSpent('the budget is spent. Let this error through');
    const nextTracePoint = this.#api.checkpoint(this.#plan, spent);
    this.#untilCheckpoint = Math.min(CHECKPOINT_EVERY, nextTracePoint - spent, this.#total - spent) | 0;
    this.#nextCheckpoint = spent + this.#untilCheckpoint;
  }
}

/** This is a class because V8 inlines the getter of a prototype, and not that of an object literal. */
class BudgetView {
  readonly #spent: () => number;

  constructor(
    readonly total: number,
    spent: () => number,
  ) {
    this.#spent = spent;
  }

  get left(): number {
    return this.total - this.#spent();
  }
}
