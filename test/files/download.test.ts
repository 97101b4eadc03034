import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, test, vi } from 'vitest';
import { CLI, launch } from '../../scripts/support/processes.js';
import { download } from '../../src/files/download.js';
import { scratch } from '../support/cli.js';
import { describeNeeding, findProgram } from '../support/needs.js';
import { serve } from '../support/server.js';

const BODY = 'the whole file';
const get = async (url, options) => `${await download(url, { mostBytes: 100, firstWait: 0.001, ...options })}`;
const half = (response) => response.writeHead(200, { 'content-length': BODY.length }).write('the');

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['the connection was cut', half],
  ['the connection was cut', (response) => response.socket.destroy()],
  ['the server answered 503 Service Unavailable', (response) => response.writeHead(503).end()],
])('tries again after: %s', async (cause, fail) => {
  const { url } = await serve((_, response, count) => {
    if (count > 2) return response.end(BODY);
    fail(response);
    response.socket?.end();
  });
  const retries = [];
  expect(await get(url, { onRetry: (...retry) => retries.push(retry) })).toBe(BODY);
  expect(retries).toEqual([
    [cause, 0.001],
    [cause, 0.002],
  ]);
});

test.each([
  ['before the headers', () => {}],
  ['in the body', half],
])('gives up on a connection that stalls %s', async (_, stall) => {
  const { url } = await serve((_, response) => stall(response));
  await expect(get(url, { patience: 0.05 })).rejects.toThrow('nothing came for 0.05 s');
});

test('waits as long as Retry-After asks, unless that is too long', { tags: 'slow' }, async () => {
  const times = [];
  const { url } = await serve((request, response, count) => {
    times.push(performance.now());
    const wait = request.url === '/later' ? new Date(Date.now() + 3_600_000).toUTCString() : '1';
    (count === 2 ? response : response.writeHead(429, { 'retry-after': wait })).end(BODY);
  });
  expect(await get(url)).toBe(BODY);
  expect(times[1] - times[0]).toBeGreaterThan(990);
  await expect(get(`${url}/later`)).rejects.toThrow(/429.*asks to wait 60 minutes/);
});

test('follows redirects, and does not try again what cannot get better', async () => {
  const { url, requests } = await serve(({ url: path }, response) => {
    if (path === '/moved' || path === '/loop') response.writeHead(302, { location: path === '/loop' ? path : '/file' });
    if (path === '/gone') response.writeHead(404);
    response.end(path === '/huge' ? BODY.repeat(10) : BODY);
  });
  expect(await get(`${url}/moved`)).toBe(BODY);
  await expect(get(`${url}/gone`)).rejects.toMatchObject({ status: 404 });
  await expect(get(`${url}/huge`)).rejects.toThrow('more than the file has');
  expect(requests).toEqual(['/moved', '/file', '/gone', '/huge']);
  await expect(get(`${url}/loop`)).rejects.toThrow('without end');
});

test('goes through HTTP_PROXY, but for the hosts of NO_PROXY', async () => {
  const [origin, proxy] = await Promise.all(
    ['direct', 'by proxy'].map((text) => serve((_, response) => response.end(text))),
  );
  for (const name of ['no_proxy', 'NO_PROXY', 'npm_config_no_proxy']) vi.stubEnv(name, '');
  vi.stubEnv('http_proxy', proxy.url);
  expect(await get(`${origin.url}/file`)).toBe('by proxy');
  expect(proxy.requests).toEqual([`${origin.url}/file`]);
  vi.stubEnv('NO_PROXY', '127.0.0.1');
  expect(await get(`${origin.url}/file`)).toBe('direct');
});

describeNeeding('openssl', findProgram('openssl'), 'over TLS', () => {
  test.each(['http://', ''])('tunnels through HTTPS_PROXY=%shost:port', async (scheme) => {
    const folder = scratch();
    const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(folder, name));
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
    const origin = await serve(
      (_, response) => response.end(BODY),
      createServer({ key: readFileSync(key), cert: readFileSync(cert) }),
    );
    const proxy = await serve(() => {});
    const tunnels = [];
    proxy.server.on('connect', ({ url }, socket) => {
      tunnels.push(url);
      socket.on('error', () => {}).write('HTTP/1.1 200 OK\r\n\r\n');
      socket.pipe(connect(origin.port, '127.0.0.1').on('error', () => {})).pipe(socket);
    });
    const script = `const { download } = await import('${pathToFileURL(join(CLI, '../../files/download.js'))}');
      process.stdout.write(await download('https://localhost:${origin.port}/', { mostBytes: 100 }));`;
    const env = { HTTPS_PROXY: `${scheme}127.0.0.1:${proxy.port}`, NODE_EXTRA_CA_CERTS: cert };
    const { stdout, stderr } = await launch(process.execPath, ['--input-type=module', '-e', script], { env }).ended;
    expect([stdout, stderr, tunnels]).toEqual([BODY, '', [`localhost:${origin.port}`]]);
  });
});
