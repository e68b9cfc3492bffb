// A game is pieces in zones, and a little public state. Plain data: nothing here draws, or opens a socket.

export { type Balance, type BalanceOptions, balance, balanceOn } from './balance/balance.ts';
export type { BalanceFigures, CardEffect, Suggestion } from './balance/report.ts';
export { botNames, chooseMove } from './bots/choose.ts';
export { defineGame, type Game, type GameDefinition, gameOfDecks } from './define-game.ts';
export { Fault, type FaultKind } from './faults.ts';
export type { GameState, Piece, Zone } from './game-state.ts';
export { type Kit, kitOf } from './kit.ts';
export { loadKit } from './load-kit.ts';
export { Match, type Position } from './match.ts';
export { type GamePlan, planGame } from './plan-game.ts';
export type { Random, Seed } from './random.ts';
export type { Bot, Move, Rules, Tune } from './rules.ts';
export type { Batch, Job, Lane } from './run/jobs.ts';
export { BatchPlayer } from './run/play-batch.ts';
export { type Replay, readReplay, startReplay } from './run/replay.ts';
export { RulesError } from './run/run.ts';
export type { RunOptions } from './run/settings.ts';
export { type SimulateOptions, simulate, simulateOn } from './run/simulate.ts';
export type { Interval, Simulation } from './run/simulation.ts';
export { type Dealt, setUp } from './set-up.ts';
export { deckStats } from './stats/deck-stats.ts';
export { type DrawOddsOptions, drawOdds } from './stats/draw-odds.ts';
export { findColumn } from './stats/read-columns.ts';
export type * from './stats/result.ts';
export type { StockOptions, StockPlan } from './stock.ts';
export type { ZoneOptions, ZonePlan } from './zones.ts';
