// What replaces a table, or changes it from outside: a new game, a saved one, or an edit of the files.
import { messageOf } from '@deckle/core';
import { arrange } from '../model/arrange.ts';
import { Draft, Refused } from '../model/draft.ts';
import { followFiles } from '../model/follow-files.ts';
import { layTable } from '../model/lay-table.ts';
import { dealtOf, positionOf, progressOf } from '../model/position.ts';
import { newSeed } from './new-seed.ts';
import { type Member, withinSeats } from './people.ts';
import { seek } from './replaying.ts';
import type { Room } from './room.ts';
import { LAST_TABLE } from './saves.ts';

const putAside = async ({ table, parts }: Room) => table.layout && parts.saves.save(LAST_TABLE, table);

/** Without `seats` it is laid for as many as before, or at first for the most. */
export async function resetTable(room: Room, seats?: number, by?: Member): Promise<void> {
  const { source, replay } = room.parts;
  const { version } = source;
  if (!version) throw new Refused("The game's files do not load. Mend the error first.");
  const [least, most] = version.game.players;
  if (replay && !version.bots) throw new Refused('This game has no rules, so no game of it can be replayed.');
  const count = replay?.seats ?? seats ?? Math.max(least, Math.min(most, room.table.layout?.seats ?? most));
  if (count < least || count > most)
    throw new Refused(`This game is for ${least === most ? least : `${least} to ${most}`} players.`);
  const seed = newSeed();
  const position =
    version.bots &&
    (replay ? (await source.askRules('seek', { replay, to: 0 })).position : await source.startMatch(count, seed));
  const dealt = position ? dealtOf(position) : await source.setUp(count);
  await putAside(room);
  const draft = new Draft(room.table);
  const layout = layTable(draft, version.game, version.cards, count, dealt, source.lookOf);
  if (position) arrange(draft, layout, position, source.lookOf, true);
  const progress = position ? progressOf(position, 0, replay ? undefined : seed) : null;
  const text = by ? 'laid the table anew' : 'The table is laid';
  room.commit(
    draft.finish(text, by, { layout, cards: version.cards, history: 'clear', progress }),
    withinSeats(room.members, count),
  );
  followEdits(room);
}

export async function loadTable(room: Room, name: string, by: Member): Promise<void> {
  const { stacks, cards, layout, progress } = room.parts.saves.load(name);
  await putAside(room);
  const draft = new Draft(room.table);
  for (const id of room.table.stacks.keys()) draft.remove(id);
  // With new names, which can clash with none that this table has used or will.
  for (const stack of stacks.toSorted((a, b) => a.z - b.z)) {
    const pieces = stack.pieces.map((piece) => ({ ...piece, handle: draft.next() }));
    const z = draft.next();
    draft.set({ ...stack, id: stack.id === stack.zone ? stack.id : `s${z}`, z, pieces, shown: undefined });
  }
  const outcome = draft.finish(`loaded “${name}”`, by, {
    layout,
    cards,
    history: 'clear',
    progress: progress ? { ...progress, seed: undefined } : null,
  });
  room.commit(outcome, withinSeats(room.members, layout?.seats ?? 0));
  followEdits(room, false);
}

function followEdits(room: Room, movesNotes = true): void {
  const { source, notes } = room.parts;
  const outcome = source.version && followFiles(room.table, source.version.game, source.version.cards);
  if (outcome && movesNotes) notes.rename(outcome.renamed);
  if (outcome) room.commit(outcome);
  followRules(room, outcome !== undefined);
  if (!outcome) room.tell();
}

function followRules(room: Room, isChanged: boolean): void {
  const { table, umpire, parts } = room;
  const { progress, layout } = table;
  const { version, lookOf } = parts.source;
  umpire.follow();
  if (!umpire.isOn || !version || !progress || !layout) return;
  const draft = new Draft(table);
  if (!version.bots)
    room.commit(draft.finish('The game has no rules now', undefined, { progress: { ...progress, isOff: true } }));
  else if (isChanged) {
    // A zone may now be seen by others than before.
    arrange(draft, layout, positionOf(table, progress), lookOf, true);
    room.commit(draft.finish(undefined));
  }
}

/** With other rules or cards, the same moves may lead elsewhere, so they are played again from the start. */
async function follow(room: Room): Promise<void> {
  const [{ replay }, at] = [room.parts, room.table.progress?.played];
  if (room.table.layout && !replay) return followEdits(room);
  await resetTable(room);
  if (replay && at) await seek(room, replay, at);
}

/** Keeps a room in step with its files. `onSettled` is told when it has taken in a version, or has failed to. */
export function followSource(room: Room, onSettled: (problem?: string) => void): void {
  const { source } = room.parts;
  let queue = Promise.resolve();
  source.on('version', () => {
    queue = queue.then(async () => {
      room.problem = undefined;
      try {
        await follow(room);
      } catch (error) {
        const message = messageOf(error);
        if (!source.problems.some((problem) => problem.message === message)) room.problem = message;
        room.tell([]);
      }
      onSettled(room.problem);
    });
  });
  source.on('looks', (card) =>
    room.tell(card === undefined ? undefined : (room.facesInSight().get(card) ?? []), undefined, {}),
  );
  source.on('problems', () => room.tell([]));
}
