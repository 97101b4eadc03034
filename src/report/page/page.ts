import type { Lang } from '../../drawing/words/lang.js';
import { SCRIPT, STYLE } from './assets.js';
import { type Content, html } from './html.js';

interface Link {
  id: string;
  title: string;
}

export interface Section extends Link {
  /** To places within it. */
  links?: Link[];
  body: Content;
}

/** One file that loads nothing. */
export function pageOf(title: string, subtitle: string, sections: Section[], lang: Lang): string {
  const links = sections.map(({ id, title: name, links: inner = [] }) => [
    html`<a href="#${id}">${name}</a>`,
    inner.map((link) => html`<a class="minor" href="#${link.id}" title="${link.title}">${link.title}</a>`),
  ]);
  return html`<!doctype html>
<html lang="${lang}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title} · Deslinde</title>
<style>${STYLE}</style>
</head>
<body>
<nav><b>Deslinde</b>${links}</nav>
<main>
<h1>${title}</h1>
<div class="muted">${subtitle}</div>
${sections.map(({ id, title: name, body }) => html`<section id="${id}"><h2>${name}</h2>\n${body}</section>\n`)}
</main>
<script>${SCRIPT}</script>
</body>
</html>
`.text;
}
