// Reads a row of cards.csv, its rules text too. The code knows sentences and not cards, so a new card that is made of
// these sentences, or a new number in one of them, needs no code.
import type { Piece } from 'deckle/game';
import type { Row } from '../schema.ts';
import { NOTHING, readTokens, type Tokens } from './tokens.ts';

/** What a card's text can do. These values do nothing. */
const NO_POWERS = {
  /** At once: when it is revealed, or else when it is bought. */
  gain: NOTHING,
  rivalsGain: NOTHING,
  /** For as long as it is in your voyage, or else in your harbour. */
  hull: 0,
  trade: null as { give: Tokens; take: Tokens } | null,

  // Of a Light or a Ship
  anchorGain: null as { tokens: Tokens; when: (voyage: Card[]) => boolean } | null,
  swampedGain: NOTHING,
  salvages: false,
  rivalShipGain: NOTHING,
  lightDiscount: NOTHING,
  weatherRelief: 0,
  vetoCost: null as Tokens | null,
  looksAtSecond: false,
  ignores: '',
  starsPerShip: 0,
  winsTies: false,

  // Of a Creature or Weather
  lose: NOTHING,
  companyGain: NOTHING,
  looks: 0,
  /** What it has you choose. */
  asks: null as 'rob' | 'order' | 'discard' | 'raise' | 'barter' | 'wish' | null,
  loot: NOTHING,
  wishGain: NOTHING,
  nextWaves: 0,
  must: null as 'reveal' | 'anchor' | null,
  anchorToll: NOTHING,
  barsLights: false,
  buys: 1,
};

type Powers = typeof NO_POWERS;

export interface Card extends Powers, Pick<Row, 'name' | 'kind' | 'waves' | 'stars'> {
  id: string;
  price: Tokens;
}

/** In a sentence below, `$` stands for tokens, `#` for a number and `@` for a card's name in bold. */
type Sentences = Record<
  string,
  (blanks: { tokens: Tokens; second: Tokens; n: number; name: string }) => Partial<Powers>
>;

export const countOf = (cards: Card[], kind: Card['kind']) => cards.filter((card) => card.kind === kind).length;

const onAnchor = (tokens: Tokens, when: (voyage: Card[]) => boolean) => ({ anchorGain: { tokens, when } });

const WHEN_OWNED: Sentences = {
  'When you buy this, gain $.': ({ tokens }) => ({ gain: tokens }),
  'When you buy this, each rival gains $.': ({ tokens }) => ({ rivalsGain: tokens }),
  'You have +#{hull}.': ({ n }) => ({ hull: n }),
  'Once a turn, you may trade $ for $.': ({ tokens, second }) => ({ trade: { give: tokens, take: second } }),
  'When you anchor with # or fewer cards, gain $.': ({ n, tokens }) => onAnchor(tokens, (voyage) => voyage.length <= n),
  'When you anchor with # or more cards, gain $.': ({ n, tokens }) => onAnchor(tokens, (voyage) => voyage.length >= n),
  'When you anchor with # or more Creatures, gain $.': ({ n, tokens }) =>
    onAnchor(tokens, (voyage) => countOf(voyage, 'creature') >= n),
  'When you anchor with any Weather, gain $.': ({ tokens }) =>
    onAnchor(tokens, (voyage) => countOf(voyage, 'weather') > 0),
  'When you are swamped, gain $ as well.': ({ tokens }) => ({ swampedGain: tokens }),
  'When you are swamped, take the catch of one Creature.': () => ({ salvages: true }),
  'When a rival buys a Ship, gain $.': ({ tokens }) => ({ rivalShipGain: tokens }),
  'Lights cost you $ less.': ({ tokens }) => ({ lightDiscount: tokens }),
  'The first Weather of your voyage counts #{wave} less.': ({ n }) => ({ weatherRelief: n }),
  'Once a turn, pay $ to discard the card that you just revealed.': ({ tokens }) => ({ vetoCost: tokens }),
  'Before you reveal your second card, you may look at it.': () => ({ looksAtSecond: true }),
  'You ignore the rules of @.': ({ name }) => ({ ignores: name }),
  'Worth #{star} more for each Ship that you own.': ({ n }) => ({ starsPerShip: n }),
  'You win ties.': () => ({ winsTies: true }),
};

const WHEN_REVEALED: Sentences = {
  'Gain $.': ({ tokens }) => ({ gain: tokens }),
  'Each rival gains $.': ({ tokens }) => ({ rivalsGain: tokens }),
  'Lose $, if you have any.': ({ tokens }) => ({ lose: tokens }),
  'If another Creature is in your voyage, gain $.': ({ tokens }) => ({ companyGain: tokens }),
  'You have +#{hull} for this voyage.': ({ n }) => ({ hull: n }),
  'The next card of this voyage counts #{wave} more.': ({ n }) => ({ nextWaves: n }),
  'You must reveal another card.': () => ({ must: 'reveal' }),
  'You must anchor now.': () => ({ must: 'anchor' }),
  'Lose $, or reveal another card.': ({ tokens }) => ({ anchorToll: tokens }),
  'You cannot buy a Light this turn.': () => ({ barsLights: true }),
  'You may buy # cards this turn, in place of one.': ({ n }) => ({ buys: n }),
  'You may look at the top card of the deck.': () => ({ looks: 1 }),
  'Look at the top # cards of the deck, and put them back in any order.': ({ n }) => ({ looks: n, asks: 'order' }),
  'Take $ from a rival who has the most.': ({ tokens }) => ({ asks: 'rob', loot: tokens }),
  'Discard another card of your voyage.': () => ({ asks: 'discard' }),
  'Its {wave} no longer count.': () => ({}),
  'Take a Light or a Ship from the discard pile and put it on the coast.': () => ({ asks: 'raise' }),
  'You may trade $ for $.': ({ tokens, second }) => ({ asks: 'barter', trade: { give: tokens, take: second } }),
  'Name a kind of card.': () => ({ asks: 'wish' }),
  'If you reveal one next, gain $.': ({ tokens }) => ({ wishGain: tokens }),
};

const NUMBERS: Record<string, number> = { two: 2, three: 3, four: 4, five: 5 };
const TOKENS = /(?:\{(?:salt|oil|pearl)\})+/g;
const NUMBER = /\d+|\b(?:two|three|four|five)\b/;
const NAME = /<b>(.*?)<\/b>/;

export const isForSale = ({ kind }: Pick<Card, 'kind'>) => kind === 'light' || kind === 'ship';

/** Throws on a sentence that it does not know, so that no card is played as other than it is printed. */
export function readPowers({ name, kind, rules }: Pick<Row, 'name' | 'kind' | 'rules'>): Partial<Powers> {
  const known = isForSale({ kind }) ? WHEN_OWNED : WHEN_REVEALED;
  const powers: Partial<Powers> = {};
  for (const sentence of rules.split(/(?<=\.)(?:\s|<br>)+/).filter(Boolean)) {
    const pattern = sentence.replace(NAME, '@').replace(/<.*?>/g, '').replace(TOKENS, '$').replace(NUMBER, '#');
    const [tokens = NOTHING, second = NOTHING] = (sentence.match(TOKENS) ?? []).map(readTokens);
    const number = NUMBER.exec(sentence)?.[0] ?? '';
    const blanks = { tokens, second, n: NUMBERS[number] ?? Number(number), name: NAME.exec(sentence)?.[1] ?? '' };
    const more = known[pattern]?.(blanks);
    if (!more) throw new Error(`${name}: no ${kind} has the rule "${sentence}" yet. Add it to rules/cards.ts.`);
    if (Object.keys(more).some((power) => power in powers))
      throw new Error(`${name}: "${sentence}" would replace an earlier rule of this card. Keep one of them.`);
    Object.assign(powers, more);
  }
  return powers;
}

const cards = new WeakMap<Piece, Card>();

/** A piece of the deck "cards", as the rules see it. Its text is read once. */
export function cardOf(piece: Piece): Card {
  let card = cards.get(piece);
  if (!card) {
    const row = piece.row as Row;
    const { name, kind, waves, stars, price } = row;
    card = { ...NO_POWERS, id: piece.id, name, kind, waves, stars, price: readTokens(price), ...readPowers(row) };
    cards.set(piece, card);
  }
  return card;
}

export const withoutText = (card: Card): Card => ({ ...card, ...NO_POWERS });
