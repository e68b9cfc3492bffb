// Skia paints only RGB. But painting is linear, so a page that is painted again, with inks in the place of red, green
// and blue, tells how much of each exact ink reaches each pixel: through gradients, opacity, masks, blurs and shadows.
import { DeckleError } from '@deckle/core';
import { IDENTITY, type Matrix, multiply, type Rect, rectPath, transformRect } from '../geometry.ts';
import { colorsOfPaint, repaintIn } from '../paint/draw/record-paint.ts';
import type { GroupItem, Ink, Item } from '../paint/scene.ts';
import { itemBounds } from '../paint/scene-queries.ts';
import { type Inks, showInks } from '../style/cmyk.ts';
import { alphaOf, BLACK, type Hex, inksOf, plainColor, toHex, withAlpha } from '../style/color.ts';
import { type Grid, paintWindow } from './coverage.ts';
import { clampInks, type Separator } from './separator.ts';

/** These change colours in a way that only RGB defines, so what is in them is printed from its likeness. */
const mixesColors = ({ blend = 'normal', recolor }: GroupItem) => blend !== 'normal' || Boolean(recolor);

/** The colours that an item itself paints with. */
export function colorsOf(item: Item): Hex[] {
  if (item.type === 'group') return item.shadow ? [item.shadow.color] : [];
  if (item.type === 'image') return item.tint ? [item.tint] : [];
  if (item.type === 'draw') return colorsOfPaint(item.paint, item.rect);
  const { ink } = item;
  return typeof ink === 'string' ? [ink] : ink.type === 'pattern' ? [] : ink.stops.map(({ color }) => color);
}

/** Rectangles of the page that hold all of the exact inks. */
export function findExactInks(items: Item[], matrix: Matrix = IDENTITY): Rect[] {
  return items.flatMap((item) => {
    if (item.type === 'group' && mixesColors(item)) return [];
    const inner =
      item.type === 'group' ? findExactInks(item.items, item.matrix ? multiply(matrix, item.matrix) : matrix) : [];
    const isSpread = item.type === 'group' && item.blur && inner.length;
    return isSpread || colorsOf(item).some(inksOf) ? [transformRect(itemBounds([item]), matrix)] : inner;
  });
}

/** A colour cannot both keep its values and keep within the limit, so the user must choose. */
export function checkInkLimit(items: Item[], limit: number): void {
  for (const item of items) {
    if (item.type === 'group') checkInkLimit(item.items, limit);
    for (const inks of colorsOf(item).map(inksOf)) {
      const total = inks?.reduce((sum, ink) => sum + ink) ?? 0;
      if (inks && total > limit + 1e-6)
        throw new DeckleError(
          'print',
          `${showInks(inks)} has ${+total.toFixed(2)}% of ink, but the limit is ${limit}%. Use less ink, or raise press.inkLimit if your printer allows it.`,
        );
    }
  }
}

type Tone = (inks: Inks, color: Hex) => Hex;

const blackened = (item: Item): Item => ({
  type: 'group',
  recolor: [{ name: 'brightness', amount: 0 }],
  items: [item],
});

/** The same shapes, with each exact colour as `tone` says and all else black. */
function retone(items: Item[], tone: Tone): Item[] {
  const paint = (color: Hex): Hex => {
    const inks = inksOf(color);
    return withAlpha(inks ? tone(inks, color) : BLACK, alphaOf(color));
  };
  const paintInk = (ink: Ink): Ink => {
    if (typeof ink === 'string') return paint(ink);
    return ink.type === 'pattern'
      ? ink
      : { ...ink, stops: ink.stops.map(({ at, color }) => ({ at, color: paint(color) })) };
  };
  return items.map((item): Item => {
    if (item.type === 'group') {
      const { shadow, rim, mirrored } = item;
      const own: Tone = mixesColors(item) ? () => BLACK : tone;
      return {
        ...item,
        items: retone(item.items, own),
        blend: undefined,
        recolor: undefined,
        shadow: shadow && { ...shadow, color: paint(mixesColors(item) ? plainColor(shadow.color) : shadow.color) },
        rim: rim && { ...rim, ink: paintInk(rim.ink) },
        mirrored: mirrored && { ...mirrored, art: retone(mirrored.art, own) },
      };
    }
    if (item.type === 'image') return { ...item, tint: paint(item.tint ?? BLACK) };
    if (item.type === 'draw')
      return colorsOf(item).some(inksOf)
        ? { ...item, paint: repaintIn(item.paint, item.rect, paint) }
        : blackened(item);
    const hasOwnColors =
      (typeof item.ink === 'object' && item.ink.type === 'pattern') ||
      (item.type === 'text' && item.shaping.typeface.color);
    return hasOwnColors ? blackened(item) : { ...item, ink: paintInk(item.ink) };
  });
}

/** Without what lies under the first exact ink, such as a large picture: it would be black on black. */
function fromFirstExact(items: Item[]): Item[] {
  const at = items.findIndex((item) => findExactInks([item]).length);
  const first = items[at];
  if (!first) return [];
  const own = first.type === 'group' && !first.shadow ? { ...first, items: fromFirstExact(first.items) } : first;
  return [own, ...items.slice(at + 1)];
}

/** Cyan, magenta and yellow; black, and the share of the pixel that is exact; and what that share adds to the RGB picture. */
const TONES: Tone[] = [
  ([c, m, y]) => toHex([c, m, y].map((ink) => (ink * 255) / 100)),
  ([, , , k]) => toHex([(k * 255) / 100, 255, 0]),
  (_, color) => plainColor(color),
];

/** Turns a window's RGBA pixels into CMYK in place, where some of the items that they show have exact inks. */
export async function separateExactly(
  pixels: Buffer,
  items: Item[],
  grid: Grid,
  window: Rect,
  separator: Separator,
): Promise<void> {
  const page = { x: -1, y: -1, width: grid.size[0] / grid.scale[0] + 2, height: grid.size[1] / grid.scale[1] + 2 };
  const ground: Item = { type: 'fill', d: rectPath(page), ink: BLACK };
  const shown = fromFirstExact(items);
  const [colored, black, likeness] = (await Promise.all(
    TONES.map((tone) => paintWindow([ground, ...retone(shown, tone)], grid, window)),
  )) as [Buffer, Buffer, Buffer];
  for (let at = 0; at < pixels.length; at += 4) {
    const rest = 255 - (black[at + 1] as number);
    if (rest === 255) continue;
    const alpha = (pixels[at + 3] as number) / 255;
    for (let i = at; i < at + 3; i++) {
      const other = 255 - (255 - (pixels[i] as number)) * alpha - (likeness[i] as number);
      pixels[i] = rest ? Math.max(0, Math.min(255, Math.round((other * 255) / rest))) : 255;
    }
    pixels[at + 3] = 255;
  }
  separator.separate(pixels);
  for (let at = 0; at < pixels.length; at += 4) {
    const rest = 1 - (black[at + 1] as number) / 255;
    if (rest === 1) continue;
    for (let i = 0; i < 4; i++) {
      const exact = (i < 3 ? colored[at + i] : black[at]) as number;
      pixels[at + i] = Math.min(255, Math.round(exact + (pixels[at + i] as number) * rest));
    }
    clampInks(pixels, at, separator.limit);
  }
}
