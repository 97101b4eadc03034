import { expect, onTestFinished, test } from 'vitest';
import { shellCommand } from '../../src/files/shell.js';

test.each([
  ['win32', 'C:\\datos\\año.yaml', 'C:\\datos\\año.yaml'],
  ['win32', "mi estado\\O'Higgins & co", `"mi estado\\O'Higgins & co"`],
  ['win32', 'a,b', '"a,b"'],
  ['win32', "$(it's)", "'$(it''s)'"],
  ['darwin', "$(it's)", "'$(it'\\''s)'"],
])('on %s, %s is pasted as %s', (value, word, quoted) => {
  const { platform } = process;
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: platform }));
  Object.defineProperty(process, 'platform', { value });
  expect(shellCommand('deslinde', word)).toBe(`deslinde ${quoted}`);
});
