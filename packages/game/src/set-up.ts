import { DeckleError } from '@deckle/core';
import type { Plan } from '@deckle/deck';
import type { Game } from './define-game.ts';
import { AT, cardOf, type KitPiece, kitOf } from './kit.ts';
import type { Seed } from './random.ts';
import { NONE, World } from './world.ts';

/** Where `setup` left the pieces, from the bottom up. `card` is a deck's folder and a card's name, with a slash. */
export type Dealt = { zone: string; seat?: number; pieces: { card: string; copy: number }[] }[];

/** Empties a world, runs the game's setup in it, and gives what that returned. */
export function runSetup(world: World, seed: Seed): unknown {
  world.clear(seed);
  const result = world.kit.game.setup?.(world.game as Parameters<NonNullable<Game['setup']>>[0]);
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new DeckleError('game', "The game's setup returned a promise. Await what it needs before defineGame.");
}

/** Lays a table that has no rules. `plans` are those of the game's decks. */
export function setUp(game: Game, plans: Plan[], seats: number, seed: Seed): Dealt {
  const world = new World(kitOf(game, plans), seats);
  runSetup(world, seed);
  const originOf = (piece: KitPiece) => {
    const { key, copies } = cardOf(world.kit, piece);
    return { card: key, copy: piece[AT] - (copies[0] as KitPiece)[AT] };
  };
  return world.places.map(({ name, owner }, at) => ({
    zone: name,
    seat: owner === NONE ? undefined : owner,
    pieces: world.read(at).map(originOf),
  }));
}
