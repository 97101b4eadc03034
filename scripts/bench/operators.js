// The multilevel search without each of its parts, at equal evaluations and on the same seeds.
import { join } from 'node:path';
import { Piscina } from 'piscina';
import { mean } from 'simple-statistics';
import { readInstance } from '../../dist/instance/instance-file.js';
import { rangeOf } from '../../dist/model/objective.js';
import { applySeparation } from '../../dist/model/separation.js';
import { singleSet, territorialSets } from '../../dist/model/sets.js';
import { DistrictCost } from '../../dist/search/kernel/district-cost.js';
import { Random } from '../../dist/search/kernel/random.js';
import { evolve, POPULATION_SIZE } from '../../dist/search/multilevel/multilevel.js';
import { stateRegion } from '../../dist/typology/state-region.js';

const PARTS = [undefined, 'coarsening', 'easing', 'recombination', 'redrawing', 'early end'];
const INSTANCES = ['ciudad-de-mexico/free.yaml', 'mexico/derived.yaml'];
const SEEDS = [1, 2, 3, 4, 5, 6];
const EVALUATIONS = 1e7;

export function run({ region, objective, range, without, seed }) {
  const search = {
    price: new DistrictCost(objective, range),
    enforceRange: true,
    random: new Random(seed),
    left: EVALUATIONS,
    without,
  };
  return evolve(region, POPULATION_SIZE, search);
}

export default async function ({ report, data }) {
  if (!data) return report('Parts of the multilevel search', 'skipped: it needs ../shared/data');
  const pool = new Piscina({ filename: import.meta.url, name: 'run', maxThreads: 2 });
  for (const instance of INSTANCES) {
    const { rules } = applySeparation(await readInstance(join(data, instance)));
    const { territory, objective } = rules;
    const range = rangeOf(territory.population, rules.districts, objective.tolerance);
    const region = territory.municipalityOf
      ? stateRegion(rules, territory.municipalityOf, range, instance).region
      : territorialSets(rules, singleSet(rules), instance)[0];
    for (const without of PARTS) {
      const found = await Promise.all(SEEDS.map((seed) => pool.run({ region, objective, range, without, seed })));
      const keys = region.municipal ? ['exceptions', 'fractions', 'cost'] : ['cost'];
      const means = keys.map((key) => `${key} ${mean(found.map((best) => best[key])).toFixed(2)}`).join(', ');
      const valid = found.filter(({ excess }) => excess === 0).length;
      report(
        `${instance}, ${without ? `without ${without}` : 'whole'}`,
        `${valid} of ${SEEDS.length} valid; mean ${means}`,
      );
    }
  }
  await pool.destroy();
}
