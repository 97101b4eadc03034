// The element #answer, with which the report and the live page open. It links to no file.

import { chartPicture } from '../../drawing/charts/render.js';
import { html, type Markup } from '../page/html.js';
import { inlineSvg, leadMarkup } from '../page/parts.js';
import { prose } from '../page/prose.js';
import { tableMarkup } from '../page/table.js';
import type { Report } from '../report.js';
import type { Words } from '../words/words.js';
import { answerChart } from './chart.js';
import { type AnswerText, answerText } from './text.js';

export function answerElement(
  { sentences, cautions, table }: AnswerText,
  svg: string | undefined,
  words: Words,
): Markup {
  const items = cautions.map(({ text }) => html`<li>${prose(text, words)}</li>\n`);
  return html`<section id="answer" aria-label="${words.answer.title}">
${leadMarkup(sentences, words)}
${items.length > 0 && html`<ul class="cautions">${items}</ul>`}
<div class="evidence">
${svg && html`<figure>${inlineSvg(svg)}</figure>`}
${table && html`<div class="summary">${tableMarkup(table, words, table.title)}</div>`}
</div>
</section>\n`;
}

/** Draws the answer's chart, and returns the whole element. It needs `STYLE`, and `SCRIPT` for the terms' tooltips. */
export async function answerMarkup(report: Report): Promise<Markup> {
  const chart = answerChart(report);
  return answerElement(answerText(report), chart && (await chartPicture(chart).forScreen()), report.words);
}
