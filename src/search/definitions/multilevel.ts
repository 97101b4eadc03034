// The parameters of `multilevel`, which is Deslinde's own algorithm and not the document's. Its engine is in
// multilevel/.

import type { Algorithm } from '../algorithm.js';
import { EvaluationBudget } from '../kernel/budget.js';
import { Trace } from '../kernel/trace.js';
import { evolve } from '../multilevel/evolve.js';
import { LEXICOGRAPHIC } from '../multilevel/lexicographic.js';
import { POPULATION_SIZE } from '../multilevel/population.js';
import { commonParameters, wholeNumber } from '../parameters.js';

export const multilevel: Algorithm = {
  name: 'multilevel',
  revision: 1,
  parameters: {
    ...commonParameters(true),
    plans: wholeNumber('Distinct plans kept for recombination', 2, 1000, POPULATION_SIZE),
  },
  search({ graph, districts, costs, enforceRange, random, evaluations = 1 }, parameters) {
    const budget = new EvaluationBudget(evaluations);
    const context = { costs, enforceRange, random, budget, strategy: LEXICOGRAPHIC };
    const trace = new Trace(graph, districts);
    trace.expect(evaluations);
    const best = evolve({ graph, districts }, parameters.plans as number, context, ({ plan }) =>
      trace.update(budget.spent, plan),
    );
    return { assignment: best.plan, evaluations, trace: trace.points };
  },
};
