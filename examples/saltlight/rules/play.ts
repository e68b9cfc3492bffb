// What a move does. A turn runs down this file: reveal, follow the card, weigh the waves, anchor, buy and clear.
import { type Card, cardOf, countOf, isForSale } from './cards.ts';
import { moves, vetoes } from './moves.ts';
import {
  type CardMove,
  gain,
  lose,
  type Move,
  newTurn,
  purseOf,
  rivalsOf,
  type Saltlight,
  type Step,
} from './state.ts';
import { cardAtHand, GOAL, harbourOf, hullOf, starsOf, voyageOf, wavesOf } from './sums.ts';
import { minus, NOTHING, ONE_SALT, type Tokens } from './tokens.ts';

const COAST = 3;

/** Goes on to a step, and takes it at once if there is only one way. Gives false if there is none. */
function ask(game: Saltlight, step: Step): boolean {
  game.state.turn.step = step;
  const [first, second] = moves(game);
  if (first && !second) play(game, first);
  return first !== undefined;
}

function topOfDeck(game: Saltlight) {
  const deck = game.zone('deck');
  if (deck.size === 0) {
    deck.add(game.zone('discard').pieces);
    deck.shuffle();
  }
  return deck.top;
}

function look(game: Saltlight, count: number) {
  const lookout = game.zone('lookout', game.state.turn.seat);
  while (lookout.size < count && topOfDeck(game)) game.zone('deck').deal(lookout);
}

function reveal(game: Saltlight) {
  const { turn } = game.state;
  const piece = game.zone('lookout', turn.seat).pieces[0] ?? topOfDeck(game);
  if (!piece) return;
  game.zone('voyage').add(piece);
  turn.card = piece.id;
  turn.revealed++;
  if (turn.wish?.kind === cardOf(piece).kind) gain(game, turn.wish.prize);
  turn.wish = null;
  if (vetoes(game).length > 0) turn.step = 'veto';
  else follow(game);
}

/** Does what the card that was just revealed says. */
function follow(game: Saltlight) {
  const card = cardAtHand(game);
  if (!card || isForSale(card)) return weigh(game);
  giveOut(game, card);
  lose(game, card.lose);
  if (card.companyGain !== NOTHING && countOf(voyageOf(game), 'creature') > 1) gain(game, card.companyGain);
  look(game, card.looks);
  game.state.turn.unordered = Math.min(card.looks, game.zone('lookout', game.state.turn.seat).size);
  if (!card.asks || !ask(game, card.asks)) weigh(game);
}

function giveOut(game: Saltlight, card: Card) {
  gain(game, card.gain);
  for (const rival of rivalsOf(game)) gain(game, card.rivalsGain, rival);
}

/** Adds up the waves. */
function weigh(game: Saltlight) {
  const { turn } = game.state;
  const harbour = harbourOf(game);
  const voyage = voyageOf(game, harbour);
  turn.step = 'sail';
  if (wavesOf(voyage, harbour) > hullOf(voyage, harbour)) swamp(game, harbour);
  else if (cardAtHand(game)?.must === 'anchor') anchor(game);
  else if (turn.revealed === 1 && harbour.some(({ looksAtSecond }) => looksAtSecond)) look(game, 1);
}

function swamp(game: Saltlight, harbour: Card[]) {
  gain(game, ONE_SALT);
  for (const card of harbour) gain(game, card.swampedGain);
  if (!harbour.some(({ salvages }) => salvages) || !ask(game, 'salvage')) game.state.turn.step = 'swamped';
}

function anchor(game: Saltlight) {
  const harbour = harbourOf(game);
  const voyage = voyageOf(game, harbour);
  lose(game, cardAtHand(game)?.anchorToll ?? NOTHING);
  for (const card of voyage) if (card.kind === 'creature') gain(game, card.price);
  for (const { anchorGain } of harbour) if (anchorGain?.when(voyage)) gain(game, anchorGain.tokens);
  game.state.turn.step = 'buy';
}

function buy(game: Saltlight, payment: Tokens) {
  const { turn } = game.state;
  const card = cardAtHand(game);
  if (!card) return;
  lose(game, payment);
  game.zone('harbour', turn.seat).add(game.piece(card.id));
  giveOut(game, card);
  if (card.kind === 'ship')
    for (const rival of rivalsOf(game)) for (const own of harbourOf(game, rival)) gain(game, own.rivalShipGain, rival);
  turn.bought++;
  turn.step = 'buy';
}

function trimCoast(game: Saltlight) {
  game.zone('discard').add(game.zone('coast').pieces.slice(0, -COAST));
}

function clear(game: Saltlight) {
  const { state, seats } = game;
  for (const piece of game.zone('voyage').pieces)
    game.zone(cardOf(piece).kind === 'light' ? 'coast' : 'discard').add(piece);
  trimCoast(game);
  const lookout = game.zone('lookout', state.turn.seat);
  lookout.deal(game.zone('deck'), lookout.size);
  state.turn = newTurn((state.turn.seat + 1) % seats.length);
  if (state.turn.seat > 0) return;
  state.over = seats.some((seat) => starsOf(harbourOf(game, seat)) >= GOAL);
  if (!state.over) state.round++;
}

function rob(game: Saltlight, rival: number) {
  const loot = cardAtHand(game)?.loot ?? NOTHING;
  const lacking = minus(loot, purseOf(game, rival));
  gain(game, minus(loot, lacking));
  lose(game, loot, rival);
  weigh(game);
}

function playCard(game: Saltlight, { type, piece: id }: CardMove) {
  const { turn } = game.state;
  const piece = game.piece(id);
  const card = cardOf(piece);
  switch (type) {
    case 'buy':
      turn.card = id;
      ask(game, 'pay');
      break;
    case 'trade':
      lose(game, card.trade?.give ?? NOTHING);
      gain(game, card.trade?.take ?? NOTHING);
      if (turn.step === 'barter') weigh(game);
      else turn.used.push(id);
      break;
    case 'veto':
      lose(game, card.vetoCost ?? NOTHING);
      game.zone('voyage').deal(game.zone('discard'));
      turn.used.push(id);
      turn.card = null;
      weigh(game);
      break;
    case 'order':
      // Each goes behind the others, so the first that is chosen ends up in front.
      game.zone('lookout', turn.seat).add(piece);
      turn.unordered--;
      if (!ask(game, 'order')) weigh(game);
      break;
    case 'discard':
      game.zone('discard').add(piece);
      weigh(game);
      break;
    case 'raise':
      game.zone('coast').add(piece);
      trimCoast(game);
      weigh(game);
      break;
    case 'salvage':
      gain(game, card.price);
      turn.step = 'swamped';
  }
}

function wish(game: Saltlight, kind: Card['kind']) {
  game.state.turn.wish = { kind, prize: cardAtHand(game)?.wishGain ?? NOTHING };
  weigh(game);
}

const PLAIN_MOVES = { reveal, keep: follow, decline: weigh, anchor, end: clear };

export function play(game: Saltlight, move: Move): void {
  if ('piece' in move) playCard(game, move);
  else if (move.type === 'pay') buy(game, move.tokens);
  else if (move.type === 'rob') rob(game, move.rival);
  else if (move.type === 'wish') wish(game, move.kind);
  else PLAIN_MOVES[move.type](game);
}
