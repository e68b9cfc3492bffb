import type { Move, Position } from '@deckle/game';
import type { Person } from '../views.ts';
import { arrange } from './arrange.ts';
import { Draft, type Outcome } from './draft.ts';
import { progressOf } from './position.ts';
import type { Layout, Progress, Table } from './table.ts';
import type { LookOf } from './viewer.ts';
import { counted } from './words.ts';

const MOST_NAMED = 3;

/** A move that the rules have played, and the position after it. */
export interface PlayedMove {
  move: Move;
  words: string;
  position: Position;
}

/** The step that brings the table to that position. Its line in the log names the cards that were turned up. */
export function outcomeOfMove(
  table: Table,
  lookOf: LookOf,
  by: Pick<Person, 'name' | 'color' | 'seat' | 'bot'>,
  { move, words, position }: PlayedMove,
): Outcome {
  const draft = new Draft(table);
  const turnedUp = arrange(draft, table.layout as Layout, position, lookOf);
  const news = turnedUp.map((card) => table.cards.get(card)?.name ?? '').filter((name) => !words.includes(name));
  const shown = news.length > MOST_NAMED ? counted(news.length, 'card') : news.join(', ');
  const { played, seed } = table.progress as Progress;
  const outcome = draft.finish(shown ? `${words} → ${shown}` : words, by, {
    progress: progressOf(position, played + 1, seed),
    history: by.bot ? 'join' : 'push',
    move,
    seat: by.seat,
  });
  if (outcome.step.line) outcome.step.line.isMove = true;
  return outcome;
}
