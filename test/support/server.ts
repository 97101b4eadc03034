import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** A server on loopback for one test. `answer` gets each request with its number from 1. */
export async function serve(answer, server = createServer()) {
  const requests = [];
  server.on('request', (request, response) => answer(request, response, requests.push(request.url)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const { port } = server.address();
  return { url: `http://127.0.0.1:${port}`, port, requests, server };
}
