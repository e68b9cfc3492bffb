// The skipper gives each move a worth in salt, and plays the best. It counts cards, looks one card ahead, and pays no
// heed to what its rivals want.
import { type Card, cardOf, isForSale } from './rules/cards.ts';
import { onOffer } from './rules/moves.ts';
import { type CardMove, type Move, purseOf, type Saltlight } from './rules/state.ts';
import { cardAtHand, costOf, GOAL, harbourOf, hullOf, starsOf, voyageOf, wavesOf } from './rules/sums.ts';
import { affords, covers, minus, NOTHING, plus, standIns, type Tokens } from './rules/tokens.ts';
import type { Row } from './schema.ts';

/** In salt: a star, one more card in a voyage, and the part of a purchase's profit that is lost by waiting a turn. */
const STAR = 3.5;
const CARD = 1;
const HASTE = 0.5;

const worth = ({ salt, oil, pearl }: Tokens) => salt + 1.3 * oil + 1.8 * pearl;

/** What the skipper knows as it decides. */
interface View {
  game: Saltlight;
  harbour: Card[];
  voyage: Card[];
  purse: Tokens;
}

/** Each token of a kind is worth less than the one before, since costs are mixed. */
const wealth = (purse: Tokens) => worth(purse) - 0.075 * (purse.salt ** 2 + purse.oil ** 2 + purse.pearl ** 2);

/** A guess at what a card's text brings in on each turn. */
const income = (card: Card) =>
  0.25 * (card.hull + 0.5 * card.weatherRelief) +
  0.25 * worth(card.anchorGain?.tokens ?? NOTHING) +
  0.12 * worth(card.swampedGain) +
  0.12 * worth(card.rivalShipGain) +
  0.2 * worth(card.lightDiscount) +
  (card.trade ? 0.12 : 0) +
  (card.salvages ? 0.2 : 0) +
  (card.vetoCost ? 0.25 : 0);

/** What buying a card gains, after its cost. */
function profit({ game, harbour }: View, card: Card, purse: Tokens): number {
  const lead = Math.max(...game.seats.map((seat) => starsOf(harbourOf(game, seat))));
  const turnsLeft = Math.max(0, GOAL - lead);
  const stars = starsOf([...harbour, card]) - starsOf(harbour);
  const cost = costOf(card, harbour);
  const spent = worth(cost) + standIns(purse, cost) - worth(minus(cost, purse));
  // Tokens are worth little once the game is about to end.
  const thrift = Math.min(1, (turnsLeft + 0.2) / 3);
  return STAR * stars + turnsLeft * income(card) + thrift * (worth(card.gain) - worth(card.rivalsGain) - spent);
}

function bestProfit(view: View, voyage: Card[], purse: Tokens): number {
  let best = 0;
  for (const card of onOffer(view.game, voyage))
    if (affords(purse, costOf(card, view.harbour))) best = Math.max(best, profit(view, card, purse));
  return best;
}

/** What anchoring with a voyage would bring. */
function haul(view: View, voyage: Card[]): number {
  let tokens = NOTHING;
  for (const card of voyage) if (card.kind === 'creature') tokens = plus(tokens, card.price);
  for (const { anchorGain } of view.harbour) if (anchorGain?.when(voyage)) tokens = plus(tokens, anchorGain.tokens);
  return worth(tokens) + HASTE * bestProfit(view, voyage, plus(view.purse, tokens));
}

const consolation = ({ harbour }: View) =>
  harbour.reduce((sum, card) => sum + worth(card.swampedGain) + Number(card.salvages), 1);

const room = ({ harbour }: View, voyage: Card[]) => hullOf(voyage, harbour) - wavesOf(voyage, harbour);

/** What a voyage is worth as it stands, with the room that it has left. */
function prospect(view: View, voyage: Card[]): number {
  const left = room(view, voyage);
  return left < 0 ? consolation(view) : haul(view, voyage) + 0.5 * CARD * left;
}

/** The share of the cards that may come next which pass a test. It needs only what lies face up. */
function odds({ game }: View, test: (row: Row) => boolean): number {
  const discard = game.zone('discard').pieces;
  const laid = [game.zone('voyage'), game.zone('coast'), ...game.seats.map((seat) => game.zone('harbour', seat))];
  const count = (pieces: typeof discard) => pieces.reduce((sum, { row }) => sum + Number(test(row as Row)), 0);
  const unseen = game.zone('deck').size;
  if (unseen === 0) return count(discard) / Math.max(1, discard.length);
  return laid.reduce((left, { pieces }) => left - count(pieces), count(game.pieces('cards')) - count(discard)) / unseen;
}

/** What one more card gains over anchoring now. */
function pressOn(view: View): number {
  const { game, harbour, voyage, purse } = view;
  const toll = worth(cardAtHand(game)?.anchorToll ?? NOTHING);
  const [next] = game.zone('lookout', game.state.turn.seat).pieces.map(cardOf);
  if (next) return room(view, [...voyage, next]) >= 0 ? 1 : consolation(view) + toll - haul(view, voyage);
  const left = room(view, voyage) - (voyage.at(-1)?.nextWaves ?? 0);
  const risk = left >= 3 ? 0 : odds(view, ({ waves }) => waves > left);
  if (risk === 0) return 1;
  const { used } = game.state.turn;
  const veto = harbour.find(({ id, vetoCost }) => vetoCost && covers(purse, vetoCost) && !used.includes(id));
  const stake = Math.min(haul(view, voyage) - consolation(view), veto?.vetoCost ? worth(veto.vetoCost) : Infinity);
  return toll + (1 - risk) * CARD - risk * stake;
}

function worthOfCardMove(view: View, type: CardMove['type'], card: Card): number {
  const { game, voyage, purse } = view;
  switch (type) {
    case 'buy':
      return profit(view, card, purse);
    case 'trade': {
      if (!card.trade || game.state.turn.step === 'sail') return -Infinity;
      const after = plus(minus(purse, card.trade.give), card.trade.take);
      const opened =
        game.state.turn.step === 'buy' ? bestProfit(view, voyage, after) - bestProfit(view, voyage, purse) : 0;
      // A trade that pays comes before any purchase.
      return wealth(after) - wealth(purse) + opened > 0 ? Infinity : -1;
    }
    case 'veto':
      return prospect(view, voyage.slice(0, -1)) - prospect(view, voyage) - worth(card.vetoCost ?? NOTHING);
    case 'order':
      return prospect(view, [...voyage, card]) + (isForSale(card) ? 0 : worth(card.gain));
    case 'discard':
      return prospect(
        view,
        voyage.filter(({ id }) => id !== card.id),
      );
    case 'raise':
      return affords(purse, costOf(card, view.harbour)) ? profit(view, card, purse) : -card.stars;
    case 'salvage':
      return worth(card.price);
  }
}

function worthOfMove(view: View, move: Move): number {
  const { game, purse } = view;
  if ('piece' in move) return worthOfCardMove(view, move.type, cardOf(game.piece(move.piece)));
  switch (move.type) {
    case 'reveal':
      return pressOn(view);
    case 'pay':
      return wealth(minus(purse, move.tokens));
    case 'rob':
      return starsOf(harbourOf(game, move.rival));
    case 'wish': {
      const [next] = game.zone('lookout', game.state.turn.seat).pieces.map(cardOf);
      return next ? Number(next.kind === move.kind) : odds(view, ({ kind }) => kind === move.kind);
    }
    default:
      return 0;
  }
}

export function skipper(game: Saltlight, moves: readonly Move[]): Move | undefined {
  if (moves.length === 1) return moves[0];
  const harbour = harbourOf(game);
  const view = { game, harbour, voyage: voyageOf(game, harbour), purse: purseOf(game) };
  const worths = moves.map((move) => worthOfMove(view, move));
  return moves[worths.indexOf(Math.max(...worths))];
}
