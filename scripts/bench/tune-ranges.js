// `tune` over ranges against Optuna's TPE, irace and random search, with equal trials. All run `performTrial`, and
// every winner is judged on the same fresh seeds.
//
// A rival's arguments are its seed, the budget, the number of instances, and "NAME r|i|c log|plain START VALUE…" for each
// parameter. It prints "trial INSTANCE SEED VALUE…", reads the cost, and ends with "winner VALUE…".
import { spawn, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { mean, median } from 'simple-statistics';
import { tuneExperiment } from '../../dist/commands/tune/tune.js';
import { trialOf } from '../../dist/experiment/design.js';
import { loadExperiment } from '../../dist/experiment/experiment-file.js';
import { performTrial } from '../../dist/experiment/perform.js';
import { Random } from '../../dist/search/random.js';
import { withFolder } from '../support/states.js';

const BUDGET = 300;
const SEEDS = [1, 2, 3, 4, 5];
const FRESH = { seed: 1000, replicates: 100 };
const log = (low, high) => ({ between: [low, high], log: true });
const COOLING = { T0: log(0.01, 100), Tf: log(0.00001, 0.01), alpha: { between: [0.8, 0.999] } };
const TASKS = [
  { algorithm: 'sa', evaluations: 20_000, states: ['aguascalientes/free', 'nayarit/free', 'yucatan'], ranges: COOLING },
  {
    algorithm: 'abc',
    evaluations: 10_000,
    states: ['morelos/free', 'hidalgo', 'zacatecas/free'],
    ranges: { M: log(2, 200), N: log(5, 5000), enforce_range: [false, true] },
  },
  {
    algorithm: 'abc-rs',
    evaluations: 10_000,
    states: ['durango/free', 'hidalgo', 'tabasco/free'],
    ranges: { ...COOLING, M: log(2, 50) },
  },
];

const script = (name) => fileURLToPath(new URL(`rivals/${name}`, import.meta.url));
const works = (command, ...args) => spawnSync(command, args).status === 0;

/** A trial's cost is a multiple of the defaults' median on its instance, and 1 more if it is out of range. */
async function openTask(folder, { algorithm, evaluations, states, ranges }) {
  const fileFor = (seed) => {
    const file = join(folder, `${algorithm}-${seed}.json`);
    const grid = [{ algorithm, evaluations, ...ranges }];
    writeFileSync(file, JSON.stringify({ instances: states.map((state) => `mx:${state}`), seed, grid }));
    return file;
  };
  const { instances, sampling } = await loadExperiment(fileFor(0), {}, {});
  const [space] = sampling.spaces;
  const defaults = space.defaultsBeside(space.start);
  const perform = (given, instance, seed, replicate) => {
    const point = sampling.configure(space, { ...defaults, ...given })[instance];
    return performTrial(instances[instance].problem, trialOf(seed, point, replicate));
  };
  const onFreshSeeds = (measure) =>
    states.map((_, instance) => median(Array.from({ length: FRESH.replicates }, (_, at) => measure(instance, at + 1))));
  const scales = onFreshSeeds((instance, at) => perform({}, instance, FRESH.seed, at).reference_objective);
  const cost = (given, instance, seed, replicate) => {
    const outcome = perform(given, instance, seed, replicate);
    return outcome.reference_objective / scales[instance] + Math.sign(outcome.out_of_range);
  };
  const judge = (given) => mean(onFreshSeeds((instance, at) => cost(given, instance, FRESH.seed, at)));
  return { folder, states, space, fileFor, cost, judge };
}

async function ours({ folder, space, fileFor }, seed) {
  const out = join(folder, `${space.entry.algorithm.name}-${seed}`);
  const { survivors, trials } = await tuneExperiment(fileFor(seed), { out, budget: BUDGET, workers: 1 });
  return { trials, winner: survivors[0].parameters };
}

/** Like TPE, it runs each configuration once on every instance. */
function randomSearch({ states, space, cost }, seed) {
  const random = new Random('random search', seed);
  const tried = Array.from({ length: Math.floor(BUDGET / states.length) }, (_, at) => {
    const winner = space.givenAt(at === 0 ? space.start : space.draw(random));
    return { winner, cost: mean(states.map((_state, instance) => cost(winner, instance, seed, at))) };
  });
  return { trials: tried.length * states.length, winner: tried.sort((x, y) => x.cost - y.cost)[0].winner };
}

const program =
  (command, file) =>
  async ({ states, space, cost }, seed) => {
    const start = space.givenAt(space.start);
    const parameters = space.dimensions.map(({ name, domain }) => {
      const kind = domain.between ? (domain.whole ? 'i' : 'r') : 'c';
      return [name, kind, domain.log ? 'log' : 'plain', start[name], ...(domain.between ?? domain)].join(' ');
    });
    const read = (values) => Object.fromEntries(space.dimensions.map(({ name }, at) => [name, JSON.parse(values[at])]));
    const child = spawn(command, [script(file), seed, BUDGET, states.length, ...parameters], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    let trials = 0;
    for await (const line of createInterface({ input: child.stdout })) {
      const [word, ...rest] = line.split(' ');
      if (word === 'winner') return { trials, winner: read(rest) };
      if (word !== 'trial') continue;
      trials++;
      child.stdin.write(`${cost(read(rest.slice(2)), Number(rest[0]), seed, Number(rest[1]))}\n`);
    }
    throw new Error(`${file} ended without a winner.`);
  };

function tuners() {
  const python = ['python3', '/usr/bin/python3'].find((command) => works(command, '-c', 'import optuna'));
  return {
    tune: ours,
    TPE: python && program(python, 'tpe.py'),
    irace: works('Rscript', '-e', 'library(irace)') && program('Rscript', 'irace.R'),
    'random search': randomSearch,
  };
}

export default async function ({ report }) {
  const all = Object.entries(tuners());
  for (const [name, tuner] of all)
    if (!tuner) report(`Skipped ${name}`, `install ${name === 'TPE' ? 'python3-optuna' : 'r-cran-irace'}`);
  for (const given of TASKS) {
    await withFolder(async (folder) => {
      const task = await openTask(folder, given);
      let own;
      for (const [name, tuner] of all.filter(([, found]) => found)) {
        const runs = [];
        for (const seed of SEEDS) runs.push(await tuner(task, seed));
        const costs = runs.map(({ winner }) => task.judge(winner));
        const middle = median(costs);
        const spread = [Math.min(...costs), Math.max(...costs)].map((cost) => cost.toFixed(4)).join(' to ');
        const measured = `${middle.toFixed(4)} (${spread}), at most ${Math.max(...runs.map(({ trials }) => trials))} trials`;
        own ??= middle;
        const isRandom = tuner === randomSearch;
        const target =
          tuner === ours ? [] : [isRandom ? 'above tune' : 'not below tune', isRandom ? own < middle : own <= middle];
        report(`${given.algorithm}, the winners of ${name}`, measured, ...target);
      }
    });
  }
}
