// Who may ask for what, and what comes of it.
import { DeckleError } from '@deckle/core';
import { act } from '../model/act.ts';
import { Refused } from '../model/draft.ts';
import { checkUnderRules } from '../model/ruled.ts';
import { viewPiece } from '../model/viewer.ts';
import { notesAsCsv } from '../notes.ts';
import type { Action, Answer, Request } from '../protocol.ts';
import { loadTable, resetTable } from './change-table.ts';
import type { Member } from './people.ts';
import { seek } from './replaying.ts';
import type { Room } from './room.ts';
import { seatBots, switchRules } from './rule-requests.ts';
import type { Session } from './session.ts';

const MOST_NOTES = 1000;
const IN_A_REPLAY = new Set<Request['type']>(['seek', 'search', 'peek', 'sit', 'rename', 'note', 'notes', 'dismiss']);

function play(room: Room, session: Session, member: Member, action: Action): Answer {
  const { seat, name, color } = member;
  if (seat === undefined) throw new Refused('Take a seat to play.');
  const { table, parts } = room;
  if (room.umpire.isOn && !(parts.replay && member.isHost)) checkUnderRules(table, action, member);
  const seated = new Map(room.members.flatMap((one) => (one.seat === undefined ? [] : [[one.seat, one.name]])));
  const { seen, ...outcome } = act(
    table,
    { seat, name, color, seated, searched: session.searched, random: parts.random },
    action,
  );
  room.commit(outcome);
  if (action.type === 'search') session.searched = action.stack;
  return { seen: seen?.map((piece) => viewPiece(table, parts.source.lookOf, piece, true)) };
}

const withChanged = (room: Room, member: Member, change: Partial<Member>) =>
  room.members.map((one) => (one === member ? { ...one, ...change } : one));

function sit(room: Room, member: Member, seat: number | null): void {
  if ((seat ?? undefined) === member.seat) return;
  if (seat !== null && seat >= (room.table.layout?.seats ?? 0)) throw new Refused('There is no such seat.');
  if (room.members.some((one) => one.seat === seat)) throw new Refused('That seat is taken.');
  if (member.onlyWatches) throw new Refused('This link is for watching. Ask the host for the invitation.');
  room.record(
    seat === null ? 'left their seat to watch' : `took seat ${seat + 1}`,
    member,
    withChanged(room, member, { seat: seat ?? undefined }),
  );
}

function note(room: Room, member: Member, card: string, text: string): void {
  const { notes } = room.parts;
  const name = room.table.cards.get(card)?.name;
  if (name === undefined) throw new Refused('That card is no longer in the game.');
  if (!member.isHost && notes.all.filter(({ person }) => person === member.id).length >= MOST_NOTES)
    throw new Refused('You have written too many notes.');
  notes.add({ card, name, by: member.name, text, at: new Date().toISOString(), person: member.id });
  room.tell([]);
}

function dismiss(room: Room, host: Member, person: string): void {
  const member = room.members.find(({ id, isHost }) => id === person && !isHost);
  if (!member) throw new Refused('There is no such guest.');
  for (const session of room.sessions)
    if (session.person === person) room.turnAway(session, 'The host has freed your seat.');
  room.record(
    `sent ${member.name} away`,
    host,
    room.members.filter((one) => one !== member),
  );
}

async function asHost(
  room: Room,
  host: Member,
  request: Request & { type: 'reset' | 'save' | 'load' | 'dismiss' | 'notes' | 'rules' | 'bot' | 'seek' },
): Promise<Answer> {
  const { saves, notes, replay } = room.parts;
  if (!host.isHost) throw new Refused('Only the host can do that.');
  if (request.type === 'notes') {
    const all = notes.all.map(({ person: _, ...note }) => ({
      ...note,
      name: room.table.cards.get(note.card)?.name ?? note.name,
    }));
    return { notes: all, csv: notesAsCsv(all) };
  }
  if (request.type === 'dismiss') dismiss(room, host, request.person);
  else if (request.type === 'rules') switchRules(room, host, request.on);
  else if (request.type === 'bot') seatBots(room, host, request.seats, request.bot);
  else if (request.type === 'seek') {
    if (!replay) throw new Refused('This is not a replay.');
    await seek(room, replay, request.to);
  } else if (request.type === 'reset') await resetTable(room, request.seats, host);
  else if (request.type === 'load') await loadTable(room, request.name, host);
  else {
    if (!room.table.layout) throw new Refused('There is no table to save yet.');
    await saves.save(request.name, room.table);
    room.record(`saved the table as “${request.name}”`, host);
    room.tell([]);
  }
  return {};
}

async function carryOut(room: Room, session: Session, member: Member, request: Request): Promise<Answer> {
  if (room.parts.replay && !IN_A_REPLAY.has(request.type))
    throw new Refused('This is a replay, so nothing can be changed.');
  switch (request.type) {
    case 'play':
      await room.umpire.play(member, request.round, request.move);
      return {};
    case 'rename': {
      const { name = member.name, color = member.color } = request;
      room.record(
        name === member.name ? undefined : `is now called ${name}`,
        member,
        withChanged(room, member, { name, color }),
      );
      return {};
    }
    case 'sit':
      sit(room, member, request.seat);
      return {};
    case 'note':
      note(room, member, request.card, request.text);
      return {};
    case 'reset':
    case 'save':
    case 'load':
    case 'dismiss':
    case 'notes':
    case 'rules':
    case 'bot':
    case 'seek':
      return asHost(room, member, request);
    default:
      return play(room, session, member, request);
  }
}

/** It never rejects. An action by hand takes effect before this returns, so actions keep the order in which they came. */
export async function answerRequest(room: Room, session: Session, request: Request): Promise<Answer> {
  const member = room.memberOf(session);
  try {
    return await carryOut(room, session, member, request);
  } catch (error) {
    if (error instanceof Refused) return { refusal: error.message };
    console.error(error instanceof DeckleError ? error.message : error);
    // A guest is told of no path.
    const cause = member?.isHost && error instanceof DeckleError ? error.message : "The host's terminal says why.";
    return { refusal: `That could not be done. ${cause}` };
  }
}
