import { defineGame, simulate } from 'deckle/game';
import { describe, expect, test } from 'vitest';
import { deckOf, guessing, highCard, pig, powers, ticTacToe } from './games.tsx';

const firstSeat = async (game, options) => (await simulate(game, options)).seats[0];

describe('mcts', () => {
  test.each(['xo.......', 'xx.oo....', 'x.o......'])('wins from %s against itself', async (board) =>
    expect((await firstSeat(ticTacToe(board), { games: 20, bots: 'mcts' })).wins).toBe(20),
  );

  test('never loses tic-tac-toe', async () => {
    const { seats } = await simulate(ticTacToe(), { games: 100, bots: ['random', 'mcts'] });
    expect(seats[1].losses).toBe(0);
    expect(seats[1].wins).toBeGreaterThan(70);
  });

  test('wins Nim against perfect play, with secrets that do not matter too', async () => {
    const nim = (zones) =>
      defineGame({
        name: 'Nim',
        players: 2,
        decks: [powers([1, 2, 3, 4])],
        zones,
        setup(game) {
          if (zones) for (const [at, piece] of game.pieces('cards').entries()) game.zone('hand', at % 2).add(piece);
          return { left: zones ? 13 : 21, seat: 0 };
        },
        rules: {
          turn: ({ state }) => state.seat,
          moves: ({ state }) => [1, 2, 3].filter((n) => n <= state.left).map((n) => ({ type: 'take', n })),
          play: ({ state }, { n }, seat) => Object.assign(state, { left: state.left - n, seat: 1 - seat }),
          scores: ({ state }) => (state.left ? undefined : [state.seat, 1 - state.seat]),
        },
        bots: { perfect: ({ state }, moves) => moves[(state.left % 4) - 1] ?? moves[0] },
      });
    for (const zones of [undefined, { hand: { seen: 'owner' } }])
      expect((await firstSeat(nim(zones), { games: 10, bots: ['mcts', 'perfect'] })).wins).toBe(10);
  });

  test('weighs chance', async () => {
    expect((await firstSeat(pig, { games: 10, bots: ['mcts', 'random'], iterations: 30 })).wins).toBeGreaterThan(7);
    const bet = guessing({
      guesses: () => [1, 5, 2].map((below) => ({ below })),
      isRight: ({ random }, { below }) => random.int(6) < below,
    });
    expect((await firstSeat(bet, { games: 200, bots: 'mcts', iterations: 100 })).share).toBeGreaterThan(0.75);
  });

  test.each([1, 3])('takes the most, among %i players', async (players) => {
    const game = defineGame({
      name: 'Take',
      players,
      setup: ({ seats }) => ({ made: 0, points: seats.map(() => 0) }),
      rules: {
        turn: ({ state }) => state.made % players,
        moves: () => [0, 3, 1].map((n) => ({ type: 'take', n })),
        play({ state }, { n }, seat) {
          state.points[seat] += n;
          state.made++;
        },
        scores: ({ state }) => (state.made < 2 * players ? undefined : state.points),
      },
    });
    const { seats } = await simulate(game, { games: 5, bots: 'mcts' });
    expect(seats.map(({ meanScore }) => meanScore)).toEqual(Array(players).fill(6));
  });
});

describe('no bot sees a secret', () => {
  const decks = [powers([0, 1, 2, 3])];
  const zones = { pile: { seen: 'nobody' }, hand: { seen: 'owner' } };
  const anyPower = () => [0, 1, 2, 3].map((power) => ({ power }));
  const shuffled = (game) => {
    game.zone('pile').add(game.pieces('cards'));
    game.zone('pile').shuffle();
  };
  const onTop = (zone) => ({
    guesses: anyPower,
    isRight: (game, { power }) => zone(game).top.row.power === power,
    bots: { cheat: (game, moves) => moves[zone(game).top.row.power] },
  });
  const games = {
    'the top of a pile': { setup: shuffled, ...onTop((game) => game.zone('pile')) },
    "another seat's hand": {
      setup(game) {
        shuffled(game);
        game.zone('pile').deal(game.zone('hand', 1));
      },
      ...onTop((game) => game.zone('hand', 1)),
    },
    'a card whose fellows are in no zone': {
      setup: (game) => game.zone('pile').add(game.random.pick(game.pieces('cards'))),
      ...onTop((game) => game.zone('pile')),
    },
    'a face-down card that a move names': {
      setup: shuffled,
      guesses: (game) => game.pieces('cards').map(({ id }) => ({ piece: id })),
      isRight: (game, { piece }) => game.piece(piece).row.power === 0,
      bots: { cheat: (game, moves) => moves.find(({ piece }) => game.piece(piece).row.power === 0) },
    },
    'the next roll': {
      guesses: anyPower,
      isRight: ({ random }, { power }) => random.int(4) === power,
      bots: { cheat: ({ random }, moves) => moves[random.int(4)] },
    },
  };
  test.each(Object.keys(games).flatMap((name) => ['mcts', 'cheat'].map((bots) => [name, bots])))(
    '%s: %s',
    async (name, bots) => {
      const game = guessing({ decks, zones, ...games[name] });
      const { share } = await firstSeat(game, { games: 1000, bots, iterations: 20 });
      expect(Math.abs(share - 0.25)).toBeLessThan(0.045);
    },
  );

  test('but it sees its own hand, and knows what the setup always leaves out', async () => {
    const setup = (game) => {
      game.zone('pile').add(game.pieces('cards').slice(0, 2));
      game.zone('pile').shuffle();
      game.zone('pile').deal(game.zone('hand', 0));
    };
    const game = guessing({ decks, zones, setup, ...onTop((game) => game.zone('pile')) });
    for (const bots of ['mcts', 'cheat']) expect((await firstSeat(game, { games: 50, bots })).wins).toBe(50);
  });

  test('pieces are dealt anew within their own deck', async () => {
    const seen = new Set();
    const spy = (game, moves) =>
      seen.add(
        game
          .zone('pile')
          .pieces.map(({ deck }) => deck)
          .join(),
      ) && moves[0];
    const setup = (game) => game.zone('pile').add([...game.pieces('cards'), ...game.pieces('more')]);
    const more = deckOf([{ name: 'm' }], 'more');
    const game = guessing({ decks: [...decks, more], zones, setup, ...games['the next roll'], bots: { spy } });
    await simulate(game, { games: 20, bots: 'spy' });
    expect([...seen]).toEqual(['cards,cards,cards,cards,more']);
  });
});

test('what a bot does to its copy leaves the game alone', async () => {
  const vandal = (game, moves, seat) => {
    game.state.luck[seat] = 99;
    game.zone('played', seat).add(game.pieces('cards'));
    expect([game.zone('hand', seat).size, game.zone('played', seat).size]).toEqual([0, 8]);
    return moves.splice(0)[0];
  };
  const game = highCard(powers([1, 2, 3, 4, 5, 6, 7, 8]), { bots: { vandal, first: (_, moves) => moves[0] } });
  const scoresOf = async (bots) => (await simulate(game, { games: 30, bots })).seats.map(({ meanScore }) => meanScore);
  expect(await scoresOf('vandal')).toEqual(await scoresOf('first'));
});

test('mcts counts on stopping in time, and so dares to roll', async () => {
  const game = defineGame({
    name: 'One turn of Pig',
    players: 1,
    setup: () => ({ sum: 9, isOver: false }),
    rules: {
      turn: () => 0,
      moves: () => [{ type: 'roll' }, { type: 'hold' }],
      play({ state, random }, { type }) {
        const die = type === 'roll' ? random.die(6) : 0;
        Object.assign(state, { sum: die === 1 ? 0 : state.sum + die, isOver: die < 2 });
      },
      scores: ({ state }) => (state.isOver ? [state.sum] : undefined),
    },
  });
  // To hold at once takes one move. The best play rolls up to 20.
  expect((await simulate(game, { games: 60, bots: 'mcts' })).meanMoves).toBeGreaterThan(2.2);
});
