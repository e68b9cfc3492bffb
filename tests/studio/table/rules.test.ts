import { cpSync } from 'node:fs';
import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/scratch.ts';
import { until } from '../../support/until.ts';
import { cardsNamed, openRoom, seatedRoom } from './room.ts';

const NAMES = ['Auk', 'Bream', 'Crab', 'Dab', 'Eel', 'Fulmar', 'Gull', 'Hake', 'Ide', 'Jelly', 'Krill', 'Ling'];

/** Each seat holds two cards, and plays one, buries one or draws. The first with two played ends it. */
const ruled = (rules = {}, more = {}) => ({
  name: 'Test',
  players: 2,
  zones: { draw: { seen: 'nobody' }, hand: { seen: 'owner' }, played: { perSeat: true }, yard: { shape: 'free' } },
  stock: [{ kind: 'die' }],
  setup(game) {
    game.zone('draw').add(game.pieces('cards').reverse());
    for (const seat of game.seats) game.zone('draw').deal(game.zone('hand', seat), 2);
    return { turnsTaken: 0 };
  },
  rules: {
    turn: (game) => game.state.turnsTaken % 2,
    moves: (game, seat) => [
      ...game.zone('hand', seat).pieces.flatMap(({ id }) => ['play', 'bury'].map((type) => ({ type, piece: id }))),
      { type: 'draw', piece: game.zone('draw').top.id },
    ],
    play(game, { type, piece }, seat) {
      game.zone(...{ play: ['played', seat], bury: ['draw'], draw: ['hand', seat] }[type]).add(game.piece(piece));
      if (type === 'bury') game.zone('draw').shuffle();
      game.state.turnsTaken++;
    },
    scores: (game) =>
      game.seats.some((seat) => game.zone('played', seat).size > 1)
        ? game.seats.map((seat) => game.zone('played', seat).pieces.reduce((sum, { row }) => sum + Number(row.cost), 0))
        : undefined,
    describe: (game, { type, piece }) => `${type} ${game.piece(piece).name}`,
    ...rules,
  },
  bots: { first: (_, moves) => moves.find(({ type }) => type === 'play') },
  ...more,
});

async function sitDown(game = ruled(), options = {}) {
  const table = await seatedRoom({ game, cards: cardsNamed(NAMES), ...options });
  await tick();
  return table;
}

const offers = ({ surround }) => surround.rules.moves.map(({ words }) => words);

function play(player, words) {
  expect(offers(player)).toContain(words);
  return player.ask({ type: 'play', round: player.surround.rules.round, move: offers(player).indexOf(words) });
}

test('moves go to the seat whose turn it is, the log tells them, and scores end the game', async () => {
  const { host, guest, watcher } = await sitDown();
  const [auk, bream] = host.stack('hand', 0).pieces.map(({ handle }) => handle);
  expect(host.surround.rules.moves).toEqual([
    { words: 'play Auk', piece: auk },
    { words: 'bury Auk', piece: auk },
    { words: 'play Bream', piece: bream },
    { words: 'bury Bream', piece: bream },
    { words: 'draw a card', piece: host.stack('draw').pieces.at(-1).handle },
  ]);
  expect(watcher.surround.rules).toMatchObject({ turn: 0, moves: [], status: [{ label: 'turns taken', text: '0' }] });
  expect(offers(guest)).toEqual([]);
  await play(host, 'play Auk');
  expect([watcher.said, watcher.names('played', 0)]).toEqual(['Host play Auk', 'Auk']);
  await play(guest, 'play Dab');
  await play(host, 'play Bream');
  expect([watcher.surround.rules.scores, watcher.said]).toEqual([[1, 0], 'The game is over: Host wins, with 1']);
  expect((await guest.ask({ type: 'play', round: 0, move: 0 })).refusal).toBe('The game is over.');
});

test('a move out of turn, out of date or not on the list is refused, and so is one by hand', async () => {
  const { host, guest, watcher } = await sitDown();
  const { round } = host.surround.rules;
  const refusal = async (player, request) => (await player.ask(request)).refusal;
  for (const other of [guest, watcher])
    expect(await refusal(other, { type: 'play', round, move: 0 })).toBe('It is not your turn.');
  expect(await refusal(host, { type: 'play', round, move: 5 })).toBe('That move is not legal.');
  expect(await refusal(host, { type: 'play', round: round - 1, move: 0 })).toMatch('moved on');
  const stack = host.stack('draw').id;
  for (const request of [
    { type: 'draw', stack, count: 1 },
    { type: 'search', stack },
    { type: 'peek', pick: { stack } },
  ])
    expect(await refusal(guest, request)).toBe('The rules move the pieces. The host can switch them off.');
  for (const request of [
    { type: 'rules', on: false },
    { type: 'bot', seats: [1], bot: 'random' },
  ])
    expect(await refusal(guest, request)).toBe('Only the host can do that.');
  const die = [...host.stacks.values()].find(({ pieces }) => pieces[0]?.stock);
  expect(await refusal(guest, { type: 'shuffle', picks: [{ stack: die.id }] })).toBeUndefined();
  await Promise.all([play(host, 'play Auk'), play(host, 'play Bream')]);
  expect(guest.names('played', 0)).toBe('Auk');
});

test.each([
  ['its own words', {}],
  ['the default words', { describe: undefined }],
  [
    'words that tell a cell, or the next card',
    { describe: (game, { type, piece }) => `${type} ${game.piece(piece).row.art}, then ${game.zone('draw').top.name}` },
  ],
  ['a status that tells of the pile', { status: (game) => ['Calm', `Next: ${game.zone('draw').top.row.cost}`] }],
])('with %s, what others hear does not depend on hidden cards', async (_, rules) => {
  async function heardWith(order, buried) {
    const game = ruled(rules);
    game.setup = (state) => {
      state.zone('draw').add(order(state.pieces('cards')));
      state.zone('hand', 1).add(state.pieces('cards').slice(2, 4));
      state.zone('draw').deal(state.zone('hand', 0), 2);
      return { turnsTaken: 0, last: state.zone('draw').top.id };
    };
    const { host, guest, watcher } = await sitDown(game);
    const from = guest.heard.length;
    for (const [player, move] of [
      [host, buried],
      [guest, 0],
      [host, 2],
    ])
      expect(await player.ask({ type: 'play', round: player.surround.rules.round, move })).toEqual({});
    expect([host, guest, watcher].flatMap(({ heard }) => heard).join()).not.toMatch(/cards\/\w+#|"(seed|chance)"/);
    return guest.heard
      .slice(from)
      .join('\n')
      .replace(/"round":\d+/g, '');
  }
  const heard = await heardWith((pieces) => pieces, 1);
  expect(heard).toMatch('bury a card');
  expect(await heardWith((pieces) => pieces.reverse(), 3)).toBe(heard);
});

test('moves on hidden pieces come in the order of their places', async () => {
  const moves = (game) =>
    game
      .pieces('cards')
      .slice(2, 4)
      .reverse()
      .map(({ id }) => ({ type: 'draw', piece: id }));
  const { host } = await sitDown(ruled({ moves }));
  expect(host.surround.rules.moves).toEqual(
    host.stack('hand', 1).pieces.map(({ handle }) => ({ words: 'draw a card', piece: handle })),
  );
});

test('a move on a card deep in a pile comes with its face, if that is open', async () => {
  const game = ruled({ moves: (state) => [{ type: 'draw', piece: state.zone('draw').pieces[0].id }] });
  expect((await sitDown(game)).host.surround.rules.moves).toEqual([{ words: 'draw a card' }]);
  game.zones.draw = { shape: 'pile' };
  expect((await sitDown(game)).host.surround.rules.moves).toMatchObject([
    { buried: { picture: 'face of cards/Ling' } },
  ]);
});

test('a bot answers, and an undo takes its answer back too', async () => {
  const { store, visit } = await openRoom({ game: ruled(), cards: cardsNamed(NAMES) });
  const host = visit(store.keys.host);
  expect((await host.ask({ type: 'bot', seats: [1], bot: 'clever' })).refusal).toBe('The game has no bot “clever”.');
  await host.ask({ type: 'bot', seats: [1], bot: 'first' });
  await tick();
  await play(host, 'play Bream');
  await until(() => expect(host.said).toBe('Bot 2 play Crab'));
  await host.ask({ type: 'undo' });
  await tick();
  expect([host.names('hand', 0), host.names('played', 1), offers(host).length]).toEqual(['AukBream', '', 5]);
  await host.ask({ type: 'bot', seats: [0], bot: 'first' });
  await until(() => expect(host.said).toBe('The game is over: Bot 2 wins, with 2'));
  await host.ask({ type: 'reset' });
  await until(() => expect(host.log.filter(({ text }) => text.includes('is over'))).toHaveLength(2));
});

test('a guest undoes only their own move, and chance goes back with it', async () => {
  const { room, host, guest } = await sitDown();
  const pile = () => room.table.stacks.get(host.stack('draw').id).pieces.map(({ card }) => card);
  await play(host, 'bury Auk');
  const order = pile();
  expect([guest.surround.canUndo, (await guest.ask({ type: 'undo' })).refusal]).toEqual([
    false,
    "Only the host can undo another player's move.",
  ]);
  await host.ask({ type: 'undo' });
  await tick();
  await play(host, 'bury Auk');
  expect(pile()).toEqual(order);
});

test('with the rules off hands move things, and the rules go on from there', async () => {
  const { host, guest } = await sitDown();
  await host.ask({ type: 'rules', on: false });
  expect(host.surround.rules).toMatchObject({ mode: 'off', moves: [] });
  const stack = host.stack('draw').id;
  await host.ask({ type: 'draw', stack, count: 1 });
  await host.ask({ type: 'flip', picks: [{ piece: host.stack('draw').pieces.at(-1).handle }] });
  await host.ask({ type: 'rules', on: true });
  await tick();
  expect([offers(host).includes('play Eel'), guest.names('draw'), host.surround.canUndo]).toEqual([true, '??', false]);
});

test('an edited cell reaches the rules, a restart goes on, and a save holds the state', async () => {
  const { host, guest, edit, folder } = await sitDown();
  await play(host, 'play Auk');
  await host.ask({ type: 'save', name: 'One' });
  const cards = cardsNamed(['Awk', ...NAMES.slice(1)]);
  cards[1].cells[1] = ['cost', '40'];
  await edit({ cards });
  await tick();
  await play(guest, 'play Crab');
  const back = (await openRoom({ folder, game: ruled(), cards })).visit(host.token);
  await tick();
  await play(back, 'play Bream');
  expect([back.names('played', 0), back.surround.rules.scores]).toEqual(['AwkBream', [40, 2]]);
  await back.ask({ type: 'load', name: 'One' });
  await tick();
  expect(back.surround.rules).toMatchObject({ turn: 1, status: [{ text: '1' }] });
});

test('a fault is shown to the host, changes nothing, and goes when the rules are mended', async () => {
  const game = ruled();
  const { play: sound, moves } = game.rules;
  const { host, guest, edit } = await sitDown(game);
  game.rules.play = (state, move, seat) => {
    sound(state, move, seat);
    throw new Error(`No ${state.zone('draw').top.id}`);
  };
  expect((await play(host, 'play Auk')).refusal).toBe('The rules failed on that move, so it was not played.');
  expect([host.surround.rules.fault.message, host.names('hand', 0)]).toEqual([
    'rules.play threw: No a piece',
    'AukBream',
  ]);
  expect(guest.surround.rules.fault).toEqual({ message: 'The rules have a fault, which the host can see.' });
  Object.assign(game.rules, { play: sound, moves: (state, seat) => (seat ? [] : moves(state, seat)) });
  await play(host, 'play Auk');
  await tick();
  expect(host.surround.rules.fault.message).toMatch('no legal move');
  expect(guest.surround.rules.status).toEqual([{ label: 'turns taken', text: '1' }]);
  game.rules.moves = moves;
  await edit({});
  await tick();
  expect([host.surround.rules.fault, offers(guest).length]).toEqual([undefined, 5]);
});

test('copies in a free zone lie in one heap, which is lit for each, and keep their order', async () => {
  const game = ruled(
    {
      moves: (state) => state.zone('yard').pieces.map(({ id }) => ({ type: 'play', piece: id })),
      scores: () => undefined,
    },
    {
      setup(state) {
        const [auk, other, bream] = state.pieces('cards');
        state.zone('yard').add([other, bream, auk]);
        return { turnsTaken: 0 };
      },
    },
  );
  const { host } = await sitDown(game, { cards: cardsNamed(['Auk', 'Bream'], 2) });
  const heap = host.loose.find(({ count }) => count === 2).pieces.at(-1).handle;
  expect(host.surround.rules.moves).toMatchObject([
    { piece: heap },
    { words: 'play Bream' },
    { piece: heap, isCopy: true },
  ]);
});

test('a replay steps both ways, shows the host every hand, and stops at its fault', async () => {
  const moves = ['Auk', 'Crab', 'Bream'].map((name) => ({ type: 'play', piece: `cards/${name}#1` }));
  const game = ruled();
  const sound = game.rules.play;
  game.rules.play = (state, move, seat) => (move.piece.includes('Bream') ? move.no.such : sound(state, move, seat));
  const replay = { version: 1, game: 'Test', seats: 2, seed: [1, 2, 3, 4], moves };
  const { host, watcher, edit } = await sitDown(game, { replay });
  const seek = (to) => host.ask({ type: 'seek', to }).then(() => tick());
  expect([host.names('hand', 1), watcher.names('hand', 1), offers(host)]).toEqual(['CrabDab', '??', []]);
  await seek(3);
  expect(host.surround.rules).toMatchObject({
    replay: { at: 2, next: 'play Bream' },
    fault: { message: expect.stringMatching('rules.play threw') },
  });
  await seek(1);
  expect([host.said, host.names('played', 1), host.surround.rules.fault]).toEqual([
    '1. Seat 1 play Auk',
    '',
    undefined,
  ]);
  expect((await host.ask({ type: 'reset' })).refusal).toBe('This is a replay, so nothing can be changed.');
  game.rules.play = sound;
  await edit({});
  expect(host.surround.rules.replay.at).toBe(1);
  await seek(3);
  expect(host.surround.rules.scores).toEqual([1, 2]);
});

test('a table that was laid without rules stays loose until it is reset', async () => {
  const { folder, host } = await sitDown({ ...ruled(), rules: undefined });
  expect(host.heard.join()).not.toMatch('"rules":');
  const back = (await openRoom({ folder, game: ruled(), cards: cardsNamed(NAMES) })).visit(host.token);
  expect(await back.ask({ type: 'draw', stack: back.stack('draw').id, count: 1 })).toEqual({});
  expect((await back.ask({ type: 'rules', on: true })).refusal).toMatch('Reset it');
  await back.ask({ type: 'reset' });
  await tick();
  expect(offers(back)).toHaveLength(5);
});

test('a stored game under rules opens whole, with its bot and its undo', async () => {
  const folder = scratchFolder();
  cpSync(new URL('../../fixtures/table/version-1-rules', import.meta.url), folder, { recursive: true });
  const { store, visit } = await openRoom({ folder, game: ruled(), cards: cardsNamed(NAMES) });
  const host = visit(store.keys.host);
  await tick();
  expect([host.names('hand', 0), host.names('played', 1), host.surround.people[1].bot]).toEqual([
    'Bream',
    'Crab',
    'first',
  ]);
  await play(host, 'draw a card');
  await until(() => expect(host.surround.rules.scores).toEqual([0, 2]));
  for (let count = 0; count < 2; count++) await host.ask({ type: 'undo' });
  expect(host.names('hand', 0)).toBe('AukBream');
});
