// A recorded game at the table.
import type { Replay } from '@deckle/game';
import { seatName } from '../../seat-name.ts';
import { RulesFault } from '../calls.ts';
import { arrange } from '../model/arrange.ts';
import { Draft, Refused } from '../model/draft.ts';
import { SEAT_COLORS } from '../model/lay-table.ts';
import { progressOf } from '../model/position.ts';
import type { Layout } from '../model/table.ts';
import type { Room } from './room.ts';

const wanted = new WeakMap<Room, object>();

/** Shows the game after `to` moves, or as far as the rules now get. Of several that overlap, the last counts. */
export async function seek(room: Room, replay: Replay, to: number): Promise<void> {
  const { source } = room.parts;
  if (!room.table.progress) throw new Refused('The table is not laid yet.');
  const ticket = {};
  wanted.set(room, ticket);
  const ask = (count: number) => source.askRules('seek', { replay, to: count });
  const last = Math.min(to, replay.moves.length);
  const { position, at, move } = await ask(last)
    // A recorded game stops at its fault, so a move that never ends is the last.
    .catch(() => ask(Math.max(0, last - 1)))
    .catch((error) => {
      throw error instanceof RulesFault ? new Refused(error.message) : error;
    });
  if (wanted.get(room) !== ticket) return;
  const { table } = room;
  const draft = new Draft(table);
  arrange(draft, table.layout as Layout, position, source.lookOf);
  const by = move && { name: `${at}. ${seatName(move.seat)}`, color: SEAT_COLORS[move.seat] as string };
  const text = at === table.progress?.played ? undefined : (move?.words ?? 'Back at the start');
  const outcome = draft.finish(text, by, { progress: progressOf(position, at) });
  if (move && outcome.step.line) outcome.step.line.isMove = true;
  room.commit(outcome);
}
