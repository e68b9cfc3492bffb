import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadKit, readReplay, startReplay } from '@deckle/game';
import { DeckleError } from 'deckle';
import { defineGame, simulate } from 'deckle/game';
import { expect, test } from 'vitest';
import { makeProject, ROOT } from '../support/project.ts';
import { highCard, powers } from './games.tsx';

/** Adds up five rolls. Its fault comes only once the sum is 24, so in few games. */
const adding = ({ play, moves, scores, turn, ...rest } = {}) =>
  defineGame({
    name: 'Adding',
    players: 2,
    setup: () => ({ sum: 0, rolls: 0 }),
    rules: {
      turn: (game) => (game.state.sum === 24 && turn ? turn(game) : game.state.rolls % 2),
      moves: (game) =>
        game.state.sum === 24 && moves ? moves(game) : [4, 6].map((sides) => ({ type: 'roll', sides })),
      play(game, { sides }) {
        game.state.sum += game.random.die(sides);
        game.state.rolls++;
        if (game.state.sum === 24) play?.(game);
      },
      scores: (game) =>
        game.state.sum === 24 && scores ? scores(game) : game.state.rolls < 6 ? undefined : [game.state.sum % 2, 0.5],
    },
    ...rest,
  });

const faultOf = (game, options) =>
  simulate(game, options).then(
    () => expect.unreachable(),
    (error) => error,
  );
const store = (value) => ({ play: ({ state }) => Object.assign(state, { kept: [value(state)] }) });

test.each([
  ['throw', { play: ({ state }) => state.none.at }, 'rules.play threw: Cannot read properties of undefined'],
  ['throw', { play: (game) => game.zone('hand') }, 'rules.play threw: The game has no zone "hand"'],
  ['no-move', { moves: () => [] }, 'gave no legal move, but the game is not over'],
  ['math-random', { play: () => Math.random() }, 'rules.play used Math.random'],
  ['not-json', store(() => new Set()), 'game.state.kept[0] is a Set object'],
  ['not-json', store(() => NaN), 'game.state.kept[0] is NaN'],
  ['not-json', store(() => undefined), 'game.state.kept[0] is undefined'],
  ['not-json', store((state) => state), 'is part of itself'],
  ['wrong-answer', { scores: () => [1] }, 'a number for each of the 2 seats, but gave [ 1 ]'],
  ['wrong-answer', { turn: () => 2 }, 'a seat from 0 to 1, but gave 2'],
  ['wrong-answer', { moves: () => undefined }, 'rules.moves must give a list of moves'],
])('%s (%#) is found, and its replay shows it again', async (kind, rules, words) => {
  const { random } = Math;
  const game = adding(rules);
  const error = await faultOf(game, { games: 5000, seed: 3 });
  expect(error).toBeInstanceOf(DeckleError);
  expect([error.code, error.kind, Math.random]).toEqual(['game', kind, random]);
  expect(error.message).toContain(words);
  expect(error.message).toMatch(/in game \d+ of seed 3, after \d moves: \{"type":"roll"/);
  const replay = await readReplay(join(makeProject({ 'r.json': JSON.stringify(error.replay) }), 'r.json'));
  const match = startReplay(await loadKit(game), replay);
  expect(() => {
    for (const move of replay.moves) match.play(move);
    match.moves();
  }).toThrow(words);
});

test('an endless loop is stopped', async () => {
  const { random } = Math;
  const error = await faultOf(
    adding({
      play: ({ state }) => {
        while (state.sum);
      },
    }),
  );
  expect([error.kind, Math.random]).toEqual(['endless-loop', random]);
  expect(error.message).toContain('rules.play did not return');
  expect(error.replay.moves.length).toBeGreaterThan(3);
});

test('a game that never ends is counted, and kept', async () => {
  const game = adding({ play: ({ state }) => Object.assign(state, { rolls: 1e9, sum: 25 }) });
  const { scores } = game.rules;
  game.rules.scores = (game) => (game.state.rolls > 1e8 ? undefined : scores(game));
  const { unfinished, firstUnfinished, seats } = await simulate(game, { maxMoves: 50 });
  expect(unfinished).toBeGreaterThan(5);
  expect(seats[0].wins + seats[0].losses).toBe(1000 - unfinished);
  expect([firstUnfinished.moves.length, firstUnfinished.fault.kind]).toEqual([50, 'never-ends']);
});

test('rules that remember something outside the state are found', async () => {
  let games = 0;
  const error = await faultOf(adding({ setup: () => ({ sum: games++, rolls: 0 }) }));
  expect(error.kind).toBe('not-repeatable');
});

test.each([
  [() => ({ type: 'fly' }), 'The bot "own" chose { type: \'fly\' }'],
  [(_, moves) => moves[Math.floor(Math.random() * 2)], 'The bot "own" used Math.random'],
  [() => JSON.parse('{'), 'The bot "own" threw'],
])("a bot's fault is its own (%#)", async (own, words) =>
  expect((await faultOf(adding({ bots: { own } }), { bots: 'own' })).message).toContain(words),
);

test('a field that is undefined, or a piece in the state, is no fault', async () => {
  const game = highCard(powers([1, 2, 3, 4, 5, 6]));
  const { play } = game.rules;
  game.rules.play = (game, move, seat) => {
    play(game, move, seat);
    if (game.state.last) game.zone('draw').add(game.state.last);
    Object.assign(game.state, { last: game.piece(move.piece), winner: undefined });
  };
  expect((await simulate(game, { games: 20, bots: 'mcts', iterations: 10 })).unfinished).toBe(0);
});

test('a replay of version 1 plays the same game as when it was stored', async () => {
  const file = join(ROOT, 'tests/fixtures/replay/version-1.json');
  const replay = await readReplay(file);
  const match = startReplay(await loadKit(highCard(powers([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]))), replay);
  for (const move of replay.moves) match.play(move);
  expect(match.scores()).toEqual([18, 25]);
  const later = makeProject({
    'a.json': readFileSync(file, 'utf8').replace(/"version": ?1/, '"version": 2'),
    'b.json': '{',
  });
  await expect(readReplay(join(later, 'a.json'))).rejects.toThrow('a later Deckle');
  await expect(readReplay(join(later, 'b.json'))).rejects.toThrow('is not a replay');
});

test('a loop that fills the memory is stopped long before its time is up', async () => {
  const hoard = () => {
    const kept = Array.from({ length: 150 }, () => new ArrayBuffer(1e7));
    while (kept.length);
  };
  const { kind, message } = await faultOf(adding({ setup: hoard }));
  expect([kind, message]).toEqual(['endless-loop', expect.stringContaining('setup took over 500 MB')]);
});

test('a fault that mcts would steer round is found, with the moves that it imagined', async () => {
  const game = defineGame({
    name: 'Trap',
    players: 2,
    setup: () => ({ steps: 0 }),
    rules: {
      turn: () => 0,
      moves: () => [{ type: 'step' }, { type: 'leap' }],
      play({ state }, { type }) {
        if (state.steps++ === 2 && type === 'leap') throw new Error('Too far');
      },
      scores: ({ state }) => (state.steps < 5 ? undefined : [1, 0]),
    },
  });
  const { kind, message } = await faultOf(game, { games: 5, bots: 'mcts' });
  expect(kind).toBe('throw');
  expect(message).toMatch(/Too far\nmcts met it in a game that it imagined, which went on: .*"leap"\}\n/);
});

test.each(['random', 'noting'])('moves that change after %s has chosen them are no fault', async (bots) => {
  const game = defineGame({
    name: 'Walk',
    players: 2,
    setup: () => ({ turns: 0, at: [0, 0] }),
    rules: {
      turn: ({ state }) => state.turns % 2,
      moves: ({ state }) => [
        { type: 'jump', to: [1, 2] },
        { type: 'step', from: state.at },
      ],
      play({ state }, { to }) {
        if (to) state.at = to;
        else state.at[0]++;
        state.turns++;
      },
      scores: ({ state }) => (state.turns < 9 ? undefined : state.at),
    },
    bots: { noting: (_, moves) => Object.assign(moves[0], { worth: 1 }) },
  });
  expect((await simulate(game, { games: 5, bots })).games).toBe(5);
});
