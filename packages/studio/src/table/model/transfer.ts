// Pieces change their stack here and nowhere else, so these are the only rules on what that shows and hides.
import type { Point } from '../views.ts';
import { type Draft, Refused } from './draft.ts';
import { inSight, type Picked } from './picks.ts';
import type { Piece, Stack } from './table.ts';

export type Target = { stack: Stack; index?: number } | (Point & { zone?: string });

interface Manner {
  /** The seat of whoever moves them. */
  seat: number;
  /** They stay hidden. */
  down?: boolean;
}

function liesUp(draft: Draft, piece: Piece, from: Stack, target: Target, { seat, down }: Manner): boolean {
  const { table } = draft;
  const zone = table.zones.get(('stack' in target ? target.stack.zone : target.zone) ?? '');
  if (piece.stock || zone?.seen === 'owner') return true;
  if (zone && zone.id === from.zone) return piece.up;
  if (zone?.seen === 'nobody') return false;
  const source = table.zoneOf(from);
  if (source?.seen !== 'owner') return zone && !down ? true : piece.up;
  if (down || table.isClosedTo(from, seat)) return false;
  // A card from a hand that is put on a face-down stack is not meant to be seen.
  return zone !== undefined || !('stack' in target) || (target.stack.pieces.at(-1)?.up ?? true);
}

/** Moves what was picked, and gives each piece as it then lies, with its stack. */
export function transfer(draft: Draft, picked: Picked[], target: Target, manner: Manner): [Piece, Stack][] {
  const { table } = draft;
  const moving = picked.flatMap(({ stack, pieces }) => {
    const [isPrivate, listed] = [table.zoneOf(stack)?.seen === 'owner', new Set(inSight(stack, stack.pieces))];
    const stays = 'stack' in target && target.stack.id === stack.id;
    return pieces.map((piece) => {
      // Else its handle would tell which card it is, to anyone who saw that card go in.
      const isUntracked = !stays && (isPrivate || (pieces.length === 1 && !listed.has(piece)));
      const handle = isUntracked ? draft.next() : piece.handle;
      return {
        from: stack,
        was: piece,
        piece: { ...piece, handle, turn: undefined, rank: undefined, up: liesUp(draft, piece, stack, target, manner) },
      };
    });
  });
  const [first] = moving;
  if (!first) return [];
  if (moving.some(({ piece }) => piece.stock) && ('stack' in target || moving.length > 1))
    throw new Refused('Dice, counters, pawns, cubes and notes do not stack.');
  const gone = new Set(moving.map(({ was }) => was));
  for (const id of new Set(moving.map(({ from }) => from.id))) {
    const stack = draft.stack(id) as Stack;
    draft.set({ ...stack, pieces: stack.pieces.filter((piece) => !gone.has(piece)) });
  }
  const pieces = moving.map(({ piece }) => piece);
  let to: Stack;
  if ('stack' in target) {
    const stack = draft.stack(target.stack.id) ?? { ...target.stack, pieces: [] };
    if (stack.pieces[0]?.stock) throw new Refused('Dice, counters, pawns, cubes and notes do not stack.');
    const index = target.index ?? stack.pieces.length;
    to = { ...stack, pieces: [...stack.pieces.slice(0, index), ...pieces, ...stack.pieces.slice(index)] };
    draft.set(to);
  } else {
    const { id, spread } = first.from;
    const whole = picked.length === 1 && picked[0]?.isWhole ? { id, spread } : {};
    to = draft.lay(pieces, target, {
      ...whole,
      zone: target.zone,
      turn: (first.from.turn + (first.was.turn ?? 0)) % 360,
    });
  }
  for (const { from, was, piece } of moving)
    draft.flights.push({ handle: piece.handle, was: was.handle, from: from.id, to: to.id });
  // A piece that everyone saw leave may be named, though it is hidden now.
  return moving.map(({ from, was, piece }) => (table.sees(undefined, was, from) ? [was, from] : [piece, to]));
}
