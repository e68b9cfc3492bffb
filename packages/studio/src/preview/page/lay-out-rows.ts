import type { Item } from './items.ts';

export const GAP = 24;
export const CAPTION = 32;
const HEADING = 44;
export const ROW_GAP = 14;
/** Leaves room to scroll the last row out from under a message. */
const FOOT = 120;

export interface Row {
  top: number;
  height: number;
  deck: number;
  /** Empty for a deck's heading. */
  items: Item[];
}

export interface Rows {
  rows: Row[];
  left: number;
  tileWidth: number;
  columns: number;
  height: number;
}

/** Sets items in rows, with a heading before each deck's. `ratioOf` gives a deck's height over its width. */
export function layOutRows(items: Item[], room: number, wanted: number, ratioOf: (deck: number) => number): Rows {
  const columns = Math.max(1, Math.round((room - GAP) / (wanted + GAP)));
  // Tiles give or take a little, so that a row fills the window.
  const tileWidth = Math.floor(Math.max(40, Math.min(wanted * 1.25, (room - GAP) / columns - GAP)));
  const rows: Row[] = [];
  let top = ROW_GAP;
  for (const item of items) {
    const { deck } = item;
    const last = rows.at(-1);
    if (last?.deck === deck && last.items.length < columns) {
      last.items.push(item);
      continue;
    }
    if (last?.deck !== deck) {
      rows.push({ top, height: HEADING, deck, items: [] });
      top += HEADING;
    }
    const height = Math.round(tileWidth * ratioOf(deck)) + CAPTION;
    rows.push({ top, height, deck, items: [item] });
    top += height + ROW_GAP;
  }
  const left = Math.round((room - columns * (tileWidth + GAP) + GAP) / 2);
  return { rows, left, tileWidth, columns, height: top + FOOT };
}

export const rowOf = ({ rows }: Rows, key: string | undefined): Row | undefined =>
  rows.find(({ items }) => items.some((item) => item.key === key));

/** Where to scroll, so that the first row in sight stays where it is, whatever has changed above it. */
export function keepInSight(was: Rows, is: Rows, scrollTop: number): number {
  const before = was.rows.find(({ top, height, items }) => top + height > scrollTop && items.length);
  const after = scrollTop > 0 && rowOf(is, before?.items[0]?.key);
  return before && after ? after.top + ((scrollTop - before.top) * after.height) / before.height : scrollTop;
}

/** The item to which a key moves the focus. `room` is the height of a page. */
export function itemAfterKey(layout: Rows, from: string | undefined, key: string, room: number): Item | undefined {
  const row = rowOf(layout, from);
  if (!row) return undefined;
  const rows = layout.rows.filter(({ items }) => items.length);
  const items = rows.flatMap(({ items }) => items);
  const [index, column] = [items, row.items].map((some) => some.findIndex((item) => item.key === from)) as [
    number,
    number,
  ];
  const page = Math.max(1, Math.floor(room / row.height));
  const down = (steps: number) => {
    const items = rows[Math.max(0, Math.min(rows.length - 1, rows.indexOf(row) + steps))]?.items;
    return items?.[column] ?? items?.at(-1);
  };
  return {
    ArrowLeft: items[index - 1],
    ArrowRight: items[index + 1],
    ArrowUp: down(-1),
    ArrowDown: down(1),
    PageUp: down(-page),
    PageDown: down(page),
    Home: items[0],
    End: items.at(-1),
  }[key];
}
