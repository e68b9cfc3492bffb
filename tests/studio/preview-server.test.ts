import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../../packages/studio/src/http/listen.ts';
import type { PictureAnswer } from '../../packages/studio/src/preview/protocol.ts';
import { pngOf, startClient } from '../fixtures/preview/client.ts';
import { CLI } from '../fixtures/preview/launch.mjs';
import { DECK, makeProject, rows } from '../fixtures/preview/project.ts';
import { openPdf } from '../support/pdf.ts';

const runCli = (cwd: string, ...args: string[]) => promisify(execFile)(process.execPath, [CLI, ...args], { cwd });

function makeServer() {
  const server = createServer();
  onTestFinished(() => void server.close());
  return server;
}

const busyPort = async () => Number(new URL(await listen(makeServer(), 0)).port);

test('it listens on loopback, and by default on the next free port', async () => {
  const busy = await busyPort();
  const server = makeServer();
  const url = await listen(server, undefined, busy);
  const { address, port } = server.address() as AddressInfo;
  expect([address, url]).toEqual(['127.0.0.1', `http://127.0.0.1:${port}/`]);
  expect(port).toBeGreaterThan(busy);
});

test('a busy port that was asked for, or a missing deck file, is an error', async () => {
  const { folder } = makeProject();
  const port = await busyPort();
  await expect(runCli(folder, 'preview', '--port', `${port}`)).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`Port ${port} is in use`),
  });
  await expect(runCli(folder, 'preview', 'dek.tsx', '--port', '0')).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Did you mean "deck.tsx"?'),
  });
});

test('each route of the first release answers with all that it had', async () => {
  const { url, seen, ask } = await startClient();
  const files = { '': 'text/html', 'page.css': 'text/css', 'page.js': 'text/javascript', 'icon.svg': 'image/svg+xml' };
  for (const [path, type] of Object.entries(files))
    expect((await fetch(url + path)).headers.get('content-type'), path).toContain(type);
  expect(seen.status).toMatchObject({ file: 'deck.tsx', loading: false, stale: false, problems: [] });
  expect(seen.catalog.decks).toMatchObject([{ name: 'spells', folder: 'spells', hasBack: true, warnings: [] }]);
  expect(seen.catalog.cards[0]).toMatchObject({ key: expect.any(String), deck: 0, title: 'Card 1', row: 2, copies: 1 });
  expect(seen.catalog.cards[0]?.cells[0]).toEqual(['name', 'Card 1']);

  const json = async (path: string) => (await ask(path)).json();
  const back = 'card?card=0&side=back&bleed=true&pixels=50';
  const { picture } = (await json(back)) as PictureAnswer;
  const box = { path: 'Back > Card', x: 0, y: 0, size: [750, 1050], source: expect.stringMatching(/^deck\.tsx:16:/) };
  expect(picture).toMatchObject({ width: 750, height: 1050, bleed: expect.closeTo(35.4, 1), boxes: [box] });
  expect(await json(`${back}&have=${picture?.hash}`)).toEqual({
    picture: { ...picture, image: undefined },
    problems: [],
  });
  expect(await json('sheets?')).toEqual([{ count: 2, problems: [] }]);
  expect(await json('sheet?deck=0&page=1&pixels=50')).toMatchObject({
    picture: { image: expect.stringMatching(/^data:image\/png/) },
  });
  expect((await ask('pdf?deck=0')).headers.get('content-type')).toBe('application/pdf');
});

test('it answers only its own page, and serves no file of the project', async () => {
  const { url, seen } = await startClient();
  const send = async (path: string, headers = {}, method = 'GET') => {
    const [response] = (await once(request(url, { path, headers, method }).end(), 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };
  const page = await send('/');
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect((await send('/', { host: 'localhost:8080' })).status).toBe(200);
  for (const host of ['cards.example', 'localhost.cards.example', '127.0.0.1.cards.example:80'])
    expect((await send('/', { host })).status).toBe(403);

  const card = `/card?version=${seen.catalog.version}&pixels=50&card=`;
  expect((await send(`${card}0`)).status).toBe(200);
  expect((await send(`${card}0`, { origin: 'http://cards.example' })).status).toBe(403);
  expect((await send(`${card}0`, { 'sec-fetch-site': 'same-site' })).status).toBe(403);
  expect((await send(`${card}0`, {}, 'POST')).status).toBe(405);
  expect((await send(`${card}3`)).status).toBe(404);
  expect((await send(`${card}cards.csv`)).status).toBe(400);
  expect((await send(`${card.replace('=50', '=99999')}0`)).status).toBe(400);
  expect((await send('/card?version=1&pixels=50&card=0')).status).toBe(409);
  for (const path of ['/cards.csv', '/deck.tsx', '/cli.js', '/../package.json', '/%2e%2e/package.json', '/constructor'])
    expect((await send(path)).status).toBe(404);
});

test('pictures and the PDF are those of a build', async () => {
  const { folder, card, ask } = await startClient({ 'cards.csv': rows(10) });
  await runCli(folder, 'build', '--format', 'png,pdf');
  const built = (name: string) => readFileSync(join(folder, 'out/spells', name));
  const pixels = (png: Buffer) => sharp(png).raw().toBuffer();
  expect((await pixels(pngOf(await card(1, 'pixels=1050')))).equals(await pixels(built('png/Card 2.png')))).toBe(true);

  const [pdf, expected] = [
    await openPdf(await (await ask('pdf?deck=0')).arrayBuffer()),
    await openPdf(built('print.pdf')),
  ];
  expect(await pdf.text()).toContain('Card 2');
  expect(pdf.pageCount).toBe(expected.pageCount);
  expect((await pdf.pixels(1, 40)).data.equals((await expected.pixels(1, 40)).data)).toBe(true);
  expect(await (await ask('sheets?')).json()).toEqual([{ count: pdf.pageCount, problems: [] }]);
});

test('a card comes with its row, boxes, bleed and back, and is not sent twice', async () => {
  const { seen, card } = await startClient({ 'cards.csv': rows(2, { 2: 'Plain,no back,,' }) });
  expect(seen.catalog.cards[1]).toMatchObject({ title: 'Plain', row: 3, copies: 1 });
  expect(seen.catalog.cards[1]?.cells).toContainEqual(['note', 'no back']);
  const { picture } = await card(0);
  expect(picture?.boxes[1]).toMatchObject({
    path: 'Front > Card > TextUniform#title',
    size: [600, 150],
    source: 'deck.tsx:8:7',
  });
  expect((await card(0, `pixels=105&have=${picture?.hash}`)).picture).toEqual({ ...picture, image: undefined });
  expect((await card(0, 'pixels=105&bleed=true')).picture?.bleed).toBeCloseTo(35.43, 1);
  expect((await card(0, 'pixels=105&side=back')).picture).toBeDefined();
  expect(await card(1, 'pixels=105&side=back')).toEqual({ problems: [] });
});

test('cards that nobody looks at are checked, and one that fails stops the PDF', async () => {
  const { seen, ask, allChecked } = await startClient({
    'deck.tsx': DECK.replace('/* FRONT */', "if (note === 'bad') throw new Error('No such rune');"),
    'cards.csv': rows(9, { 5: `Long,${'word '.repeat(60)},,`, 9: 'Broken,bad,,' }),
  });
  await allChecked();
  expect(seen.found).toMatchObject([
    [4, [{ severity: 'warning', code: 'text-overflow', side: 'front', source: 'deck.tsx:10:9' }]],
    [8, [{ severity: 'error', message: 'No such rune', source: expect.stringMatching(/^deck\.tsx:5:/) }]],
  ]);
  expect(await (await ask('pdf?deck=0')).json()).toEqual({ message: '"Broken" (row 10): No such rune' });
});
