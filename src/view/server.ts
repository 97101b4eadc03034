// `deslinde view` shows a results folder in a browser, also while a run fills it. This folder is its server, and
// client/ is its page. The server often runs on a login node that strangers share, so this file lets a request in only
// if it comes over loopback, names a loopback host, and has the secret token as the first part of its path. It then
// looks the rest of the path up in a fixed list (routes.ts). No part of a request ever becomes the name of a file.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { errorCode } from '../files/disk.js';
import { InputError } from '../model/errors.js';

// Importing node:http as an ES module starts WebAssembly in Node 22, which `ulimit -v` can refuse.
const { createServer } = createRequire(import.meta.url)('node:http') as typeof import('node:http');

export interface HttpReply {
  type: string;
  body: string | Buffer;
  /** The browser saves the body under this name, which must need no quoting. */
  fileName?: string;
}

/** `signal` aborts if the browser stops waiting. */
export type Route = (query: URLSearchParams, signal: AbortSignal) => HttpReply | Promise<HttpReply>;

/** A request that cannot be met. The page shows the message. */
export class RequestError extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** Every message that the page can come to show has one. */
    readonly inSpanish = message,
  ) {
    super(message);
  }
}

const LOOPBACK = '127.0.0.1';
/** Another site can point its own name at 127.0.0.1, but cannot send these. An SSH tunnel may use any port. */
const OWN_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?$/i;
/** A longer body is compressed, since it may have to cross a slow tunnel. */
const MAX_PLAIN_BYTES = 20_000;

const HEADERS = {
  // The report's charts have style attributes. Nothing else may be inline, and nothing may come from elsewhere.
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; connect-src 'self'; " +
    "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

function isToken(given: string, token: string): boolean {
  const [these, those] = [Buffer.from(given), Buffer.from(token)];
  return these.length === those.length && timingSafeEqual(these, those);
}

/** Returns the route's name, which is undefined if the address ends at the token, and the query. */
function admit({ headers, method, url = '' }: IncomingMessage, token: string): [string | undefined, URLSearchParams] {
  if (!OWN_HOST.test(headers.host ?? ''))
    throw new RequestError(
      403,
      'This page is served only as localhost or 127.0.0.1. From another machine, use an SSH tunnel.',
    );
  const [, given = '', name, query] = /^\/([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/.exec(url) ?? [];
  if (!isToken(given, token))
    throw new RequestError(
      403,
      'This address lacks the token. Open the whole address that deslinde view printed when it last started.',
      'A esta dirección le falta la clave. Abra la dirección completa que deslinde view mostró la última vez que inició.',
    );
  if (method !== 'GET' && method !== 'HEAD') throw new RequestError(405, 'This server only reads.');
  return [name, new URLSearchParams(query)];
}

async function send(response: ServerResponse, status: number, { type, body, fileName }: HttpReply): Promise<void> {
  const compresses = body.length > MAX_PLAIN_BYTES && /\bgzip\b/.test(String(response.req.headers['accept-encoding']));
  const bytes = compresses ? await promisify(gzip)(body, { level: 1 }) : body;
  response.writeHead(status, {
    ...HEADERS,
    'Content-Type': `${type}; charset=utf-8`,
    ...(compresses && { 'Content-Encoding': 'gzip' }),
    ...(fileName && { 'Content-Disposition': `attachment; filename="${fileName}"` }),
  });
  response.end(bytes);
}

async function respond(
  routes: Map<string, Route>,
  token: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const left = new AbortController();
  response.on('close', () => left.abort());
  try {
    const [name, query] = admit(request, token);
    // The page's own requests are relative, and keep the token only if its address ends in a slash.
    if (name === undefined) return void response.writeHead(308, { ...HEADERS, Location: `/${token}/` }).end();
    const route = routes.get(name);
    if (!route) throw new RequestError(404, 'There is nothing at this address.');
    await send(response, 200, await route(query, left.signal));
  } catch (error) {
    const refusal = error instanceof RequestError ? error : new RequestError(500, (error as Error).message);
    const body = /[?&]lang=es(&|$)/.test(request.url ?? '') ? refusal.inSpanish : refusal.message;
    if (!response.headersSent) await send(response, refusal.status, { type: 'text/plain', body });
  }
}

export interface PageServer {
  /** The page's whole address, with the token. */
  address: string;
  port: number;
  close(): Promise<void>;
}

/** With port 0, the system chooses a free one. */
export async function serve(routes: Map<string, Route>, wantedPort: number): Promise<PageServer> {
  const token = randomBytes(24).toString('hex');
  const server = createServer((request, response) => respond(routes, token, request, response));
  await once(server.listen(wantedPort, LOOPBACK), 'listening').catch((error) => {
    const cause = { EADDRINUSE: 'is already in use', EACCES: 'is reserved on this machine' }[errorCode(error) ?? ''];
    if (!cause) throw error;
    throw new InputError(`Port ${wantedPort} ${cause}. Give another --port, or leave it out to get a free one.`);
  });
  const { port } = server.address() as AddressInfo;
  return {
    address: `http://${LOOPBACK}:${port}/${token}/`,
    port,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
