import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { squareExperiment } from '../../scripts/support/square-state.js';
import { allTrials, trialOf } from '../../src/experiment/design.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { ResultsFolder } from '../../src/experiment/folder/results-folder.js';
import { performTrial } from '../../src/experiment/perform.js';
import { scratch } from './cli.js';

export const read = (...path) => readFileSync(join(...path), 'utf8');
export const rowsOf = (...path) => parse(read(...path), { columns: true });

/** A plan of the 8 × 8 squares, from each one's column and row. */
export function squarePlan(districtOf) {
  const rows = Array.from({ length: 64 }, (_, id) => `${id + 1},${districtOf(id % 8, id >> 3)}`);
  return ['id,district', ...rows].join('\n');
}

export const quadrants = (x, y) => 1 + (x >> 2) + 2 * (y >> 2);

/** The files of instances of four districts each, whose references are a valid plan and one in pieces. */
export function squaresWithReferences(names, settings = {}) {
  const files = squareExperiment(names, settings);
  const references = { 'ine-first': 'first.csv', 'ine-last': 'last.csv' };
  for (const name of Object.keys(files).filter((file) => file.startsWith('state-')))
    files[name] = JSON.stringify({ ...JSON.parse(files[name]), districts: 4, references });
  return { ...files, 'first.csv': squarePlan(quadrants), 'last.csv': squarePlan((x) => 1 + (x % 4)) };
}

/** A folder with only a journal, of the first `most` trials of an experiment. */
export async function record(experiment, { most = Infinity, perform = performTrial } = {}) {
  const folder = await ResultsFolder.open(join(scratch(), 'out'), experiment);
  for (const { configuration, replicate } of [...allTrials(experiment)].slice(0, most)) {
    const trial = trialOf(experiment.seed, configuration, replicate);
    const { problem } = experiment.instances.find(({ data }) => data.name === trial.instance);
    folder.record(trial, perform(problem, trial), () => {});
  }
  await folder.close();
  return folder.path;
}

/** Likewise on square states, with nothing left of the inputs. */
export async function recorded(names, settings, { files = squareExperiment, ...options } = {}) {
  const inputs = scratch(files(names, settings));
  const folder = await record(await loadExperiment(join(inputs, 'experiment.json'), {}), options);
  rmSync(inputs, { recursive: true });
  return folder;
}
