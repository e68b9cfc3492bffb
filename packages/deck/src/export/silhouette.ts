import type { Limits } from '@deckle/core';
import { encodeScene, type Item, type Pair, type Rect, rasterSize, rectPath, type Scene } from '@deckle/renderer';

/** Pixels along the longer side: enough to tell a sharp corner from a round one. */
const DETAIL = 256;
/** The least alpha that counts as ink. A hairline round an unfilled shape must reach it. */
const INK = 24;

/** The pixels that a scene covers, with all that they enclose. */
export interface Silhouette {
  size: Pair;
  /** RGBA. */
  pixels: Buffer;
  /** For each pixel, 1 or 0. */
  inside: Uint8Array;
  /** In pixels. */
  bounds: Rect;
  /** How many pixels it has, and how many of them hang together with its first. */
  count: number;
  joined: number;
}

/** Flips the marks of all the pixels that can be reached from `starts` over marks like theirs, and counts them. */
function flood(marks: Uint8Array, width: number, starts: number[], passes: (at: number) => boolean): number {
  const stack: number[] = [];
  let count = 0;
  const visit = (at: number) => {
    if (!marks[at] || !passes(at)) return;
    marks[at] = 0;
    count++;
    stack.push(at);
  };
  starts.forEach(visit);
  for (let at = stack.pop(); at !== undefined; at = stack.pop()) {
    if (at % width) visit(at - 1);
    if ((at + 1) % width) visit(at + 1);
    if (at >= width) visit(at - width);
    if (at + width < marks.length) visit(at + width);
  }
  return count;
}

const withoutShadows = (items: Item[]): Item[] =>
  items.map((item) =>
    item.type === 'group' ? { ...item, shadow: undefined, items: withoutShadows(item.items) } : item,
  );

export async function traceSilhouette(scene: Scene, limits: Limits): Promise<Silhouette> {
  const dpi = (300 * DETAIL) / Math.max(scene.width, scene.height);
  const [width, height] = rasterSize(scene, dpi);
  const pixels = await encodeScene({ ...scene, items: withoutShadows(scene.items) }, 'raw', {
    dpi,
    limits: { ...limits, pixels: Infinity },
  });
  const border = [
    ...Array.from({ length: width }, (_, x) => [x, (height - 1) * width + x]),
    ...Array.from({ length: height }, (_, y) => [y * width, y * width + width - 1]),
  ].flat();
  const inside = new Uint8Array(width * height).fill(1);
  const count = inside.length - flood(inside, width, border, (at) => (pixels[at * 4 + 3] as number) < INK);

  const [first, last] = [inside.indexOf(1), inside.lastIndexOf(1)];
  const [top, bottom] = [Math.floor(first / width), Math.floor(last / width)];
  let [left, right] = [width, -1];
  for (let y = top; count && y <= bottom; y++) {
    const row = inside.subarray(y * width, (y + 1) * width);
    if (row.includes(1)) [left, right] = [Math.min(left, row.indexOf(1)), Math.max(right, row.lastIndexOf(1))];
  }
  const bounds = { x: left, y: top, width: right + 1 - left, height: bottom + 1 - top };
  const joined = count === inside.length ? count : flood(inside.slice(), width, [first], () => true);
  return { size: [width, height], pixels, inside, bounds, count, joined };
}

/** Whether a pixel of the silhouette has one of the outside within `reach`, straight across or down. */
function isOnRim({ size: [width], inside }: Silhouette, at: number, reach: number): boolean {
  const x = at % width;
  if (inside[at - reach * width] === 0 || inside[at + reach * width] === 0) return true;
  return (x >= reach && inside[at - reach] === 0) || (x + reach < width && inside[at + reach] === 0);
}

/** Its area in pixels, where those on the rim count by their alpha. */
export function areaOf(shape: Silhouette): number {
  const { inside, pixels } = shape;
  return inside.reduce(
    (area, is, at) => area + (is && (isOnRim(shape, at, 1) ? (pixels[at * 4 + 3] as number) / 255 : 1)),
    0,
  );
}

/** The mean red, green and blue along its rim. Undefined if it fills its picture. */
export function rimColor(shape: Silhouette): number[] | undefined {
  const { inside, pixels } = shape;
  const rim: number[] = [];
  for (let at = 0; at < inside.length; at++) if (inside[at] && isOnRim(shape, at, 2)) rim.push(at * 4);
  const weigh = (value: (at: number) => number) =>
    rim.reduce((sum, at) => sum + value(at) * (pixels[at + 3] as number), 0);
  const total = weigh(() => 1);
  return total ? [0, 1, 2].map((channel) => weigh((at) => pixels[at + channel] as number) / total) : undefined;
}

/** Path data, in pixels, for all of it but the rim. Undefined if nothing shows through there. */
export function hollowPath(shape: Silhouette): string | undefined {
  const { size, inside, pixels } = shape;
  const isWithin = (at: number) => inside[at] && !isOnRim(shape, at, 1) && !isOnRim(shape, at, 2);
  if (!inside.some((_, at) => pixels[at * 4 + 3] !== 255 && isWithin(at))) return undefined;
  let d = '';
  for (let y = 0; y < size[1]; y++)
    for (let x = 0, from = 0; x <= size[0]; x++) {
      if (x < size[0] && isWithin(y * size[0] + x)) continue;
      if (x > from) d += rectPath({ x: from, y, width: x - from, height: 1 });
      from = x + 1;
    }
  return d;
}
