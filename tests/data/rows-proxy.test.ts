import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { failure, makeFolder, readWarned } from '../fixtures/rows/scratch.ts';

const CSV = 'name\nBolt';
const READ = { rows: [{ name: 'Bolt' }], warnings: [] };

afterEach(() => void vi.unstubAllEnvs());

/** A server on loopback. As a proxy it answers each request itself, and passes none on. */
async function listen(handle: RequestListener) {
  const server = createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { server, host: `127.0.0.1:${(server.address() as AddressInfo).port}` };
}

test('each step of a download takes its own route, and each password goes only where it belongs', async () => {
  const seen: unknown[] = [];
  const note: RequestListener = ({ url, headers }) =>
    seen.push([url, headers.authorization, headers['proxy-authorization']]);
  const local = await listen((request, response) => {
    note(request, response);
    response.writeHead(302, { location: 'http://files.test/last' }).end();
  });
  const proxy = await listen((request, response) => {
    note(request, response);
    if (request.url?.endsWith('last')) response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(CSV));
    else response.writeHead(307, { location: `http://${local.host}/next` }).end();
  });
  vi.stubEnv('http_proxy', `http://p:q@${proxy.host}`);
  expect(await readWarned('http://a:b@cards.test/first?x=1', { baseDir: makeFolder() })).toEqual(READ);
  expect(seen).toEqual([
    ['http://cards.test/first?x=1', `Basic ${btoa('a:b')}`, `Basic ${btoa('p:q')}`],
    ['/next', undefined, undefined],
    ['http://files.test/last', undefined, `Basic ${btoa('p:q')}`],
  ]);
});

test("https asks for a tunnel, and a refusal is the proxy's and not the server's", async () => {
  const { server, host } = await listen(() => {});
  const asked: unknown[] = [];
  server.on('connect', ({ url }, socket) => asked.push(url) && socket.end('HTTP/1.1 403 Forbidden\r\n\r\n'));
  vi.stubEnv('HTTPS_PROXY', `http://p:secret@${host}`);
  const error = await readWarned('https://cards.test/a.csv', { baseDir: makeFolder() }).catch((thrown) => thrown);
  expect(asked).toEqual(['cards.test:443']);
  expect(error).toMatchObject(failure('network', 'the proxy answered HTTP 403'));
  expect(error.message).toContain(`through the proxy ${host}`);
  expect(error.message).not.toContain('secret');
});

test.each(['http', 'https'])('a proxy that stalls on %s meets the limit on time', async (scheme) => {
  const { server, host } = await listen((_, response) => response.write(CSV));
  server.on('connect', (_, socket) =>
    socket
      .on('error', () => {})
      .on('end', () => socket.destroy())
      .resume(),
  );
  vi.stubEnv(`${scheme}_proxy`, host);
  await expect(
    readWarned(`${scheme}://cards.test/a`, { baseDir: makeFolder(), limits: { timeout: 200 } }),
  ).rejects.toMatchObject(failure('limit', 'through the proxy'));
});

test('the kept download stands in while a proxy fails', async () => {
  let status = 200;
  const { host } = await listen((_, response) => response.writeHead(status).end(CSV));
  vi.stubEnv('HTTP_PROXY', host);
  const baseDir = makeFolder();
  expect(await readWarned('http://cards.test/a', { baseDir })).toEqual(READ);
  status = 407;
  expect(await readWarned('http://cards.test/a', { baseDir })).toEqual({
    ...READ,
    warnings: [expect.stringMatching(/^offline: .*the proxy answered HTTP 407/)],
  });
});
