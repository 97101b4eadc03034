// Divides the budget of a search over ranges between its rounds of samples and the confirmation of its winner.
import { LIMITS } from '../../files/limits.js';
import { InputError } from '../../model/errors.js';
import { counted } from '../../model/words.js';
import type { Space } from './space.js';

/**
 * The time to fit the model grows as the cube of its samples. A larger budget gives each sample more trials instead.
 */
const MOST_SAMPLES = 160;
const FEWEST_SAMPLES = 8;
const ROUNDS = 10;
/** These count pairs of trials. With fewer than six, no difference could be significant. */
const CONFIRMATION = { fewest: 6, shareOfBudget: 0.05, most: 200 };
const DEFAULT_BUDGET = { base: 200, perDimension: 100, perInstance: 40 };

export interface SearchSchedule {
  budget: number;
  /** The number of samples in each round. The first round covers the ranges evenly. */
  rounds: number[];
  trialsPerSample: number;
  /** The seeds of the confirmation. The winner and its rival run each of them on every instance. */
  freshSeeds: number;
}

export function scheduleSearch(spaces: Space[], instances: number, given?: number): SearchSchedule {
  const { base, perDimension, perInstance } = DEFAULT_BUDGET;
  const dimensions = spaces.reduce((sum, space) => sum + space.dimensions.length, 0);
  const fewestSamples = Math.max(FEWEST_SAMPLES, 4 * spaces.length);
  const fewestSeeds = Math.ceil(CONFIRMATION.fewest / instances);
  // Trials are ranked within their instance, so each instance needs a few.
  const fewestTrials = Math.max(fewestSamples, 4 * instances);
  const least = fewestTrials + 2 * fewestSeeds * instances;
  const budget = given ?? Math.max(base + perDimension * dimensions, perInstance * instances, least);
  if (!(Number.isInteger(budget) && budget >= least && budget <= LIMITS.trials)) {
    throw new InputError(
      `--budget must be a whole number of trials from ${least} to ${LIMITS.trials.toLocaleString('en-US')}: the search ` +
        `needs ${counted(fewestTrials, 'trial')} at least, and confirming its winner ${least - fewestTrials}.`,
    );
  }
  const pairs = Math.min(CONFIRMATION.most, CONFIRMATION.shareOfBudget * budget, (budget - fewestTrials) / 2);
  const freshSeeds = Math.max(fewestSeeds, Math.floor(pairs / instances));
  const trials = budget - 2 * freshSeeds * instances;
  const trialsPerSample = Math.ceil(trials / MOST_SAMPLES);
  const samples = Math.floor(trials / trialsPerSample);
  const first = Math.max(FEWEST_SAMPLES / 2, spaces.length, Math.round(samples / 4));
  const later = Math.min(ROUNDS - 1, Math.ceil((samples - first) / 4));
  const until = (round: number): number => Math.round((round * (samples - first)) / later);
  const rounds = [first, ...Array.from({ length: later }, (_, round) => until(round + 1) - until(round))];
  return { budget, rounds, trialsPerSample, freshSeeds };
}
