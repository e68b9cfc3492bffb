import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { ReadRowsOptions } from 'deckle';
import { expect, onTestFinished, test, vi } from 'vitest';
import { failure, makeFolder, readWarned } from '../fixtures/rows/scratch.ts';
import { xlsx } from '../fixtures/rows/workbooks.ts';

const CSV = 'name,cost\nBolt,1\n';
const ROWS = [{ name: 'Bolt', cost: '1' }];

const answer =
  (status: number, body: string | Buffer = '', type = 'text/csv'): RequestListener =>
  (_, response) =>
    response.writeHead(status, { 'content-type': type }).end(body);
const stall: RequestListener = () => {};
const stallMidway: RequestListener = (_, response) => response.write(CSV);
const hangUp: RequestListener = (request) => request.socket.destroy();

/** A server on loopback whose `handle` can be changed, and a folder for its downloads. */
async function serve(handle: RequestListener) {
  const server = createServer((request, response) => site.handle(request, response)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/cards?token=secret`;
  const baseDir = makeFolder();
  const folder = join(baseDir, '.deckle', 'downloads');
  const site = {
    handle,
    url,
    baseDir,
    read: (options?: ReadRowsOptions) => readWarned(url, { baseDir, ...options }),
    stored: () => join(folder, readdirSync(folder)[0] ?? ''),
  };
  return site;
}

test('redirects are followed, and the format comes from the answer', async () => {
  const site = await serve((request, response) =>
    request.url === '/moved'
      ? answer(200, '- {name: Bolt, cost: "1"}', 'application/yaml')(request, response)
      : response.writeHead(307, { location: '/moved' }).end(),
  );
  expect(await site.read()).toEqual({ rows: ROWS, warnings: [] });
  site.handle = answer(
    200,
    xlsx([
      ['name', 'cost'],
      ['Bolt', '1'],
    ]),
    'application/octet-stream',
  );
  expect((await site.read()).rows).toEqual(ROWS);
});

test('a Google Sheets link is read through its export', async () => {
  const fetch = vi.spyOn(globalThis, 'fetch').mockImplementation(async () => new Response(CSV));
  onTestFinished(() => fetch.mockRestore());
  const { rows } = await readWarned('https://docs.google.com/spreadsheets/d/ID/edit#gid=7', { baseDir: makeFolder() });
  expect(rows).toEqual(ROWS);
  expect(fetch.mock.calls[0]?.[0]).toBe('https://docs.google.com/spreadsheets/d/ID/export?format=csv&gid=7');
});

test.each<[string, RequestListener, string, string]>([
  ['a server error', answer(503), 'network', 'HTTP 503'],
  ['a dropped connection', hangUp, 'network', 'Cannot download'],
  ['a stall', stall, 'limit', 'limits.timeout'],
  ['a stall midway', stallMidway, 'limit', 'limits.timeout'],
])('%s is an error, or a warning once there is a copy', async (_, handle, code, message) => {
  const options = code === 'limit' ? { limits: { timeout: 100 } } : {};
  const site = await serve(handle);
  await expect(site.read(options)).rejects.toMatchObject(failure(code, message));
  site.handle = answer(200, CSV);
  await site.read();
  site.handle = handle;
  expect(await site.read(options)).toEqual({
    rows: ROWS,
    warnings: [expect.stringMatching(/^offline: .* the copy from 2/)],
  });
});

test.each<[string, RequestListener, string]>([
  ['a sign-in page', answer(200, '<!DOCTYPE html><title>Sign in</title>', 'text/html'), '"Anyone with the link"'],
  ['a refusal', answer(401), '"Anyone with the link"'],
  ['a wrong address', answer(404), 'HTTP 404'],
  ['a broken file', answer(200, 'a,b\n"x'), 'opens a quote'],
])('%s is an error despite a copy, and leaves the copy alone', async (_, handle, message) => {
  const site = await serve(answer(200, CSV));
  await site.read();
  site.handle = handle;
  const error = await site.read().catch((thrown) => thrown);
  expect(error.message).toContain(message);
  expect(error.message).not.toContain('secret');
  site.handle = hangUp;
  expect((await site.read()).rows).toEqual(ROWS);
});

test('a copy of version 1 is read, and a damaged or newer one is ignored', async () => {
  const site = await serve(answer(200, 'a\nb'));
  await site.read();
  expect(readFileSync(site.stored(), 'utf8')).toMatch(/^\{"version":1,.*\}\na\nb$/);
  site.handle = hangUp;
  const sha256 = createHash('sha256').update(CSV).digest('hex');
  const copy = `{"version":1,"savedAt":"2025-01-31T12:00:00.000Z","type":"text/csv","sha256":"${sha256}"}\n${CSV}`;
  writeFileSync(site.stored(), copy);
  expect(await site.read()).toEqual({ rows: ROWS, warnings: [expect.stringContaining('2025-01-31 12:00 UTC')] });
  for (const damaged of ['', 'null\n', copy.slice(0, -2), copy.replace('"version":1', '"version":2')]) {
    writeFileSync(site.stored(), damaged);
    await expect(site.read()).rejects.toMatchObject(failure('network', 'Cannot download'));
  }
});

test('a copy that cannot be written is only a warning', async () => {
  const site = await serve(answer(200, CSV));
  writeFileSync(join(site.baseDir, '.deckle'), '');
  expect(await site.read()).toEqual({ rows: ROWS, warnings: [expect.stringContaining('not kept for use offline')] });
});

test('an answer is cut off at the limit on bytes', async () => {
  const site = await serve((_, response) => response.write('x'.repeat(1e5)));
  await expect(site.read({ limits: { bytes: 1000 } })).rejects.toMatchObject(failure('limit', 'limits.bytes'));
});
