import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { lockFolder } from '../../src/experiment/folder/lock.js';
import { scratch } from '../support/cli.js';
import { lockFile } from '../support/faulty-disk.js';

const RUN = { role: 'run' };
const shard = (index, count, experiment = 'x') => ({ role: 'shard', shard: { index, count }, experiment });

/** A folder with a claim like this process's own, but for `changes`. */
async function claimed(changes) {
  const folder = scratch();
  const lock = await lockFolder(folder, RUN);
  const path = join(folder, '.locks', readdirSync(join(folder, '.locks'))[0]);
  const claim = JSON.parse(readFileSync(path));
  lock.release();
  writeFileSync(path, JSON.stringify({ ...claim, ...changes }));
  return { folder, path };
}

async function expectTakenOver({ folder, path }) {
  (await lockFolder(folder, RUN)).release();
  expect(existsSync(path)).toBe(false);
}

test.concurrent.each([
  [RUN, RUN, false],
  [RUN, shard(1, 2), false],
  [shard(1, 2), RUN, false],
  [RUN, { role: 'tables' }, false],
  [shard(1, 2), shard(1, 2), false],
  [shard(1, 2), shard(2, 3), false],
  [shard(1, 2), shard(2, 2, 'another'), false],
  [shard(1, 2), shard(2, 2), true],
  [shard(1, 2), { role: 'tables' }, true],
])('%j beside %j: %s', async (first, second, allowed) => {
  const folder = scratch();
  const lock = await lockFolder(folder, first);
  const outcome = await lockFolder(folder, second).then(
    (other) => other.release(),
    (error) => error.message,
  );
  lock.release();
  expect(outcome).toEqual(allowed ? undefined : expect.stringContaining(`process ${process.pid}`));
  expect(readdirSync(join(folder, '.locks'))).toEqual([]);
});

test('a run waits for the tables to be joined', { tags: 'slow' }, async () => {
  const folder = scratch();
  const tables = await lockFolder(folder, { role: 'tables' });
  const events = [];
  const waiting = lockFolder(folder, RUN).then((lock) => events.push('locked') && lock.release());
  setTimeout(() => events.push('released') && tables.release(), 1000);
  await waiting;
  expect(events).toEqual(['released', 'locked']);
});

test('a dead process does not block', async () => {
  await expectTakenOver(await claimed({ pid: spawnSync(process.execPath, ['-v']).pid }));
});

test.runIf(existsSync('/proc/self/stat'))('nor does one whose id has gone to another process', async () => {
  await expectTakenOver(await claimed({ started: '1' }));
});

test('nor does a dead claim that the system refuses to remove', async () => {
  const { folder, path } = await claimed({ pid: spawnSync(process.execPath, ['-v']).pid });
  lockFile(path);
  (await lockFolder(folder, RUN)).release();
  expect(readdirSync(join(folder, '.locks'))).toEqual([basename(path)]);
});

test('a run on another host blocks while its heart beats, and not once it has stopped', { tags: 'slow' }, async () => {
  const claim = await claimed({ host: 'node7', machine: 'node7' });
  const beatAt = (secondsAgo) => utimesSync(claim.path, new Date(), new Date(Date.now() - 1000 * secondsAgo));
  const heart = setInterval(() => beatAt(0), 100);
  await expect(lockFolder(claim.folder, RUN)).rejects.toThrow('on node7');
  clearInterval(heart);
  beatAt(19.9);
  await expectTakenOver(claim);
});
