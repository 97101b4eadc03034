// Reads as much of Markdown as the manual's tests need: fenced blocks, links, anchors and words.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => (folder === '.' ? name : `${folder}/${name}`));

/** The manual's pages in both languages, as paths from the root. */
export const PAGES = [...pagesIn('.'), ...pagesIn('docs')];

export const readPage = (page) => readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');

const FENCED = /^(```(\w*)\n)(.*?)^```$/gms;

/** Each fenced block's language and body, and where the body starts in the text. */
export function blocksOf(text) {
  return [...text.matchAll(FENCED)].map(({ 1: opening, 2: language, 3: body, index }) => ({
    language,
    body,
    start: index + opening.length,
  }));
}

/** The targets of links and pictures. Code may hold brackets of its own, so it is left out. */
export function linksOf(text) {
  const prose = text.replace(FENCED, '').replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);
}

/** The anchors that GitHub gives to the headings. A repeated heading gets a number. */
export function anchorsOf(text) {
  const anchors = [];
  for (const [, heading] of text.replace(FENCED, '').matchAll(/^#+ (.*)$/gm)) {
    const slug = heading
      .replace(/\]\([^)]*\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let repeat = 1; anchors.includes(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.push(anchor);
  }
  return anchors;
}

/** Counts as `wc -w` does, with code and output, but without the rules of tables. */
export function countWords(text) {
  const withoutRules = text.replace(/^\|.*/gm, (row) => row.replace(/\||:?-{3,}:?/g, ' '));
  return withoutRules.match(/\S+/g)?.length ?? 0;
}
