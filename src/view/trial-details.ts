// What the page shows of the chosen trial besides its plan.
import { findFactors } from '../analysis/factors.js';
import { isFinished } from '../analysis/standing.js';
import { trialConvergence } from '../drawing/charts/progress.js';
import { chartPicture } from '../drawing/charts/render.js';
import type { DrawingWords } from '../drawing/words/words.js';
import { bestTrial } from '../experiment/best-trial.js';
import { configurationKeyOf } from '../experiment/design.js';
import type { Results } from '../experiment/results.js';
import type { TrialRecord } from '../experiment/trial.js';
import type { TrialDetails } from './protocol.js';

export async function trialDetails(results: Results, trial: TrialRecord, words: DrawingWords): Promise<TrialDetails> {
  const { instance, replicate, seed, seconds } = trial;
  const { names } = words;
  const details = {
    instance,
    configuration: names.configuration(trial, findFactors(results.configurations)),
    replicate,
    seed,
    seconds,
    parameters: Object.entries(trial.parameters).map(([name, value]): [string, string] => [
      names.parameter(name),
      names.level(value),
    ]),
  };
  if (trial.status === 'failed') return { ...details, error: trial.error, isPlanKept: false, references: [] };

  const onInstance = results.configurations.filter((configuration) => configuration.instance === instance);
  const replicates =
    onInstance.find(({ key }) => key === configurationKeyOf(trial.key))?.trials.filter(isFinished) ?? [];
  const references = results.scoreReferences(instance);
  const picture =
    trial.trace.length > 0
      ? chartPicture(trialConvergence({ name: instance, references }, trial, replicates, words))
      : undefined;
  return {
    ...details,
    isPlanKept: results.readPlan(trial) !== undefined,
    convergence: picture && { svg: await picture.forScreen(), caption: picture.caption },
    references: references.map(({ label }) => label),
    bestTrial: bestTrial(onInstance.flatMap(({ trials }) => trials))?.key,
  };
}
