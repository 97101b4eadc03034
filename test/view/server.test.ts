// @module-tag slow
// The server of `deslinde view`, as a stranger on the same machine and a user's own browser would meet it.
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { CLI, killAll, launch, until } from '../../scripts/support/processes.js';
import { journalsOf, writeExperiment } from '../../scripts/support/sweeps.js';
import { served, startView } from '../../scripts/support/view.js';
import { runExperiment } from '../../src/commands/run.js';
import { viewFolder } from '../../src/commands/view.js';
import { deslinde, scratch } from '../support/cli.js';
import { describeNeeding } from '../support/needs.js';
import { pluginExperiment } from '../support/plugins.js';
import { read, rowsOf } from '../support/recorded.js';
import { RELEASES, releasedFolder } from '../support/released.js';

const { request } = createRequire(import.meta.url)('node:http');

/** Sends the path exactly as it is given, which `fetch` would not. */
function send(address, path, { headers = {}, method = 'GET' } = {}) {
  const { hostname, port } = new URL(address);
  return new Promise((resolve, reject) => {
    const sent = request({ hostname, port, path, headers, method, agent: false }, async (response) => {
      const body = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, body });
    });
    sent.on('error', reject).end();
  });
}

const ask = ({ address }, route) => send(address, new URL(address).pathname + route);
const json = async (server, route) => JSON.parse((await ask(server, route)).body);

async function open(folder) {
  const server = await viewFolder(folder);
  onTestFinished(() => server.close());
  return server;
}

const contentsOf = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => {
    const stats = statSync(join(folder, name));
    return [name, stats.mtimeMs, stats.isFile() && readFileSync(join(folder, name), 'hex')];
  });

/** The keys of the trials whose plans the journal does not hold. */
const withoutPlans = (out) =>
  journalsOf(out)
    .flatMap((file) => read(file).trim().split('\n'))
    .map((line) => JSON.parse(line.slice(9)))
    .filter(({ plan, status }) => status === 'ok' && !plan)
    .map(({ key }) => key);

const SETTINGS = { replicates: 12, grid: [{ algorithm: 'sa', a: [1, 3], evaluations: 300 }] };
let inputs;
let out;
let view;
let before;
beforeAll(async () => {
  inputs = scratch({ 'secret.txt': 'the secret' });
  out = join(inputs, 'out');
  await runExperiment(writeExperiment(inputs, SETTINGS), { out, workers: 1 });
  before = contentsOf(out);
  view = await startView(out);
});
afterAll(killAll);

describe('who is let in', () => {
  test('standard output is the address alone, on loopback and with a token of its own', async () => {
    expect(view.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{48}\/\n$/);
    expect(new URL((await open(out)).address).pathname).not.toBe(new URL(view.address).pathname);
  });

  test.each(['', 'main.js', 'updates', 'answer', 'plan.csv'])('/%s needs the whole token', async (route) => {
    const token = new URL(view.address).pathname.slice(1, -1);
    const wrong = token.slice(0, -1) + (token.endsWith('0') ? '1' : '0');
    for (const path of ['', `/${wrong}`, `/${token.slice(1)}`, `/${token}0`, `/x/${token}`]) {
      const { status, body } = await send(view.address, `${path}/${route}`);
      expect([status, body]).toEqual([403, expect.stringMatching(/^This address lacks the token/)]);
    }
  });

  test.each([
    ['results.example', 403],
    ['localhost.example:80', 403],
    ['127.0.0.1.example', 403],
    ['localhost:80@results.example', 403],
    ['localhost:9999', 200],
    ['[::1]:9999', 200],
  ])('the Host header %s gets %i', async (host, status) => {
    expect((await send(view.address, new URL(view.address).pathname, { headers: { host } })).status).toBe(status);
  });

  test.each([
    '../secret.txt',
    '..%2Fsecret.txt',
    '%2e%2e/secret.txt',
    '..\\secret.txt',
    'manifest.json',
    'constructor',
    'plan.csv?trial=../secret.txt',
    'trial?trial=../../secret.txt-1',
  ])('there is nothing at %s', async (route) => {
    const { status, body } = await ask(view, route);
    expect([status, body.includes('the secret')]).toEqual([404, false]);
  });

  test('it only reads, sends no referrer, and lets the page run no other script', async () => {
    const { pathname } = new URL(view.address);
    expect((await send(view.address, pathname, { method: 'POST' })).status).toBe(405);
    expect((await send(view.address, pathname.slice(0, -1))).headers.location).toBe(pathname);
    expect((await ask(view, '')).headers).toMatchObject({
      'referrer-policy': 'no-referrer',
      'content-security-policy': expect.stringMatching(/^default-src 'none'; script-src 'self';/),
    });
  });
});

test('a port in use, a port that is none and a folder that is none each get one line', () => {
  const { port } = new URL(view.address);
  const message = (...args) => {
    const { status, stdout, stderr } = deslinde(['view', ...args]);
    expect([status, stdout]).toEqual([2, '']);
    return stderr;
  };
  expect(message(out, '--port', port)).toBe(
    `Port ${port} is already in use. Give another --port, or leave it out to get a free one.\n`,
  );
  expect(message(out, '--port', '70000')).toMatch(/^--port must be a whole number up to 65535.*\n$/);
  expect(message(inputs)).toMatch(/^.*there is no manifest.json here.*\n$/);
});

describe('plans', () => {
  test('a replayed plan is the one that `save_plans: all` keeps, and the folder is unchanged', async () => {
    const all = join(inputs, 'all');
    await runExperiment(writeExperiment(inputs, { ...SETTINGS, save_plans: 'all' }, 'all.yaml'), {
      out: all,
      workers: 1,
    });
    const files = new Map(rowsOf(all, 'trials.csv').map(({ trial, plan }) => [trial, plan]));
    const keys = withoutPlans(out).slice(0, 3);
    expect(keys).toHaveLength(3);
    for (const key of keys) expect((await ask(view, `plan.csv?trial=${key}`)).body).toBe(read(all, files.get(key)));
    expect((await json(view, 'answer')).trials).toBe(24);
    expect(contentsOf(out)).toEqual(before);
  });

  test('only a few replays may wait at once', async () => {
    const server = await open(out);
    const keys = withoutPlans(out);
    expect(keys.length).toBeGreaterThan(10);
    const replies = await Promise.all(keys.map((key) => ask(server, `plans?trial=${key}`)));
    expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([200, 503]));
    const refused = keys[replies.findIndex(({ status }) => status === 503)];
    expect((await ask(server, `plans?trial=${refused}`)).status).toBe(200);
  });

  test("a user's own algorithm is never run", async () => {
    const marker = join(scratch(), 'ran');
    const module = `import { writeFileSync } from 'node:fs';
      import { defineAlgorithm } from 'deslinde';
      writeFileSync(${JSON.stringify(marker)}, '');
      export default defineAlgorithm({ search({ plan }) { for (;;) if (plan.proposeRandom() < 0) plan.accept(); } });`;
    const own = pluginExperiment(
      { 'mine.js': module },
      { replicates: 4, algorithms: { mine: './mine.js' }, grid: [{ algorithm: 'mine', evaluations: 50 }] },
    );
    await runExperiment(own.file, { out: own.out, workers: 1 });
    rmSync(marker);
    const [key] = withoutPlans(own.out);
    const { status, body } = await ask(await open(own.out), `plans?trial=${key}`);
    expect([status, existsSync(marker)]).toEqual([403, false]);
    expect(body).toContain(`${key} --allow EXPERIMENT`);
  });

  test.each(RELEASES)('a folder of the %s gives each trial the figures of its row', async (release) => {
    const { out: folder } = releasedFolder(release);
    const server = await open(folder);
    const [replayed] = withoutPlans(folder);
    const rows = rowsOf(folder, 'trials.csv').filter(({ trial }, at) => at === 0 || trial === replayed);
    for (const row of rows) {
      const [{ figures, origin }] = (await json(server, `plans?trial=${row.trial}`)).plans;
      expect(origin).toBe(row.trial === replayed ? 'replayed' : 'kept');
      for (const [name, value] of Object.entries(figures)) expect(value, name).toBeCloseTo(Number(row[name]), 9);
    }
  });
});

test('a page is sent each trial once, no half-written line, and everything anew when the grid grows', async () => {
  const folder = join(inputs, 'growing');
  const runWith = (settings) =>
    runExperiment(writeExperiment(inputs, settings, 'growing.yaml'), { out: folder, workers: 1 });
  await runWith({ ...SETTINGS, replicates: 1 });
  const server = await open(folder);
  const first = await json(server, 'updates');
  expect(first.rows).toHaveLength(2);
  const next = () => json(server, `updates?edition=${first.edition}&received=${first.received}`);
  appendFileSync(journalsOf(folder)[0], '00000000 {"key":');
  expect(await next()).toMatchObject({ rows: [], received: 2 });
  await runWith({ ...SETTINGS, replicates: 2 });
  await until(async () => (await next()).rows.length === 4);
  expect((await next()).design.keys).toEqual(first.design.keys);
});

describeNeeding('Linux', process.platform === 'linux', 'under ulimit -v 8000000', () => {
  test('it answers, replays, and ends quietly at Ctrl-C', async () => {
    const limited = await served(
      launch('bash', ['-c', 'ulimit -v 8000000; exec "$@"', '-', process.execPath, CLI, 'view', out]),
    );
    const [key] = withoutPlans(out);
    for (const route of ['answer', `trial?trial=${key}`, `plans?trial=${key}`])
      expect((await ask(limited, route)).status).toBe(200);
    expect(await limited.kill('SIGINT')).toMatchObject({ status: 0, stderr: expect.not.stringContaining('Error') });
  });
});
