// The actions that take pieces from one place to another. Each gives its line for the log.
import { landing } from '../places.ts';
import { type Action, LIMITS } from '../protocol.ts';
import type { Point } from '../views.ts';
import { type Draft, Refused } from './draft.ts';
import { type Actor, type Picked, resolvePicks, stackFor } from './picks.ts';
import type { Piece, Stack } from './table.ts';
import { type Target, transfer } from './transfer.ts';
import { counted, nameOfPieces, nameOfPlace, nameOfStack } from './words.ts';

export type Handlers<Type extends Action['type']> = {
  [Own in Type]: (draft: Draft, actor: Actor, action: Action & { type: Own }) => string | undefined;
};

/** How far a split lays its part aside, in widths of the usual piece. */
const ASIDE = 1.2;

function targetAt(draft: Draft, actor: Actor, point: Point, isStock: boolean): Target {
  const { table } = draft;
  const { x, y, zone } = landing(table.layout?.zones ?? [], point);
  if (zone?.shape !== 'pile' && zone?.shape !== 'row') return { x, y, zone: zone?.id };
  // A locked one is a board, and pieces lie loose on it.
  if (isStock || table.stacks.get(zone.id)?.locked) return { x: point.x, y: point.y };
  return { stack: stackFor(table, actor, zone.id, { mayBeClosed: true }) };
}

/** " from A to B", as far as each has a name, and is the same for all. */
function journey(draft: Draft, actor: Actor, picked: Picked[], preposition = 'to'): string {
  const one = (stacks: (Stack | undefined)[]) => {
    const names = new Set(stacks.map((stack) => stack && nameOfPlace(draft.table, actor, stack)));
    return names.size === 1 ? [...names][0] : undefined;
  };
  const from = one(picked.map(({ stack }) => stack));
  const to = one(draft.flights.map((flight) => draft.stack(flight.to)));
  if (from === to) return from ? ` within ${from}` : '';
  return `${from ? ` from ${from}` : ''}${to ? ` ${preposition} ${to}` : ''}`;
}

const topOf = (stack: Stack, count: number): Picked => ({
  stack,
  pieces: stack.pieces.slice(-count).reverse(),
  isWhole: false,
});

function handOf({ table }: Draft, seat: number): Stack {
  const zone = table.layout?.zones.find((one) => one.isHand && one.seat === seat);
  if (!zone) throw new Refused("This game has no hands. They are a zone with seen: 'owner'.");
  return table.stacks.get(zone.id) as Stack;
}

function filled(draft: Draft, actor: Actor, id: string): Stack {
  const stack = stackFor(draft.table, actor, id);
  if (!stack.pieces.length) throw new Refused('That is empty.');
  return stack;
}

export const MOVE_ACTIONS: Handlers<'move' | 'put' | 'gather' | 'split' | 'draw' | 'deal'> = {
  move(draft, actor, { moves, down }) {
    const picked = resolvePicks(
      draft.table,
      actor,
      moves.map(({ pick }) => pick),
      { mayTake: true },
    );
    const moved = picked.flatMap((one, index) => {
      const target = targetAt(draft, actor, moves[index] as Point, Boolean(one.pieces[0]?.stock));
      return transfer(draft, [one], target, { seat: actor.seat, down });
    });
    return `moved ${nameOfPieces(draft.table, moved)}${journey(draft, actor, picked)}`;
  },

  put(draft, actor, { picks, onto, index, down }) {
    const { table } = draft;
    const stack = stackFor(table, actor, onto, { mayBeClosed: true });
    const picked = resolvePicks(table, actor, picks, { mayTake: true });
    const moved = transfer(draft, picked, { stack, index }, { seat: actor.seat, down });
    const zone = table.zoneOf(stack);
    if (zone?.seen === 'owner' && zone.seat === actor.seat && picked.every((one) => one.stack === stack))
      return undefined;
    const isUnder = index === 0 && !stack.spread;
    const what = nameOfPieces(table, moved);
    if (isUnder) return `put ${what} under ${nameOfStack(table, actor, stack)}`;
    return `${zone ? 'moved' : 'stacked'} ${what}${journey(draft, actor, picked)}`;
  },

  gather(draft, actor, { picks }) {
    const picked = resolvePicks(draft.table, actor, picks).filter(({ pieces }) => pieces.length && !pieces[0]?.stock);
    const first = picked[0]?.stack;
    if (!first) throw new Refused('Only cards and other pieces of a deck can be stacked.');
    const target = first.id === first.zone ? { stack: first } : { x: first.x, y: first.y, zone: first.zone };
    const parts = picked.map((one) => ({ ...one, isWhole: false }));
    return `stacked ${nameOfPieces(draft.table, transfer(draft, parts, target, { seat: actor.seat }))}`;
  },

  split(draft, actor, action) {
    const stack = filled(draft, actor, action.stack);
    const count = action.count ?? Math.floor(stack.pieces.length / 2);
    if (!count || count >= stack.pieces.length) throw new Refused('There are too few pieces to split off so many.');
    const { zones = [], measures } = draft.table.layout ?? {};
    const [{ width = 63, height = 88 } = {}, stacks] = [measures?.usual, [...draft.table.stacks.values()]];
    const isFree = (place: Point) =>
      !landing(zones, place).zone &&
      stacks.every(({ x, y }) => Math.abs(x - place.x) > width || Math.abs(y - place.y) > height);
    const within = (length: number) => Math.max(-LIMITS.reach, Math.min(LIMITS.reach, length));
    const places = [1, 2, 3].flatMap((far) =>
      [
        [1, 0],
        [0, 1],
        [-1, 0],
        [0, -1],
      ].map(([across = 0, down = 0]) => ({
        x: within(stack.x + across * far * width * ASIDE),
        y: within(stack.y + down * far * height * ASIDE),
      })),
    );
    const part = { stack, pieces: stack.pieces.slice(-count), isWhole: false };
    transfer(draft, [part], places.find(isFree) ?? (places[0] as Point), { seat: actor.seat, down: true });
    return `split ${count} off ${nameOfStack(draft.table, actor, stack)}`;
  },

  draw(draft, actor, { stack: id, count }) {
    const [stack, hand] = [filled(draft, actor, id), handOf(draft, actor.seat)];
    if (stack === hand) throw new Refused('That is your hand.');
    const drawn = transfer(draft, [topOf(stack, count)], { stack: hand }, { seat: actor.seat });
    const place = nameOfPlace(draft.table, actor, stack);
    return `drew ${nameOfPieces(draft.table, drawn)}${place ? ` from ${place}` : ''}`;
  },

  deal(draft, actor, { stack: id, count }) {
    const stack = filled(draft, actor, id);
    const all = Array.from({ length: draft.table.layout?.seats ?? 0 }, (_, seat) => handOf(draft, seat));
    const playing = all.filter((hand, seat) => actor.seated.has(seat) || hand.pieces.length);
    const hands = (playing.length > 1 ? playing : all).filter((hand) => hand !== stack);
    const { pieces } = topOf(stack, count * hands.length);
    for (const [place, hand] of hands.entries()) {
      const own: Piece[] = pieces.filter((_, index) => index % hands.length === place);
      transfer(draft, [{ stack, pieces: own, isWhole: false }], { stack: hand }, { seat: actor.seat });
    }
    return `dealt ${counted(draft.flights.length, 'card')} to ${counted(hands.length, 'hand')}`;
  },
};
