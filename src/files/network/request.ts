// Sends one GET request, directly or through a proxy. Node's own `fetch` would ignore HTTPS_PROXY.
//
// On Node 22, importing node:http into an ES module starts WebAssembly, which ends the process under a cluster's limit
// on virtual memory. `require` does not. The usual proxy agents import it, so the tunnels are opened here.
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import type { ClientRequest, IncomingMessage, RequestOptions } from 'node:http';
import { createRequire } from 'node:module';
import { connect, isIP, type Socket } from 'node:net';
import { unescape as decodePercents } from 'node:querystring';
import { addAbortSignal } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { hostOf, portOf } from './proxy-settings.js';

const require = createRequire(import.meta.url);

/** Resolves when the response's headers have arrived. */
export async function get(url: URL, proxy: URL | undefined, signal: AbortSignal): Promise<IncomingMessage> {
  const options = { headers: { 'user-agent': 'deslinde', host: url.host }, signal };
  if (!proxy) return responseTo(send(url, { ...options, agent: false }));
  const isSocks = proxy.protocol.startsWith('socks');
  if (!isSocks && url.protocol === 'http:') {
    const path = url.origin + url.pathname + url.search;
    return responseTo(sendToProxy(proxy, { ...options, path, auth: credentialsOf(url) }));
  }
  let socket = await (isSocks ? openSocksTunnel : openHttpTunnel)(url, proxy, signal);
  if (url.protocol === 'https:') {
    socket = addAbortSignal(signal, connectTls({ socket, host: hostOf(url), servername: serverNameOf(url) }));
    await once(socket, 'secureConnect');
  }
  return responseTo(send(url, { ...options, createConnection: () => socket }));
}

function send(url: URL, options: RequestOptions & { servername?: string }): ClientRequest {
  const client: typeof import('node:http') = require(url.protocol === 'https:' ? 'node:https' : 'node:http');
  return client.request(url, options).end();
}

const responseTo = (request: ClientRequest): Promise<IncomingMessage> =>
  new Promise((resolve, reject) => request.on('response', resolve).on('error', reject));

const credentialsOf = ({ username, password }: URL): string | undefined =>
  username || password ? decodePercents(`${username}:${password}`) : undefined;

/** TLS forbids an IP address as the name of a server. */
const serverNameOf = (url: URL): string => (isIP(hostOf(url)) ? '' : url.hostname);

function sendToProxy(proxy: URL, options: RequestOptions): ClientRequest {
  const credentials = credentialsOf(proxy);
  const login = credentials && { 'proxy-authorization': `Basic ${Buffer.from(credentials).toString('base64')}` };
  const headers = { ...options.headers, ...login } as RequestOptions['headers'];
  return send(new URL(proxy.origin), { ...options, headers, agent: false, servername: serverNameOf(proxy) });
}

async function openHttpTunnel(url: URL, proxy: URL, signal: AbortSignal): Promise<Socket> {
  const host = `${url.hostname}:${portOf(url)}`;
  const headers = { host, connection: 'keep-alive' };
  const request = sendToProxy(proxy, { method: 'CONNECT', path: host, headers, signal });
  const [{ statusCode, statusMessage }, socket] = (await once(request, 'connect')) as [IncomingMessage, Socket];
  if (statusCode === 200) return socket;
  socket.destroy();
  throw new Error(`the proxy answered ${statusCode} ${statusMessage}`);
}

async function openSocksTunnel(url: URL, proxy: URL, signal: AbortSignal): Promise<Socket> {
  const { SocksClient } = await import('socks');
  const type = proxy.protocol.startsWith('socks4') ? 4 : 5;
  // As in curl, only socks4a and socks5h leave it to the proxy to look the name up.
  const host = /[ah]:$/.test(proxy.protocol)
    ? hostOf(url)
    : (await lookup(hostOf(url), { family: type === 4 ? 4 : 0, verbatim: false })).address;
  const server = { host: hostOf(proxy), port: portOf(proxy) };
  const connection = connect({ ...server, signal });
  await once(connection, 'connect');
  const { socket } = await SocksClient.createConnection({
    command: 'connect',
    proxy: { ...server, type, userId: decodePercents(proxy.username), password: decodePercents(proxy.password) },
    destination: { host, port: portOf(url) },
    existing_socket: connection,
  });
  return socket;
}
