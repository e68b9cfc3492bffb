// What the table's server asks of a render process.
import type { Dealt, FaultKind, GamePlan, Move, Position, Replay, Seed } from '@deckle/game';
import type { Problem, Side } from '../preview/protocol.ts';
import type { Card } from './model/table.ts';
import type { MoveView, RulesView, Size } from './views.ts';

export interface DrawnSide extends Size {
  radius?: number;
  /** The same for two sides only if they look the same. */
  hash: string;
  /** WebP. Left out if the server has it. */
  image?: Uint8Array;
}

/** The code of the problem that a deck lacks the language which is asked for. */
export const NO_LANGUAGE = 'no-language';

/** Has problems where it has nothing else. */
type Or<T> = { value?: T; problems: (Problem & { kind?: FaultKind })[] };

/** What the rules say of a position. */
export interface Verdict extends Pick<RulesView, 'turn' | 'scores' | 'status'> {
  moves: Move[];
  /** Of each move, for the seat whose turn it is. */
  views: Pick<MoveView, 'words' | 'isCopy'>[];
}

export interface RuleCalls {
  startMatch(request: { seats: number; seed: Seed }): Position;
  judge(request: { position: Position }): Verdict;
  /** For a position that cannot be judged. */
  status(request: { position: Position }): Verdict['status'];
  /** `words` are for everyone. */
  playMove(request: { position: Position; move: Move }): { position: Position; words: string };
  think(request: { position: Position; bot: string; seed: Seed }): Move;
  /** It stops short of a move that fails. `move` is the last that was played. */
  seek(request: { replay: Replay; to: number }): {
    position: Position;
    at: number;
    move?: { seat: number; words: string };
  };
}

/** Rejects with a `RulesFault`. */
export type AskRules = <Name extends keyof RuleCalls>(
  name: Name,
  request: Parameters<RuleCalls[Name]>[0],
) => Promise<ReturnType<RuleCalls[Name]>>;

/** The user's rules have thrown, hung or answered wrongly. Its words may give a secret away. */
export class RulesFault extends Error {
  readonly problem: Partial<Problem> & { kind?: FaultKind };

  constructor(problem: RulesFault['problem'] & { message: string }) {
    super(problem.message);
    this.problem = problem;
  }
}

export interface TableCalls {
  /** `skipped` has the cards that stopped an earlier process. `findings` are about the data as a whole. Only a game with rules has `bots`. */
  loadGame(request: {
    file: string;
    skipped: Map<string, Problem>;
    /** Of the cards' names and pictures. */
    lang?: string;
  }): Or<{ game: GamePlan; cards: Card[]; findings: Problem[]; bots?: string[] }>;
  setUp(request: { seats: number; seed: Seed }): Or<Dealt>;
  askRules(request: { name: keyof RuleCalls; request: unknown }): Or<unknown>;
  drawPiece(request: { card: string; have: string[]; isLarge?: boolean }): Or<Record<Side, DrawnSide>>;
}
