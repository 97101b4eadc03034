import { existsSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { nameOf } from '../../analysis/factors.js';
import { printable } from '../../drawing/format.js';
import type { Lang } from '../../drawing/words/lang.js';
import { parseLang } from '../../drawing/words/lang.js';
import { toJson } from '../../experiment/encoding.js';
import type { Experiment } from '../../experiment/experiment-file.js';
import { experimentText } from '../../experiment/experiment-text.js';
import {
  type Confirmation,
  type Importance,
  RACE_FILE,
  type RaceCandidate,
  WINNER_FILE,
} from '../../experiment/folder/race-record.js';
import type { Progress, RunOptions } from '../../experiment/options.js';
import { declarationOf } from '../../experiment/plugins/declarations.js';
import type { ExperimentSource } from '../../experiment/source.js';
import { withSweep } from '../../experiment/sweep.js';
import { OutputFolder } from '../../files/output.js';
import { isBuiltIn } from '../../instance/load.js';
import { raceSentences } from '../../report/findings/best.js';
import { fairnessCautions } from '../../report/findings/cautions.js';
import { asWarning } from '../../report/findings/finding.js';
import { searchFindings } from '../../report/findings/tuning.js';
import { wordsOf } from '../../report/words/words.js';
import { Race } from './race.js';
import { RangeSearch } from './range-search.js';

export interface TuneOptions extends Omit<RunOptions, 'shard'> {
  /** The most trials to use. The default is a third of the full sweep's; with ranges, 200 and 100 more a parameter. */
  budget?: number;
  /** Of the account and the cautions. */
  lang?: Lang;
}

export interface TuneResult {
  /** The winner first, if there is one. */
  survivors: (RaceCandidate & { label: string })[];
  /** The path of the winner's experiment file. Absent if the race was stopped, or no survivor has a finished trial. */
  winnerFile?: string;
  trials: number;
  failed: number;
  stopped: boolean;
  /** How the race went, in a few sentences. */
  account: string;
  /** Of a search over ranges, as race.json has them. */
  confirmation?: Confirmation;
  importance?: Importance[];
}

/** Relative, so that a project can move as a whole; absolute where the two have only the root in common. */
function pathFrom(folder: string, file: string): string {
  const [from, to] = [folder, file].map((path) => resolve(path).split(sep));
  const path = from[0] === to[0] && from[1] === to[1] ? relative(folder, file) : resolve(file);
  return path.replaceAll(sep, '/');
}

function winnerText(
  { instances, seed, replicates, savePlans, plugins }: Experiment,
  { algorithm, parameters }: RaceCandidate,
  out: string,
): string {
  const paths = instances.map(({ source, data }) => (isBuiltIn(source) ? source : pathFrom(out, data.file)));
  const grid = [{ algorithm, ...parameters }];
  const declared = plugins.get(algorithm);
  const algorithms = declared && { [algorithm]: declarationOf(declared, (path) => pathFrom(out, path)) };
  const text = experimentText({
    instances: paths,
    seed: seed + 1,
    replicates,
    save_plans: savePlans,
    algorithms,
    grid,
  });
  return `# The winner of the race. The seed is a new one, since the race's own trials flatter its pick.\n${text}`;
}

/** Races an experiment's grid, or searches its ranges, and writes the winner. Trials in `options.out` are reused. */
export async function tuneExperiment(experiment: ExperimentSource, options: TuneOptions): Promise<TuneResult> {
  const { out, onNotice, onProgress } = options;
  const words = wordsOf(parseLang(options.lang));
  // The sweep reports on one round, and the user wants to hear of the race.
  let before = { done: 0, failed: 0, total: 0 };
  const onRound = ({ done, failed }: Progress): void =>
    onProgress?.({ done: before.done + done, failed: before.failed + failed, total: before.total });

  const { result } = await withSweep(
    experiment,
    { ...options, onProgress: onRound },
    async (sweep): Promise<TuneResult> => {
      const { sampling } = sweep.experiment;
      const race = sampling ? new RangeSearch(sweep, sampling) : new Race(sweep, options.budget);
      const output = new OutputFolder(out, {
        kind: 'tune',
        names: [RACE_FILE, WINNER_FILE],
        inputs: typeof experiment === 'string' ? [experiment] : [],
        released: () => (existsSync(join(out, RACE_FILE)) ? [RACE_FILE, WINNER_FILE] : []),
      });
      // An earlier race's winner goes with the first write.
      const write = (name: string, text: string): string => {
        output.add(name, text);
        const { files, notices } = output.commit(() => true);
        for (const notice of notices) onNotice?.(`Warning: ${notice}`);
        return files.get(name) as string;
      };
      do {
        // Kept up to date, for a report made while the race runs or after it was killed.
        write(RACE_FILE, `${toJson(race.record(), 2)}\n`);
        before = { done: race.spent, failed: race.failed, total: race.schedule.budget };
      } while (!race.end && (await race.runRound(onNotice)));

      const record = race.record();
      const { spent: trials, failed } = race;
      if (race.end) onProgress?.({ done: trials, failed, total: trials });
      for (const caution of fairnessCautions(race.study(), words)) onNotice?.(asWarning(caution, words));
      const survivors = record.candidates
        .filter(({ outcome }) => outcome !== 'dropped')
        .map((candidate) => ({ ...candidate, label: nameOf(candidate, race.factors) }));
      const hasWinner = survivors[0]?.outcome === 'winner';
      const winnerFile = hasWinner ? write(WINNER_FILE, winnerText(sweep.experiment, survivors[0], out)) : undefined;
      const sentences = sampling
        ? searchFindings(record, race.factors, words).flatMap((each) => each.sentences.map(({ text }) => text))
        : raceSentences(record, race.factors, words);
      return {
        survivors,
        winnerFile,
        trials,
        failed,
        stopped: !race.end,
        account: printable(sentences.join(' ')),
        ...(sampling && { confirmation: record.confirmation, importance: record.importance }),
      };
    },
    { budget: options.budget },
  );
  return result;
}
