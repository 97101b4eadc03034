import { basename } from 'node:path';
import { distinct, total } from '../analysis/collections.js';
import { parseLang } from '../drawing/words/lang.js';
import { designHash, hasRanges, rangesHash, readRace } from '../experiment/folder/race-record.js';
import { joinResults, readResults } from '../experiment/results.js';
import { cautionsOf } from '../report/findings/cautions.js';
import { asWarning } from '../report/findings/finding.js';
import { findingsOf } from '../report/findings/findings.js';
import { addItem, makeItem } from '../report/layout/items.js';
import { readLayout } from '../report/layout/layout-file.js';
import { parseFigures, type ReportOptions } from '../report/options.js';
import { Output } from '../report/output.js';
import type { Content } from '../report/page/html.js';
import { instancesSection } from '../report/page/instances.js';
import { overviewSections } from '../report/page/overview.js';
import { pageOf } from '../report/page/page.js';
import { findingsList } from '../report/page/parts.js';
import { repeatSection } from '../report/page/repeat.js';
import type { Report } from '../report/report.js';
import { reportOn } from '../report/selection.js';
import { wordsOf } from '../report/words/words.js';

export type { ReportOptions };

/** Writes report.html, tables/ and charts/ into a results folder, finished or not, and brings its CSV files up to date. */
export async function writeReport(folder: string, options: ReportOptions = {}): Promise<{ page: string }> {
  const words = wordsOf(parseLang(options.lang));
  const formats = parseFigures(options.figures);
  const layout = options.layout === undefined ? [] : await readLayout(options.layout, words.lang);
  await joinResults(folder, options.onNotice);
  const output = new Output(folder, 'report', words, formats);
  const results = readResults(folder);
  const { manifest, configurations, replicates } = results;
  // Once every trial has been run, an earlier race has nothing to add.
  const isComplete = configurations.every(({ trials }) => trials.length === replicates);
  const { grid } = manifest.experiment;
  const design = hasRanges(grid) ? rangesHash(grid) : !isComplete && designHash({ ...manifest, replicates });
  const race = design ? readRace(folder, design) : undefined;
  const report = reportOn(results, race, options, words);
  const { instances, algorithms, target } = options;
  const items = layout.map((item) =>
    makeItem(item, results, (own) => reportOn(results, race, { instances, algorithms, target, ...own }, words)),
  );

  const { sections: overview, numbers } = await overviewSections(report, output);
  const details = await instancesSection(results, report, output, numbers);
  const own: Content[] = [];
  for (const item of items) own.push(await addItem(item, output, words));
  const cautions = cautionsOf(report);
  const { sections: titles, title } = words.page;
  const findings = [findingsList(findingsOf(report), numbers), findingsList(cautions, numbers, 'cautions')];
  const sections = [
    { id: 'findings', title: titles.findings, body: findings },
    ...(own.length > 0 ? [{ id: 'layout', title: titles.layout, body: own }] : []),
    ...[...overview, ...details, repeatSection(manifest, report)],
  ];
  const text = pageOf(title(basename(manifest.experiment.file)), scopeOf(report), sections, words.lang);
  const page = output.write(text, options.onNotice);
  for (const caution of cautions) options.onNotice?.(asWarning(caution, words));
  return { page };
}

function scopeOf({ study, words: { names, page } }: Report): string {
  const { entries, instances, factors, allFactors } = study.search ?? study;
  return page.scope({
    trials: total(entries, (entry) => entry.trials.length),
    instances: instances.length,
    configurations: distinct(entries.map(({ setupKey: key }) => key)).length,
    algorithms: [...factors.keys()].map(names.algorithm),
    factors: allFactors.map(names.parameter),
  });
}
