// All that a browser learns of the pieces passes through this file.
import type { Patch, Pick } from '../protocol.ts';
import type { PieceView, Size, StackView } from '../views.ts';
import type { Flight } from './draft.ts';
import { inSight, standInHandle } from './picks.ts';
import { STOCK } from './stock-actions.ts';
import type { Piece, Stack, Table } from './table.ts';

/** One side of a card, as it is drawn. Two sides that look the same have the same picture. */
export interface SideLook extends Size {
  radius?: number;
  picture?: string;
}

export type LookOf = (card: string, side: 'front' | 'back') => SideLook;

export function viewPiece(table: Table, lookOf: LookOf, piece: Piece, isSeen: boolean): PieceView {
  const { card = '', stock, turn } = piece;
  const handle = String(piece.handle);
  if (stock) {
    const { color: _, ...shape } = STOCK[stock.kind];
    return { handle, ...shape, stock };
  }
  const face = isSeen && { name: table.cards.get(card)?.name, card };
  return { handle, ...lookOf(card, isSeen ? 'front' : 'back'), turn, ...face };
}

function viewStack(table: Table, lookOf: LookOf, stack: Stack, seat: number | undefined): StackView {
  const { id, x, y, z, turn, zone, locked, spread, shown } = stack;
  const view = { id, x, y, z, turn, zone, locked, spread, shown, count: stack.pieces.length };
  if (!table.isClosedTo(stack, seat))
    return { ...view, pieces: inSight(stack, stack.pieces).map((piece) => viewPiece(table, lookOf, piece, piece.up)) };
  // The backs in an order of their own, since that of the hand is secret too.
  const backs = stack.pieces.map(({ card = '' }) => JSON.stringify(lookOf(card, 'back'))).sort();
  return {
    ...view,
    pieces: inSight(
      stack,
      backs.map((back, index) => ({ handle: standInHandle(id, index), ...JSON.parse(back) })),
    ),
  };
}

/** What one seat has been told, so that it is sent only what changes in its own view. */
export class Viewer {
  readonly #told = new Map<string, { json: string; handles: string[] }>();
  readonly #table: Table;
  readonly #lookOf: LookOf;

  constructor(table: Table, lookOf: LookOf) {
    this.#table = table;
    this.#lookOf = lookOf;
  }

  /** Looks again at these stacks, or at all. */
  update(seat: number | undefined, ids?: string[], flights: Flight[] = []): Patch {
    const [stacks, removed, known]: [StackView[], string[], Set<string>] = [[], [], new Set()];
    for (const id of ids ?? new Set([...this.#table.stacks.keys(), ...this.#told.keys()])) {
      const [stack, told] = [this.#table.stacks.get(id), this.#told.get(id)];
      for (const handle of told?.handles ?? []) known.add(handle);
      if (!stack) {
        if (this.#told.delete(id)) removed.push(id);
        continue;
      }
      const view = viewStack(this.#table, this.#lookOf, stack, seat);
      const json = JSON.stringify(view);
      if (json === told?.json) continue;
      this.#told.set(id, { json, handles: view.pieces.map(({ handle }) => handle) });
      stacks.push(view);
    }
    const arrivals = findArrivals(stacks, known, flights);
    return {
      ...(stacks.length && { stacks }),
      ...(removed.length && { removed }),
      ...(arrivals.length && { arrivals }),
    };
  }

  isTold(pick: Pick): boolean {
    if ('stack' in pick) return this.#told.has(pick.stack);
    return this.#told.get(this.#table.stackWith(Number(pick.piece))?.id ?? '')?.handles.includes(pick.piece) ?? false;
  }
}

function findArrivals(stacks: StackView[], known: Set<string>, flights: Flight[]): [string, Pick][] {
  if (!flights.length) return [];
  const byHandle = new Map(flights.map((flight) => [String(flight.handle), flight]));
  return stacks.flatMap(({ id, pieces }) => {
    const fresh = pieces.filter(({ handle }) => !known.has(handle));
    const inbound = fresh[0]?.handle.includes('#') ? flights.filter(({ to }) => to === id) : [];
    return fresh.flatMap(({ handle }, index): [string, Pick][] => {
      const flight = byHandle.get(handle) ?? inbound[index];
      if (!flight) return [];
      return [[handle, known.has(String(flight.was)) ? { piece: String(flight.was) } : { stack: flight.from }]];
    });
  });
}
