// A new game: the pieces go where `setup` put them, and the rest lie ready below the zones.
import type { Dealt, GamePlan, StockPlan } from '@deckle/game';
import { cellsOf } from '../places.ts';
import type { Point, Size, ZoneView } from '../views.ts';
import { type Draft, Refused } from './draft.ts';
import { inLines, layOut, zoneId } from './lay-out.ts';
import { MOST_PIECES, STOCK, wholeStock } from './stock-actions.ts';
import type { Card, Layout, Piece, Stack } from './table.ts';
import type { LookOf } from './viewer.ts';

export const SEAT_COLORS = [
  '#e5484d',
  '#3e8ff7',
  '#f5c431',
  '#46b36b',
  '#b06ee8',
  '#f2833a',
  '#35c4c9',
  '#ec6fb0',
  '#a3c940',
  '#b98a5e',
  '#8c93f5',
  '#e8e4da',
];

type Copy = Pick<Piece, 'card' | 'copy'>;

/** With no more designs than this, a deck is one of tokens, and each design gets a stack. */
const FEW_DESIGNS = 8;
const POKER = { width: 63.5, height: 88.9 };

export const copiesOf = (cards: Card[]): Required<Copy>[] =>
  cards.flatMap(({ id, copies }) => Array.from({ length: copies }, (_, copy) => ({ card: id, copy })));

export function checkCount(cards: Card[]): void {
  const count = cards.reduce((sum, { copies }) => sum + copies, 0);
  if (count > MOST_PIECES)
    throw new Refused(`The decks have ${count} pieces, and a table holds ${MOST_PIECES}. Lower their copies.`);
}

export const stackOfZone = ({ id, x, y, shape }: ZoneView): Stack => ({
  id,
  zone: id,
  x,
  y,
  z: 0,
  turn: 0,
  spread: shape === 'row' || undefined,
  pieces: [],
});

export const hasOneStack = ({ shape }: ZoneView): boolean => shape === 'pile' || shape === 'row';

/** The stacks of the pieces that `setup` put in no zone. */
function leftOver(cards: Card[], dealt: Dealt): Copy[][] {
  const placed = new Set(dealt.flatMap(({ pieces }) => pieces.map(({ card, copy }) => `${copy} ${card}`)));
  const left = (some: Card[]) => copiesOf(some).filter(({ card, copy }) => !placed.has(`${copy} ${card}`));
  return [...new Set(cards.map(({ deck }) => deck))]
    .flatMap((name) => {
      const own = cards.filter(({ deck }) => deck === name);
      return own.length <= FEW_DESIGNS ? own.map((card) => left([card])) : [left(own).reverse()];
    })
    .filter((copies) => copies.length);
}

const eachOf = (stock: StockPlan[]) =>
  stock.flatMap((plan) => Array.from({ length: plan.count }, () => ({ ...STOCK[plan.kind], plan })));

/** Replaces all that is on the table. */
export function layTable(
  draft: Draft,
  game: GamePlan,
  cards: Card[],
  seats: number,
  dealt: Dealt,
  lookOf: LookOf,
): Layout {
  checkCount(cards);
  const sizeOf = ({ card = '' }: Copy): Size => {
    const { width, height } = lookOf(card, 'front');
    return { width, height };
  };
  // By the decks that are in a zone, and not by the cards that chance put there, which its size would give away.
  const firsts = new Map(cards.toReversed().map(({ deck, id }) => [deck, id]));
  const decks = new Map(cards.map(({ id, deck }) => [id, deck]));
  const largest = (pieces: Copy[]) =>
    [...new Set(pieces.map(({ card = '' }) => firsts.get(decks.get(card) ?? '')))]
      .map((card) => sizeOf({ card }))
      .sort((a, b) => b.width * b.height - a.width * a.height)[0];
  const inZone = (name: string) => largest(dealt.flatMap(({ zone, pieces }) => (zone === name ? pieces : [])));
  const ready = leftOver(cards, dealt).map((copies) => ({ ...sizeOf(copies.at(-1) as Copy), copies }));
  const loose = (isOwn: boolean) => eachOf(game.stock.filter(({ perSeat, at }) => perSeat === isOwn && !at));
  const shared = inLines<(typeof ready)[number] | ReturnType<typeof eachOf>[number]>(
    [ready, loose(false)],
    undefined,
    8,
  );
  const own = inLines([loose(true)], 260, 6);
  const { layout, rooms } = layOut(game, seats, {
    zones: game.zones.flatMap(({ name }) => [inZone(name) ?? []].flat().map((size): [string, Size] => [name, size])),
    usual: cards[0] ? sizeOf({ card: cards[0].id }) : POKER,
    shared: shared.size,
    seat: own.size,
  });

  for (const id of draft.table.stacks.keys()) draft.remove(id);
  const piecesOf = (copies: Copy[], up: boolean): Piece[] =>
    copies.map(({ card, copy }) => ({ handle: draft.next(), up, card, copy }));
  // Boards first, so that they lie under everything.
  const isLocked = (name: string) => game.zones.some((zone) => zone.name === name && zone.locked);
  for (const zone of layout.zones.toSorted((a, b) => +isLocked(b.name) - +isLocked(a.name))) {
    const copies = dealt.find((one) => zoneId(one.zone, one.seat) === zone.id)?.pieces ?? [];
    const pieces = piecesOf(copies, zone.seen !== 'nobody');
    const locked = (isLocked(zone.name) && zone.seen !== 'owner' && pieces.length > 0) || undefined;
    if (hasOneStack(zone)) {
      draft.set({ ...stackOfZone(zone), z: draft.next(), pieces, locked });
      continue;
    }
    const size = inZone(zone.name) ?? POKER;
    const spots = zone.grid
      ? cellsOf(zone)
      : inLines([pieces.map(() => size)], zone.width, 4).boxes.map((box) => offset(zone, box));
    for (const [index, piece] of pieces.entries())
      draft.lay([piece], spots[index % spots.length] as Point, { zone: zone.id, locked });
  }
  const layStock = (plan: StockPlan, at: Point, seat = -1) =>
    draft.lay(
      [{ handle: draft.next(), up: true, stock: wholeStock({ ...plan, color: plan.color ?? SEAT_COLORS[seat] }) }],
      at,
    );
  const [middle, ...places] = rooms as [Point, ...Point[]];
  for (const box of shared.boxes) {
    if ('plan' in box) layStock(box.plan, offset(middle, box));
    else draft.lay(piecesOf(box.copies, true), offset(middle, box));
  }
  for (const [seat, place] of places.entries())
    for (const box of own.boxes) layStock(box.plan, offset(place, box), seat);
  for (const plan of game.stock) {
    const { boxes } = inLines([eachOf(plan.at ? [plan] : [])], 260, 6);
    const [[x, y], first] = [plan.at ?? [0, 0], boxes[0] as Point];
    for (const box of boxes) layStock(plan, offset({ x: x - first.x, y: y - first.y }, box));
  }
  return layout;
}

const offset = (from: Point, by: Point): Point => ({ x: from.x + by.x, y: from.y + by.y });
