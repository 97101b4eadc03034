// Annealing beside the native baseline, and the colony beside annealing, on Ciudad de México with every section free.
// The baseline checks contiguity by a slower method, so the ratio compares two programs, and not two languages.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import { performTrial } from '../../dist/experiment/perform.js';
import { loadInstance } from '../../dist/instance/load.js';
import { withTypology } from '../../dist/instance/prepare.js';
import { ALGORITHMS, resolveParameters } from '../../dist/search/algorithms.js';
import { withFolder } from '../support/states.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const COLONY_SEEDS = 3;
const SCHEDULE = { T0: 0.03, Tf: 0.0003, alpha: 0.97713, L: 100_000 };

function compile(baseline, folder) {
  const program = join(folder, 'anneal');
  const built =
    baseline && spawnSync('g++', ['-O3', '-march=native', '-o', program, join(baseline, 'anneal.cpp')]).status === 0;
  const graph = built && join(baseline, 'ciudad-de-mexico-free.graph');
  return built
    ? (seed) => JSON.parse(execFileSync(program, [graph, '2e7', '0.03', '0.0003', String(seed)]))
    : undefined;
}

export default async function ({ report, real, baseline }) {
  const { problem } = withTypology(await loadInstance(real ? 'mx:ciudad-de-mexico/free' : 'demo'));
  const ours = (algorithm, given, seed) => {
    const parameters = resolveParameters(ALGORITHMS[algorithm], given, problem.objective);
    const { objective, evaluations, seconds } = performTrial(problem, { algorithm, parameters, seed });
    return { cost: objective, proposalsPerSecond: evaluations / seconds };
  };
  // In turn, so that a change in the machine's load falls on all.
  const rounds = await withFolder((folder) => {
    const native = real ? compile(baseline, folder) : undefined;
    return SEEDS.map((seed) => ({
      native: native?.(seed),
      sa: ours('sa', SCHEDULE, seed),
      abc: seed <= COLONY_SEEDS ? ours('abc', { evaluations: 2e7 }, seed) : undefined,
    }));
  });
  const middle = (name, key) => median(rounds.flatMap((round) => round[name]?.[key] ?? []));
  const ratio = (x, y) =>
    median(rounds.flatMap((round) => (round[x] ? round[x].proposalsPerSecond / round[y].proposalsPerSecond : [])));
  const rate = (name) =>
    `${(middle(name, 'proposalsPerSecond') / 1e6).toFixed(2)} million a second, median cost ${middle(name, 'cost').toFixed(3)}`;

  report(`sa on ${problem.name}`, rate('sa'));
  report(`abc on ${problem.name}`, rate('abc'));
  report(
    'abc against sa',
    `${ratio('abc', 'sa').toFixed(2)} of its evaluations a second`,
    'at least 0.2',
    ratio('abc', 'sa') >= 0.2,
  );
  if (!rounds[0].native) return report('Native baseline', 'skipped: it needs ../shared and g++');
  const costs = middle('sa', 'cost') / middle('native', 'cost');
  report('Native baseline', rate('native'));
  report(
    'sa against native',
    `${ratio('sa', 'native').toFixed(2)} of its proposals a second`,
    'above 1',
    ratio('sa', 'native') > 1,
  );
  report('sa against native', `${costs.toFixed(3)} of its median cost`, 'at most 1.1', costs <= 1.1);
}
