import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { anchorsOf, countWords, linksOf, PAGES, ROOT, readPage } from './markdown.js';

const MOST_WORDS = 20_000;

function isBroken(page, link) {
  if (/^\w+:/.test(link)) return false;
  const [path, anchor] = decodeURIComponent(link).split('#');
  const target = path ? posix.join(posix.dirname(page), path) : page;
  if (!existsSync(join(ROOT, target))) return true;
  return anchor !== undefined && !anchorsOf(readPage(target)).includes(anchor);
}

test('every link leads to a file, and every anchor to a heading', () => {
  const broken = [...PAGES, 'results/README.md'].flatMap((page) =>
    linksOf(readPage(page))
      .filter((link) => isBroken(page, link))
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the index lists every page', () => {
  const listed = linksOf(readPage('docs/README.md')).map((link) => posix.join('docs', link));
  const unlisted = PAGES.filter((page) => page.startsWith('docs/') && !listed.includes(page));
  expect(unlisted).toEqual(['docs/README.md']);
});

test(`the English pages have at most ${MOST_WORDS} words`, () => {
  const counts = PAGES.filter((page) => !page.endsWith('.es.md')).map((page) => [page, countWords(readPage(page))]);
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  expect(total, counts.map((entry) => entry.join(' ')).join(', ')).toBeLessThanOrEqual(MOST_WORDS);
});

test('links, anchors and words are read as GitHub and wc read them', () => {
  const text = [
    '# Is `a` [best](x.md#y)?',
    '## Qué: α and L',
    '## Qué: α and L',
    '```sh\n# not [a](heading)\n```',
    '| `[a](b)` | ![c d](e.svg) |\n| --- | ---: |',
  ].join('\n');
  expect(linksOf(text)).toEqual(['x.md#y', 'e.svg']);
  expect(anchorsOf(text)).toEqual(['is-a-best', 'qué-α-and-l', 'qué-α-and-l-1']);
  expect(countWords(text)).toBe(22);
});
