import type { Pair, Rect } from '@deckle/renderer';
import { EPSILON, isSameSize, swap } from './measures.ts';

/** Where one box lies on a page. */
export interface Packed {
  /** Into the list of sizes. */
  index: number;
  x: number;
  y: number;
  /** It lies on its side. */
  turned: boolean;
}

/** One way to pack. None is best for every mix of sizes, so all are tried, the plainest first. */
interface Tactic {
  turn: 'never' | 'to-fit-more' | 'first';
  /** Which way the first cut past a block runs. */
  cut: 'across' | 'down' | 'keep-largest';
  rank: (size: Pair) => number;
}

const TACTICS = (['never', 'to-fit-more', 'first'] as const).flatMap((turn) =>
  (['across', 'down', 'keep-largest'] as const).flatMap((cut) =>
    [([a, b]: Pair) => a * b, (size: Pair) => Math.max(...size)].map((rank): Tactic => ({ turn, cut, rank })),
  ),
);

/** The boxes of one size that still want a place, the next one last. */
interface Pile {
  size: Pair;
  waiting: number[];
}

const timesIn = (room: number, length: number) => Math.max(0, Math.floor((room + EPSILON) / length));

/** The columns and rows of a size that an area holds. */
export const gridOf = (size: Pair, area: Pair): Pair => [timesIn(area[0], size[0]), timesIn(area[1], size[1])];
export const capacityOf = (size: Pair, area: Pair): number => timesIn(area[0], size[0]) * timesIn(area[1], size[1]);

function pileUp(sizes: Pair[], area: Pair, { turn, rank }: Tactic): Pile[] {
  const piles = new Map<string, Pile>();
  for (const [index, given] of sizes.entries()) {
    const size = capacityOf(given, area) ? given : swap(given);
    const sides = size.map((side) => Math.round(side / EPSILON));
    const key = String(turn === 'never' ? sides : sides.sort((a, b) => a - b));
    if (!piles.has(key)) piles.set(key, { size, waiting: [] });
    piles.get(key)?.waiting.push(index);
  }
  for (const { waiting } of piles.values()) waiting.reverse();
  return [...piles.values()].sort((a, b) => rank(b.size) - rank(a.size));
}

function choosePile(piles: Pile[], room: Pair, { turn }: Tactic): [Pile, Pair] | undefined {
  for (const pile of piles) {
    const upright = Math.min(pile.waiting.length, capacityOf(pile.size, room));
    const turned = turn === 'never' ? 0 : Math.min(pile.waiting.length, capacityOf(swap(pile.size), room));
    if (upright || turned) return [pile, turned > (turn === 'first' ? 0 : upright) ? swap(pile.size) : pile.size];
  }
  return undefined;
}

/** What two straight cuts leave of a space, round a block in its top left corner. */
function offcuts({ x, y, width, height }: Rect, [wide, high]: Pair, { cut }: Tactic): Rect[] {
  const across = cut === 'keep-largest' ? width * (height - high) >= (width - wide) * height : cut === 'across';
  return [
    { x, y: y + high, width: across ? width : wide, height: height - high },
    { x: x + wide, y, width: width - wide, height: across ? high : height },
  ];
}

function fillPage(piles: Pile[], sizes: Pair[], area: Pair, tactic: Tactic): Packed[] {
  const page: Packed[] = [];
  const spaces: Rect[] = [{ x: 0, y: 0, width: area[0], height: area[1] }];
  for (let space = spaces.pop(); space; space = spaces.pop()) {
    const room: Pair = [space.width, space.height];
    const [pile, size] = choosePile(piles, room, tactic) ?? [];
    if (!pile || !size) continue;
    const most = gridOf(size, room);
    const columns = Math.min(most[0], pile.waiting.length);
    const rows = Math.min(most[1], Math.floor(pile.waiting.length / columns));
    for (let place = 0; place < columns * rows; place++) {
      const index = pile.waiting.pop() as number;
      const [x, y] = [space.x + (place % columns) * size[0], space.y + Math.floor(place / columns) * size[1]];
      page.push({ index, x, y, turned: !isSameSize(sizes[index] as Pair, size) });
    }
    if (!pile.waiting.length) piles.splice(piles.indexOf(pile), 1);
    spaces.push(...offcuts(space, [columns * size[0], rows * size[1]], tactic));
  }
  return page;
}

function packBy(sizes: Pair[], area: Pair, tactic: Tactic): Packed[][] {
  const piles = pileUp(sizes, area, tactic);
  const pages: Packed[][] = [];
  while (piles.length) {
    const page = fillPage(piles, sizes, area, tactic);
    if (!page.length) throw new RangeError('A box is larger than the area that it is packed in.');
    pages.push(page);
  }
  return pages;
}

/** Boxes of one size, in reading order. They are turned only if they must be. */
export const packGrid = (sizes: Pair[], area: Pair): Packed[][] => packBy(sizes, area, TACTICS[0] as Tactic);

/**
 * Packs boxes on few pages, so that cuts from edge to edge part them; a MaxRects packer's pages cannot be cut so. Each
 * box must fit the area, upright or turned.
 */
export function packMixed(sizes: Pair[], area: Pair): Packed[][] {
  const fewest = Math.ceil(sizes.reduce((total, [width, height]) => total + width * height, 0) / (area[0] * area[1]));
  let best = packGrid(sizes, area);
  for (const tactic of TACTICS.slice(1)) {
    if (best.length <= fewest) break;
    const pages = packBy(sizes, area, tactic);
    if (pages.length < best.length) best = pages;
  }
  return best;
}
