// `report` turns a results folder into a page, tables and charts.
import { parseLang } from '../drawing/words/lang.js';
import { joinResults, readResults } from '../experiment/results.js';
import { type AnswerText, answerText } from '../report/answer/text.js';
import { asWarning, warningsOf } from '../report/findings/finding.js';
import { addItem, makeItem } from '../report/layout/items.js';
import { readLayout } from '../report/layout/layout-file.js';
import { folderReport } from '../report/open.js';
import { parseFigures, type ReportOptions } from '../report/options.js';
import { PageOutput } from '../report/output.js';
import type { Content } from '../report/page/html.js';
import { instancesSection } from '../report/page/instances.js';
import { headerOf, openingBody } from '../report/page/opening.js';
import { overviewSections } from '../report/page/overview.js';
import { pageOf } from '../report/page/page.js';
import { repeatSection } from '../report/page/repeat.js';
import { wordsOf } from '../report/words/words.js';

export type { ReportOptions };

/** Writes the report, and returns its answer too. The cautions are left for the caller to pass on. */
export async function makeReport(
  folder: string,
  options: ReportOptions,
): Promise<{ page: string; answer: AnswerText }> {
  const words = wordsOf(parseLang(options.lang));
  const formats = parseFigures(options.figures);
  const layout = options.layout === undefined ? [] : await readLayout(options.layout, words.lang);
  await joinResults(folder, options.onNotice);
  const output = new PageOutput(folder, 'report', words, formats);
  const results = readResults(folder);
  const report = folderReport(folder, results, words, options);
  const { instances, algorithms, target } = options;
  const items = layout.map((item) =>
    makeItem(item, results, (own) => folderReport(folder, results, words, { instances, algorithms, target, ...own })),
  );

  const { sections: overview, labels } = await overviewSections(report, output);
  const details = await instancesSection(results, report, output);
  const own: Content[] = [];
  for (const item of items) own.push(await addItem(item, output, words));
  const answer = answerText(report);
  const opening = { ...headerOf(results.manifest, report), body: await openingBody(report, answer, labels, output) };
  const sections = [
    ...(own.length > 0 ? [{ id: 'layout', title: words.page.sections.layout, body: own }] : []),
    ...overview,
    ...details,
    repeatSection(results.manifest, report),
  ];
  return { page: output.write(pageOf(opening, sections, words), options.onNotice), answer };
}

/**
 * Writes report.html, tables/ and charts/ into a results folder, finished or not, and brings its CSV files up to date.
 */
export async function writeReport(folder: string, options: ReportOptions = {}): Promise<{ page: string }> {
  const { page, answer } = await makeReport(folder, options);
  const words = wordsOf(parseLang(options.lang));
  for (const caution of warningsOf(answer)) options.onNotice?.(asWarning(caution, words));
  return { page };
}
