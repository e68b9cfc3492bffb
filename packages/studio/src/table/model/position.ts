// The table as the rules see it. The stacks are the only record of where pieces are, so a move by hand or an edit needs no more.
import { groupBy } from '@deckle/core';
import type { Dealt, Position, Seed } from '@deckle/game';
import type { Piece, Progress, Stack, Table } from './table.ts';

/** It names the card, so it is for the rules alone. */
export const idOf = ({ card, copy = 0 }: Pick<Piece, 'card' | 'copy'>): string => `${card}#${copy + 1}`;

export function copyOf(id: string): { card: string; copy: number } {
  const mark = id.lastIndexOf('#');
  return { card: id.slice(0, mark), copy: Number(id.slice(mark + 1)) - 1 };
}

export const dealtOf = ({ zones }: Position): Dealt =>
  zones.map(({ zone, seat, pieces }) => ({ zone, seat, pieces: pieces.map(copyOf) }));

/** The pieces of decks in a zone's stacks, from the bottom up. What was put there by hand lies on top. */
export function inOrder(stacks: Stack[]): Piece[] {
  const pieces = stacks.toSorted((a, b) => a.z - b.z).flatMap(({ pieces }) => pieces.filter(({ card }) => card));
  return pieces.sort((a, b) => (a.rank ?? pieces.length * 1e6) - (b.rank ?? pieces.length * 1e6));
}

/** Those that hold no stock, by the id of their zone. */
export function byZone(stacks: Iterable<Stack>): Map<string | undefined, Stack[]> {
  const ofCards = [...stacks].filter(({ pieces }) => !pieces[0]?.stock);
  return groupBy(ofCards, ({ zone }) => zone);
}

export const progressOf = ({ seats: _, zones: __, ...rest }: Position, played: number, seed?: Seed): Progress => ({
  ...rest,
  played,
  seed,
});

export function positionOf(table: Table, { played: _, seed: __, isOff: ___, ...rest }: Progress): Position {
  const stacks = byZone(table.stacks.values());
  const zones = [...table.zones.values()].map(({ id, name, seat }) => ({
    zone: name,
    seat,
    pieces: inOrder(stacks.get(id) ?? []).map(idOf),
  }));
  return { seats: table.layout?.seats ?? 0, zones, ...rest };
}

/** A copy of plain data, with each string and key changed. */
export function mapStrings<T>(value: T, change: (text: string) => string): T {
  if (typeof value === 'string') return change(value) as T;
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change)) as T;
  if (!value || typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [change(key), mapStrings(item, change)])) as T;
}

/** Puts words in place of each piece's id in a text. `cards` are the ids of the game's cards. */
export function replaceIds(text: string, cards: Iterable<string>, word: (id: string) => string): string {
  if (!/#\d/.test(text)) return text;
  let plain = text;
  for (const card of cards)
    plain = plain
      .split(`${card}#`)
      .reduce((done, rest) => done + rest.replace(/^\d*/, (copy) => word(`${card}#${copy}`)));
  return plain;
}

/** The state may hold the ids of pieces, which follow their cards' new names. */
export function withRenamed(progress: Progress, renamed: Map<string, string>): Progress {
  const follow = (text: string) => {
    const { card, copy } = copyOf(text);
    return renamed.has(card) && idOf({ card, copy }) === text ? idOf({ card: renamed.get(card), copy }) : text;
  };
  return { ...progress, state: mapStrings(progress.state, follow) };
}
