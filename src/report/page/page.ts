// A report is one HTML file that loads nothing else, so that it can be mailed or opened from any folder. This folder
// builds it from parts that escape all of the user's text (html.ts). This file puts the parts together: the opening
// with its answer, the list of contents, and the sections.
import type { Words } from '../words/words.js';
import { type Content, html } from './html.js';
import { prose } from './prose.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';

interface Link {
  id: string;
  title: string;
}

export interface Section extends Link {
  /** Links to places within the section. */
  links?: Link[];
  body: Content;
}

/** What comes before the list of contents. */
export interface PageOpening {
  title: string;
  /** The user's own description of the experiment. */
  description?: string;
  /** A line that says what the page covers. */
  scope: string;
  body: Content;
}

/** A longer description goes below the opening, so that it cannot push the answer off the first screen. */
const LONGEST_DESCRIPTION = 280;

/** Makes one file that loads nothing. */
export function pageOf(
  { title, description = '', scope, body }: PageOpening,
  sections: Section[],
  words: Words,
): string {
  const links = sections.map(({ id, title: name, links: inner = [] }) => [
    html`<a href="#${id}">${name}</a> `,
    inner.map((link) => html`<a class="minor" href="#${link.id}">${link.title}</a> `),
  ]);
  const descriptionMarkup = description && html`<p class="description">${description}</p>`;
  const isShort = description.length <= LONGEST_DESCRIPTION;
  return html`<!doctype html>
<html lang="${words.lang}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title} · Deslinde</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<header>
<h1>${title}</h1>
${isShort && descriptionMarkup}
<p class="scope">${prose(scope, words)}</p>
</header>
${body}
${!isShort && descriptionMarkup}
<nav><b>${words.page.contents}</b> ${links}</nav>
${sections.map(({ id, title: name, body: own }) => html`<section id="${id}"><h2>${name}</h2>\n${own}</section>\n`)}
</main>
<script>${SCRIPT}</script>
</body>
</html>
`.text;
}
