// What the table's server asks of a render process.
import type { Dealt, GamePlan, Seed } from '@deckle/game';
import type { Problem, Side } from '../preview/protocol.ts';
import type { Card } from './model/table.ts';
import type { Size } from './views.ts';

export interface DrawnSide extends Size {
  radius?: number;
  /** The same for two sides only if they look the same. */
  hash: string;
  /** WebP. Left out if the server has it. */
  image?: Uint8Array;
}

/** Has problems where it has nothing else. */
type Or<T> = { value?: T; problems: Problem[] };

export interface TableCalls {
  /** `skipped` has the cards that stopped an earlier process. `findings` are about the data as a whole. */
  loadGame(request: {
    file: string;
    skipped: Map<string, Problem>;
  }): Or<{ game: GamePlan; cards: Card[]; findings: Problem[] }>;
  setUp(request: { seats: number; seed: Seed }): Or<Dealt>;
  drawPiece(request: { card: string; have: string[]; isLarge?: boolean }): Or<Record<Side, DrawnSide>>;
}
