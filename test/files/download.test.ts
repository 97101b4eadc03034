import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { connect, createServer as createTcpServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { CLI, launch } from '../../scripts/support/processes.js';
import { download } from '../../src/files/network/download.js';
import { proxyFor } from '../../src/files/network/proxy-settings.js';
import { underAddressLimit } from '../support/address-limit.js';
import { scratch } from '../support/cli.js';
import { describeNeeding, findProgram } from '../support/needs.js';
import { serve } from '../support/server.js';

const BODY = 'the whole file';
const get = async (url, options) => `${await download(url, { maxBytes: 100, firstWait: 0.001, ...options })}`;
const half = (response) => response.writeHead(200, { 'content-length': BODY.length }).write('the');

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, undefined);
});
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
  await expect(get(url, { idleSeconds: 0.05 })).rejects.toThrow('nothing came for 0.05 s');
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

test.each([
  [429, {}],
  [403, { 'x-ratelimit-remaining': '0' }],
])('waits minutes for a rate limit that names no time, and does not blame the proxy: %i', async (status, headers) => {
  const { url } = await serve((_, response) => response.writeHead(status, headers).end());
  // The waits are 5,000 times shorter here than by default.
  let waited = 0;
  const error = await get(url, { firstWait: 0.5 / 5000, onRetry: (_, seconds) => (waited += 5000 * seconds) }).catch(
    (error) => error,
  );
  expect(waited).toBeCloseTo(465);
  expect([error.message, error.advice]).toEqual([expect.stringContaining('rate limit'), 'try again in an hour']);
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
  vi.stubEnv('http_proxy', proxy.url);
  expect(await get(`${origin.url}/file`)).toBe('by proxy');
  expect(proxy.requests).toEqual([`${origin.url}/file`]);
  vi.stubEnv('NO_PROXY', '127.0.0.1');
  expect(await get(`${origin.url}/file`)).toBe('direct');
});

test.each([
  ['127.0.0.0/8', 'http://127.1.2.3', true],
  ['10.0.0.0/8, 192.168.0.0/16', 'http://192.168.4.1:8000', true],
  ['192.168.0.0/24', 'http://192.168.4.1', false],
  ['192.168.0.0/99', 'http://192.168.0.1', false],
  ['fd00::/8', 'http://[fd12::1]', true],
  ['::1', 'http://[::1]:81', true],
  ['[::1]:82', 'http://[::1]:81', false],
  ['example.org', 'https://data.example.org', true],
  ['.example.org', 'https://example.org', true],
  ['*.Example.org', 'https://data.example.org', true],
  ['example.org', 'https://counterexample.org', false],
  ['example.org:443', 'https://example.org', true],
  ['example.org:443', 'http://example.org', false],
  ['*', 'https://example.org', true],
  [',', 'https://example.org', false],
])('NO_PROXY=%s and %s: direct is %s', (exempt, address, isDirect) => {
  expect(proxyFor(new URL(address), { ALL_PROXY: 'proxy:3128', NO_PROXY: exempt }) === undefined).toBe(isDirect);
});

/** A SOCKS 5 server without a login, which connects every client to `port` on loopback. */
async function serveSocks(port) {
  const hosts = [];
  const server = createTcpServer(async (socket) => {
    await once(
      socket.on('error', () => {}),
      'data',
    );
    socket.write(Buffer.of(5, 0));
    const [request] = await once(socket, 'data');
    hosts.push(request[3] === 3 ? `${request.subarray(5, -2)}` : request.subarray(4, -2).join('.'));
    socket.write(Buffer.of(5, 0, 0, 1, 0, 0, 0, 0, 0, 0));
    socket.pipe(connect(port, '127.0.0.1').on('error', () => {})).pipe(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return { address: `127.0.0.1:${server.address().port}`, hosts };
}

test.each([
  ['socks5', '127.0.0.1'],
  ['socks5h', 'localhost'],
])('goes through ALL_PROXY=%s://, which is asked for %s', async (scheme, host) => {
  const origin = await serve((_, response) => response.end(BODY));
  const { address, hosts } = await serveSocks(origin.port);
  vi.stubEnv('ALL_PROXY', `${scheme}://${address}`);
  expect([await get(`http://localhost:${origin.port}/`), hosts]).toEqual([BODY, [host]]);
});

test('logs in to a proxy, and names its variable when it fails, without the password', async () => {
  const proxy = await serve(({ headers }, response) => response.end(atob(headers['proxy-authorization'].slice(6))));
  proxy.server.on('connect', (_, socket) => socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n'));
  vi.stubEnv('ALL_PROXY', `http://ana:se%40cret@127.0.0.1:${proxy.port}`);
  expect(await get(proxy.url)).toBe('ana:se@cret');
  await expect(get(`https://127.0.0.1:${proxy.port}`)).rejects.toMatchObject({
    message: 'the proxy answered 407 Proxy Authentication Required',
    advice: expect.stringContaining('ALL_PROXY'),
  });
  vi.stubEnv('ALL_PROXY', `ftp://ana:secret@127.0.0.1:${proxy.port}`);
  await expect(get(proxy.url)).rejects.toThrow(/^ALL_PROXY is no proxy's address(?!.*secret)/);
});

describeNeeding('openssl', findProgram('openssl'), 'over TLS', () => {
  test.each(['http://', '', 'socks5h://'])('tunnels through HTTPS_PROXY=%shost:port', async (scheme) => {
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
    const script = `const { download } = await import('${pathToFileURL(join(CLI, '../../files/network/download.js'))}');
      process.stdout.write(await download('https://localhost:${origin.port}/', { maxBytes: 100 }));`;
    const socks = scheme.startsWith('socks') && (await serveSocks(origin.port));
    const env = { HTTPS_PROXY: scheme + (socks.address ?? `127.0.0.1:${proxy.port}`), NODE_EXTRA_CA_CERTS: cert };
    const { stdout, stderr } = await launch(...underAddressLimit(['--input-type=module', '-e', script]), { env }).ended;
    const expected = socks ? 'localhost' : `localhost:${origin.port}`;
    expect([stdout, stderr, socks.hosts ?? tunnels]).toEqual([BODY, '', [expected]]);
  });
});
