// Annealing written as a module, beside `sa`. In processor time, which other work on the machine disturbs less.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median } from 'simple-statistics';
import { loadPlugins } from '../../dist/experiment/experiment-file.js';
import { performTrial } from '../../dist/experiment/perform.js';
import { performPluginTrial } from '../../dist/experiment/plugins/perform.js';
import { shareProblem } from '../../dist/experiment/threads/task.js';
import { loadInstance } from '../../dist/instance/load.js';
import { withTypology } from '../../dist/instance/prepare.js';
import { ALGORITHMS, resolveParameters } from '../../dist/search/algorithms.js';
import { withFolder } from '../support/states.js';

const SEEDS = [1, 2, 3, 4, 5];
const SCHEDULE = { T0: 0.03, Tf: 0.0003, alpha: 0.95, evaluations: 1e7 };

/** A module has a process of its own, so only it can tell that process's time. It notes it around each set's search. */
const timed = (log) => `
  import { appendFileSync } from 'node:fs';
  import anneal from './anneal.ts';
  const note = () => appendFileSync(${JSON.stringify(log)}, JSON.stringify(process.cpuUsage()) + '\\n');
  export default { ...anneal, search(given) { note(); try { anneal.search(given); } finally { note(); } } };`;

const secondsOf = ({ user, system }) => (user + system) / 1e6;

async function round(problem, plugin, log, seed) {
  const trial = (facts) => ({
    algorithm: facts.name,
    parameters: resolveParameters(facts, SCHEDULE, problem.objective),
    seed,
  });
  const before = process.cpuUsage();
  const sa = performTrial(problem, trial(ALGORITHMS.sa));
  const rate = sa.evaluations / secondsOf(process.cpuUsage(before));
  writeFileSync(log, '');
  const module = await performPluginTrial(
    plugin,
    shareProblem(problem),
    trial(plugin),
    { threads: 1 },
    new AbortController().signal,
  );
  if (module.status !== 'ok') throw new Error(module.error);
  const times = readFileSync(log, 'utf8').trim().split('\n').map(JSON.parse).map(secondsOf);
  return {
    speed: module.evaluations / (times.at(-1) - times[0]) / rate,
    whole: module.evaluations / times.at(-1) / rate,
    startUp: times[0],
    cost: module.objective,
    saCost: sa.objective,
  };
}

export default ({ report, real }) =>
  withFolder(async (folder) => {
    const log = join(folder, 'times');
    copyFileSync(new URL('anneal.ts', import.meta.url), join(folder, 'anneal.ts'));
    writeFileSync(join(folder, 'timed.js'), timed(log));
    writeFileSync(join(folder, 'own.yaml'), 'algorithms: { anneal: ./timed.js }');
    const plugin = (await loadPlugins(join(folder, 'own.yaml'))).get('anneal');
    for (const instance of real ? ['mx:ciudad-de-mexico/free', 'mx:jalisco'] : ['demo']) {
      const { problem } = withTypology(await loadInstance(instance));
      const rounds = [];
      for (const seed of SEEDS) rounds.push(await round(problem, plugin, log, seed));
      const middle = (key) => median(rounds.map((each) => each[key]));
      const shown = (key) => middle(key).toFixed(2);
      const each = rounds.map(({ speed }) => speed.toFixed(2)).join(', ');
      const label = `A module against sa on ${problem.name}`;
      report(label, `${shown('speed')} of its speed (median of ${each})`, 'at least 0.7', middle('speed') >= 0.7);
      report(
        label,
        `${shown('whole')} with its start-up of ${shown('startUp')} s; cost ${shown('cost')} against ${shown('saCost')}`,
      );
    }
  });
