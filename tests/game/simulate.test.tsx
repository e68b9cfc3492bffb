import { defineGame, simulate } from 'deckle/game';
import { expect, test } from 'vitest';
import { guessing, highCard, pig, powers, ticTacToe } from './games.tsx';

const covers = ([low, high], truth) => low <= truth && truth <= high;

test('random tic-tac-toe ends as it is known to', async () => {
  const { games, unfinished, meanMoves, movesInterval, seats } = await simulate(ticTacToe(), { games: 20_000 });
  const [first, second] = seats;
  expect([games, unfinished, first.wins + first.ties + first.losses]).toEqual([20_000, 0, 20_000]);
  expect([first.wins, first.ties]).toEqual([second.losses, second.ties]);
  expect(covers(first.interval, (737 + 80) / 1260)).toBe(true);
  expect(covers(second.scoreInterval, 363 / 1260)).toBe(true);
  expect(first.ties / games).toBeCloseTo(160 / 1260, 2);
  expect(covers(movesInterval, 3203 / 420) && covers(movesInterval, meanMoves)).toBe(true);
});

test('the first seat of Pig wins as often as it is known to', async () => {
  const { seats } = await simulate(pig, { games: 10_000, bots: 'twenty' });
  expect(covers(seats[0].interval, 0.534698) && !covers(seats[0].interval, 0.5)).toBe(true);
});

test.each([
  ['tic-tac-toe, with its ties', ticTacToe(), 817 / 1260],
  ['a rare win', guessing({ guesses: () => [{}], isRight: ({ random }) => random.int(25) === 0 }), 0.04],
])('about 95 intervals in 100 hold the truth: %s', async (_, game, truth) => {
  let held = 0;
  for (let seed = 0; seed < 400; seed++)
    if (covers((await simulate(game, { games: 150, seed })).seats[0].interval, truth)) held++;
  expect(held / 400).toBeGreaterThan(0.92);
  expect(held / 400).toBeLessThan(0.985);
});

test('a seed decides the result, and each seat has its bot', async () => {
  const game = highCard(powers([1, 2, 3, 4, 5, 6, 7, 8, 9]), { bots: { first: (_, moves) => moves[0] } });
  const run = (seed) => simulate(game, { games: 50, seed, bots: ['first', 'random', 'mcts'], iterations: 5 });
  const result = await run(7);
  expect(result.seats.map(({ bot }) => bot)).toEqual(['first', 'random', 'mcts']);
  expect(result.seats.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1);
  expect(await run(7)).toEqual(result);
  expect((await run(7 + 2 ** 32)).seats).not.toEqual(result.seats);
});

test('interrupted, it gives the first games of the whole run', async () => {
  const stop = new AbortController();
  const onProgress = ({ done }) => done > 100 && stop.abort();
  const part = await simulate(pig, { games: 1e8, signal: stop.signal, onProgress });
  expect(part).toEqual({ ...(await simulate(pig, { games: part.games })), interrupted: true });
  expect(part.games).toBeGreaterThan(100);
});

test('a setup that returns the same object starts each game afresh', async () => {
  const { setup, ...rest } = ticTacToe();
  const state = setup();
  expect((await simulate({ ...rest, setup: () => state }, { games: 20 })).meanMoves).toBeGreaterThan(5);
});

test.each([
  [{ bots: 'mtcs' }, 'The game has no bot "mtcs". Did you mean "mcts"?'],
  [{ bots: ['random', 'mcts', 'mcts'] }, 'one for each of the 2 seats'],
  [{ players: 3 }, 'players must be a whole number from 2 up to 2'],
  [{ games: 0 }, 'games must be a whole number from 1'],
  [{ bot: 'mcts' }, 'Did you mean "bots"?'],
])('%j is refused', (options, message) => expect(simulate(pig, options)).rejects.toThrow(message));

test('a game without rules, or with half of them, is told what it lacks', async () => {
  await expect(simulate(defineGame({ name: 'g', players: 2 }))).rejects.toThrow('"g" has no rules');
  expect(() => defineGame({ name: 'g', players: 2, rules: { turn: () => 0 } })).toThrow(
    'rules.moves must be a function',
  );
  expect(() => defineGame({ name: 'g', players: 2, bots: { mcts() {} } })).toThrow('another name');
  expect(() => defineGame({ name: 'g', players: 2, tune: { cards: {} } })).toThrow('no deck "cards"');
});
