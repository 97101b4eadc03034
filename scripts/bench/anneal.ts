// The annealing of `sa`, as a researcher would write it.
import { defineAlgorithm } from 'deslinde';

export default defineAlgorithm({
  parameters: { T0: 0.03, Tf: 0.0003, alpha: 0.95 },
  search({ plan, random, budget, parameters: { T0, Tf, alpha } }) {
    const temperatures = Math.floor(Math.log(Tf / T0) / Math.log(alpha)) + 1;
    const steps = Math.ceil(budget.left / temperatures);
    for (let temperature = T0; budget.left > 0; temperature *= alpha) {
      for (let step = 0; step < steps; step++) {
        const change = plan.proposeRandom();
        if (change <= 0 || random.uniform() < Math.exp(-change / temperature)) plan.accept();
      }
    }
  },
});
