import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { launchPreview } from '../../fixtures/preview/launch.mjs';
import { joinTable } from '../../fixtures/table/client.mjs';
import { launchTable } from '../../fixtures/table/launch.mjs';
import { makeProject, runCli, writeFiles } from '../../support/project.ts';

const DECK = `
import { Card, defineDeck } from 'deckle';
const Front = ({ color }) => <Card size={['40mm', '60mm']} fill={color} />;
export default defineDeck({ name: 'cards', data: 'cards.csv', front: Front });
`;
const game = (setup = '') => `
import { defineGame } from 'deckle/game';
import cards from './deck.tsx';
export default defineGame({
  name: 'Pairs', players: 2, decks: [cards], zones: { draw: { seen: 'nobody' }, hand: { seen: 'owner' } },
  setup(game) {
    ${setup}
    game.zone('draw').add(game.pieces('cards').reverse());
    for (const seat of game.seats) game.zone('draw').deal(game.zone('hand', seat));
  },
});
`;
const rows = (color = 'red') => `name,color\nA,white\nB,${color}\nC,black\nD,gray\n`;
const project = (more) => makeProject({ 'deck.tsx': DECK, 'game.tsx': game(), 'cards.csv': rows(), ...more });

async function play(folder, ...args) {
  const table = await launchTable(folder, ...args);
  onTestFinished(() => table.stop());
  return table;
}

/** With the path and the headers exactly as given. */
async function get(link, path, headers = {}, method = 'GET') {
  const [response] = await once(
    request({ host: '127.0.0.1', port: new URL(link).port, path, headers, method }).end(),
    'response',
  );
  return { status: response.statusCode, body: Buffer.concat(await response.toArray()), headers: response.headers };
}

async function colorOf(link, { picture }) {
  const { body } = await get(link, `/${picture}`);
  const pixel = await sharp(body).extract({ left: 99, top: 99, width: 1, height: 1 }).raw().toBuffer();
  return [...pixel.subarray(0, 3)].map((value) => Math.round(value / 255)).join('');
}

test('an edited cell changes the card in a hand, and a broken save leaves the last good one', async () => {
  const folder = project();
  const links = await play(folder);
  const heard = [];
  const host = await joinTable(links.host, { onMessage: (message) => heard.push(message) });
  const guest = await joinTable(links.invite);
  const held = () => guest.stack('hand', 1).pieces[0];
  await guest.until(() => held().picture);
  const red = held();
  expect([red, await colorOf(links.invite, red)]).toMatchObject([{ name: 'B', width: 40, height: 60 }, '100']);
  const sizeOf = async (path) => (await sharp((await get(links.invite, path)).body).metadata()).height;
  expect([await sizeOf(`/${red.picture}`), await sizeOf(`/${red.picture}?large`)]).toEqual([420, 840]);

  writeFiles(folder, { 'cards.csv': rows('blue') });
  await guest.until(() => held().picture !== red.picture);
  expect([held().handle, await colorOf(links.invite, held())]).toEqual([red.handle, '001']);

  const problems = () => host.surround.host.problems.map(({ card, message }) => `${card} ${message}`).join();
  writeFiles(folder, { 'cards.csv': rows('bleu') });
  await host.until(() => /"B" \(row 3\).*"bleu"/.test(problems()));
  writeFiles(folder, { 'deck.tsx': 'export default <' });
  await host.until(() => /Cannot compile/.test(problems()));
  expect(await guest.ask({ type: 'draw', stack: guest.stack('draw').id, count: 1 })).not.toHaveProperty('refusal');
  expect([guest.names('hand', 1), await colorOf(links.invite, held()), guest.surround.host]).toEqual([
    'BC',
    '001',
    undefined,
  ]);

  writeFiles(folder, { 'deck.tsx': DECK, 'cards.csv': rows('lime') });
  await host.until(() => !problems());
  await expect.poll(() => colorOf(links.invite, held()), { timeout: 30_000 }).toBe('010');
  expect(JSON.stringify(heard)).not.toMatch(new RegExp(`cards/[BCD]|${red.picture}|${held().picture}`));
});

test("a card in a hand follows its id, and its fitGroup follows another card's text", async () => {
  const text = '<TextUniform x={60} y={60} width={300} height={90} fitGroup="g">{text}</TextUniform>';
  const deck = DECK.replace('Card, ', 'Card, TextUniform, ')
    .replace('{ color }', '{ text }')
    .replace('fill={color} />', `>${text}</Card>`);
  const sheet = (names, last) =>
    `id,name,text\n${[...names].map((name, id) => `${id},${name},${id === 3 ? last : 'Hit'}`).join('\n')}`;
  const folder = project({ 'deck.tsx': deck, 'cards.csv': sheet('ABCD', 'Hit') });
  const guest = await joinTable((await play(folder)).invite);
  const held = () => guest.stack('hand', 1).pieces[0];
  await guest.until(() => held().picture);
  const before = held();
  writeFiles(folder, { 'cards.csv': sheet('ACBD', 'Hit hard. '.repeat(7)) });
  await guest.until(() => held().name === 'C' && held().picture && held().picture !== before.picture);
  expect([before.name, held().handle]).toEqual(['B', before.handle]);
});

test('--lang changes the names and the pictures, and the setup still reads the base language', async () => {
  const folder = project({
    'deck.tsx': DECK.replace("name: 'cards'", "name: 'cards', languages: ['en', 'de']"),
    'game.tsx': game("if (game.pieces('cards')[1].row.color !== 'red') throw new Error('translated');"),
    'cards.csv': 'name,name (de),color,color (de)\nA,,white,\nB,Be,red,blue\nC,,black,\n',
  });
  const links = await play(folder, '--lang', 'DE');
  const guest = await joinTable(links.invite);
  const held = () => guest.stack('hand', 1).pieces[0];
  await guest.until(() => held().picture);
  expect([held().name, await colorOf(links.invite, held())]).toEqual(['Be', '001']);
  const mistyped = await runCli(folder, 'play', 'deck.tsx', '--port=0', '--lang=ed');
  expect(mistyped).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('are en, de') });
});

test('under --lang a card that is passed unseen stays unnamed, and a deck without the language keeps its own', async () => {
  const deck = (name, lang) =>
    `defineDeck({ name: '${name}', languages: ['en', '${lang}'], data: '${name}.csv', front: () => <Card /> })`;
  const folder = makeProject({
    'cards.csv': 'name,name (de)\nImp,Wicht\n',
    'coins.csv': 'name,name (fr)\nCoin,Sou\n',
    'game.tsx': `import { Card, defineDeck } from 'deckle';
      import { defineGame } from 'deckle/game';
      export default defineGame({
        name: 'Pass', players: 2, decks: [${deck('cards', 'de')}, ${deck('coins', 'fr')}],
        zones: { hand: { seen: 'owner' }, box: { seen: 'nobody' }, bank: {} },
        setup(game) {
          game.zone('hand', 0).add(game.pieces('cards'));
          game.zone('bank').add(game.pieces('coins'));
        },
        rules: {
          turn: () => 0,
          moves: () => [{ type: 'pass', card: 'Imp' }],
          play: (game) => void game.zone('hand', 0).deal(game.zone('box')),
          describe: (game, { card }) => 'passes ' + card,
          scores: (game) => (game.zone('box').size ? [1, 0] : undefined),
        },
      });`,
  });
  const links = await play(folder, '--lang=de');
  const [host, guest] = [await joinTable(links.host), await joinTable(links.invite)];
  await host.until(() => host.surround.rules?.moves?.length);
  expect(host.names('hand', 0)).toBe('Wicht');
  await host.ask({ type: 'play', round: host.surround.rules.round, move: 0 });
  await guest.until(() => /pass/.test(JSON.stringify(guest.log)));
  expect(JSON.stringify(guest.log)).toMatch('pass a card');
  expect(guest.names('bank')).toBe('Coin');
});

test('after a kill, the same command gives the same links, seats and cards, and --new gives others', async () => {
  const folder = project();
  const first = await play(folder, 'deck.tsx');
  await expect(launchTable(folder, 'deck.tsx')).rejects.toThrow('is being played already');
  const guest = await joinTable(first.invite);
  expect([guest.surround.seats, guest.me.seat, guest.stack('cards').count]).toEqual([8, 1, 4]);
  await guest.ask({ type: 'draw', stack: guest.stack('cards').id, count: 3 });
  await first.stop('SIGKILL');

  const second = await play(folder, 'deck.tsx');
  expect([second.host, second.invite]).toEqual([first.host, first.invite]);
  const back = await joinTable(second.invite, { token: guest.token });
  expect([back.me.seat, back.names('hand', 1), back.log]).toEqual([1, guest.names('hand', 1), guest.log]);
  expect(await second.stop()).toBe(0);

  const third = await play(folder, 'deck.tsx', '--new');
  await expect(joinTable(third.invite, { token: guest.token })).rejects.toThrow('This link does not lead');
  const host = await joinTable(third.host);
  expect([host.stack('cards').count, host.surround.host.saves]).toEqual([4, ['The table before this one']]);
});

test('it answers only under its own names and to its own page, and serves no file of the project', async () => {
  const links = await play(project(), '--public-url', 'https://table.example/our/game');
  expect(links.invite).toMatch(/^https:\/\/table\.example\/our\/game\/#[\w-]{24}$/);
  const statusOf = async (...args) => (await get(links.host, ...args)).status;
  for (const path of [
    '/cards.csv',
    '/../cards.csv',
    '/pictures/../../deck.tsx',
    '/pictures/x',
    '/.deckle/notes.jsonl',
    '/events',
    '/card?card=0',
    '/pdf',
    '//',
  ])
    expect(await statusOf(path), path).toBe(404);
  const proxied = { host: 'table.example' };
  expect([
    await statusOf('/'),
    await statusOf('/our/game/page.js', proxied),
    await statusOf('/page.css', proxied),
  ]).toEqual([200, 200, 200]);
  expect((await get(links.host, '/our/game', proxied)).headers.location).toBe('/our/game/');
  expect([await statusOf('/', { host: 'other.example' }), await statusOf('/', {}, 'POST')]).toEqual([403, 405]);

  const token = new URL(links.invite).hash.slice(1);
  await expect(joinTable(links.host, { origin: 'https://other.example' })).rejects.toThrow('403');
  await expect(joinTable(links.host, { headers: { host: 'other.example' } })).rejects.toThrow('403');
  const guest = await joinTable(new URL('/our/game/', links.host).href, {
    token,
    origin: 'https://table.example',
    headers: proxied,
  });
  expect([guest.me.isHost, (await guest.ask({ type: 'reset' })).refusal]).toEqual([
    undefined,
    'Only the host can do that.',
  ]);
});

test('a bad client hurts only itself', async () => {
  const links = await play(project());
  const host = await joinTable(links.host);
  const guest = await joinTable(links.invite);
  for (const bad of [
    { type: 'draw', stack: 7 },
    { type: 'move', moves: [{ pick: {}, x: null }] },
    { type: '__proto__' },
    null,
    { type: 'rename', name: 'x'.repeat(41) },
  ])
    expect((await guest.ask(bad)).refusal).toBe('That was not understood.');
  const answers = await Promise.all(
    Array.from({ length: 1300 }, () => guest.ask({ type: 'flip', picks: [{ piece: '0' }] })),
  );
  expect(new Set(answers.map(({ refusal }) => refusal))).toEqual(
    new Set(['That is no longer there.', 'That is too fast. Wait a moment.']),
  );

  for (const text of ['{', '[]', 'x'.repeat(200_000), JSON.stringify({ type: 'hello', token: '' })]) {
    const { socket, closed } = await joinTable(links.invite, { token: guest.token });
    socket.send(text);
    expect([1008, 1009]).toContain((await closed).code);
  }
  const stranger = new WebSocket(new URL('socket', links.host.replace('http', 'ws')));
  await once(stranger, 'open');
  stranger.send(JSON.stringify({ type: 'request', id: 1, request: { type: 'reset' } }));
  expect((await once(stranger, 'close'))[0]).toBe(1008);

  await host.ask({ type: 'draw', stack: host.stack('draw').id, count: 1 });
  expect([host.names('hand', 0), links.stderr]).toEqual(['AC', '']);
});

test('a bare spreadsheet is played, and the terminal says what its cards leave out', async () => {
  const folder = makeProject({ 'cards.csv': 'Name,Rules,Art,Copies\nOrc,Attack twice.,orc.png,3\n' });
  const links = await play(folder, 'cards.csv');
  const host = await joinTable(links.host);
  await host.ask({ type: 'draw', stack: host.surround.zones[0].id, count: 9 });
  expect(host.names('hand', 0)).toBe('OrcOrcOrc');
  await expect.poll(() => links.stderr).toMatch(/^notice unused-column\n.*the column "Art"/);
});

test('a setup that fails is shown to the host, and the table is laid once it is mended', async () => {
  const folder = project({ 'game.tsx': game("game.zone('drew');") });
  const links = await play(folder);
  const [host, guest] = [await joinTable(links.host), await joinTable(links.invite)];
  expect(host.surround).toMatchObject({
    seats: 0,
    host: {
      problems: [{ message: expect.stringContaining('no zone "drew"'), source: expect.stringContaining('game.tsx:7') }],
    },
  });
  expect(links.stderr).toMatch('Did you mean "draw"?');
  writeFiles(folder, { 'game.tsx': game() });
  await guest.until(() => guest.surround.seats);
  expect(guest.names('hand', 1)).toBe('B');
});

test("a game file is checked as its decks, and the preview shows the players' notes", async () => {
  const folder = project();
  expect(await runCli(folder, 'check', 'game.tsx')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Checked 4 cards'),
  });
  const guest = await joinTable((await play(folder)).invite);
  await guest.ask({ type: 'note', card: 'cards/B', text: 'Too <b>strong' });
  const preview = await launchPreview(folder);
  onTestFinished(() => preview.stop());
  let events = '';
  for await (const chunk of (await fetch(`${preview.url}events`)).body) {
    events += Buffer.from(chunk);
    if (/"to":4.*\n/.test(events)) break;
  }
  expect(events).toMatch('[1,[{"severity":"notice","code":"note","message":"Player 2: Too <b>strong"');
});

test('the stored tokens stay out of git', async () => {
  const folder = project();
  await play(folder);
  expect(readFileSync(join(folder, '.deckle', 'tables', '.gitignore'), 'utf8')).toBe('*\n');
});
