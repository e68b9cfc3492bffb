import { invalid, readNumber, readString } from '@deckle/core';
import { readStock, type StockPlan } from './stock.ts';
import { readZones, type ZonePlan } from './zones.ts';

export const MOST_SEATS = 12;

/** All of a game that is plain data, checked. */
export interface GamePlan {
  name: string;
  players: [number, number];
  zones: ZonePlan[];
  stock: StockPlan[];
}

function readPlayers(players: unknown): [number, number] {
  const given: unknown[] = Array.isArray(players) ? players : [players, players];
  const [least = 0, most = 0] = given.map((count) =>
    readNumber(count, "The game's players", { min: 1, max: MOST_SEATS, whole: true }),
  );
  if (given.length === 2 && least <= most) return [least, most];
  throw invalid("The game's players", players, 'a number, or the fewest and the most, such as [2, 4]');
}

export const planGame = (game: { [Field in keyof GamePlan]?: unknown }): GamePlan => ({
  name: readString(game.name, "The game's name"),
  players: readPlayers(game.players),
  zones: readZones(game.zones ?? {}),
  stock: readStock(game.stock ?? []),
});
