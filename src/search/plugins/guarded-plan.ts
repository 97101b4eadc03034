import { piecesOf } from '../../model/graph.js';
import type { Found, Task } from '../algorithm.js';
import { BestPlan } from '../kernel/best-plan.js';
import { initialPlan } from '../kernel/initial-plan.js';
import { NO_MOVE, Plan } from '../kernel/plan.js';
import type { Trace } from '../kernel/trace.js';
import type { Random } from '../random.js';
import type { Search, SearchPlan } from './define.js';

/** Evaluations between two fresh sums of the running totals. */
const STRETCH = 2 ** 20;
const [NOTHING, IMPOSSIBLE, POSSIBLE] = [0, 1, 2];

class BudgetSpent extends Error {}

function refuse(name: string, value: unknown, least: number, most: number): never {
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${shown}`);
}

function checked(name: string, value: number, count: number): number {
  return (value | 0) === value && value >= 0 && value < count ? value : refuse(name, value, 0, count - 1);
}

/** The kernel's plan for code that we did not write: it checks every argument, counts, and keeps the best. */
export class GuardedPlan implements SearchPlan {
  readonly units: number;
  readonly districts: number;
  readonly range: SearchPlan['range'];
  readonly #plan: Plan;
  readonly #best: BestPlan;
  readonly #random: Random;
  readonly #trace: Trace;
  readonly #total: number;
  readonly #neighbours: (readonly number[] | undefined)[];
  /** The evaluations made once `#stretch` has run down. That one is small enough never to be boxed. */
  #checkpoint = 1;
  #stretch = 0;
  #proposed = NOTHING;

  private constructor({ graph, districts, price, random, trace, enforceRange, evaluations = 1 }: Task) {
    this.units = graph.population.length;
    this.districts = districts;
    this.range = Object.freeze({ mean: price.mean, lower: price.lower, upper: price.upper });
    this.#plan = new Plan(graph, districts, price, initialPlan(graph, districts, random));
    this.#plan.countsExcess = enforceRange;
    this.#best = new BestPlan(this.#plan, enforceRange);
    this.#random = random;
    this.#trace = trace;
    this.#total = evaluations;
    this.#neighbours = new Array(this.units);
    Object.freeze(this);
  }

  /** Lets `search` work on a plan of the task until it returns or its budget is spent. */
  static run<Values>(task: Task, parameters: Values, search: (search: Search<Values>) => unknown): Found {
    const plan = new GuardedPlan(task);
    const spent = (): number => plan.#checkpoint - plan.#stretch;
    const stream = task.random;
    const random: Search['random'] = {
      uniform: () => stream.uniform(),
      below: (count) =>
        (count | 0) === count && count > 0 ? stream.below(count) : refuse('count', count, 1, 2 ** 31 - 1),
    };
    const budget = new Budget(plan.#total, spent);
    task.trace.expect(plan.#total);
    try {
      const returned = search({ plan, parameters, random, budget });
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
    return { assignment: plan.#best.assignment, evaluations: spent() };
  }

  get cost(): number {
    return this.#plan.cost;
  }

  get outOfRange(): number {
    const { people, price } = this.#plan;
    return people.reduce((count, each) => count + Math.sign(price.excess(each)), 0);
  }

  districtOf(unit: number): number {
    return this.#plan.districtOf[checked('unit', unit, this.units)];
  }

  neighbours(unit: number): readonly number[] {
    const { offsets, neighbours } = this.#plan.graph;
    checked('unit', unit, this.units);
    this.#neighbours[unit] ??= Object.freeze([...neighbours.subarray(offsets[unit], offsets[unit + 1])]);
    return this.#neighbours[unit];
  }

  unitPopulation(unit: number): number {
    return this.#plan.graph.population[checked('unit', unit, this.units)];
  }

  districtPopulation(district: number): number {
    return this.#plan.people[checked('district', district, this.districts)];
  }

  moves(): { unit: number; district: number }[] {
    const { districtOf, foreign, graph } = this.#plan;
    const listedFor = new Int32Array(this.districts).fill(-1);
    const moves = [];
    for (let unit = 0; unit < districtOf.length; unit++) {
      if (foreign[unit] === 0) continue;
      listedFor[districtOf[unit]] = unit;
      for (let at = graph.offsets[unit]; at < graph.offsets[unit + 1]; at++) {
        const district = districtOf[graph.neighbours[at]];
        if (listedFor[district] !== unit) moves.push({ unit, district });
        listedFor[district] = unit;
      }
    }
    return moves;
  }

  propose(unit: number, district: number): number {
    const { districtOf, graph } = this.#plan;
    checked('unit', unit, this.units);
    checked('district', district, this.districts);
    this.#spend();
    let touches = false;
    for (let at = graph.offsets[unit]; at < graph.offsets[unit + 1]; at++) {
      touches ||= districtOf[graph.neighbours[at]] === district;
    }
    const change = touches && districtOf[unit] !== district ? this.#plan.propose(unit, district, -1) : NO_MOVE;
    this.#proposed = change === NO_MOVE ? IMPOSSIBLE : POSSIBLE;
    return change;
  }

  proposeRandom(): number {
    this.#spend();
    const change = this.#plan.proposeNeighbour(this.#random);
    this.#proposed = change === NO_MOVE ? IMPOSSIBLE : POSSIBLE;
    return change;
  }

  accept(): void {
    if (this.#proposed === NOTHING) throw new Error('there is no move to accept: propose one first');
    if (this.#proposed === POSSIBLE) {
      this.#plan.commit();
      this.#best.offer(this.#plan);
    }
    this.#proposed = NOTHING;
  }

  save(): number[] {
    return Array.from(this.#plan.districtOf);
  }

  load(districts: ArrayLike<number>): void {
    if (districts?.length !== this.units) throw new RangeError(`load takes a district for each of ${this.units} units`);
    const assignment = Int32Array.from({ length: this.units }, (_, unit) =>
      checked('district', districts[unit], this.districts),
    );
    if (new Set(assignment).size < this.districts) throw new RangeError('load was given a plan with an empty district');
    if (piecesOf(this.#plan.graph, assignment).count > this.districts) {
      throw new RangeError('load was given a plan with a district in pieces');
    }
    this.#spend();
    this.#proposed = NOTHING;
    this.#plan.reset(assignment);
    this.#best.offer(this.#plan);
  }

  #spend(): void {
    if (this.#stretch === 0) this.#nextStretch();
    this.#stretch--;
  }

  #nextStretch(): void {
    const spent = this.#checkpoint;
    if (spent >= this.#total) throw new BudgetSpent('the budget is spent. Let this error through');
    this.#plan.addUp();
    this.#trace.update(spent, this.#best.assignment);
    this.#stretch = Math.min(STRETCH, this.#trace.due - spent, this.#total - spent) | 0;
    this.#checkpoint = spent + this.#stretch;
  }
}

/** A class, since V8 inlines the getter of a prototype and not that of an object literal. */
class Budget {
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
