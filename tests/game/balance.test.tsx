import { balance, defineGame } from 'deckle/game';
import { expect, test } from 'vitest';
import { deckOf, highCard, market, pig, powers, ticTacToe } from './games.tsx';

const PLANTED = [10, 0, ...Array(12).fill(5)];
const verdicts = ({ cards }) =>
  cards.flatMap(({ name, verdict }) => (verdict === 'unclear' ? [] : `${name} ${verdict}`));
const covers = ([low, high], truth) => low <= truth && truth <= high;

/** Seats turn up cards in turn, and score them. No move names a card. */
const turning = (cards, setup) =>
  defineGame({
    name: 'Turning',
    players: 2,
    decks: [cards],
    zones: { draw: { seen: 'nobody' }, shown: {} },
    setup(game) {
      setup(game, game.zone('draw'));
      return { points: [game.random.die(6), game.random.die(6)] };
    },
    rules: {
      turn: (game) => game.zone('shown').size % 2,
      moves: () => [{ type: 'turn' }],
      play(game, _, seat) {
        game.state.points[seat] += game.zone('draw').deal(game.zone('shown'))[0].row.power;
      },
      scores: (game) => (game.zone('shown').size < 6 ? undefined : game.state.points),
    },
  });

test.each([
  ['dealt', 'grant', highCard(powers(PLANTED))],
  ['taken from a market', 'choice', market(powers(PLANTED))],
  [
    'turned up',
    'grant',
    turning(powers(PLANTED), (game, draw) => {
      draw.add(game.pieces('cards'));
      draw.shuffle();
    }),
  ],
  [
    "in an order of the setup's own making",
    'grant',
    turning(powers(PLANTED), (game, draw) => {
      const left = game.pieces('cards');
      while (left.length) draw.add(left.splice(game.random.int(left.length), 1));
    }),
  ],
])('a strong and a weak card are found among cards that are %s, and no other', async (_, experiment, game) => {
  const result = await balance({ ...game, tune: undefined }, { games: 600 });
  expect(verdicts(result)).toEqual(['c0 strong', 'c1 weak']);
  expect(new Set(result.cards.map((card) => card.experiment))).toEqual(new Set([experiment]));
  expect(result.cards[0]).toMatchObject({ deck: 'cards', row: 1 });
});

test("a card's interval holds its exact effect about 95 times in 100", async () => {
  // Who holds c0 wins, and else the dice decide. A plain card leaves c0 in 2 of the seat's places, and 3 of its rival's.
  const truth = 1 - (2 / 7 + (2 / 7) * 0.5);
  const game = highCard(powers([20, ...Array(7).fill(5)]));
  let held = 0;
  for (let seed = 0; seed < 100; seed++)
    if (covers((await balance(game, { games: 100, seed })).cards[0].interval, truth)) held++;
  expect(held).toBeGreaterThanOrEqual(89);
  expect(held).toBeLessThan(100);
});

test('equal cards raise an alarm in about one run of twenty at most', async () => {
  // Each card's luck is its own, so that paired games differ.
  const game = market(powers(Array(12).fill(5)));
  const { play } = game.rules;
  game.rules.play = (game, move, seat) => {
    for (let skip = game.pieces('cards').indexOf(game.piece(move.piece)); skip > 0; skip--) game.random.float();
    play(game, move, seat);
  };
  let [alarms, held] = [0, 0];
  for (let seed = 0; seed < 40; seed++) {
    const result = await balance({ ...game, tune: undefined }, { games: 100, seed });
    alarms += Math.min(1, verdicts(result).length);
    held += result.cards.filter(({ interval }) => covers(interval, 0)).length;
    expect(result.cards.some(({ effect }) => Math.abs(effect) > 0.02)).toBe(true);
  }
  expect(alarms).toBeLessThanOrEqual(3);
  expect(held / 40 / 12).toBeGreaterThan(0.93);
});

test('a plain card that only leaders can take is not strong, and one that no seat can take says so', async () => {
  const game = market(powers(Array(14).fill(5)), ({ name }, lead) => (name === 'c0' ? lead > 2 : name !== 'c1'));
  const result = await balance(game, { games: 1000 });
  expect(verdicts(result)).toEqual([]);
  expect(result.cards[0].games).toBeGreaterThan(30);
  expect(result.cards[1]).toMatchObject({ experiment: 'none', games: 0, interval: [-1, 1] });
  expect(result.cards[1].note).toContain('no seat could ever take it');
});

test('a deck that takes no part is not judged', async () => {
  const cards = powers(PLANTED);
  const result = await balance(highCard(cards, { decks: [cards, deckOf([{ name: 'aid' }], 'aids')] }), { games: 50 });
  expect(result.cards.at(-1)).toMatchObject({
    name: 'aid',
    verdict: 'unclear',
    note: 'No seat drew it, and no move was about it.',
  });
});

test.each([
  ['dealt', highCard(powers(PLANTED), { tune: { cards: { power: [1, 9] } } })],
  ['taken', market(powers(PLANTED))],
])('suggestions bring %s cards back into line', async (_, game) => {
  const { suggestions } = await balance(game, { games: 600 });
  const sorted = suggestions.toSorted((one, other) => one.row - other.row);
  expect(sorted).toMatchObject([
    { name: 'c0', row: 1, column: 'power', from: 10, to: 5 },
    { name: 'c1', row: 2, column: 'power', from: 0, to: 5 },
  ]);
  for (const { before, after, beforeInterval, afterInterval } of sorted) {
    expect(Math.abs(after)).toBeLessThan(Math.abs(before) / 4);
    expect([covers(beforeInterval, 0), covers(afterInterval, 0)]).toEqual([false, true]);
  }
});

test('a suggestion has the same scale as the effect, where no card is typical', async () => {
  const game = highCard(powers([4, 7, 4, 7, 4, 7, 4, 7, 4, 14]), { tune: { cards: { power: [1, 14] } } });
  const { cards, suggestions } = await balance(game, { games: 600 });
  expect(suggestions[0]).toMatchObject({ name: 'c9', to: expect.toBeOneOf([5, 6]) });
  expect(Math.abs(suggestions[0].before - cards[9].effect)).toBeLessThan(0.06);
});

test('a column that does not matter gets no suggestion, and one that is not there is refused', async () => {
  const cards = deckOf(PLANTED.map((power, at) => ({ name: `c${at}`, power, weight: 3 })));
  const run = (columns) => balance(highCard(cards, { tune: { cards: columns } }), { games: 300 });
  expect((await run({ weight: [1, 9] })).suggestions).toEqual([]);
  await expect(run({ wieght: [1, 9] })).rejects.toThrow('Did you mean "weight"?');
});

test('seats, lengths and ties', async () => {
  const { bot, seats, length, ties } = await balance(ticTacToe(), { games: 2000 });
  expect([bot, ...seats.map(({ verdict }) => verdict)]).toEqual(['random', 'strong', 'weak']);
  expect(seats[0].advantage).toBeCloseTo(817 / 1260 - 0.5, 1);
  expect(length).toMatchObject({ shortest: 5, median: 8, longest: 9 });
  expect(length.bars.reduce((sum, { games }) => sum + games, 0)).toBe(2000);
  expect(covers(ties.interval, 160 / 1260)).toBe(true);
});

test('a leader runs away where the deal decides, but not in Pig', async () => {
  expect((await balance(highCard(powers(PLANTED)), { games: 100 })).leader).toMatchObject({ move: 3, runaway: true });
  const { bot, leader } = await balance(pig, { games: 300 });
  expect([bot, leader.runaway, leader.interval[0] > 0.5]).toEqual(['twenty', false, true]);
});

test('in a deck-builder a card is judged by buying it, though it is drawn later', async () => {
  const game = defineGame({
    name: 'Builder',
    players: 2,
    decks: [powers([10, 0, 5, 5, 5, 5, 5, 5])],
    zones: { market: {}, own: { seen: 'nobody', perSeat: true }, used: { perSeat: true } },
    setup(game) {
      game.zone('market').add(game.pieces('cards'));
      return { turns: 0, points: [game.random.die(12), game.random.die(12)] };
    },
    rules: {
      turn: ({ state }) => state.turns % 2,
      moves: (game) => game.zone('market').pieces.map(({ id }) => ({ type: 'buy', piece: id })),
      play(game, { piece }, seat) {
        const [own, used] = [game.zone('own', seat), game.zone('used', seat)];
        used.add(game.piece(piece));
        own.add(used.pieces);
        own.shuffle();
        game.state.points[seat] += own.deal(used)[0].row.power;
        game.state.turns++;
      },
      scores: ({ state }) => (state.turns < 4 ? undefined : state.points),
    },
  });
  const result = await balance(game, { games: 300 });
  expect(result.cards.map(({ experiment }) => experiment)).toEqual(Array(8).fill('choice'));
  expect(verdicts(result)).toEqual(['c0 strong', 'c1 weak']);
});
