// Chooses the instances of experiments/calibration-2023.yaml by a rule that runs no trial:
//
//   node scripts/hard-instances.js
//
// A territorial set of k districts whose mean deviates by d must spread a surplus, or a shortfall, of k·|d| mean districts.
// With a = 1, every way of spreading it on one side of the mean costs the same, so compactness alone decides, and a
// surplus above the tolerance can put a district out of range for free. An instance is therefore as hard as the largest
// surplus among its sets of two districts or more. The four hardest are chosen, federal or local, at most one a state.
import { inspect } from '../dist/index.js';

/** The states whose maps had been built and checked when the rule was fixed. */
const STATES = `aguascalientes baja-california baja-california-sur campeche coahuila colima morelos nayarit queretaro
  quintana-roo tamaulipas tlaxcala yucatan`.split(/\s+/);
const CHOSEN = 4;

const instances = [];
for (const state of STATES) {
  for (const name of [`mx:${state}/2023`, `mx:${state}/2023-local`]) {
    const searched = (await inspect(name)).typology.sets.filter(({ districts }) => districts > 1);
    const surplus = Math.max(0, ...searched.map(({ districts, deviation }) => districts * Math.abs(deviation)));
    instances.push({ state, name, surplus });
  }
}
instances.sort((x, y) => y.surplus - x.surplus);
for (const { name, surplus } of instances) console.log(`${surplus.toFixed(3)}  ${name}`);
const hardest = instances.filter(({ state }, rank) => instances.findIndex((other) => other.state === state) === rank);
const names = hardest.slice(0, CHOSEN).map(({ name }) => name);
console.log(`instances: [${names.join(', ')}]`);
