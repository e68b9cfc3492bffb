// What to print and what to take out, so that the box holds the deck as it is now.
import type { ChangedCard } from './changes.ts';
import { type Design, isSameSide } from './fingerprint.ts';

/** Designs by their ids. */
export type Box = Map<string, Design>;

export interface Comparison {
  print: ChangedCard[];
  takeOut: ChangedCard[];
  /** The box, once that is done. */
  after: Box;
}

export interface Scope {
  /** The ids of cards that still exist, but were not drawn. Their copies stay as they are. */
  leftOut: ReadonlySet<string>;
  withBacks: boolean;
}

const keysOf = ({ front }: Design) => (front.source ? [front.look, front.source] : [front.look]);

/** A printed copy serves its own card first, then any other that looks the same: paper does not know its id. */
export function compare(before: Box, now: Box, { leftOut, withBacks }: Scope): Comparison {
  const differenceOf = (a: Design, b: Design): ChangedCard['reason'] => {
    const back = withBacks && !isSameSide(a.back, b.back);
    return isSameSide(a.front, b.front) ? (back ? 'back' : 'copies') : back ? 'both' : 'front';
  };
  const stockOf = (box: Box) => new Map(Array.from(box, ([id, design]) => [id, { id, design, left: design.copies }]));
  const [spare, wanted] = [stockOf(before), stockOf(now)];
  for (const id of leftOut) spare.delete(id);
  type Stock = NonNullable<ReturnType<typeof spare.get>>;
  const serve = (card: Stock, old: Stock | undefined) => {
    if (!card.left || !old?.left || differenceOf(card.design, old.design) !== 'copies') return;
    const used = Math.min(card.left, old.left);
    card.left -= used;
    old.left -= used;
  };
  for (const card of wanted.values()) serve(card, spare.get(card.id));
  const byFront = new Map<string, Stock[]>();
  for (const old of spare.values())
    for (const key of old.left ? keysOf(old.design) : []) if (!byFront.get(key)?.push(old)) byFront.set(key, [old]);
  for (const card of wanted.values())
    for (const key of card.left ? keysOf(card.design) : []) for (const old of byFront.get(key) ?? []) serve(card, old);

  const after = new Map([...[...before].filter(([id]) => leftOut.has(id)), ...now]);
  // Of a part of the deck, nothing can be said to be gone: a card that was not drawn may be the same under another id.
  for (const { id, design, left } of leftOut.size ? [...spare.values()] : []) {
    if (now.has(id)) continue;
    spare.delete(id);
    if (left) after.set(id, { ...design, copies: left });
  }

  function list(own: typeof spare, other: typeof spare, alone: ChangedCard['reason']): ChangedCard[] {
    return [...own.values()].flatMap(({ id, design, left }): ChangedCard[] => {
      if (!left) return [];
      const twin = other.get(id);
      const difference = twin && differenceOf(design, twin.design);
      // A twin that was served by look is another card, which only has this one's id now.
      const isVersion = difference === 'copies' || twin?.left;
      const reason = difference && isVersion ? difference : left < design.copies ? 'copies' : alone;
      return [{ id, title: design.title, row: design.row, copies: left, reason }];
    });
  }
  const takeOut = list(spare, wanted, 'removed').sort((a, b) => a.row - b.row);
  return { print: list(wanted, spare, 'new'), takeOut, after };
}
