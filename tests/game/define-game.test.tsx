import { planDeck } from '@deckle/deck';
import { setUp } from '@deckle/game';
import { Card, defineDeck } from 'deckle';
import * as exported from 'deckle/game';
import { expect, test } from 'vitest';

const { defineGame } = exported;
const data = [1, 2, 3].map((power) => ({ name: `c${power}`, power }));
const cards = defineDeck({ name: 'cards', data, copies: 'power', front: () => <Card /> });
const zones = { draw: { seen: 'nobody' }, hand: { seen: 'owner' } };
const plans = [await planDeck(cards)];
const lay = (setup, seed = [1, 2, 3, 4]) =>
  setUp(defineGame({ name: 'g', players: 2, decks: [cards], zones, setup }), plans, 2, seed);

test('the public names', () =>
  expect(Object.keys(exported).sort()).toEqual(['balance', 'deckStats', 'defineGame', 'drawOdds', 'simulate']));

test('setup moves pieces between zones, from wherever they are', () => {
  const dealt = lay((game) => {
    const [draw, hand] = [game.zone('draw'), game.zone('hand', 1)];
    draw.add(game.pieces('cards'));
    expect([game.seats, draw.size, draw.top]).toEqual([
      [0, 1],
      6,
      { id: 'cards/c3#3', deck: 'cards', name: 'c3', row: data[2] },
    ]);
    expect(draw.deal(hand, 2).map(({ id }) => id)).toEqual(['cards/c3#3', 'cards/c3#2']);
    game.zone('hand', 0).add(game.piece('cards/c3#3'));
    for (const piece of draw.pieces) if (piece.row.power === 2) hand.add(piece);
    expect(draw.deal(game.zone('hand', 0), 9)).toHaveLength(2);
    expect(() => Object.assign(game.pieces(cards)[0].row, { power: 9 })).toThrow('read only');
  });
  const names = dealt.map(({ zone, seat, pieces }) => [zone, seat, pieces.map(({ card }) => card.at(-1)).join('')]);
  expect(names).toEqual([
    ['draw', undefined, ''],
    ['hand', 0, '331'],
    ['hand', 1, '322'],
  ]);
});

test('a seed decides the shuffle and the dice, and each covers its range', () => {
  const chance = (seed) => {
    const rolls = [];
    const [{ pieces }] = lay(({ zone, pieces, random }) => {
      zone('draw').add(pieces('cards'));
      zone('draw').shuffle();
      for (let n = 0; n < 60; n++)
        rolls.push([random.int(3), random.die(3), random.pick([...'ab']), Math.floor(random.float() * 2)]);
    }, seed);
    return { pieces, rolls };
  };
  const seed = [811, -7_000_001, 55_555_555, 9];
  expect(chance(seed)).toEqual(chance(seed));
  expect(chance(seed).pieces).not.toEqual(chance(seed.toReversed()).pieces);
  expect([0, 1, 2, 3].map((at) => [...new Set(chance(seed).rolls.map((roll) => roll[at]))].sort().join(''))).toEqual([
    '012',
    '123',
    'ab',
    '01',
  ]);
});

test.each([
  [(game) => game.zone('drew'), 'The game has no zone "drew". Did you mean "draw"?'],
  [(game) => game.zone('hand'), 'The seat of the zone "hand" must be from 0 to 1, but is undefined.'],
  [(game) => game.zone('draw', 0), 'must be left out, since it is not perSeat'],
  [(game) => game.pieces('tokens'), 'The game has no deck "tokens". It has "cards".'],
  [
    (game) => game.zone('draw').add(game.zone('draw').top),
    'must be a piece of this game, or a list of them, but is undefined.',
  ],
  [(game) => game.zone('draw').deal('hand'), "such as game.zone('hand', seat)"],
  [(game) => game.random.pick([]), 'an empty list'],
  [async () => {}, 'returned a promise'],
])('a fault in setup is named (%#)', (setup, message) => expect(() => lay(setup)).toThrow(message));

test.each([
  [{ players: [4, 2] }, 'the fewest and the most'],
  [{ players: 13 }, "The game's players must be"],
  [{ decks: cards }, 'a list of decks'],
  [{ zone: {} }, 'Did you mean "zones"?'],
  [{ zones: { a: { seen: 'all' } } }, 'zones.a.seen must be'],
  [{ zones: { a: { seen: 'owner', perSeat: false } } }, 'Leave out perSeat'],
  [{ zones: { a: { seen: 'owner', grid: { columns: 2, rows: 2 } } } }, "must be a 'row' or a 'pile'"],
  [{ zones: { a: { size: [40, 40] } } }, "write '40mm'"],
  [{ stock: [{ kind: 'dice' }] }, 'stock[0].kind must be'],
])('%j is refused', (change, message) =>
  expect(() => defineGame({ name: 'g', players: 2, ...change })).toThrow(message),
);
