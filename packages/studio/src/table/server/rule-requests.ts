// What the host may ask of a game that has rules.
import { arrange } from '../model/arrange.ts';
import { Draft, Refused } from '../model/draft.ts';
import { positionOf } from '../model/position.ts';
import { type Member, newBot } from './people.ts';
import type { Room } from './room.ts';

function botsOf({ parts }: Room): string[] {
  const { version } = parts.source;
  if (!version) throw new Refused("The game's files are not loaded just now.");
  if (!version.bots) throw new Refused('This game has no rules.');
  return version.bots;
}

/** They go on from wherever the pieces now lie, with the state as it was. */
export function switchRules(room: Room, host: Member, on: boolean): void {
  const { table, umpire, parts } = room;
  const { progress, layout } = table;
  if (on || !progress) botsOf(room);
  if (!progress || !layout) throw new Refused('This table was laid without the rules. Reset it to play by them.');
  if (on === umpire.isOn) {
    umpire.follow(true);
    room.tell([]);
    return;
  }
  const draft = new Draft(table);
  if (on) arrange(draft, layout, positionOf(table, progress), parts.source.lookOf, true);
  room.commit(
    draft.finish(`switched the rules ${on ? 'on' : 'off'}`, host, {
      progress: { ...progress, isOff: !on || undefined },
      // To undo a move by hand would bring back a table that the rules have not laid out.
      ...(on && table.history.some(({ seat }) => seat === undefined) && { history: 'clear' }),
    }),
  );
}

export function seatBots(room: Room, host: Member, given: number[], bot: string): void {
  if (!botsOf(room).includes(bot)) throw new Refused(`The game has no bot “${bot}”.`);
  const seats = [...new Set(given)];
  if (seats.some((seat) => seat >= (room.table.layout?.seats ?? 0))) throw new Refused('There is no such seat.');
  const isThere = ({ seat }: Member) => seat !== undefined && seats.includes(seat);
  if (room.members.some((one) => isThere(one) && !one.bot && one !== host)) throw new Refused('That seat is taken.');
  const members = room.members.flatMap((one) => (isThere(one) ? (one.bot ? [] : { ...one, seat: undefined }) : one));
  for (const seat of seats) members.push(newBot(members, seat, bot));
  const places = `seat${seats.length > 1 ? 's' : ''} ${seats.map((seat) => seat + 1).join(', ')}`;
  room.record(`gave ${places} to the bot “${bot}”`, host, members);
  // A fault of the bot that sat there is gone with it.
  if (room.umpire.viewFor(host)?.fault) switchRules(room, host, room.umpire.isOn);
}
