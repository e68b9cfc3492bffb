import type { Item } from './items.ts';

export const GAP = 24;
export const CAPTION = 32;
const HEADING = 44;
const ROW_GAP = 14;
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

/** The rows that reach into a stretch of the page. */
export const rowsWithin = ({ rows }: Rows, from: number, to: number): Row[] =>
  rows.filter(({ top, height }) => top + height > from && top < to);

export const rowOf = ({ rows }: Rows, key: string | undefined): Row | undefined =>
  rows.find(({ items }) => items.some((item) => item.key === key));
