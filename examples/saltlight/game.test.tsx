import { defineDeck, readRows } from 'deckle';
import { simulate } from 'deckle/game';
import { describe, expect, test } from 'vitest';
import { cards, reference, tokens } from './deck.tsx';
import saltlight from './game.tsx';
import { isForSale, readPowers } from './rules/cards.ts';
import { moves } from './rules/moves.ts';
import { play } from './rules/play.ts';
import { gain, lose, purseOf, type Saltlight, setup } from './rules/state.ts';
import { harbourOf, hullOf, scores, starsOf, voyageOf, wavesOf } from './rules/sums.ts';
import { describe as word } from './rules/words.ts';
import { schema } from './schema.ts';

const rows = await readRows(new URL('./cards.csv', import.meta.url), { schema });

// Each card has its real text but plain numbers, so that tuning the spreadsheet breaks no test. Four more have no text.
const PRICES = { light: '{salt}{oil}', ship: '{salt}{oil}', creature: '{pearl}', weather: '' };
const BLANKS = { Lamp: 'light', Boat: 'ship', Fish: 'creature', Cod: 'creature', Breeze: 'weather' } as const;
const data = [
  ...[...rows, ...Object.entries(BLANKS).map(([name, kind]) => ({ ...rows[0], name, kind, rules: '' }))].map((row) => ({
    ...row,
    waves: 1,
    price: PRICES[row.kind],
    stars: isForSale(row) ? 1 : 0,
  })),
  ...['Gale', 'Storm'].map((name) => ({ ...rows[0], name, kind: 'weather', waves: 3, price: '', stars: 0, rules: '' })),
];
const plain = { ...saltlight, decks: [defineDeck({ ...cards, data, schema }), tokens, reference] };

/** Has `simulate` lay a table for three and stop, so that a test can make the moves. */
async function layTable() {
  let table: Saltlight;
  const keep = (game: Saltlight) => {
    table = game;
    return setup(game);
  };
  await simulate(
    { ...plain, setup: keep, rules: { ...plain.rules, scores: () => [0, 0, 0] } },
    { games: 1, players: 3 },
  );
  return table;
}

/** A game of three, in which everyone has 3 of each token. `next` is the top of the deck. */
async function start({ next = [], own = [], rival = [], coast = [], discard = [] }: Record<string, string[]>) {
  const game = await layTable();
  const named = (names: string[]) => names.map((name) => game.pieces('cards').find((piece) => piece.name === name));
  game.zone('deck').add(named(next).reverse());
  game.zone('harbour', 0).add(named(own));
  game.zone('harbour', 1).add(named(rival));
  game.zone('coast').add(named(coast));
  game.zone('discard').add(named(discard));
  for (const seat of game.seats) {
    lose(game, purseOf(game, seat), seat);
    gain(game, { salt: 3, oil: 3, pearl: 3 }, seat);
  }
  const options = () => moves(game).map((move) => word(game, move));
  return {
    game,
    options,
    /** Plays moves by the start of their words. */
    do(...words: string[]) {
      for (const start of words) {
        expect(options()).toContainEqual(expect.stringMatching(`^${start}`));
        play(game, moves(game)[options().findIndex((option) => option.startsWith(start))]);
      }
      return this;
    },
    reveal(count = next.length) {
      return this.do(...Array(count).fill('reveal'));
    },
    /** Salt, oil and pearls. */
    purse: (seat = 0) => Object.values(purseOf(game, seat)),
    names: (zone, seat?) => game.zone(zone, seat).pieces.map(({ name }) => name),
    waves: () => wavesOf(voyageOf(game), harbourOf(game)),
    hull: () => hullOf(voyageOf(game), harbourOf(game)),
  };
}

const sail = async (next: string[], own: string[] = []) => (await start({ next, own })).reveal();
const anchor = async (next: string[], own: string[] = []) => (await sail(next, own)).do('anchor');
const buy = async (name: string) => (await anchor([name])).do(`buy ${name}`);
const SWAMP = ['Gale', 'Storm'];

test('each seat starts with a salt and an oil, but the last with two salt', async () => {
  expect((await layTable()).state.purses.map(Object.values).join(' ')).toBe('1,1,0 1,1,0 2,0,0');
});

describe('a turn', () => {
  test('starts with a card, and anchoring takes the catch', async () => {
    const table = await start({ next: ['Fish', 'Breeze', 'Cod'] });
    expect(table.options()).toEqual(['reveal a card']);
    expect(table.reveal().do('anchor').purse()).toEqual([3, 3, 5]);
  });

  test('waves may equal the hull, and one more swamps: a salt, no catch and no purchase', async () => {
    const table = (await start({ next: ['Gale', 'Fish', 'Lamp', 'Cod'] })).reveal(3);
    expect(table.options()).toEqual(['reveal a card', 'anchor']);
    expect([table.reveal(1).options(), table.purse()]).toEqual([['end the turn'], [4, 3, 3]]);
  });

  test('one card is bought, from the voyage or the coast', async () => {
    const table = (await start({ next: ['Boat'], coast: ['Lamp'] })).reveal().do('anchor');
    expect(table.options()).toEqual(['buy Boat for 1 salt, 1 oil', 'buy Lamp for 1 salt, 1 oil', 'end the turn']);
    expect([table.do('buy Lamp').options(), table.purse()]).toEqual([['end the turn'], [2, 2, 3]]);
    expect(table.names('harbour', 0)).toEqual(['Lamp']);
  });

  test('any three tokens stand for one', async () => {
    const table = await anchor(['Lamp']);
    lose(table.game, { salt: 0, oil: 3, pearl: 1 });
    expect(table.do('buy').options()).toEqual(['pay 3 salt, 1 pearl', 'pay 2 salt, 2 pearls']);
    expect(table.do('pay 2 salt').purse()).toEqual([1, 0, 0]);
    const poor = await anchor(['Lamp']);
    lose(poor.game, { salt: 0, oil: 3, pearl: 3 });
    expect(poor.options()).toEqual(['end the turn']);
  });

  test('the coast keeps the newest three, and the rest is discarded', async () => {
    const coast = ['Gannet Rock', 'The Barber', 'Saint Ember'];
    const table = (await start({ next: ['Lamp', 'Boat'], coast })).reveal().do('anchor', 'end');
    expect(table.names('coast')).toEqual(['The Barber', 'Saint Ember', 'Lamp']);
    expect([table.names('discard'), table.game.state.turn.seat]).toEqual([['Boat', 'Gannet Rock'], 1]);
  });

  test('an empty deck is made anew from the discard pile', async () => {
    const table = await start({ discard: ['Fish'] });
    table.game.zone('harbour', 2).add(table.game.zone('deck').pieces);
    expect([table.reveal(1).names('voyage'), table.options()]).toEqual([['Fish'], ['anchor']]);
  });

  test('token pieces show a purse, which may outgrow the supply', async () => {
    const { game, names, purse } = await buy('Lamp');
    expect(['salt', 'oil', 'pearl'].map((name) => names(name, 0).length)).toEqual([2, 2, 3]);
    gain(game, { salt: 0, oil: 0, pearl: 20 });
    expect([purse(), names('spare pearl')]).toEqual([[2, 2, 23], []]);
  });

  test('10 stars end the game after the round, and tokens break a tie', async () => {
    const table = await start({ next: ['Fish', 'Cod', 'Breeze'] });
    const forSale = table.game.pieces('cards').filter(({ row }) => row.stars && !/Homecoming|Ember/.test(row.name));
    table.game.zone('harbour', 0).add(forSale.slice(0, 10));
    table.game.zone('harbour', 2).add(forSale.slice(-10));
    gain(table.game, { salt: 9, oil: 0, pearl: 0 }, 2);
    lose(table.game, { salt: 0, oil: 3, pearl: 0 }, 2);
    table.do('reveal', 'anchor', 'end', 'reveal', 'anchor', 'end');
    expect(scores(table.game)).toBeUndefined();
    expect(scores(table.do('reveal', 'anchor', 'end').game)).toEqual([10, 0, 10.5]);
  });
});

/** A test for each card with text. */
const TEXTS: Record<string, () => Promise<void>> = {
  'Gannet Rock': async () => expect((await buy('Gannet Rock')).purse()).toEqual([3, 2, 3]),
  async 'Widow’s Candle'() {
    // Its salt too
    expect((await anchor(['Sea Fog', 'Lamp'], ['Widow’s Candle'])).do('buy Lamp').purse()).toEqual([2, 2, 3]);
  },
  async 'The Barber'() {
    const table = await start({ own: ['The Barber'] });
    expect([table.do('trade').purse(), table.options()]).toEqual([[1, 3, 4], ['reveal a card']]);
  },
  async 'Heron Stilts'() {
    expect((await anchor(['Breeze', 'Boat'], ['Heron Stilts'])).purse()).toEqual([3, 4, 3]);
    expect((await anchor(['Breeze', 'Boat', 'Lamp'], ['Heron Stilts'])).purse()).toEqual([3, 3, 3]);
  },
  async 'Old Tollkeep'() {
    const after = async (name: string) =>
      (await start({ next: [name], rival: ['Old Tollkeep'] })).do('reveal', 'anchor', 'buy').purse(1);
    expect(await after('Boat')).toEqual([5, 3, 3]);
    expect(await after('Lamp')).toEqual([3, 3, 3]);
  },
  async Northernmost() {
    expect([0, 1, 2].map((await buy('Northernmost')).purse).join(' ')).toBe('2,2,3 3,5,3 3,5,3');
  },
  'Cape Patience': async () => expect((await sail(SWAMP, ['Cape Patience'])).purse()).toEqual([4, 3, 4]),
  'The Last Word': async () => expect((await sail(['Fish', 'Gale', 'Breeze'], ['The Last Word'])).waves()).toBe(4),
  async 'Pearl Gate'() {
    const table = (await anchor(['Breeze'], ['Pearl Gate'])).do('trade');
    expect([table.purse(), table.options()]).toEqual([[6, 3, 2], ['end the turn']]);
  },
  'Mudlark Lamp': async () => expect((await buy('Mudlark Lamp')).purse()).toEqual([2, 3, 3]),
  async 'Saint Ember'() {
    const { game } = await start({ own: ['Lamp'], rival: ['Saint Ember'] });
    gain(game, { salt: 1, oil: 0, pearl: 0 });
    game.state.over = true;
    expect(scores(game)).toEqual([1, 1.5, 0]);
  },
  async Homecoming() {
    const { game } = await start({ own: ['Homecoming', 'Boat', 'Little Auk', 'Lamp'] });
    expect(starsOf(harbourOf(game))).toBe(4 + 2);
  },
  async 'Little Auk'() {
    expect([(await sail([], ['Little Auk'])).hull(), (await sail(['Little Auk'])).hull()]).toEqual([6, 5]);
  },
  async 'Fair Margin'() {
    const options = (await anchor(['Lamp', 'Boat'], ['Fair Margin'])).options();
    expect(options).toEqual(['buy Lamp for 1 oil', 'buy Boat for 1 salt, 1 oil', 'end the turn']);
  },
  async 'Paper Crane'() {
    expect((await anchor(['Fish', 'Cod'], ['Paper Crane'])).purse()).toEqual([4, 3, 5]);
    expect((await anchor(['Fish', 'Breeze'], ['Paper Crane'])).purse()).toEqual([3, 3, 4]);
  },
  async 'Monsoon Bride'() {
    const table = await anchor(['Breeze'], ['Monsoon Bride']);
    expect([table.hull(), table.purse()]).toEqual([6, [4, 3, 3]]);
    expect((await anchor(['Boat'], ['Monsoon Bride'])).purse()).toEqual([3, 3, 3]);
  },
  'Tea and Thunder': async () => expect((await sail([], ['Tea and Thunder'])).hull()).toBe(7),
  async 'Stubborn Kettle'() {
    const table = await start({ next: ['Gale', 'Thunderhead', 'Fish'], own: ['Stubborn Kettle'] });
    table.do('reveal', 'keep Gale', 'reveal', 'pay 2 oil to discard Thunderhead', 'reveal');
    expect([table.names('voyage'), table.names('discard')]).toEqual([['Gale', 'Fish'], ['Thunderhead']]);
    expect([table.purse(), table.options()]).toEqual([
      [3, 1, 3],
      ['reveal a card', 'anchor'],
    ]);
  },
  async 'Night Errand'() {
    const table = await start({ next: ['Fish', 'Cod'], own: ['Night Errand'] });
    expect([0, 1, 1].map((count) => table.reveal(count).names('lookout', 0))).toEqual([[], ['Cod'], []]);
  },
  async 'Lantern Maker'() {
    expect((await anchor(['Boat', 'Lamp', 'Breeze', 'Fish'], ['Lantern Maker'])).purse()).toEqual([3, 4, 4]);
    expect((await anchor(['Boat', 'Lamp', 'Fish'], ['Lantern Maker'])).purse()).toEqual([3, 3, 4]);
  },
  async 'Winter Post'() {
    const table = await sail([...SWAMP, 'Fish'], ['Winter Post']);
    expect([table.hull(), table.purse()]).toEqual([6, [5, 3, 3]]);
  },
  async 'Second Chance'() {
    const table = await sail(['Fish', 'Cod', ...SWAMP], ['Second Chance']);
    expect([table.do('take the catch of Cod').purse(), table.options()]).toEqual([[4, 3, 4], ['end the turn']]);
    expect((await sail(SWAMP, ['Second Chance'])).options()).toEqual(['end the turn']);
  },
  async 'Bow Rider'() {
    const table = (await start({ next: ['Bow Rider', 'Gale'] })).reveal(1);
    expect(table.names('lookout', 0)).toEqual(['Gale']);
    expect(table.do('anchor', 'end').names('deck').at(-1)).toBe('Gale');
  },
  async 'Velvet Manta'() {
    expect((await sail(['Fish', 'Velvet Manta'])).purse()).toEqual([4, 3, 3]);
    expect((await sail(['Breeze', 'Velvet Manta'])).purse()).toEqual([3, 3, 3]);
  },
  async 'Old Pilot'() {
    const table = await sail(['Old Pilot']);
    expect([table.hull(), table.do('anchor', 'end').hull()]).toEqual([6, 5]);
  },
  'Cable Eater': async () => expect((await sail(['Cable Eater'])).purse()).toEqual([2, 3, 3]),
  async Pickpocket() {
    const tied = await sail(['Pickpocket']);
    expect([0, 1, 2].map(tied.do('take 1 salt from seat 3').purse).join(' ')).toBe('4,3,3 3,3,3 2,3,3');
    const table = await start({ next: ['Pickpocket'] });
    lose(table.game, { salt: 2, oil: 0, pearl: 0 }, 2);
    expect([0, 1, 2].map(table.reveal().purse).join(' ')).toBe('4,3,3 2,3,3 1,3,3');
  },
  async 'False Harbour'() {
    const table = (await start({ next: ['False Harbour', 'Fish'] })).reveal(1);
    expect([table.options(), table.reveal(1).options()]).toEqual([['reveal a card'], ['reveal a card', 'anchor']]);
  },
  async 'Reef Dandy'() {
    expect([0, 1, 2].map((await sail(['Reef Dandy'])).purse).join(' ')).toBe('3,3,3 4,3,3 4,3,3');
  },
  async 'Tide Twins'() {
    expect((await sail(['Fish', 'Tide Twins'])).purse()).toEqual([4, 3, 3]);
    expect((await sail(['Tide Twins', 'Fish'])).purse()).toEqual([3, 3, 3]);
  },
  async 'Dead Calm'() {
    const table = await sail(['Fish', 'Dead Calm']);
    expect([table.purse(), table.options()]).toEqual([[4, 4, 4], ['end the turn']]);
  },
  async 'Red Morning'() {
    const table = await sail(['Red Morning', 'Fish', 'Cod']);
    expect([table.waves(), table.purse()]).toEqual([4, [3, 4, 3]]);
  },
  async 'Sea Fog'() {
    const table = (await start({ next: ['Sea Fog', 'Lamp', 'Boat'], coast: ['Gannet Rock'] })).reveal().do('anchor');
    expect(table.options()).toEqual(['buy Boat for 1 salt, 1 oil', 'end the turn']);
    expect(table.purse()).toEqual([4, 3, 3]);
  },
  Thunderhead: async () => expect((await sail(['Thunderhead'])).purse()).toEqual([4, 4, 3]),
  async 'Trade Wind'() {
    const table = await anchor(['Trade Wind', 'Lamp', 'Boat', 'Little Auk']);
    expect(table.do('buy Lamp', 'buy Boat').options()).toEqual(['end the turn']);
  },
  async 'Merry Dancers'() {
    const table = (await start({ next: ['Merry Dancers', 'Fish', 'Lamp', 'Boat'] })).reveal(1);
    expect(table.options().join()).not.toMatch(/Fish|Lamp|Boat/);
    table.do('put card 3', 'put card 2', 'reveal', 'anchor', 'end');
    expect([table.names('discard').at(-1), ...table.names('deck').slice(-2)]).toEqual(['Boat', 'Fish', 'Lamp']);
  },
  async Waterspout() {
    const table = await sail(['Gale', 'Fish', 'Cod', 'Waterspout']);
    expect(table.options()).toEqual(['discard Gale', 'discard Fish', 'discard Cod']);
    expect([table.do('discard Gale').waves(), table.options()]).toEqual([3, ['reveal a card', 'anchor']]);
    const alone = await sail(['Waterspout']);
    expect([alone.names('voyage'), alone.purse()]).toEqual([['Waterspout'], [4, 3, 3]]);
  },
  async 'After the Rain'() {
    expect([0, 1, 2].map((await sail(['After the Rain'])).purse).join(' ')).toBe('3,4,3 4,3,3 4,3,3');
  },
  async 'Spring Tide'() {
    const table = (await start({ next: ['Spring Tide'], discard: ['Boat', 'Fish', 'Lamp'] })).reveal();
    expect(table.options()).toEqual(['put Boat on the coast', 'put Lamp on the coast']);
    expect(table.do('put Boat', 'anchor', 'buy Boat').names('harbour', 0)).toEqual(['Boat']);
  },
  async 'White Squall'() {
    expect((await sail(['White Squall'])).do('lose 1 salt and anchor').purse()).toEqual([2, 4, 3]);
    expect((await anchor(['White Squall', 'Boat'])).purse()).toEqual([3, 4, 3]);
    const table = await sail(['White Squall']);
    lose(table.game, { salt: 3, oil: 0, pearl: 0 });
    expect(table.options()).toEqual(['reveal a card']);
  },
  async 'Drift Ice'() {
    expect((await sail(['Drift Ice'])).do('trade', 'anchor').purse()).toEqual([2, 3, 4]);
    expect((await sail(['Drift Ice'])).do('make no trade', 'anchor').purse()).toEqual([3, 3, 3]);
  },
  async 'Falling Stars'() {
    const after = async (wish: string) =>
      (await start({ next: ['Falling Stars', 'Boat', 'Lamp'] })).do('reveal', wish, 'reveal', 'reveal').purse();
    expect(await after('wish for a Ship')).toEqual([3, 3, 4]);
    expect(await after('wish for a Light')).toEqual([3, 3, 3]);
  },
};

describe('text', () => {
  test.each(Object.keys(TEXTS))('%s', (name) => TEXTS[name]());

  test('the code knows every sentence of the spreadsheet, and each card with text has a test', () => {
    for (const row of rows) readPowers(row);
    expect(Object.keys(TEXTS)).toEqual(rows.filter(({ rules }) => rules).map(({ name }) => name));
  });

  test.each([
    ['weather', 'Gain {salt}. Sink a rival.', 'no weather has the rule "Sink a rival."'],
    ['weather', 'You win ties.', 'no weather has the rule "You win ties."'],
    ['creature', 'Gain {slat}.', 'no creature has the rule'],
    ['creature', 'Gain {salt}. Gain {oil}.', 'would replace an earlier rule'],
  ] as const)('a %s that says "%s" is an error', (kind, rules, message) => {
    expect(() => readPowers({ name: 'New', kind, rules })).toThrow(message);
  });
});

describe('whole games', () => {
  test.each([2, 3, 4])('%i players who move at random come to an end', async (players) => {
    expect(await simulate(saltlight, { games: 100, players })).toMatchObject({ games: 100, unfinished: 0 });
  });

  test('the skipper beats them', async () => {
    const { seats } = await simulate(saltlight, { games: 200, bots: ['random', 'skipper'] });
    expect(seats[1].interval[0]).toBeGreaterThan(0.8);
  });
});
