import { breathe } from '@deckle/core';
import type { Pair, Rect } from '@deckle/renderer';
import { EPSILON, isSameSize, swap } from './measures.ts';
import { SizeIndex } from './size-index.ts';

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

/** Where boxes may turn, only their shorter and their longer side count. */
const shapeOf = (size: Pair, turn: Tactic['turn']): Pair => (turn !== 'never' && size[0] > size[1] ? swap(size) : size);

function pileUp(sizes: Pair[], area: Pair, { turn, rank }: Tactic): Pile[] {
  const piles = new Map<string, Pile>();
  const pileFor = (given: Pair) => {
    const size = capacityOf(given, area) ? given : swap(given);
    const key = String(shapeOf(size, turn).map((side) => Math.round(side / EPSILON)));
    if (!piles.has(key)) piles.set(key, { size, waiting: [] });
    return piles.get(key);
  };
  let pile: Pile | undefined;
  for (const [index, given] of sizes.entries()) {
    if (given !== sizes[index - 1]) pile = pileFor(given);
    pile?.waiting.push(index);
  }
  for (const { waiting } of piles.values()) waiting.reverse();
  return [...piles.values()].sort((a, b) => rank(b.size) - rank(a.size));
}

/** A pile's size as it is best laid in a room that holds it. */
function chooseTurn({ size, waiting }: Pile, room: Pair, { turn }: Tactic): Pair {
  const upright = Math.min(waiting.length, capacityOf(size, room));
  const turned = turn === 'never' ? 0 : Math.min(waiting.length, capacityOf(swap(size), room));
  return turned > (turn === 'first' ? 0 : upright) ? swap(size) : size;
}

/** What two straight cuts leave of a space, round a block in its top left corner. */
function offcuts({ x, y, width, height }: Rect, [wide, high]: Pair, { cut }: Tactic): Rect[] {
  const across = cut === 'keep-largest' ? width * (height - high) >= (width - wide) * height : cut === 'across';
  return [
    { x, y: y + high, width: across ? width : wide, height: height - high },
    { x: x + wide, y, width: width - wide, height: across ? high : height },
  ];
}

function fillPage(piles: Pile[], left: SizeIndex, sizes: Pair[], area: Pair, tactic: Tactic): Packed[] {
  const page: Packed[] = [];
  const spaces: Rect[] = [{ x: 0, y: 0, width: area[0], height: area[1] }];
  for (let space = spaces.pop(); space; space = spaces.pop()) {
    const room: Pair = [space.width, space.height];
    const [wide, high] = shapeOf(room, tactic.turn);
    const first = left.firstWithin(wide + EPSILON, high + EPSILON);
    if (first < 0) continue;
    const pile = piles[first] as Pile;
    const size = chooseTurn(pile, room, tactic);
    const most = gridOf(size, room);
    const columns = Math.min(most[0], pile.waiting.length);
    const rows = Math.min(most[1], Math.floor(pile.waiting.length / columns));
    for (let place = 0; place < columns * rows; place++) {
      const index = pile.waiting.pop() as number;
      const [x, y] = [space.x + (place % columns) * size[0], space.y + Math.floor(place / columns) * size[1]];
      page.push({ index, x, y, turned: !isSameSize(sizes[index] as Pair, size) });
    }
    if (!pile.waiting.length) left.remove(first);
    spaces.push(...offcuts(space, [columns * size[0], rows * size[1]], tactic));
  }
  return page;
}

async function packBy(sizes: Pair[], area: Pair, tactic: Tactic, signal?: AbortSignal): Promise<Packed[][]> {
  const piles = pileUp(sizes, area, tactic);
  const left = new SizeIndex(piles.map(({ size }) => shapeOf(size, tactic.turn)));
  const pages: Packed[][] = [];
  for (let placed = 0; placed < sizes.length; ) {
    await breathe(signal);
    const page = fillPage(piles, left, sizes, area, tactic);
    if (!page.length) throw new RangeError('A box is larger than the area that it is packed in.');
    pages.push(page);
    placed += page.length;
  }
  return pages;
}

/** Boxes of one size, in reading order. They are turned only if they must be. */
export const packGrid = (sizes: Pair[], area: Pair, signal?: AbortSignal): Promise<Packed[][]> =>
  packBy(sizes, area, TACTICS[0] as Tactic, signal);

/**
 * Packs boxes on few pages, so that cuts from edge to edge part them; a MaxRects packer's pages cannot be cut so. Each
 * box must fit the area, upright or turned.
 */
export async function packMixed(sizes: Pair[], area: Pair, signal?: AbortSignal): Promise<Packed[][]> {
  const fewest = Math.ceil(sizes.reduce((total, [width, height]) => total + width * height, 0) / (area[0] * area[1]));
  let best = await packGrid(sizes, area, signal);
  for (const tactic of TACTICS.slice(1)) {
    if (best.length <= fewest) break;
    const pages = await packBy(sizes, area, tactic, signal);
    if (pages.length < best.length) best = pages;
  }
  return best;
}
