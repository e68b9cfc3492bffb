// The words of the log, which everyone reads: they name only what everyone sees.
import { seatName } from '../../seat-name.ts';
import type { Person } from '../views.ts';
import type { Actor } from './picks.ts';
import type { Piece, Stack, Table } from './table.ts';

export const counted = (count: number, noun: string): string => (count === 1 ? `a ${noun}` : `${count} ${noun}s`);

/** Each piece comes with the stack that it lies in. */
export function nameOfPieces(table: Table, pieces: [Piece, Stack][]): string {
  const names = pieces.map(([piece, stack]) => {
    if (piece.stock) return piece.stock.kind;
    return table.sees(undefined, piece, stack) ? table.cards.get(piece.card ?? '')?.name : undefined;
  });
  const stock = pieces.filter(([piece]) => piece.stock).length;
  if (!names[0] || new Set(names).size > 1) return counted(pieces.length, stock ? 'piece' : 'card');
  if (stock) return counted(pieces.length, names[0]).replace(/dies$/, 'dice');
  return pieces.length > 1 ? `${pieces.length} × ${names[0]}` : names[0];
}

/** Undefined for a stack that lies in no zone. */
export function nameOfPlace(table: Table, { seat, seated }: Actor, stack: Stack): string | undefined {
  const zone = table.zoneOf(stack);
  if (zone?.seat === undefined) return zone && `“${zone.name}”`;
  const name = zone.isHand ? 'hand' : `“${zone.name}”`;
  return zone.seat === seat ? `their ${name}` : `${seated.get(zone.seat) ?? `seat ${zone.seat + 1}`}’s ${name}`;
}

export const nameOfSeat = (people: Pick<Person, 'name' | 'seat'>[], seat: number): string =>
  people.find((one) => one.seat === seat)?.name ?? seatName(seat);

export function wordResult(scores: number[], nameOf: (seat: number) => string): string {
  const best = Math.max(...scores);
  const winners = scores.flatMap((score, seat) => (score === best ? nameOf(seat) : []));
  const result = winners.length > 1 ? `${winners.join(' and ')} tie` : `${winners[0]} wins`;
  return `The game is over: ${result}, with ${+best.toFixed(3)}`;
}

export const nameOfStack = (table: Table, actor: Actor, stack: Stack): string =>
  (stack.id === stack.zone && nameOfPlace(table, actor, stack)) || `a stack of ${stack.pieces.length}`;
