import { randomBytes } from 'node:crypto';
import { Refused } from '../model/draft.ts';
import { SEAT_COLORS } from '../model/lay-table.ts';
import type { Person } from '../views.ts';

/** Someone who has been at the table. Their token is all that makes them so. */
export interface Member extends Omit<Person, 'isHere'> {
  token: string;
  /** They came by the link for spectators, and get no seat. */
  onlyWatches?: boolean;
}

/** The tokens of the links, and what picture addresses are made with. */
export type Keys = Record<'host' | 'invite' | 'watch' | 'pictures', string>;

const MOST_MEMBERS = 60;

const newToken = () => randomBytes(18).toString('base64url');
export const newKeys = (): Keys => ({ host: newToken(), invite: newToken(), watch: newToken(), pictures: newToken() });

export const hostOf = ({ host }: Keys): Member => ({
  id: 'p1',
  token: host,
  name: 'Host',
  color: SEAT_COLORS[0] as string,
  seat: 0,
  isHost: true,
});

const freeSeat = (members: Member[], seats: number) =>
  Array.from({ length: seats }, (_, seat) => seat).find((seat) => members.every((member) => member.seat !== seat));

const freeColor = (members: Member[], seat: number | undefined) =>
  [SEAT_COLORS[seat ?? -1], ...SEAT_COLORS].find((one) => one && members.every((member) => member.color !== one)) ??
  '#9aa3ad';

const newId = () => `p${randomBytes(6).toString('hex')}`;

/** Nobody is told its token. */
export const newBot = (members: Member[], seat: number, bot: string): Member => ({
  id: newId(),
  token: newToken(),
  name: `Bot ${seat + 1}`,
  color: freeColor(members, seat),
  seat,
  bot,
});

/** The members with a newcomer, last. They get the next of `seats` that is free. With 0 seats they only watch. */
export function withNewcomer(members: Member[], seats: number, isHere: (member: Member) => boolean): Member[] {
  const leaving =
    members.length < MOST_MEMBERS
      ? undefined
      : members.find((one) => one.seat === undefined && !one.isHost && !isHere(one));
  if (members.length >= MOST_MEMBERS && !leaving) throw new Refused('The table is full.');
  const seat = freeSeat(members, seats);
  const newcomer = {
    id: newId(),
    token: newToken(),
    name: seat === undefined ? 'Spectator' : `Player ${seat + 1}`,
    color: freeColor(members, seat),
    seat,
    onlyWatches: !seats || undefined,
  };
  return [...members.filter((one) => one !== leaving), newcomer];
}

/** Whoever sits beyond the last seat moves to a free one, or else watches. A bot there leaves. */
export function withinSeats(members: Member[], seats: number): Member[] {
  const moved = members.filter(({ bot, seat = 0 }) => !bot || seat < seats);
  for (const [index, member] of [...moved].entries())
    if ((member.seat ?? 0) >= seats) moved[index] = { ...member, seat: freeSeat(moved, seats) };
  return moved;
}
