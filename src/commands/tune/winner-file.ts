// winner.yaml is an experiment of the winner alone. It lies in the results folder, so its paths start from there.
import { relative, resolve, sep } from 'node:path';
import type { Experiment } from '../../experiment/experiment-file.js';
import { experimentText } from '../../experiment/experiment-text.js';
import type { RaceCandidate } from '../../experiment/folder/race-record.js';
import { declarationOf } from '../../experiment/plugins/declarations.js';
import { isBuiltIn } from '../../instance/load.js';

/** The path is relative, so that a project can move as a whole. It is absolute if the two share only the root. */
function pathFrom(folder: string, file: string): string {
  const [from, to] = [folder, file].map((path) => resolve(path).split(sep));
  const path = from[0] === to[0] && from[1] === to[1] ? relative(folder, file) : resolve(file);
  return path.replaceAll(sep, '/');
}

export function winnerText(experiment: Experiment, { algorithm, parameters }: RaceCandidate, out: string): string {
  const plugin = experiment.plugins.get(algorithm);
  const text = experimentText({
    instances: experiment.instances.map(({ source, data }) => (isBuiltIn(source) ? source : pathFrom(out, data.file))),
    seed: experiment.seed + 1,
    replicates: experiment.replicates,
    save_plans: experiment.savePlans,
    detached_pieces: experiment.detachedPieces,
    algorithms: plugin && { [algorithm]: declarationOf(plugin, (path) => pathFrom(out, path)) },
    grid: [{ algorithm, ...parameters }],
  });
  return `# The winner of the race. The seed is a new one, since the race's own trials flatter its pick.\n${text}`;
}
