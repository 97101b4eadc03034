import { basename, join } from 'node:path';
import { distinct, total } from '../analysis/collections.js';
import { analyse, type Study } from '../analysis/study.js';
import { inWords } from '../drawing/format.js';
import { readRace } from '../experiment/folder/race-record.js';
import { joinResults, readResults } from '../experiment/results.js';
import { explainNoRoom, replaceFile } from '../files/write.js';
import { counted } from '../model/words.js';
import { cautionsOf } from '../report/findings/cautions.js';
import { asWarning } from '../report/findings/finding.js';
import { parseTarget, type ReportOptions, selectInstances } from '../report/options.js';
import { Output } from '../report/output.js';
import { instancesSection } from '../report/page/instances.js';
import { overviewSections } from '../report/page/overview.js';
import { pageOf } from '../report/page/page.js';
import { repeatSection } from '../report/page/repeat.js';

export type { ReportOptions };

/** Writes report.html, tables/ and charts/ into a results folder, finished or not, and brings its CSV files up to date. */
export async function writeReport(folder: string, options: ReportOptions = {}): Promise<{ page: string }> {
  await joinResults(folder);
  const all = readResults(folder);
  const { manifest } = all;
  const results = selectInstances(all, options.instances);
  const target = parseTarget(options.target, results.instances.length);
  // Once every trial has been run, an earlier race has nothing to add.
  const isComplete = all.configurations.every(({ trials }) => trials.length === all.replicates);
  const study = analyse(
    results,
    isComplete ? undefined : readRace(folder, { ...manifest, replicates: all.replicates }),
  );

  try {
    const output = new Output(folder);
    const sections = [
      ...(await overviewSections(study, output, options)),
      ...(await instancesSection(results, study, output, target)),
      repeatSection(manifest, study),
    ];
    const page = join(folder, 'report.html');
    const text = pageOf(`Report on ${basename(manifest.experiment.file)}`, describe(study), sections);
    replaceFile(page, join(folder, `.report-${process.pid}.draft`), [text], false);
    output.removeStale();
    for (const caution of cautionsOf(study)) options.onNotice?.(asWarning(caution));
    return { page };
  } catch (error) {
    throw explainNoRoom(error, folder);
  }
}

function describe({ entries, instances, factors, allFactors }: Study): string {
  const trials = counted(
    total(entries, (entry) => entry.trials.length),
    'trial',
  );
  const configurations = counted(distinct(entries.map(({ key }) => key)).length, 'configuration');
  const swept = allFactors.length > 0 ? `, sweeping ${inWords(allFactors)}` : '';
  return `${trials} on ${counted(instances.length, 'instance')}: ${configurations} of ${inWords([...factors.keys()])}${swept}`;
}
