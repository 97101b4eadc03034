// Tabu search: always make the best move, even one that costs more, but let no unit go back soon to where it was.
import { defineAlgorithm } from 'deslinde';

export default defineAlgorithm({
  parameters: {
    /** For about so many moves, a unit may not return to the district that it left. */
    tenure: { default: 30, min: 1, integer: true },
    /** The share of the moves that is priced at each step. */
    sample: { default: 0.25, min: 0.001, max: 1 },
  },
  search({ plan, random, budget, parameters: { tenure, sample } }) {
    const bannedUntil = new Float64Array(plan.units * plan.districts);
    let lowest = plan.cost;
    for (let step = 0; budget.left > 0; step++) {
      let chosen: { unit: number; district: number } | undefined;
      let least = Infinity;
      for (const move of plan.moves()) {
        if (random.uniform() >= sample) continue;
        const change = plan.propose(move.unit, move.district);
        const isBanned = bannedUntil[move.unit * plan.districts + move.district] > step;
        // A banned move is allowed if it gives the best plan so far.
        if (change < least && (!isBanned || plan.cost + change < lowest)) {
          chosen = move;
          least = change;
        }
      }
      if (!chosen) continue;
      bannedUntil[chosen.unit * plan.districts + plan.districtOf(chosen.unit)] = step + tenure + random.below(tenure);
      plan.propose(chosen.unit, chosen.district);
      plan.accept();
      lowest = Math.min(lowest, plan.cost);
    }
  },
});
