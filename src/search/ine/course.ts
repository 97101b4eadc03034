// Ours: how INE's programs, which end by themselves, spend a budget. L is fitted before each stage to what is left and
// to the cooling still ahead. A run that freezes early is followed by another, which expects to freeze there too.
import type { Algorithm, Found, Task } from '../algorithm.js';
import { BestPlan } from '../kernel/best-plan.js';
import type { Plan } from '../kernel/plan.js';
import {
  checkTemperatures,
  commonParameters,
  coolingParameters,
  MAX_EVALUATIONS,
  type ParameterSchema,
  type Parameters,
  wholeNumber,
} from '../parameters.js';
import { type Bands, Cooling, type Temperatures } from './cooling.js';

/** Another run starts only if more than this share of the budget is left. */
const WORTH_A_RUN = 0.15;
/** How far below the last run's end the next is given time to cool. */
const FREEZING_MARGIN = 0.8;

type Settings = Temperatures & { L?: number };

/** The evaluations of one set's search, and the best plan of all its runs. */
export class Course {
  spent = 0;
  private best?: BestPlan;
  private freezing: number;

  constructor(
    readonly task: Task,
    private readonly bands: Bands,
    private readonly settings: Settings,
  ) {
    this.freezing = settings.Tf;
  }

  get left(): number {
    return (this.task.evaluations ?? Infinity) - this.spent;
  }

  /** Counts a new plan, and gives the best so far, to which the run must offer what it finds. */
  enter(plan: Plan): BestPlan {
    this.spent++;
    plan.countsExcess = this.task.enforceRange;
    this.best ??= Object.assign(new BestPlan(plan, this.task.enforceRange), { copiesWhole: true });
    this.best.offer(plan);
    return this.best;
  }

  /** One run's stages. `stage` makes so many steps with each of the `walkers`, and returns their acceptance. */
  cool(walkers: number, stage: (temperature: number, steps: number) => number): void {
    const cooling = new Cooling(this.bands, this.settings);
    while (!cooling.ended && this.left > 0) {
      this.task.trace.update(this.spent, (this.best as BestPlan).assignment);
      const last = cooling.temperature > this.freezing ? this.freezing : this.settings.Tf;
      const L = this.settings.L ?? Math.ceil(this.left / walkers / cooling.mostSteps(last));
      cooling.advance(stage(cooling.temperature, cooling.steps * L));
    }
    this.freezing = Math.max(this.settings.Tf, FREEZING_MARGIN * cooling.temperature);
  }

  repeat(run: () => void): Found {
    do run();
    while (this.left > WORTH_A_RUN * (this.task.evaluations ?? Infinity));
    return { assignment: (this.best as BestPlan).assignment, evaluations: this.spent };
  }
}

interface Program {
  name: string;
  bands: Bands;
  defaults: Temperatures;
  /** Beside those of the cooling. */
  parameters?: ParameterSchema;
  run(course: Course, parameters: Parameters): void;
}

export function ineProgram({ name, bands, defaults, parameters, run }: Program): Algorithm {
  const length = (values: Parameters): number =>
    Math.ceil((values.L as number) * Number(values.M ?? 1) * new Cooling(bands, values as Settings).mostSteps());
  return {
    name,
    revision: 1,
    parameters: {
      ...commonParameters(false, 10),
      ...coolingParameters(defaults),
      L: wholeNumber('Steps at each temperature in each set, in place of evaluations', 1, MAX_EVALUATIONS),
      ...parameters,
    },
    check: checkTemperatures,
    length,
    search(task, values) {
      const course = new Course(task, bands, values as Settings);
      task.trace.expect(task.evaluations ?? length(values));
      return course.repeat(() => run(course, values));
    },
  };
}
