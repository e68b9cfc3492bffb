import { expect, test } from 'vitest';
import { GAME, seatedRoom } from './room.ts';

const AWAY = { x: 2000, y: 2000 };
const topOf = ({ pieces }) => ({ piece: pieces.at(-1).handle });
const whole = ({ id }) => ({ stack: id });
const stockOf = (browser, kind) => [...browser.stacks.values()].find(({ pieces }) => pieces[0]?.stock?.kind === kind);

test('each seat sees its own hand, and a spectator sees none', async () => {
  const { host, guest, watcher } = await seatedRoom();
  const hands = (browser) => [0, 1, 2].map((seat) => browser.names('hand', seat)).join(' ');
  expect([host, guest, watcher].map(hands)).toEqual(['AB ?? ??', '?? CD ??', '?? ?? ??']);
  expect(host.stack('draw')).toMatchObject({ count: 6, pieces: [{ picture: 'back' }, { picture: 'back' }] });
  expect(watcher.heard.join()).not.toMatch(/cards\/|face of/);
  expect(await watcher.ask({ type: 'undo' })).toEqual({ refusal: 'Take a seat to play.' });
  expect((await watcher.ask({ type: 'sit', seat: 2 })).refusal).toMatch('for watching');
});

test('drawing, dealing, playing and putting under', async () => {
  const { host, guest } = await seatedRoom();
  const draw = host.stack('draw').id;
  await host.ask({ type: 'draw', stack: draw, count: 2 });
  expect([host.names('hand', 0), guest.names('hand', 0), guest.said]).toEqual([
    'ABGH',
    '????',
    'Host drew 2 cards from “draw”',
  ]);
  await host.ask({ type: 'move', moves: [{ pick: topOf(host.stack('hand', 0)), ...host.zone('market') }] });
  expect([guest.names('market'), guest.said]).toEqual(['H', 'Host moved H from their hand to “market”']);
  await guest.ask({ type: 'put', picks: [topOf(guest.stack('market'))], onto: draw, index: 0 });
  expect(host.said).toBe('Player 2 put H under “draw”');
  await guest.ask({ type: 'deal', stack: draw, count: 2 });
  expect([host.names('hand', 0), guest.names('hand', 1), host.said]).toEqual([
    'ABGIL',
    'CDJH',
    'Player 2 dealt 5 cards to 3 hands',
  ]);
  expect(await host.ask({ type: 'draw', stack: draw, count: 1 })).toEqual({ refusal: 'That is empty.' });
});

test('a card that is played face down cannot be followed through the hand', async () => {
  const { host, guest } = await seatedRoom();
  await host.ask({ type: 'move', moves: [{ pick: topOf(host.stack('draw')), ...host.zone('market') }] });
  const known = topOf(guest.stack('market'));
  await host.ask({ type: 'draw', stack: host.stack('market').id, count: 1 });
  const since = guest.heard.length;
  expect(await guest.ask({ type: 'peek', pick: known })).toEqual(
    await guest.ask({ type: 'peek', pick: { piece: '9999' } }),
  );
  await host.ask({ type: 'move', moves: [{ pick: known, ...AWAY }], down: true });
  expect([guest.loose[0].count, guest.said]).toEqual([1, 'Host moved a card from their hand']);
  expect(guest.heard.slice(since).join()).not.toMatch(new RegExp(`"${known.piece}"|cards/G`));
});

test("another's hand can be drawn from blind, but not looked at, unless it is shown", async () => {
  const { host, guest } = await seatedRoom();
  const hand = guest.stack('hand', 0);
  for (const request of [
    { type: 'search', stack: hand.id },
    { type: 'peek', pick: topOf(hand) },
    { type: 'flip', picks: [whole(hand)] },
    { type: 'show', stack: hand.id, shown: true },
    { type: 'draw', stack: hand.id, count: 1 },
  ])
    expect(await guest.ask(request)).toEqual({ refusal: "That is another player's." });
  await host.ask({ type: 'show', stack: hand.id, shown: true });
  expect([guest.names('hand', 0), guest.said]).toEqual(['AB', 'Host showed their hand']);
  await host.ask({ type: 'show', stack: hand.id, shown: false });
  await guest.ask({ type: 'move', moves: [{ pick: topOf(guest.stack('hand', 0)), ...AWAY }] });
  expect([guest.names('hand', 0), guest.loose[0].pieces[0].name, host.said]).toEqual([
    '?',
    undefined,
    'Player 2 moved a card from Host’s hand',
  ]);
});

test('a peek and a search are for one person, and the others are told', async () => {
  const { host, guest } = await seatedRoom();
  const draw = host.stack('draw');
  expect((await guest.ask({ type: 'peek', pick: whole(draw) })).seen).toMatchObject([{ name: 'G' }]);
  expect(host.said).toBe('Player 2 peeked at a card in “draw”');
  const { seen } = await guest.ask({ type: 'search', stack: draw.id });
  expect([seen.map(({ name }) => name).join(''), host.said]).toEqual(['LKJIHG', 'Player 2 searched “draw”']);
  const take = (seat) => ({ type: 'put', picks: [{ piece: seen[1].handle }], onto: host.stack('hand', seat).id });
  expect((await host.ask(take(0))).refusal).toBe('That is no longer there.');
  await guest.ask(take(1));
  expect(guest.names('hand', 1)).toBe('CDK');
  expect(host.heard.join()).not.toMatch(/cards\/[G-L]/);
});

test('splitting, flipping, fanning, sorting, turning, locking and gathering', async () => {
  const { host } = await seatedRoom();
  const names = () => host.loose.map(({ pieces }) => pieces.map(({ name }) => name ?? '?').join('')).join(' ');
  await host.ask({ type: 'split', stack: host.stack('draw').id, count: 4 });
  const [{ id }] = host.loose;
  expect((await host.ask({ type: 'sort', stack: id })).refusal).toMatch('face up');
  await host.ask({ type: 'flip', picks: [{ stack: id }] });
  await host.ask({ type: 'fan', stack: id, spread: true });
  expect(names()).toBe('GHIJ');
  await host.ask({ type: 'sort', stack: id, by: 'cost' });
  expect(names()).toBe('GJHI');
  await host.ask({ type: 'turn', picks: [topOf(host.loose[0])], by: -90 });
  await host.ask({ type: 'move', moves: [{ pick: topOf(host.loose[0]), ...AWAY }] });
  expect([names(), host.loose[1].turn]).toEqual(['GJH I', 270]);
  await host.ask({ type: 'lock', picks: [{ stack: id }], locked: true });
  const gather = { type: 'gather', picks: host.loose.toReversed().map(whole) };
  expect((await host.ask(gather)).refusal).toBe('That is locked.');
  await host.ask({ type: 'undo' });
  await host.ask(gather);
  expect(host.loose).toMatchObject([{ ...AWAY, count: 4 }]);
});

test('a piece snaps to the centre of a hexagon, and lies as it falls in a free zone', async () => {
  const { host } = await seatedRoom();
  const [map, yard] = [host.zone('map'), host.zone('yard', 1)];
  const drop = async (x, y) => {
    await host.ask({ type: 'move', moves: [{ pick: topOf(host.stack('draw')), x, y }] });
    return host.loose.at(-1);
  };
  // The second row of pointed hexagons is shifted by half a cell, and three quarters of one lower.
  const [left, top] = [map.x - map.width / 2, map.y - map.height / 2];
  const snapped = await drop(left + 70, top + 120);
  expect([snapped.x - left, snapped.y - top, snapped.zone]).toEqual([63, 44 + 66, map.id]);
  expect(await drop(yard.x + 7, yard.y - 3)).toMatchObject({ x: yard.x + 7, y: yard.y - 3, zone: yard.id });
});

test('dice roll, counters count, and only stock can be removed', async () => {
  const { host } = await seatedRoom();
  const rolls = new Set();
  for (let roll = 0; roll < 60; roll++) {
    await host.ask({ type: 'shuffle', picks: [whole(stockOf(host, 'die'))] });
    rolls.add(host.said);
  }
  expect([...rolls].sort()).toEqual([1, 2, 3, 4, 5, 6].map((value) => `Host rolled ${value}`));
  await host.ask({ type: 'change', ...topOf(stockOf(host, 'counter')), by: -3 });
  expect(host.said).toBe('Host set “Score” from 0 to -3');
  await host.ask({ type: 'add', stock: { kind: 'note', color: '#ffee88', text: '<b>Hi' }, ...AWAY });
  expect(
    (await host.ask({ type: 'put', picks: [whole(stockOf(host, 'note'))], onto: host.stack('draw').id })).refusal,
  ).toMatch('do not stack');
  await host.ask({ type: 'remove', picks: [whole(stockOf(host, 'note'))] });
  expect(stockOf(host, 'note')).toBeUndefined();
  expect((await host.ask({ type: 'remove', picks: [whole(host.stack('draw'))] })).refusal).toMatch('its row');
});

test('a shuffle gives each order equally often, and tells the others nothing but that', async () => {
  const { host, guest } = await seatedRoom();
  await host.ask({ type: 'split', stack: host.stack('draw').id, count: 3 });
  const [{ id }] = host.loose;
  const counts = {};
  for (let round = 0; round < 600; round++) {
    await host.ask({ type: 'shuffle', picks: [{ stack: id }] });
    expect(Object.keys(JSON.parse(guest.heard.at(-1)))).toEqual(['type', 'log', 'shaken']);
    const order = (await host.ask({ type: 'search', stack: id })).seen.map(({ name }) => name).join('');
    counts[order] = (counts[order] ?? 0) + 1;
    await host.ask({ type: 'undo' });
  }
  // Chi-squared with five degrees of freedom passes 20.5 once in a thousand.
  expect(Object.values(counts).reduce((sum, count) => sum + (count - 100) ** 2 / 100, 0)).toBeLessThan(20.5);
  expect(Object.keys(counts)).toHaveLength(6);
});

test.each([1, 2, 3, 4, 5, 8, 12])('no two zones overlap at a table for %i', async (players) => {
  const { zones } = (await seatedRoom({ game: { ...GAME, players, setup() {} } })).host.surround;
  const overlap = (a, b) =>
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;
  expect(zones).toHaveLength(3 + 3 * players);
  expect(
    zones.flatMap((a, index) => zones.slice(0, index).flatMap((b) => (overlap(a, b) ? `${a.id} ${b.id}` : []))),
  ).toEqual([]);
});
