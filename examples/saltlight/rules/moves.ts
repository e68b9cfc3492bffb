// What the seat whose turn it is may do.
import { schema } from '../schema.ts';
import { type Card, cardOf, isForSale } from './cards.ts';
import { type CardMove, type Move, purseOf, rivalsOf, type Saltlight } from './state.ts';
import { cardAtHand, costOf, harbourOf, voyageOf } from './sums.ts';
import { affords, covers, NOTHING, payments, TOKEN_NAMES } from './tokens.ts';

const about = (type: CardMove['type'], cards: readonly { id: string }[]) =>
  cards.map(({ id }): Move => ({ type, piece: id }));

/** Own cards with a "once a turn" that is unspent, and that the purse can pay for. */
function usable(game: Saltlight, costOfUse: (card: Card) => Card['vetoCost'] | undefined): Card[] {
  return harbourOf(game).filter((card) => {
    const cost = costOfUse(card);
    return cost && covers(purseOf(game), cost) && !game.state.turn.used.includes(card.id);
  });
}

const trades = (game: Saltlight) =>
  about(
    'trade',
    usable(game, ({ trade }) => trade?.give),
  );

export const vetoes = (game: Saltlight) =>
  about(
    'veto',
    usable(game, ({ vetoCost }) => vetoCost),
  );

function sailing(game: Saltlight): Move[] {
  const { seat, revealed } = game.state.turn;
  const canReveal = game.zone('deck').size + game.zone('discard').size + game.zone('lookout', seat).size > 0;
  const last = cardAtHand(game);
  const mayStop = revealed > 0 && last?.must !== 'reveal' && covers(purseOf(game), last?.anchorToll ?? NOTHING);
  const moves: Move[] = [];
  if (canReveal) moves.push({ type: 'reveal' });
  if (mayStop || !canReveal) moves.push({ type: 'anchor' });
  return moves;
}

/** The Lights and Ships that may be bought, whatever they cost. */
export function onOffer(game: Saltlight, voyage: Card[]): Card[] {
  if (game.state.turn.bought >= voyage.reduce((most, { buys }) => Math.max(most, buys), 1)) return [];
  const noLights = voyage.some(({ barsLights }) => barsLights);
  return [...voyage, ...game.zone('coast').pieces.map(cardOf)].filter(
    (card) => isForSale(card) && !(noLights && card.kind === 'light'),
  );
}

function purchases(game: Saltlight): Move[] {
  const harbour = harbourOf(game);
  const offer = onOffer(game, voyageOf(game, harbour));
  return about(
    'buy',
    offer.filter((card) => affords(purseOf(game), costOf(card, harbour))),
  );
}

/** The rivals who have the most of the kind of token that a card takes. */
function victims(game: Saltlight, { loot }: Card): Move[] {
  const held = (seat: number) => TOKEN_NAMES.reduce((sum, name) => sum + (loot[name] && purseOf(game, seat)[name]), 0);
  const most = Math.max(1, ...rivalsOf(game).map(held));
  return rivalsOf(game).flatMap((rival) => (held(rival) === most ? { type: 'rob', rival } : []));
}

/** The answers to what a card asks. There may be none, and then it asks nothing. */
function answers(game: Saltlight, card: Card): Move[] {
  const { seat, step, unordered } = game.state.turn;
  switch (step) {
    case 'rob':
      return victims(game, card);
    case 'order':
      return about('order', game.zone('lookout', seat).pieces.slice(0, unordered));
    case 'discard':
      return about('discard', game.zone('voyage').pieces.slice(0, -1));
    case 'raise':
      return about('raise', game.zone('discard').pieces.map(cardOf).filter(isForSale));
    case 'barter':
      return card.trade && covers(purseOf(game), card.trade.give)
        ? [...about('trade', [card]), { type: 'decline' }]
        : [];
    case 'wish':
      return schema.shape.kind.options.map((kind) => ({ type: 'wish', kind }));
    default:
      return payments(purseOf(game), costOf(card, harbourOf(game))).map((tokens) => ({ type: 'pay', tokens }));
  }
}

export function moves(game: Saltlight): Move[] {
  switch (game.state.turn.step) {
    case 'sail':
      return [...sailing(game), ...trades(game)];
    case 'veto':
      return [{ type: 'keep' }, ...vetoes(game)];
    case 'salvage':
      return about(
        'salvage',
        voyageOf(game).filter(({ kind }) => kind === 'creature'),
      );
    case 'swamped':
      return [{ type: 'end' }, ...trades(game)];
    case 'buy':
      return [...purchases(game), ...trades(game), { type: 'end' }];
    default: {
      const card = cardAtHand(game);
      return card ? answers(game, card) : [];
    }
  }
}
