import { DeckleError } from '@deckle/core';
import type { Plan } from '@deckle/deck';
import type { Game } from './define-game.ts';
import { createGameState, type Piece } from './game-state.ts';
import { planGame } from './plan-game.ts';
import { createRandom, type Seed } from './random.ts';

/** Where `setup` left the pieces, from the bottom up. `card` is a deck's folder and a card's name, with a slash. */
export type Dealt = { zone: string; seat?: number; pieces: { card: string; copy: number }[] }[];

/** Runs a game's setup. `plans` are those of its decks. */
export function setUp(game: Game, plans: Plan[], seats: number, seed: Seed): Dealt {
  const origins = new Map<Piece, Dealt[number]['pieces'][number]>();
  const piecesOf = ({ deck, folder, cards }: Plan) =>
    cards.flatMap(({ name, title, copies, values }) => {
      const [card, row] = [`${folder}/${name}`, Object.freeze({ ...values })];
      return Array.from({ length: copies }, (_, copy) => {
        const piece = Object.freeze({ id: `${card}#${copy + 1}`, deck: deck.name, name: title, row });
        origins.set(piece, { card, copy });
        return piece;
      });
    });
  const { zones } = planGame(game);
  const decks = new Map(plans.map((plan) => [plan.deck.name, piecesOf(plan)]));
  const state = createGameState(zones, decks, seats, createRandom(seed));
  const result = game.setup?.(state as Parameters<NonNullable<Game['setup']>>[0]);
  if (result instanceof Promise) {
    result.catch(() => {});
    throw new DeckleError('game', "The game's setup returned a promise. Await what it needs before defineGame.");
  }
  return zones.flatMap(({ name, perSeat }) =>
    (perSeat ? state.seats : [undefined]).map((seat) => ({
      zone: name,
      seat,
      pieces: state.zone(name, seat).pieces.flatMap((piece) => origins.get(piece) ?? []),
    })),
  );
}
