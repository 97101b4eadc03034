import { expect, test } from 'vitest';
import { usageError } from '../../src/cli/usage.js';
import { deslinde } from '../support/cli.js';

test.each([
  [['run'], /^<experiment> is missing: a YAML.*\nUsage: deslinde run <experiment>.*\nSee deslinde run --help/],
  [['compare'], /^<instance> is missing: .*\n<plans\.\.> is missing/],
  [['compare', 'demo'], /^<plans\.\.> is missing/],
  [['solve', 'demo'], /^--out is missing: the folder/],
  [['run', 'demo'], /^--out is missing/],
  [['run', 'demo', '--out'], /^--out needs a value/],
  [['worker'], /^--redis is missing/],
  [[], /^Name a command\.\nThe commands are run, /],
])('deslinde %j names what is missing', { tags: 'slow' }, (words, message) => {
  expect(deslinde(words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('an argument without a known meaning is still named', () => {
  const { message } = usageError('Not enough non-option arguments: got 1, need at least 2', ['x'], ['x <one> <two>']);
  expect(message).toMatch(/^<two> is missing\.\nUsage: deslinde x <one> <two>/);
});
