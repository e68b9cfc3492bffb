// The actions that leave pieces where they are. Each gives its line for the log.
import { type Draft, Refused } from './draft.ts';
import type { Handlers } from './move-actions.ts';
import { type Actor, type Picked, resolvePicks, stackFor } from './picks.ts';
import type { Piece, Stack } from './table.ts';
import { nameOfPieces, nameOfPlace, nameOfStack } from './words.ts';

const collator = new Intl.Collator('en', { numeric: true });

/** Replaces the picked pieces, and gives the stack as it then is. */
function alter(draft: Draft, { stack: { id }, pieces }: Picked, change: (piece: Piece) => Piece): Stack {
  const [stack, chosen] = [draft.stack(id) as Stack, new Set(pieces)];
  const changed = { ...stack, pieces: stack.pieces.map((piece) => (chosen.has(piece) ? change(piece) : piece)) };
  draft.set(changed);
  return changed;
}

const withStacks = (picked: Picked[]) =>
  picked.flatMap(({ stack, pieces }) => pieces.map((piece): [Piece, Stack] => [piece, stack]));
const stacksOf = (picked: Picked[]) => [...new Set(picked.map(({ stack }) => stack))];
const isPrivate = (draft: Draft, stack: Stack) => draft.table.zoneOf(stack)?.seen === 'owner';
const turned = (turn: number, by: number) => (((turn + by) % 360) + 360) % 360;

/** The handles stay in their places, so nobody can follow a card through. */
function shuffle(draft: Draft, actor: Actor, stack: Stack): void {
  const left = [...stack.pieces];
  const up = left.every((piece) => piece.up) && draft.table.zoneOf(stack)?.seen !== 'nobody';
  const pieces = stack.pieces.map(({ handle }) => {
    const at = actor.random(left.length);
    const { card, copy } = left[at] as Piece;
    left[at] = left.at(-1) as Piece;
    left.pop();
    return { handle, up, card, copy };
  });
  draft.set({ ...stack, pieces });
}

export const STACK_ACTIONS: Handlers<'flip' | 'turn' | 'shuffle' | 'lock' | 'fan' | 'sort' | 'show'> = {
  flip(draft, actor, { picks }) {
    const picked = resolvePicks(draft.table, actor, picks).filter(({ pieces }) => pieces.length && !pieces[0]?.stock);
    if (!picked.length) throw new Refused('That has only one side.');
    if (picked.some(({ stack }) => isPrivate(draft, stack)))
      throw new Refused('A card in a hand cannot be flipped. Play it face down.');
    for (const one of picked) {
      const stack = alter(draft, one, (piece) => ({ ...piece, up: !piece.up }));
      if (!stack.spread && one.pieces.length === stack.pieces.length)
        draft.set({ ...stack, pieces: stack.pieces.toReversed() });
    }
    return `flipped ${nameOfPieces(
      draft.table,
      withStacks(picked).map(([piece, stack]) => [{ ...piece, up: true }, stack]),
    )}`;
  },

  turn(draft, actor, { picks, by }) {
    const picked = resolvePicks(draft.table, actor, picks);
    if (picked.some(({ stack }) => isPrivate(draft, stack))) throw new Refused('A card in a hand cannot be turned.');
    const isOwn = ({ stack, isWhole }: Picked) => stack.spread && !isWhole;
    for (const one of picked.filter(isOwn))
      alter(draft, one, (piece) => ({ ...piece, turn: turned(piece.turn ?? 0, by) }));
    for (const { id, turn } of stacksOf(picked.filter((one) => !isOwn(one))))
      draft.set({ ...(draft.stack(id) as Stack), turn: turned(turn, by) });
    return `turned ${nameOfPieces(draft.table, withStacks(picked))}`;
  },

  shuffle(draft, actor, { picks }) {
    const [shuffled, rolls]: [Stack[], number[]] = [[], []];
    for (const stack of stacksOf(resolvePicks(draft.table, actor, picks))) {
      const [piece] = stack.pieces;
      if (piece?.stock?.kind === 'die') {
        const value = actor.random(piece.stock.sides ?? 6) + 1;
        draft.set({ ...stack, pieces: [{ ...piece, stock: { ...piece.stock, value } }] });
        rolls.push(value);
      } else if (stack.pieces.length > 1) {
        shuffle(draft, actor, stack);
        shuffled.push(stack);
      } else continue;
      draft.shaken.push(stack.id);
    }
    if (!draft.shaken.length) throw new Refused('Only a stack can be shuffled, and only a die can be rolled.');
    const what =
      shuffled.length === 1 ? nameOfStack(draft.table, actor, shuffled[0] as Stack) : `${shuffled.length} stacks`;
    const sum = rolls.length > 1 ? ` = ${rolls.reduce((total, roll) => total + roll)}` : '';
    return [shuffled.length && `shuffled ${what}`, rolls.length && `rolled ${rolls.join(' + ')}${sum}`]
      .filter(Boolean)
      .join(' and ');
  },

  lock(draft, actor, { picks, locked }) {
    const picked = resolvePicks(draft.table, actor, picks, { mayBeLocked: true });
    if (picked.some(({ stack }) => isPrivate(draft, stack))) throw new Refused('A hand cannot be locked.');
    for (const stack of stacksOf(picked)) draft.set({ ...stack, locked: locked || undefined });
    return `${locked ? 'locked' : 'unlocked'} ${nameOfPieces(draft.table, withStacks(picked))}`;
  },

  fan(draft, actor, { stack: id, spread }) {
    const stack = stackFor(draft.table, actor, id);
    if (stack.pieces[0]?.stock || isPrivate(draft, stack))
      throw new Refused('Only a stack on the table can be fanned.');
    if (stack.id === stack.zone) throw new Refused('A zone keeps its shape. Move the stack out of it first.');
    draft.set({
      ...stack,
      spread: spread || undefined,
      pieces: stack.pieces.map((piece) => ({ ...piece, turn: undefined })),
    });
    return `${spread ? 'fanned' : 'squared up'} ${nameOfStack(draft.table, actor, stack)}`;
  },

  sort(draft, actor, { stack: id, by }) {
    const { table } = draft;
    const stack = stackFor(table, actor, id);
    if (!stack.pieces.every((piece) => piece.up)) throw new Refused('Only cards that lie face up can be sorted.');
    const keyed = stack.pieces.map((piece) => {
      const { name = '', cells = [] } = table.cards.get(piece.card ?? '') ?? {};
      return { piece, name, cell: cells.find(([column]) => column === by)?.[1] ?? '' };
    });
    // A difference of numbers first, since as text 0.5 would come before 0.25, and −1 before −2.
    keyed.sort(
      (a, b) => Number(a.cell) - Number(b.cell) || collator.compare(a.cell, b.cell) || collator.compare(a.name, b.name),
    );
    draft.set({ ...stack, pieces: keyed.map(({ piece }) => ({ ...piece, rank: undefined })) });
    return isPrivate(draft, stack) ? undefined : `sorted ${nameOfStack(table, actor, stack)}`;
  },

  show(draft, actor, { stack: id, shown }) {
    const stack = stackFor(draft.table, actor, id);
    if (!isPrivate(draft, stack)) throw new Refused('Only a hand can be shown.');
    draft.set({ ...stack, shown: shown || undefined });
    return `${shown ? 'showed' : 'hid'} ${nameOfPlace(draft.table, actor, stack)}`;
  },
};
