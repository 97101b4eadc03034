import fc from 'fast-check';
import { runSearch } from '../../src/commands/solve/run-search.js';
import { performTrial } from '../../src/experiment/perform.js';
import { instanceOf } from '../../src/instance/load.js';
import { withTypology } from '../../src/instance/prepare.js';
import { asCounted } from '../../src/model/divisions.js';
import { rangeOf } from '../../src/model/objective.js';
import { ParetoSearch } from '../../src/pareto/search.js';
import { ALGORITHMS, resolveParameters } from '../../src/search/algorithms.js';
import { CostModel } from '../../src/search/cost-model.js';
import { InitialPlans } from '../../src/search/kernel/initial-plans.js';
import { Workspace } from '../../src/search/kernel/workspace.js';
import { Random } from '../../src/search/random.js';
import { deriveTypology } from '../../src/typology/derive.js';
import { gridData } from './grid.js';

/** An instance ready to be searched, with any typology derived on this thread. */
export function prepared(data) {
  const instance = instanceOf(data);
  const { typology, territory } = instance.rules;
  const derives = !typology && territory.municipalityOf;
  return withTypology(instance, (derives && deriveTypology(asCounted(instance.rules), data.file)) || undefined);
}

export function trial(problem, algorithm, given, seed = 1) {
  const parameters = resolveParameters(ALGORITHMS[algorithm], given, problem.objective);
  return performTrial(problem, { algorithm, parameters, seed });
}

/** An instance's first set, with what is needed to cost its plans. */
export function firstSet(data) {
  const { problem } = prepared(data);
  const range = rangeOf(problem.territory.population, problem.districts, problem.objective.tolerance);
  return { ...problem.sets[0], problem, range, costs: new CostModel(problem.objective, range) };
}

/** A workspace of the kernel as JavaScript, whose objects a test can look into. */
export const workspace = (set, seed = set.seed, enforceRange = true) =>
  new Workspace(set.graph, set.districts, set.costs, new Random(seed), enforceRange, Infinity);

export const randomPlan = (work) => new InitialPlans(work.graph, work.districts).draw(work.random);

/** Runs the search of `solve` on one thread. It gives the best plan's score, and the front. */
export async function paretoSearch(data, goal = {}) {
  const search = new ParetoSearch(instanceOf(data).rules, { target: -Infinity, wantsFront: false, ...goal }, data.file);
  const { score } = await runSearch(
    search,
    { deadline: Infinity, evaluations: 300_000, seed: 1, threads: 1 },
    () => {},
  );
  return { score, front: search.front(), search };
}

/** Grids with lakes, uneven populations and, in some, one long unit along the top with more than 32 neighbours. */
export const randomSets = fc
  .record({
    width: fc.constantFrom(3, 4, 7, 40),
    height: fc.integer({ min: 3, max: 6 }),
    districts: fc.integer({ min: 2, max: 5 }),
    a: fc.constantFrom(1, 1.5, 2),
    seed: fc.nat(),
  })
  .map(({ width, height, districts, a, seed }) => {
    const random = new Random(seed);
    const cell = (x, y) => (x % 2 === 1 && y % 2 === 0 && y > 0 && random.uniform() < 0.4 ? '.' : 'A');
    const rows = Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => cell(x, y)).join(''));
    const size = rows.join('').replaceAll('.', '').length;
    const people = Array.from({ length: size }, () => random.below(1000) + 0.1);
    const typology = {
      sets: [{ name: '1', districts }],
      setOf: new Int32Array(size),
      groups: width === 40 ? ['top'] : [],
      groupOf: Int32Array.from(people, (_, section) => (width === 40 && section < width ? 0 : -1)),
    };
    return { ...firstSet(gridData(rows, { districts, people, municipal: false, typology, objective: { a } })), seed };
  });

/** Pearson's statistic in standard deviations from its mean. Counts that follow the chances stay below about 4. */
export function misfit(counts, chances) {
  const draws = [...counts.values()].reduce((sum, count) => sum + count, 0);
  if ([...counts.keys()].some((key) => !chances.has(key))) return Infinity;
  let statistic = 0;
  for (const [key, chance] of chances) statistic += ((counts.get(key) ?? 0) - draws * chance) ** 2 / (draws * chance);
  return (statistic - (chances.size - 1)) / Math.sqrt(2 * (chances.size - 1));
}

export const add = (tally, key, amount = 1) => tally.set(key, (tally.get(key) ?? 0) + amount);
