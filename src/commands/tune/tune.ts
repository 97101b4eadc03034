// A full sweep spends most of its trials on configurations that are plainly worse. `tune` finds a good configuration
// with fewer. There are two methods behind the interface `Tuner`: `Race` for a grid of listed values, and `RangeSearch`
// for a grid with ranges. This file runs either one round by round, keeps race.json up to date, and writes the winner.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { nameOf } from '../../analysis/factors.js';
import { printable } from '../../drawing/format.js';
import { type Lang, parseLang } from '../../drawing/words/lang.js';
import {
  type Confirmation,
  type Importance,
  RACE_FILE,
  type RaceCandidate,
  raceText,
  WINNER_FILE,
} from '../../experiment/folder/race-record.js';
import type { Progress, RunOptions } from '../../experiment/options.js';
import type { ExperimentSource } from '../../experiment/source.js';
import { type Sweep, withSweep } from '../../experiment/sweep.js';
import { OutputFolder } from '../../files/output.js';
import { warning } from '../../model/warning.js';
import { fairnessCautions } from '../../report/findings/cautions.js';
import { asWarning } from '../../report/findings/finding.js';
import { raceSentences, searchSentences } from '../../report/findings/tuning.js';
import { wordsOf } from '../../report/words/words.js';
import { Race } from './race.js';
import { RangeSearch } from './range-search.js';
import type { Tuner } from './tuner.js';
import { winnerText } from './winner-file.js';

export interface TuneOptions extends Omit<RunOptions, 'shard'> {
  /** The most trials to use. The default is a third of the full sweep's; with ranges, 200 and 100 more a parameter. */
  budget?: number;
  /** The language of the account and the cautions. */
  lang?: Lang;
}

export interface TuneResult {
  /** `race` for a grid of listed values, and `search` for a grid with ranges. */
  method: 'race' | 'search';
  /** The winner comes first, if there is one. */
  survivors: (RaceCandidate & { label: string })[];
  /** The path of the winner's experiment file. Absent if tuning was stopped, or no survivor has a finished trial. */
  winnerFile?: string;
  trials: number;
  failed: number;
  stopped: boolean;
  /** How the tuning went, in a few sentences. */
  account: string;
  /** Only a search over ranges has `confirmation` and `importance`. They are as in race.json. */
  confirmation?: Confirmation;
  importance?: Importance[];
}

/** Returns a function that writes one of `tune`'s two files and gives its path. */
function fileWriter(source: ExperimentSource, { out, onNotice }: TuneOptions): (name: string, text: string) => string {
  const output = new OutputFolder(out, {
    kind: 'tune',
    names: [RACE_FILE, WINNER_FILE],
    inputs: typeof source === 'string' ? [source] : [],
    released: () => (existsSync(join(out, RACE_FILE)) ? [RACE_FILE, WINNER_FILE] : []),
  });
  return (name, text) => {
    output.add(name, text);
    // Every earlier file counts as stale, so the first write removes an earlier tuning's winner.
    const { files, notices } = output.commit(() => true);
    for (const notice of notices) onNotice?.(warning(notice));
    return files.get(name) as string;
  };
}

/** Races an experiment's grid, or searches its ranges, and writes the winner. Trials in `options.out` are reused. */
export async function tuneExperiment(experiment: ExperimentSource, options: TuneOptions): Promise<TuneResult> {
  const { out, budget, onNotice, onProgress } = options;
  const words = wordsOf(parseLang(options.lang));
  // The sweep counts the trials of one round, so those of the earlier rounds are added to its progress.
  let before = { done: 0, failed: 0, total: 0 };
  const onRoundProgress = ({ done, failed }: Progress): void =>
    onProgress?.({ done: before.done + done, failed: before.failed + failed, total: before.total });

  async function tune(sweep: Sweep): Promise<TuneResult> {
    const { sampling } = sweep.experiment;
    const tuner: Tuner = sampling ? new RangeSearch(sweep, sampling) : new Race(sweep, budget);
    const write = fileWriter(experiment, options);
    do {
      // A report may be made while the tuning runs, or after it was killed, so race.json is written every round.
      write(RACE_FILE, raceText(tuner.record()));
      before = { done: tuner.spent, failed: tuner.failed, total: tuner.budget };
    } while (!tuner.hasEnded && (await tuner.runRound(onNotice)));

    const record = tuner.record();
    const { spent: trials, failed, factors, hasEnded } = tuner;
    if (hasEnded) onProgress?.({ done: trials, failed, total: trials });
    for (const caution of fairnessCautions(tuner.study(), words)) onNotice?.(asWarning(caution, words));
    const survivors = record.candidates
      .filter(({ outcome }) => outcome !== 'dropped')
      .map((candidate) => ({ ...candidate, label: nameOf(candidate, factors) }));
    const hasWinner = survivors[0]?.outcome === 'winner';
    const winnerFile = hasWinner ? write(WINNER_FILE, winnerText(sweep.experiment, survivors[0], out)) : undefined;
    const result = { method: record.method, survivors, winnerFile, trials, failed, stopped: !hasEnded };
    if (record.method === 'race')
      return { ...result, account: printable(raceSentences(record, factors, words).join(' ')) };
    const { confirmation, importance } = record;
    return {
      ...result,
      account: printable(searchSentences(record, factors, words).join(' ')),
      confirmation,
      importance,
    };
  }

  const { result } = await withSweep(experiment, { ...options, onProgress: onRoundProgress }, tune, { budget });
  return result;
}
