// The annealing that INE ran: its manual, chapter 2.
import { BestPlan } from '../kernel/best-plan.js';
import { initialPlan } from '../kernel/initial-plan.js';
import { Plan } from '../kernel/plan.js';
import { descend } from '../local-search.js';
import type { Bands } from './cooling.js';
import { type Course, ineProgram } from './course.js';
import { Stage } from './stage.js';

export const ANNEALING_BANDS: Bands = {
  preheatUntil: 0.8,
  bands: [
    { acceptance: 0.6, steps: 1, factor: 0 },
    { acceptance: 0.4, steps: 1, factor: 0.98 },
    { acceptance: 0.01, steps: 1, factor: 0.99 },
  ],
};

function anneal(course: Course): void {
  const { graph, districts, price, random } = course.task;
  const plan = new Plan(graph, districts, price, initialPlan(graph, districts, random));
  const best = course.enter(plan);
  const lowest = new BestPlan(plan, false);
  course.cool(1, (temperature, wanted) => {
    const stage = new Stage(temperature, random);
    const steps = Math.min(wanted, course.left);
    plan.addUp();
    for (let step = 0; step < steps; step++) {
      const change = plan.proposeNeighbour(random);
      if (stage.accepts(change)) {
        plan.commit();
        lowest.offer(plan);
        best.offer(plan);
      } else best.offerRejected(plan, change);
    }
    course.spent += steps;
    return stage.accepted / (stage.worse + 1);
  });
  plan.reset(lowest.assignment);
  course.spent += descend(plan, best);
}

export const ineAnnealing = ineProgram({
  name: 'ine-sa',
  bands: ANNEALING_BANDS,
  defaults: { T0: 10, Tf: 0.0003, alpha: 0.9 },
  run: anneal,
});
