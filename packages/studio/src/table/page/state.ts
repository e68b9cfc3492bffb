// The table as the server last told it. Nothing here is ever changed in advance of an answer.
import { seatName } from '../../seat-name.ts';
import { LIMITS, type Patch, type Pick } from '../protocol.ts';
import type { LogLine, Person, PieceView, StackView, Surround, ZoneView } from '../views.ts';

export const surround: Surround = {
  name: '',
  you: '',
  people: [],
  seats: 0,
  players: [1, 1],
  zones: [],
  columns: [],
  canUndo: false,
  notes: [],
};
export const stacks = new Map<string, StackView>();
export const log: LogLine[] = [];
const homes = new Map<string, StackView>();

export function applyPatch({ surround: news, stacks: changed = [], removed = [], log: lines = [] }: Patch): void {
  Object.assign(surround, news);
  for (const id of [...removed, ...changed.map(({ id }) => id)])
    for (const { handle } of stacks.get(id)?.pieces ?? []) homes.delete(handle);
  for (const id of removed) stacks.delete(id);
  for (const stack of changed) {
    stacks.set(stack.id, stack);
    for (const { handle } of stack.pieces) homes.set(handle, stack);
  }
  log.push(...lines);
  log.splice(0, log.length - LIMITS.log);
}

export const keyOf = (pick: Pick): string => ('stack' in pick ? `stack ${pick.stack}` : `piece ${pick.piece}`);

export const stackOf = (pick: Pick): StackView | undefined =>
  'stack' in pick ? stacks.get(pick.stack) : homes.get(pick.piece);

/** Those in sight, from the bottom up. */
export function piecesOf(pick: Pick): PieceView[] {
  const { pieces = [] } = stackOf(pick) ?? {};
  return 'stack' in pick ? pieces : pieces.filter(({ handle }) => handle === pick.piece);
}

export const me = (): Person | undefined => surround.people.find(({ id }) => id === surround.you);
export const isSeated = (): boolean => me()?.seat !== undefined;
export const isRuled = (): boolean => surround.rules?.mode === 'on';
export const sitterAt = (seat: number): Person | undefined => surround.people.find((one) => one.seat === seat);
export const zoneOf = ({ zone }: StackView): ZoneView | undefined =>
  zone === undefined ? undefined : surround.zones.find(({ id }) => id === zone);

export function myHand(): StackView | undefined {
  const { seat } = me() ?? {};
  return stacks.get(surround.zones.find((zone) => zone.isHand && zone.seat === seat)?.id ?? '');
}

/** A hand that is a pile stays on the table. */
export const isInTray = (stack: StackView): boolean => Boolean(stack.spread) && stack === myHand();

export const isPrivate = (stack: StackView): boolean => zoneOf(stack)?.seen === 'owner';
export const isAnothers = (stack: StackView): boolean => isPrivate(stack) && zoneOf(stack)?.seat !== me()?.seat;

export function nameOfZone({ name, seat }: ZoneView): string {
  if (seat === undefined) return name.charAt(0).toUpperCase() + name.slice(1);
  return seat === me()?.seat ? `Your ${name}` : `${sitterAt(seat)?.name ?? seatName(seat)}’s ${name}`;
}
