// What the table says: on its buttons, in its log, and about the state of play.
import { cardOf } from './cards.ts';
import { type Move, purseOf, type Saltlight, type Step } from './state.ts';
import { cardAtHand, costOf, harbourOf, hullOf, starsOf, voyageOf, wavesOf } from './sums.ts';
import { NOTHING, TOKEN_NAMES, type Tokens, total } from './tokens.ts';

const list = (tokens: Tokens = NOTHING) =>
  TOKEN_NAMES.filter((name) => tokens[name] > 0)
    .map((name) => `${tokens[name]} ${name}${name === 'pearl' && tokens[name] > 1 ? 's' : ''}`)
    .join(', ') || 'nothing';

const KINDS = { light: 'a Light', ship: 'a Ship', creature: 'a Creature', weather: 'Weather' };

export function describe(game: Saltlight, move: Move): string {
  const atHand = cardAtHand(game);
  switch (move.type) {
    case 'reveal':
      return 'reveal a card';
    case 'anchor':
      return atHand && total(atHand.anchorToll) > 0 ? `lose ${list(atHand.anchorToll)} and anchor` : 'anchor';
    case 'keep':
      return `keep ${atHand?.name}`;
    case 'decline':
      return 'make no trade';
    case 'end':
      return 'end the turn';
    case 'pay':
      return `pay ${list(move.tokens)}`;
    case 'rob':
      return `take ${list(atHand?.loot)} from seat ${move.rival + 1}`;
    case 'wish':
      return `wish for ${KINDS[move.kind]}`;
  }
  const card = cardOf(game.piece(move.piece));
  switch (move.type) {
    case 'buy':
      return `buy ${card.name} for ${list(costOf(card, harbourOf(game)))}`;
    case 'trade':
      return `trade ${list(card.trade?.give)} for ${list(card.trade?.take)}`;
    case 'veto':
      return `pay ${list(card.vetoCost ?? NOTHING)} to discard ${atHand?.name}`;
    case 'discard':
      return `discard ${card.name}`;
    case 'raise':
      return `put ${card.name} on the coast`;
    case 'salvage':
      return `take the catch of ${card.name}`;
    case 'order': {
      // Everyone reads the log, so this card goes by its place and not by its name.
      const place = game.zone('lookout', game.state.turn.seat).pieces.findIndex(({ id }) => id === card.id);
      return `put card ${place + 1} of the lookout next`;
    }
  }
}

const PROMPTS: Record<Step, string> = {
  sail: 'Sailing',
  veto: 'Keep the card, or pay to discard it',
  rob: 'Choose a rival',
  order: 'Choose the order of the next cards, the first one first',
  discard: 'Choose a card of the voyage to discard',
  raise: 'Choose a card for the coast',
  barter: 'Trade, or not',
  wish: 'Name a kind of card',
  salvage: 'Swamped: choose a catch to save',
  swamped: 'Swamped',
  buy: 'At anchor',
  pay: 'Choose how to pay',
};

export function status(game: Saltlight): string[] {
  const { round, over, turn } = game.state;
  const [harbour, voyage] = [harbourOf(game), voyageOf(game)];
  const seats = game.seats.map(
    (seat) => `Seat ${seat + 1}: ${starsOf(harbourOf(game, seat))}★, ${list(purseOf(game, seat))}`,
  );
  if (over) return seats;
  const sea = `Waves ${wavesOf(voyage, harbour)}, hull ${hullOf(voyage, harbour)}`;
  const wish = turn.wish ? [`Wished for ${KINDS[turn.wish.kind]}`] : [];
  return [`Round ${round}. ${PROMPTS[turn.step]}`, sea, ...wish, ...seats];
}
