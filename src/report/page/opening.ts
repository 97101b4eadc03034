// What a report opens with: its title, its answer, the other findings and the limits.

import { basename } from 'node:path';
import { distinct, total } from '../../analysis/collections.js';
import { chartPicture } from '../../drawing/charts/render.js';
import { shorten } from '../../drawing/format.js';
import type { Manifest } from '../../experiment/folder/manifest.js';
import { textIn } from '../../experiment/presentation.js';
import { answerChart } from '../answer/chart.js';
import { answerElement } from '../answer/markup.js';
import type { AnswerText } from '../answer/text.js';
import { findingsOf } from '../findings/findings.js';
import type { PageOutput } from '../output.js';
import type { Report } from '../report.js';
import { type Content, html } from './html.js';
import type { PageOpening } from './page.js';
import { fileLinks, findingsList, pictureLinks, type TableLabels } from './parts.js';
import { prose } from './prose.js';

const LONGEST_TITLE = 140;

/** The experiment's title and description, and a line on its size. */
export function headerOf({ experiment }: Manifest, { study, words }: Report): Omit<PageOpening, 'body'> {
  const { names, page, lang } = words;
  const { entries, instances, factors, allFactors } = study.search ?? study;
  return {
    title: shorten(textIn(experiment.title, lang) || page.title(basename(experiment.file)), LONGEST_TITLE),
    description: textIn(experiment.description, lang),
    scope: page.scope({
      trials: total(entries, (entry) => entry.trials.length),
      instances: instances.length,
      configurations: distinct(entries.map(({ setupKey }) => setupKey)).length,
      algorithms: [...factors.keys()].map(names.algorithm),
      factors: allFactors.map(names.parameter),
    }),
  };
}

/** Saves the answer's table and chart too. Call it last, so that a layout of the user's keeps the name `answer`. */
export async function openingBody(
  report: Report,
  text: AnswerText,
  labels: TableLabels,
  output: PageOutput,
): Promise<Content> {
  const { words } = report;
  const { page } = words;
  const chart = answerChart(report);
  const picture = chart && chartPicture(chart);
  const savedChart = picture && (await output.addPicture(picture));
  const savedTable = text.table && (await output.addTable({ ...text.table, name: 'answer' }));
  // The answer's chart is shown even when the page has no room left for other pictures.
  const svg = savedChart?.svg ?? (await picture?.forScreen());
  const findings = findingsOf(report);
  return [
    answerElement(text, svg, words),
    savedChart &&
      savedTable &&
      html`<p class="downloads">${page.chartFiles}${pictureLinks(savedChart)} · ${page.tableFiles}${fileLinks(savedTable)}</p>\n`,
    findings.length > 0 &&
      html`<section id="findings"><h2>${prose(page.sections.findings, words)}</h2>${findingsList(findings, labels, words)}</section>\n`,
    text.limits.length > 0 &&
      html`<section id="limits"><h2>${page.sections.limits}</h2>${findingsList(text.limits, labels, words)}</section>\n`,
  ];
}
