import { expect, test } from 'vitest';
import { refreshed } from './shown-output.js';

const table = (cost, seconds) => `name  cost  seconds  verdict\nsa    ${cost}    ${seconds}  leads\n`;

test.each([
  ['other seconds in a table', table('1.25', '0.171'), table('1.25', '0.384')],
  ['other durations', 'It takes 12 s.\n', 'It takes 3 min.\n'],
  ['progress lines', 'Done.\n', '0/8 trials (0%)\n4/8 trials (50%), about 2 s left\nDone.\n'],
  ['a line that the page breaks', 'one two\nthree\n', 'one two three\n'],
  ['lines left out', '…\nb\n…\ne\n…\n', 'a\nb\nc\nd\ne\n'],
])('a shown output stands despite %s', (_, shown, printed) => {
  expect(refreshed(shown, printed)).toBe(shown);
});

test.each([
  ['another cost', table('1.25', '0.171'), table('1.26', '0.171'), table('1.26', '0.171')],
  ['a further line', 'a\n', 'a\nb\n', 'a\nb\n'],
  ['a longer number before a gap', 'f = 1\n…\n', 'f = 12\nb\n', 'f = 12\n…\n'],
  ['a change between gaps', '…\nb is 1\nc is 2\n…\n', 'a\nb is 3\nnew\nc is 2\nd\n', '…\nb is 3\nnew\nc is 2\n…\n'],
  ['no output', '…\na\n…\n', '', '…\n\n…\n'],
])('a shown output is rewritten after %s', (_, shown, printed, expected) => {
  expect(refreshed(shown, printed)).toBe(expected);
});
