import type { Pick } from '../protocol.ts';
import type { Person } from '../views.ts';
import { Refused } from './draft.ts';
import type { Piece, Stack, Table } from './table.ts';

/** Who acts, and among whom. */
export interface Actor extends Readonly<Omit<Person, 'id' | 'isHere' | 'isHost'>> {
  seat: number;
  /** The stack that they searched last, whose inner pieces they may name. */
  searched?: string;
  /** Who sits at each seat that is taken. */
  seated: ReadonlyMap<number, string>;
  /** From 0 to n − 1. */
  random(n: number): number;
}

export interface Picked {
  stack: Stack;
  pieces: Piece[];
  /** It is the stack itself that moves, and not only its pieces. */
  isWhole: boolean;
}

const GONE = 'That is no longer there.';

/** What stands for a piece in a stack that is closed to the viewer. */
export const standInHandle = (stack: string, index: number): string => `${stack}#${index}`;

/** The pieces of a stack that a view lists. */
export const inSight = <T>(stack: Stack, pieces: T[]): T[] => (stack.spread ? pieces : pieces.slice(-2));

export function stackFor(
  table: Table,
  actor: Actor,
  id: string,
  { mayBeClosed = false, mayBeLocked = false } = {},
): Stack {
  const stack = table.stacks.get(id);
  if (!stack) throw new Refused(GONE);
  const zone = table.zoneOf(stack);
  if (!mayBeClosed && zone?.seen === 'owner' && zone.seat !== actor.seat)
    throw new Refused("That is another player's.");
  if (stack.locked && !mayBeLocked) throw new Refused('That is locked.');
  return stack;
}

interface Rights {
  /** A piece may be taken from another's hand. */
  mayTake?: boolean;
  mayBeLocked?: boolean;
}

function resolve(table: Table, actor: Actor, pick: Pick, taken: Set<Piece>, { mayTake, mayBeLocked }: Rights) {
  if ('stack' in pick) {
    const stack = stackFor(table, actor, pick.stack, { mayBeLocked });
    return { stack, pieces: stack.pieces };
  }
  const open = (id: string) => stackFor(table, actor, id, { mayBeClosed: mayTake, mayBeLocked });
  if (pick.piece.includes('#')) {
    const stack = open(pick.piece.slice(0, pick.piece.lastIndexOf('#')));
    const left = stack.pieces.filter((piece) => !taken.has(piece));
    if (!left.length || !table.isClosedTo(stack, actor.seat)) throw new Refused(GONE);
    return { stack, pieces: [left[actor.random(left.length)] as Piece] };
  }
  // A handle that is out of sight is refused like one that does not exist, or guessing would tell where it is.
  const stack = table.stackWith(Number(pick.piece));
  if (!stack || table.isClosedTo(stack, actor.seat)) throw new Refused(GONE);
  const known = actor.searched === stack.id ? stack.pieces : inSight(stack, stack.pieces);
  const piece = known.find(({ handle }) => String(handle) === pick.piece);
  if (!piece) throw new Refused(GONE);
  return { stack: open(stack.id), pieces: [piece] };
}

/** One for each pick. A piece that is picked twice belongs to the first, so a later one may be left with none. */
export function resolvePicks(table: Table, actor: Actor, picks: Pick[], rights: Rights = {}): Picked[] {
  const taken = new Set<Piece>();
  const picked = picks.map((pick) => {
    const { stack, pieces: all } = resolve(table, actor, pick, taken, rights);
    const pieces = all.filter((piece) => !taken.has(piece));
    for (const piece of pieces) taken.add(piece);
    return { stack, pieces, isWhole: pieces.length === stack.pieces.length && stack.id !== stack.zone };
  });
  if (!taken.size) throw new Refused('That is empty.');
  return picked;
}
