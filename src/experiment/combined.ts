// Each territorial set is searched separately, so the best districts that any seed found for each set can be combined
// into one plan (INE's manual, section 2.2). That plan is not a trial, because it took the evaluations of all the
// seeds.
import { type Score, scorePlan } from '../model/checker.js';
import { costsOf, measureDistricts } from '../model/measure.js';
import { rangeOf } from '../model/objective.js';
import type { Assignment } from '../model/problem.js';
import { compareTrials } from './best-trial.js';
import type { InstanceCopy } from './folder/instance-copy.js';
import type { TrialRecord } from './trial.js';

export interface Combined {
  plan: Assignment;
  /** The checker's score, under the instance's own objective. */
  score: Score;
  /** How many plans there were to choose from. */
  plans: number;
  /** For each set, the replicate that its districts come from. */
  replicates: number[];
}

/**
 * Takes each set's districts from the trial that `compareTrials` ranks best on that set. It needs at least two plans.
 */
export function combinePlans(
  { rules, setDistricts = rules.typology?.sets.map(({ districts }) => districts) }: InstanceCopy,
  trials: TrialRecord[],
  readPlan: (trial: TrialRecord) => Assignment | undefined,
): Combined | undefined {
  if (!setDistricts) return undefined;
  const { territory, districts, objective } = rules;
  const range = rangeOf(territory.population, districts, objective.tolerance);
  // A trial numbers its districts set by set.
  const setOf = setDistricts.flatMap((count, set) => new Array<number>(count).fill(set));
  const best: { plan: Assignment; out_of_range: number; reference_objective: number; replicate: number }[] = [];
  let plans = 0;
  for (const trial of trials) {
    const plan = readPlan(trial);
    if (!plan) continue;
    plans++;
    const sizes = measureDistricts(territory, plan, districts);
    for (const set of setDistricts.keys()) {
      const costs = costsOf(
        sizes.filter((_, district) => setOf[district] === set),
        range,
        objective,
      );
      const part = {
        plan,
        out_of_range: costs.out_of_range,
        reference_objective: costs.objective,
        replicate: trial.replicate,
      };
      if (!best[set] || compareTrials(part, best[set]) < 0) best[set] = part;
    }
  }
  if (plans < 2) return undefined;
  const plan = best[0].plan.map((district, section) => best[setOf[district]].plan[section]);
  return { plan, score: scorePlan(rules, plan), plans, replicates: best.map(({ replicate }) => replicate) };
}
