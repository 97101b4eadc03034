import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { OutputFolder, openFile } from '../../src/files/output.js';
import { checkPathName } from '../../src/files/write-errors.js';
import { scratch } from '../support/cli.js';
import { contentsOf, fillDisk, intercept, lockFile } from '../support/faulty-disk.js';

const open = (path, options) => new OutputFolder(path, { kind: 'test', durable: false, ...options });

function write(path, files, options) {
  const folder = open(path, { names: Object.keys(files), ...options });
  for (const [name, text] of Object.entries(files)) folder.add(name, text);
  return folder.commit(() => true);
}

function written(files, options) {
  const path = scratch();
  write(path, files, options);
  return path;
}

const OLD = { 'a.csv': 'old a', 'sub/b.csv': 'old b' };
const NEW = { 'a.csv': 'new a', 'sub/b.csv': 'new b' };

test('it replaces and removes its own files, and no others', () => {
  const path = written({ ...OLD, 'stale.csv': 's', 'edited.csv': 'e', 'read.csv': 'r' });
  for (const name of ['edited.csv', 'sub/notes.txt']) writeFileSync(join(path, name), 'mine');
  expect(write(path, NEW, { inputs: [join(path, 'read.csv')] }).notices).toEqual([]);
  expect(contentsOf(path)).toEqual({ ...NEW, 'edited.csv': 'mine', 'sub/notes.txt': 'mine', 'read.csv': 'r' });
});

test("it refuses, on opening and without a trace, the user's files and edits", () => {
  const path = written(OLD);
  for (const name of ['a.csv', 'c.csv']) writeFileSync(join(path, name), 'mine');
  const before = readdirSync(path, { recursive: true });
  expect(() => open(path, { names: ['a.csv', 'c.csv'] })).toThrow(/a\.csv .*changed since.*\n.*c\.csv .*did not write/);
  expect(() => open(path, { names: ['sub/b.csv'], kind: 'other' })).toThrow('did not write');
  expect(() => open(path, { names: ['sub/b.csv'], kind: undefined })).toThrow('nothing is overwritten');
  expect(() => open(join(path, 'a.csv', 'deeper'))).toThrow('a.csv: this is a file');
  expect(() => open(join(path, 'n'.repeat(300)))).toThrow(/cannot write/);
  open(join(path, 'new', 'folder'));
  expect(readdirSync(path, { recursive: true })).toEqual(before);
});

test.skipIf(process.platform === 'win32')('an input is known under any of its names, and a link is not ours', () => {
  const [path, other] = [written(OLD), scratch()];
  symlinkSync(join(path, 'a.csv'), join(other, 'soft'));
  linkSync(join(path, 'a.csv'), join(other, 'hard'));
  symlinkSync(path, join(other, 'folder'));
  for (const input of ['soft', 'hard', 'folder/a.csv']) {
    expect(() => open(path, { names: ['a.csv'], inputs: [join(other, input)] })).toThrow('is an input');
  }
  symlinkSync('nowhere', join(path, 'c.csv'));
  expect(() => open(path, { names: ['c.csv'] })).toThrow('did not write');
  expect(() => open(join(path, 'c.csv'))).toThrow('leads nowhere');
});

test('a folder that takes no file is refused on opening', () => {
  const path = scratch();
  const makeRoom = fillDisk(0);
  expect(() => open(path)).toThrow('the disk is full');
  makeRoom();
  intercept('mkdtempSync', () => {
    throw Object.assign(new Error(), { code: 'EACCES' });
  });
  expect(() => open(path)).toThrow('permission is denied');
});

test('wherever the disk fills up, the old result is whole, or else the new one', () => {
  const outcomes = new Set();
  for (let room = 0; room < 9; room++) {
    const path = written(OLD);
    const makeRoom = fillDisk(room);
    try {
      write(path, NEW);
      expect(contentsOf(path)).toEqual(NEW);
      outcomes.add('new');
    } catch (error) {
      expect(error.message).toMatch(/the disk is full.*Make room/);
      expect(contentsOf(path)).toEqual(OLD);
      outcomes.add('old');
    }
    makeRoom();
    expect(write(path, NEW).notices).toEqual([]);
  }
  expect(outcomes.size).toBe(2);
});

test('a command that is cut off between two renames disowns nothing', () => {
  for (let renames = 0; renames < 4; renames++) {
    const options = { previous: 'previous' };
    const path = written({ a: '1', b: '1' }, options);
    let left = renames + 1;
    const revive = intercept('renameSync', () => {
      if (left-- <= 0) throw new Error('killed');
    });
    expect(() => write(path, { a: '2', b: '2' }, options)).toThrow('killed');
    revive();
    expect(write(path, { a: '3', b: '3' }, options).notices).toEqual([]);
  }
});

test('a file that is busy for a moment is waited for, and one that stays so gets a neighbour until it is free', {
  tags: 'slow',
}, async () => {
  // Nothing is waited for in the two seconds after a wait in vain, as an earlier test of this process may have had.
  await sleep(2100);
  const path = written(OLD);
  lockFile(join(path, 'sub/b.csv'), 2);
  const unlock = lockFile(join(path, 'a.csv'));
  writeFileSync(join(path, 'a.new.csv'), 'mine');
  const { files, notices } = write(path, { 'sub/b.csv': 'new b', 'a.csv': 'new a' });
  expect(files.get('a.csv')).toBe(join(path, 'a.new-2.csv'));
  expect(notices).toEqual([expect.stringMatching(/a\.csv could not be replaced.*a\.new-2\.csv/)]);
  expect(contentsOf(path)).toEqual({ ...NEW, 'a.csv': 'old a', 'a.new.csv': 'mine', 'a.new-2.csv': 'new a' });
  unlock();
  write(path, NEW);
  expect(contentsOf(path)).toEqual({ ...NEW, 'a.new.csv': 'mine' });
});

test('what gets in the way during the work is left alone, and so is a name that differs only in case', () => {
  const path = written(OLD);
  const folder = open(path, { names: ['a.csv', 'c.csv', 'd.csv'] });
  writeFileSync(join(path, 'a.csv'), 'mine');
  mkdirSync(join(path, 'c.csv'));
  const names = ['a.csv', 'c.csv', 'd.csv', 'm.svg', 'M.svg'].map((name) => folder.add(name, name));
  expect(names).toEqual(['a.new.csv', 'c.new.csv', 'd.csv', 'm.svg', 'M.new.svg']);
  writeFileSync(join(path, 'd.csv'), 'mine');
  expect(folder.commit().notices).toHaveLength(4);
  expect(contentsOf(path)).toMatchObject({ 'a.csv': 'mine', 'd.csv': 'mine', 'd.new.csv': 'd.csv' });
});

test("`previous` keeps one generation over any number of commits, and never loses the user's file", () => {
  const options = { previous: 'previous', names: ['a'] };
  const path = written({ a: '0' }, options);
  write(path, { a: '1', b: '1' }, options);
  const folder = open(path, options);
  for (const text of ['interim', 'final']) {
    folder.add('a', text);
    folder.commit(() => true);
  }
  expect(contentsOf(path)).toEqual({ a: 'final', 'previous/a': '1', 'previous/b': '1' });
  writeFileSync(join(path, 'previous/a'), 'mine');
  expect(() => open(path, options)).toThrow(join('previous', 'a'));
});

test('files of a release without an index are taken over once, and only inside the folder', () => {
  const root = scratch({ 'out/a.csv': 'old', 'out/stale.csv': 'old', 'outside.csv': 'mine' });
  const path = join(root, 'out');
  const released = () => ['a.csv', 'stale.csv', '../outside.csv'];
  write(path, { 'a.csv': 'new' }, { released });
  expect([contentsOf(path), existsSync(join(root, 'outside.csv'))]).toEqual([{ 'a.csv': 'new' }, true]);
  writeFileSync(join(path, 'a.csv'), 'mine');
  expect(() => write(path, { 'a.csv': 'new' }, { released })).toThrow('changed since');
});

test("a killed command's drafts are cleared later, and a live one's are not", () => {
  const path = scratch({ '.deslinde-drafts-dead/0': 'x', '.deslinde-drafts-live/0': 'x' });
  utimesSync(join(path, '.deslinde-drafts-dead'), 0, 0);
  write(path, { a: '1' });
  expect(contentsOf(path)).toEqual({ a: '1', '.deslinde-drafts-live/0': 'x' });
});

test('a single file follows the same rules', () => {
  const folder = scratch({ 'mine.svg': 'mine' });
  const [path, mine] = [join(folder, 'new', 'map.svg'), join(folder, 'mine.svg')];
  for (const text of ['1', '2']) expect(openFile(path)(text)).toEqual({ path, notices: [] });
  expect(contentsOf(join(folder, 'new'))).toEqual({ 'map.svg': '2' });
  expect(() => openFile(path, { inputs: [path] })).toThrow('is an input');
  expect(() => openFile(mine)).toThrow('did not write');
  expect(() => openFile(folder)).toThrow('is a folder');
  expect(openFile(mine, { isOurs: (text) => text === 'mine' })('new').path).toBe(mine);
});

test.each(
  Object.entries({
    CRLF: (text) => text.replace(/\r?\n/g, '\r\n'),
    'CRLF, also on the last line': (text) => text.replace(/\r?\n|(?<!\n)$/g, '\r\n'),
    LF: (text) => text.replaceAll('\r\n', '\n'),
    'a byte-order mark': (text) => text.replace(/^\ufeff?/, '\ufeff'),
    'LF and no byte-order mark': (text) => text.replace(/^\ufeff|\r/g, ''),
  }),
)('a folder whose files and index were all given %s has not been edited', (_, convert) => {
  const options = { previous: 'previous' };
  const path = written({ 'a.csv': '\ufeffid\r\nLeón\r\n', 'b.json': '{\n}' }, options);
  for (let round = 0; round < 3; round++) {
    for (const name of [...Object.keys(contentsOf(path)), '.deslinde-test']) {
      writeFileSync(join(path, name), convert(readFileSync(join(path, name), 'utf8')));
    }
    expect(write(path, { 'a.csv': `id\r\n${round}\r\n`, 'b.json': `[\n${round}]\n` }, options).notices).toEqual([]);
  }
  writeFileSync(join(path, 'b.json'), convert('[\n\n2]\n'));
  expect(() => open(path, { names: ['b.json'] })).toThrow('changed since');
});

test.each([
  ['my results" --report', /does not allow ".*backslash just before a closing quote/],
  ['C:\\runs\\12:30', /does not allow :/],
  ['runs/a?', /does not allow \?/],
  ['dir\test', /does not allow a control character/],
  ['runs\\aux\\1', /reserves the name aux/],
  ['CON.svg', /reserves the name CON\.svg/],
])('Windows, and only Windows, refuses the path %s with its cause', (path, message) => {
  expect(() => checkPathName(path, 'win32')).toThrow(message);
  expect(() => checkPathName(path, 'linux')).not.toThrow();
});

test.each(['C:\\Mis mapas\\León', 'D:out', '\\\\server\\share\\console', '\\\\?\\C:\\runs', '../runs/a=1,b'])(
  'Windows allows the path %s',
  (path) => expect(() => checkPathName(path, 'win32')).not.toThrow(),
);
