import { expect, test } from 'vitest';
import { usageError } from '../../src/cli/usage.js';
import { deslinde, scratch } from '../support/cli.js';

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

test('every command has an example of its own flags, and names what it lacks', {
  tags: 'slow',
  timeout: 120_000,
}, () => {
  const listed = /^Commands:\n(.*?)\n\n/ms.exec(deslinde(['--help']).stdout)[1];
  const commands = [...listed.matchAll(/^ {2}deslinde ([\w-]+)( <[\w.-]+>)?/gm)];
  expect(commands.length).toBeGreaterThan(11);
  for (const [, name, required] of commands) {
    const help = deslinde([name, '--help']).stdout;
    const [options, examples = ''] = help.split('\nExamples:\n');
    expect(examples, name).toMatch(new RegExp(`^  deslinde ${name}\\b`));
    for (const [flag] of examples.split('\n\n')[0].matchAll(/--[\w-]+/g)) expect(options, name).toContain(`${flag} `);
    if (!required && !options.includes('[required]')) continue;
    // The colon shows that the message also says what the missing argument is.
    const lacking = required?.trim() ?? '--[\\w-]+';
    expect(deslinde([name]), name).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(`^${lacking} is missing: `),
    });
  }
});

test.each([
  ['solve', 'demo', '--evaluations'],
  ['demo', '--sections'],
])('%s refuses a thousands point in a whole number', { tags: 'slow' }, (...words) => {
  const result = deslinde([...words, '20.000', '--out', scratch()]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('thousands separator') });
});
