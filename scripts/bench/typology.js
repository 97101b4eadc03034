import { performTrial } from '../../dist/experiment/perform.js';
import { loadInstance } from '../../dist/instance/load.js';
import { prepareInstance } from '../../dist/instance/prepare.js';
import { scorePlan } from '../../dist/model/checker.js';
import { counted } from '../../dist/model/words.js';
import { ALGORITHMS, resolveParameters } from '../../dist/search/algorithms.js';
import { scoreIne, standing, TWELVE_STATES } from '../support/states.js';

const SEEDS = [1, 2, 3];

export default async function ({ report }) {
  const states = TWELVE_STATES;
  let valid = 0;
  let near = 0;
  for (const state of states) {
    const read = await loadInstance(`mx:${state}/derived`);
    const started = performance.now();
    const { problem } = await prepareInstance(read);
    const seconds = (performance.now() - started) / 1000;
    const parameters = resolveParameters(ALGORITHMS.sa, { enforce_range: true, evaluations: 5e6 }, problem.objective);
    const scores = SEEDS.map((seed) =>
      scorePlan(problem, performTrial(problem, { algorithm: 'sa', parameters, seed }).plan),
    );
    const ine = (await scoreIne(`mx:${state}/derived`)).first;
    valid += scores.every((score) => score.valid);
    near += scores.every((score) => score.fractions <= ine.fractions + 2);
    report(
      state,
      `${counted(problem.sets.length, 'set')} in ${seconds.toFixed(1)} s; sa ${scores.map(standing).join(' | ')}; INE ${standing(ine)}`,
    );
    if (state === 'mexico')
      report('Deriving the state of México', `${seconds.toFixed(1)} s`, 'under 10 s', seconds < 10);
  }
  report('Valid on every seed', `${valid} of ${states.length} states`, 'all', valid === states.length);
  report("At most two fractions above INE's on every seed", `${near} states`, 'at least 10', near >= 10);
}
