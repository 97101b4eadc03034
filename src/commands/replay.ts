// `replay` checks a results folder from the folder alone. It runs some trials again, scores every stored plan afresh,
// and compares both, and the CSV files, with the journal. It changes nothing in the folder.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Lang } from '../drawing/words/lang.js';
import type { FinishedTrial } from '../experiment/best-trial.js';
import { loadPlugins } from '../experiment/experiment-file.js';
import { instanceDataOf, readInstanceCopy } from '../experiment/folder/instance-copy.js';
import { requireManifest } from '../experiment/folder/manifest.js';
import { RecordedTrials } from '../experiment/folder/recorded-trials.js';
import { checkOptions, type RunOptions } from '../experiment/options.js';
import { asRecorded } from '../experiment/plugins/declarations.js';
import { FolderCheck, type ReplayResult } from '../experiment/replay/folder-check.js';
import { Replayer } from '../experiment/replay/replayer.js';
import { sampleOf } from '../experiment/replay/sample.js';
import { readTrialRows } from '../experiment/replay/stored-files.js';
import type { TrialRecord } from '../experiment/trial.js';
import { usableThreads } from '../files/machine.js';
import { quoted } from '../files/names.js';
import { scorePlan } from '../model/checker.js';
import { InputError } from '../model/errors.js';
import type { Assignment } from '../model/problem.js';
import { checkOptionValues, wholeNumberRule } from '../model/value-rule.js';
import { warning } from '../model/warning.js';
import { counted } from '../model/words.js';
import { VERSION } from '../version.js';
import { labelledDistricts, PlanFolder } from './plan-folder.js';

const DEFAULT_SAMPLE = 20;

export interface ReplayOptions extends Pick<RunOptions, 'workers' | 'signal' | 'onNotice' | 'onProgress'> {
  /** Values of the column `trial`. Only these are checked, unless `sample` is given too. */
  trials?: string[];
  /** How many trials to choose and run again. The default is 20, or none beside `trials`. */
  sample?: number;
  /** The user's own experiment files, whose modules and commands may be run. */
  allow?: string[];
  /** A folder for the plan of the one trial in `trials`, with the files of `score --out`. */
  out?: string;
  /** The language of that plan's map. */
  lang?: Lang;
}

/** Tells whether a path is the folder or lies in it, also through a link. The path need not exist yet. */
function isWithin(path: string, folder: string): boolean {
  if (!existsSync(path)) return dirname(path) !== path && isWithin(dirname(path), folder);
  const real = realpathSync.native(path);
  return real === realpathSync.native(folder) || (dirname(real) !== real && isWithin(dirname(real), folder));
}

function checkReplayOptions(folder: string, { trials = [], sample, workers, out }: ReplayOptions): void {
  checkOptions({ workers, out });
  checkOptionValues([['--sample', sample, wholeNumberRule(1)]]);
  if (out === undefined) return;
  if (new Set(trials).size !== 1) {
    throw new InputError('--out takes the plan of one trial. Name it after the folder, as the column `trial` has it.');
  }
  if (isWithin(resolve(out), folder)) {
    throw new InputError(`--out ${out} lies in the results folder, which replay never changes. Choose another folder.`);
  }
}

function namedTrials(folder: string, recorded: RecordedTrials, keys: string[]): TrialRecord[] {
  return [...new Set(keys)].map((key) => {
    const record = recorded.withKey(key.trim());
    if (record) return record;
    const [example] = recorded.all();
    throw new InputError(
      `${folder} has no record of a trial ${quoted(key)}. ` +
        (example
          ? `Give a value of the column \`trial\` of trials.csv, such as ${example.key}.`
          : 'It has no trials yet.'),
    );
  });
}

/** Opens `out` at once, so that a folder that cannot be written is refused before the trial runs. */
function planWriter(folder: string, recorded: RecordedTrials, trial: TrialRecord, out: string, options: ReplayOptions) {
  const copy = readInstanceCopy(folder, recorded.manifest, trial.instance);
  const output = PlanFolder.open(out, instanceDataOf(folder, recorded.manifest, copy), { lang: options.lang });
  return async (plan: Assignment): Promise<string[]> => {
    const { rules } = copy;
    const score = scorePlan(rules, plan);
    const solution = {
      instance: rules.name,
      version: VERSION,
      trial: trial.key,
      ...score,
      districts: labelledDistricts(score),
    };
    const { files, notices } = await output.saveAll({ rules, plan, score, solution });
    for (const notice of notices) options.onNotice?.(warning(notice));
    return files;
  };
}

/** Checks a results folder. `files` lists what was written to `options.out`. */
export async function replay(
  folder: string,
  options: ReplayOptions = {},
): Promise<ReplayResult & { files?: string[] }> {
  const { trials: keys = [], allow = [], out, signal, onNotice } = options;
  const manifest = requireManifest(folder);
  checkReplayOptions(folder, options);
  // The table is read before the journal, so that a live run cannot add rows that the journal seems to lack.
  const rows = await readTrialRows(folder).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    onNotice?.(warning(`${error.message} So the table is not compared with the journal.`));
    return new Map();
  });
  const recorded = new RecordedTrials(folder, manifest, true);
  const { damaged } = recorded;
  if (damaged > 0) onNotice?.(warning(`${folder}: skipped ${counted(damaged, 'damaged line')} of the journal.`));
  const named = namedTrials(folder, recorded, keys);
  const writePlan = out === undefined ? undefined : planWriter(folder, recorded, named[0], out, options);
  const allowed = [];
  for (const file of allow) {
    const plugins = await asRecorded(await loadPlugins(file, signal), manifest.algorithms);
    allowed.push(...plugins.values());
  }

  const size = options.sample ?? (named.length > 0 ? 0 : DEFAULT_SAMPLE);
  const threads = usableThreads(options);
  const replayer = new Replayer(folder, { threads, allowed });
  const check = new FolderCheck(folder, recorded, replayer, options);
  try {
    const repeatable = check.keepRepeatable(size > 0 ? [...recorded.all()] : named);
    const chosen = new Set<FinishedTrial>(repeatable.filter((trial) => named.includes(trial)));
    for (const trial of sampleOf(repeatable, size)) chosen.add(trial);
    await check.checkStored(size > 0 ? [...recorded.all()] : named, rows);
    if (size > 0) check.checkRowsAreRecorded(rows.keys());
    const replayedPlan = await check.replayAll([...chosen], threads, named[0]);
    const result = check.result();
    if (!writePlan) return result;
    const plan = replayedPlan ?? recorded.readPlan(named[0]);
    if (plan) return { ...result, files: await writePlan(plan) };
    const cause = replayer.obstacleTo(manifest, named[0]) ?? result.different[0]?.differences[0];
    throw new InputError(`There is no plan of ${named[0].key} to write. None was kept, and ${cause}.`);
  } finally {
    await replayer.close();
  }
}
