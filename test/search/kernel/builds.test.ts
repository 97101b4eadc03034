// The kernel has one source and three builds, and the fast one checks no index.
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { compileKernel } from '../../../scripts/compile-kernel.js';
import { instanceOf } from '../../../src/instance/load.js';
import { runJob } from '../../../src/pareto/job.js';
import { ParetoSearch } from '../../../src/pareto/search.js';
import { ALGORITHMS } from '../../../src/search/algorithms.js';
import { openWorkspace } from '../../../src/search/kernel-task.js';
import { Random } from '../../../src/search/random.js';
import { JAVASCRIPT_KERNEL, useKernels, webAssemblyKernels, withKernel } from '../../../src/search/runtime.js';
import { gridData } from '../../support/grid.js';
import { BUILDS } from '../../support/kernels.js';
import { expectSound } from '../../support/plans.js';
import { firstSet, randomSets, trial } from '../../support/search.js';

afterAll(() => useKernels());

async function expectBuildsAgree(search) {
  const results = [];
  for (const build of Object.values(BUILDS)) {
    useKernels(build);
    results.push(await search());
  }
  expect(results[1]).toEqual(results[0]);
  expect(results[2]).toEqual(results[0]);
}

const untimed = ({ seconds: _, ...outcome }) => outcome;
const field = (side, districts) =>
  firstSet(gridData(Array(side).fill('A'.repeat(side)), { districts, municipal: false }));

test.each(Object.keys(ALGORITHMS))('the builds of %s agree to the bit on random maps', async (algorithm) => {
  const given = fc.record({
    evaluations: fc.integer({ min: 1, max: 5000 }),
    enforce_range: fc.boolean(),
    range_penalty: fc.constantFrom(0, 10),
    a: fc.constantFrom(1, 1.2, 2, 3.5),
  });
  const property = fc.asyncProperty(randomSets, given, ({ problem, seed }, parameters) =>
    expectBuildsAgree(() => untimed(trial(problem, algorithm, parameters, seed))),
  );
  await fc.assert(property, { seed: 6, numRuns: 30 });
  const { problem } = field(14, 37);
  await expectBuildsAgree(() => untimed(trial(problem, algorithm, { evaluations: 20_000, enforce_range: true })));
});

test('the builds find the same front on maps with municipalities', { tags: 'slow' }, async () => {
  const row = fc.string({ unit: fc.constantFrom(...'AAABBCD'), minLength: 6, maxLength: 6 });
  const rows = fc.array(row, { minLength: 4, maxLength: 7 });
  const property = fc.asyncProperty(rows, fc.integer({ min: 2, max: 5 }), (letters, districts) =>
    expectBuildsAgree(async () => {
      const { rules } = instanceOf(gridData(letters, { districts }));
      const search = new ParetoSearch(rules, { wantsFront: true, target: -Infinity }, 'grid.yaml');
      const runner = { threads: 1, isStopped: () => false, run: async (job) => runJob(job, search.costs, () => false) };
      const { plan } = await search.run(runner, { seed: 1, evaluations: 60_000 }, () => {});
      return [plan, search.front()];
    }),
  );
  await fc.assert(property, { seed: 7, numRuns: 8 });
});

test('with bounds checks on, any moves leave whole districts and the checker’s totals', { tags: 'slow' }, async () => {
  const bytes = await compileKernel({ checked: true, entry: 'test/search/kernel/random-walk.ts' });
  const kernel = webAssemblyKernels(bytes)();
  const { api, viewInts, viewFloats } = kernel;
  const walk = (set) => {
    const work = openWorkspace(kernel, { ...set, random: new Random(set.seed), enforceRange: true });
    const plan = api.newPlan(work);
    for (let round = 0; round < 4; round++) {
      api.walk(plan, 100);
      const districts = Array.from({ length: set.districts }, (_, district) => {
        const [size, people, area, perimeter, borderSize] = viewFloats(api.totalsOf(plan, district));
        return { size, people, area, perimeter, borderSize, border: viewInts(api.borderOf(plan, district)) };
      });
      const [cost, excess, outOfRange] = viewFloats(api.totalsOf(plan, 0)).subarray(5);
      const districtOf = viewInts(api.assignmentOf(plan));
      expectSound(set, { districtOf, districts, cost, excess, outOfRange, work: { enforceRange: true } });
    }
  };
  fc.assert(fc.property(randomSets, walk), { seed: 8, numRuns: 100 });
  walk({ ...field(14, 37), seed: 1 });
});

test('the checked build does notice an index out of bounds', () => {
  const kernel = BUILDS.checked();
  const work = openWorkspace(kernel, { ...field(3, 2), random: new Random(1), enforceRange: false });
  expect(() => kernel.api.propose(kernel.api.newStepwisePlan(work, 10), 9, 0)).toThrow('A check of the kernel failed');
});

test('each search starts on the same memory, and a memory that has grown is let go', () => {
  useKernels(BUILDS.fast);
  const allocate = (length) => withKernel((kernel) => ({ kernel, address: kernel.api.newFloats(length) }));
  const [first, second, large, next] = [1000, 1000, 2e7, 1000].map(allocate);
  expect(second.address).toBe(first.address);
  expect([second, large, next].map(({ kernel }) => kernel === first.kernel)).toEqual([true, true, false]);
});

test('a search that WebAssembly has no room for runs as JavaScript', () => {
  useKernels(BUILDS.fast);
  const used = withKernel((kernel) => {
    kernel.api.newInts(2e8);
    return kernel;
  });
  expect(used).toBe(JAVASCRIPT_KERNEL);
});

test.each([
  ['a neighbour that does not exist', ({ neighbours }) => neighbours.fill(99, 0, 1)],
  ['a border that only one side lists', ({ neighbours }) => neighbours.fill(8, 0, 1)],
  ['offsets that pass the end', ({ offsets }) => offsets.fill(1000, 4, 5)],
])('a stored set with %s never reaches the kernel', (_, damage) => {
  const { problem, graph } = field(3, 2);
  damage(graph);
  expect(() => trial(problem, 'sa', { evaluations: 100 })).toThrow('The graph of set 1 is damaged.');
});
