// What players add up from the cards on the table. Nothing here changes the game.
import { type Card, cardOf, countOf, withoutText } from './cards.ts';
import { purseOf, type Saltlight } from './state.ts';
import { minus, total } from './tokens.ts';

const HULL = 5;
export const GOAL = 10;

export const harbourOf = (game: Saltlight, seat = game.state.turn.seat) =>
  game.zone('harbour', seat).pieces.map(cardOf);

const heeded = (card: Card, harbour: Card[]) =>
  harbour.some(({ ignores }) => ignores === card.name) ? withoutText(card) : card;

export const voyageOf = (game: Saltlight, harbour = harbourOf(game)) =>
  game.zone('voyage').pieces.map((piece) => heeded(cardOf(piece), harbour));

/** The card that was just revealed, or that is being paid for. */
export function cardAtHand(game: Saltlight): Card | undefined {
  const { card } = game.state.turn;
  return card === null ? undefined : heeded(cardOf(game.piece(card)), harbourOf(game));
}

export function hullOf(voyage: Card[], harbour: Card[]): number {
  let hull = HULL;
  for (const card of harbour) hull += card.hull;
  // A Ship that only passes by is not yours.
  for (const card of voyage) if (card.kind === 'creature' || card.kind === 'weather') hull += card.hull;
  return hull;
}

export function wavesOf(voyage: Card[], harbour: Card[]): number {
  let [waves, extra, relief] = [0, 0, 0];
  for (const card of harbour) relief += card.weatherRelief;
  for (const card of voyage) {
    const isWeather = card.kind === 'weather';
    waves += Math.max(0, card.waves + extra - (isWeather ? relief : 0));
    if (isWeather) relief = 0;
    extra = card.nextWaves;
  }
  return waves;
}

export const costOf = (card: Card, harbour: Card[]) =>
  card.kind === 'light' ? harbour.reduce((cost, own) => minus(cost, own.lightDiscount), card.price) : card.price;

export const starsOf = (harbour: Card[]) =>
  harbour.reduce(
    (sum, { stars, starsPerShip }) => sum + stars + (starsPerShip && starsPerShip * countOf(harbour, 'ship')),
    0,
  );

/** Each seat's stars, and half a star for winning a tie for the lead. */
export function scores(game: Saltlight): number[] | undefined {
  if (!game.state.over) return undefined;
  const stars = game.seats.map((seat) => starsOf(harbourOf(game, seat)));
  const leaders = game.seats.filter((seat) => stars[seat] === Math.max(...stars));
  const claim = (seat: number) =>
    harbourOf(game, seat).some(({ winsTies }) => winsTies) ? Infinity : total(purseOf(game, seat));
  const winners = leaders.filter((seat) => claim(seat) === Math.max(...leaders.map(claim)));
  return stars.map((count, seat) => count + (winners.length < leaders.length && winners.includes(seat) ? 0.5 : 0));
}
