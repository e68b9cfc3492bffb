// A game is pieces in zones, and a little public state. Plain data: nothing here draws, or opens a socket.

export { defineGame, type Game, type GameDefinition, gameOfDecks } from './define-game.ts';
export type { GameState, Piece, Zone } from './game-state.ts';
export { type GamePlan, planGame } from './plan-game.ts';
export type { Random, Seed } from './random.ts';
export { type Dealt, setUp } from './set-up.ts';
export type { StockOptions, StockPlan } from './stock.ts';
export type { ZoneOptions, ZonePlan } from './zones.ts';
