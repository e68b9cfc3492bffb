import type { Move, Position, Replay } from '@deckle/game';
import type { AskRules, RulesFault, Verdict } from '../calls.ts';
import type { Outcome } from '../model/draft.ts';
import type { Table } from '../model/table.ts';
import type { LookOf } from '../model/viewer.ts';
import type { RulesView } from '../views.ts';
import type { Member } from './people.ts';

export interface RulesParts {
  source: {
    /** `bots` is there if the game has rules. */
    version: { bots?: string[] } | undefined;
    lookOf: LookOf;
    askRules: AskRules;
  };
  /** A recorded game, which is shown instead of played. */
  replay?: Replay;
  /** Tells of a fault, and keeps its game if the seed still leads to it. Gives the command that opens that. */
  onFault?(fault: RulesFault, position: Position, move: Move | undefined): Promise<string | undefined>;
  /** The least time that a bot takes over a move, so that people can follow. In milliseconds. Default: 800. */
  botPause?: number;
}

/** What an umpire needs of a room. */
export interface Venue {
  parts: RulesParts;
  table: Table;
  members: Member[];
  sessions: { size: number };
  commit(outcome: Outcome): void;
  tell(ids: string[]): void;
}

/** One position under one version of the rules. What is found out about any other comes too late, and is dropped. */
export interface Round {
  number: number;
  position: Position;
  key: string;
  version: unknown;
  verdict?: Verdict;
  fault?: RulesView['fault'];
  /** Where a fault leaves no verdict. */
  status?: RulesView['status'];
  /** The words of a replay's next move. */
  next?: string;
  /** The bot that is thinking, or true while a move is being played. */
  busy?: Member | true;
}
