// Brings the stacks into line with a position. Nothing that a browser is told of it may depend on a hidden order.
import type { Position } from '@deckle/game';
import { cellsOf } from '../places.ts';
import type { Point, Size, ZoneView } from '../views.ts';
import { RIM } from '../views.ts';
import type { Draft } from './draft.ts';
import { zoneId } from './lay-out.ts';
import { hasOneStack } from './lay-table.ts';
import { byZone, copyOf, idOf, inOrder } from './position.ts';
import type { Layout, Piece, Stack } from './table.ts';
import type { LookOf } from './viewer.ts';

/** A face-down pile that gains so many pieces at once is shown as shuffled. */
const FEWEST_SHAKEN = 10;

/** In reading order. They overlap as far as they must to stay inside. */
function spotsIn(zone: ZoneView, count: number, piece: Size): Point[] {
  const fits = (length: keyof Size) => Math.max(1, Math.floor((zone[length] - RIM) / (piece[length] + RIM)));
  const columns = Math.max(fits('width'), Math.ceil(count / fits('height')));
  const along = (length: keyof Size, index: number, places: number) => {
    const room = Math.max(0, zone[length] - piece[length] - 2 * RIM);
    const step = Math.min(piece[length] + RIM, room / Math.max(1, places - 1));
    return (index - (places - 1) / 2) * step;
  };
  return Array.from({ length: count }, (_, index) => ({
    x: zone.x + along('width', index % columns, columns),
    y: zone.y + along('height', Math.floor(index / columns), fits('height')),
  }));
}

/** The stacks of a grid or a free zone, where copies that are in sight lie together. */
function heapsIn(zone: ZoneView, pieces: Piece[], lookOf: LookOf): (Point & { pieces: Piece[] })[] {
  const isGrouped = !zone.grid && zone.seen === 'everyone';
  const heaps = new Map<unknown, Piece[]>();
  for (const [rank, piece] of pieces.entries()) {
    const key = isGrouped ? piece.card : rank;
    heaps.get(key)?.push({ ...piece, rank }) ?? heaps.set(key, [{ ...piece, rank }]);
  }
  const looks = pieces.map(({ card = '' }) => lookOf(card, 'back'));
  const longest = (length: keyof Size) => looks.reduce((most, look) => Math.max(most, look[length]), 0);
  const size = { width: longest('width'), height: longest('height') };
  const spots = zone.grid ? cellsOf(zone) : spotsIn(zone, heaps.size, size);
  const keys = [...heaps.keys()];
  // By card, so that a heap stays where it is when its first copy is spent.
  if (isGrouped) keys.sort();
  return keys.map((key, index) => ({ ...(spots[index % spots.length] as Point), pieces: heaps.get(key) as Piece[] }));
}

/**
 * `isThorough` also lays out the zones that have the right pieces already, which hands may have flipped or strewn.
 * Gives the cards that everyone now sees, and did not before.
 */
export function arrange(
  draft: Draft,
  layout: Layout,
  position: Position,
  lookOf: LookOf,
  isThorough = false,
): string[] {
  const stacks = byZone(draft.ids().map((id) => draft.stack(id) as Stack));
  const zones = new Map(layout.zones.map((zone) => [zone.id, zone]));
  const origins = new Map<string, { piece: Piece; stack: Stack; isOpen: boolean }>();
  for (const stack of [...stacks.values()].flat()) {
    const isPrivate = zones.get(stack.zone ?? '')?.seen === 'owner';
    for (const piece of stack.pieces) origins.set(idOf(piece), { piece, stack, isOpen: piece.up && !isPrivate });
  }
  const lists = position.zones.map(({ zone: name, seat, pieces: ids }) => {
    const zone = zones.get(zoneId(name, seat)) as ZoneView;
    return { zone, ids, before: inOrder(stacks.get(zone.id) ?? []) };
  });
  const shrunk = lists.filter(({ ids, before }) => ids.length < before.length);
  const shrunkHidden = shrunk.filter(({ zone }) => zone.seen !== 'everyone');
  const onlySource = [shrunk, shrunkHidden].find(({ length }) => length === 1)?.[0]?.zone.id;
  const turnedUp: string[] = [];

  for (const { zone, ids, before } of lists) {
    if (!isThorough && ids.length === before.length && before.every((piece, at) => idOf(piece) === ids[at])) continue;
    const isHidden = zone.seen === 'nobody';
    const sources = new Map<number, { was: number; from: string }>();
    const pieces = ids.map((id, index): Piece => {
      const origin = origins.get(id);
      const stays = origin?.stack.zone === zone.id;
      // A face-down handle names a place, so nobody can follow a card through a shuffle.
      const kept = isHidden ? before[index] : (stays || (origin?.isOpen && zone.seen === 'everyone')) && origin?.piece;
      const handle = kept ? kept.handle : draft.next();
      if (zone.seen === 'everyone' && origin && !origin.isOpen) turnedUp.push(copyOf(id).card);
      if (zone.seen === 'everyone' && origin && !stays)
        sources.set(handle, { was: origin.piece.up ? origin.piece.handle : 0, from: origin.stack.id });
      // Where a hidden piece comes from is told by the counts alone.
      else if (!kept && onlySource) sources.set(handle, { was: 0, from: onlySource });
      return { handle, up: !isHidden, ...copyOf(id) };
    });

    const old = stacks.get(zone.id) ?? [];
    const laid: Stack[] = [];
    if (hasOneStack(zone)) laid.push({ ...(draft.stack(zone.id) as Stack), turn: 0, pieces });
    else {
      const locked = layout.plans.some(({ name, locked }) => locked && name === zone.name) || undefined;
      const byPlace = new Map(old.map((stack) => [`${stack.x} ${stack.y}`, stack]));
      for (const stack of old) draft.remove(stack.id);
      for (const { x, y, pieces: heap } of heapsIn(zone, pieces, lookOf)) {
        const there = byPlace.get(`${x} ${y}`);
        byPlace.delete(`${x} ${y}`);
        const same = there && { id: there.id, z: there.z };
        laid.push(draft.lay(heap, { x, y }, { zone: zone.id, locked, ...same }));
      }
    }
    for (const stack of laid) {
      draft.set(stack);
      for (const { handle } of stack.pieces) {
        const source = sources.get(handle);
        if (source) draft.flights.push({ handle, ...source, to: stack.id });
      }
    }
    const isRefilled = ids.length - before.length >= FEWEST_SHAKEN;
    if (isHidden && isRefilled && hasOneStack(zone)) draft.shaken.push(zone.id);
  }

  const placed = new Set(lists.flatMap(({ ids }) => ids));
  for (const stack of stacks.get(undefined) ?? []) {
    const pieces = stack.pieces.filter((piece) => !placed.has(idOf(piece)));
    if (pieces.length < stack.pieces.length) draft.set({ ...stack, pieces });
  }
  return turnedUp;
}
