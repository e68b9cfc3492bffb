import type { Limits } from '@deckle/core';
import { hashScene, type Item, type Rect, rectPath, type Scene, unpackScene } from '@deckle/renderer';
import type { CardSide } from '../card-side.ts';
import { areaOf, hollowPath, rimColor, type Silhouette, traceSilhouette } from './silhouette.ts';
import { isLandscape } from './stand-up.ts';

/** The game's numbers for the shapes that it cuts. */
const TYPES = { rounded: 0, rectangle: 1, roundedHexagon: 2, hexagon: 3, circle: 4 };

/** How the game gets one side of a piece. */
export interface TtsShape {
  type: number;
  /** It lies a quarter clockwise on its sheet. */
  sideways: boolean;
  /** The piece, in its side's box. */
  bounds: Rect;
  /** Goes behind the side, so that no white shows outside its outline. */
  backdrop: Item[];
}

/** A shape that reaches less far across its box, or covers less of its bounds, is a drawing on the piece. */
const LEAST_REACH = 0.7;
const LEAST_COVER = 0.25;
/** A sharp hexagon covers 0.75 of its bounds. Round corners shrink the bounds by more than the area. */
const ROUNDED_COVER = 0.757;

/** Each takes a point's distances from the centre, where 1 is the edge of the bounds. */
const isInEllipse = (x: number, y: number) => x * x + y * y <= 1;
const isInFlatHexagon = (x: number, y: number) => x + y / 2 <= 1;
const isInPointedHexagon = (x: number, y: number) => isInFlatHexagon(y, x);
/** All of a rectangle but what round corners may take. */
const isInRoundest = (x: number, y: number) => x * x + y * y <= 0.95;

/** The shares of the bounds that only the figure has, and that only the silhouette has. */
function compare({ size, inside, bounds }: Silhouette, isIn: (x: number, y: number) => boolean) {
  const offset = (at: number, length: number) => Math.abs((2 * at + 1) / length - 1);
  let [missing, extra] = [0, 0];
  for (let y = 0; y < bounds.height; y++)
    for (let x = 0; x < bounds.width; x++) {
      const has = inside[(bounds.y + y) * size[0] + bounds.x + x];
      if (isIn(offset(x, bounds.width), offset(y, bounds.height))) missing += has ? 0 : 1;
      else extra += has ? 1 : 0;
    }
  const all = bounds.width * bounds.height;
  return { missing: missing / all, extra: extra / all };
}

/** Undefined for a shape that the game does not have. Its hexagon has a flat top. */
function recognise(shape: Silhouette): { name: keyof typeof TYPES; isPointed?: boolean } | undefined {
  const { size, pixels, inside, bounds, count } = shape;
  const corners = [0, size[0] - 1, inside.length - size[0], inside.length - 1];
  const alphaOf = (at: number) => pixels[at * 4 + 3] as number;
  // Against the edge beside it, since the piece may be translucent.
  const round = corners.filter((at) => alphaOf(at) < 0.6 * alphaOf(at - (at % size[0]) + (size[0] >> 1)));
  if (count === inside.length && round.length < 4) return { name: 'rectangle' };
  const isLike = (isIn: typeof isInEllipse, within: number) => {
    const { missing, extra } = compare(shape, isIn);
    return missing + extra < within;
  };
  if (isLike(isInEllipse, 0.02)) return { name: 'circle' };
  const isPointed = isLike(isInPointedHexagon, 0.05);
  if (isPointed || isLike(isInFlatHexagon, 0.05))
    return {
      name: areaOf(shape) / (bounds.width * bounds.height) > ROUNDED_COVER ? 'roundedHexagon' : 'hexagon',
      isPointed,
    };
  const isRounded = round.length === 4 && count > 0.85 * inside.length && !compare(shape, isInRoundest).missing;
  return isRounded ? { name: 'rounded' } : undefined;
}

const hexOf = (rgb: number[]) => `#${Buffer.from(rgb.map(Math.round)).toString('hex')}` as const;

/** Where the game does not cut, a darker or lighter shade of the rim keeps the outline in sight. */
function shadeOf(rgb: number[]): number[] {
  const towards = Math.max(...rgb) < 128 ? 255 : 0;
  return rgb.map((value) => value + (towards - value) * 0.35);
}

const plain = (side: CardSide, name: keyof typeof TYPES): TtsShape => ({
  type: TYPES[name],
  sideways: name !== 'circle' && isLandscape(side),
  bounds: { x: 0, y: 0, width: side.width, height: side.height },
  backdrop: [],
});

/** Undefined if the silhouette is not that of one piece. */
function shapeFrom(shape: Silhouette, side: CardSide): TtsShape | undefined {
  const { size, bounds, count, joined } = shape;
  if (!count || joined < 0.98 * count || count < LEAST_COVER * bounds.width * bounds.height) return undefined;
  const known = recognise(shape);
  const reach = [bounds.width / size[0], bounds.height / size[1]];
  const isCutOut = known && known.name !== 'rectangle' && known.name !== 'rounded';
  // A circle in an oblong box reaches across it only one way.
  if ((isCutOut ? Math.max(...reach) : Math.min(...reach)) < LEAST_REACH) return undefined;
  // A frame with room round it is a drawing too.
  if (!known && count > 0.95 * bounds.width * bounds.height && Math.min(...reach) < 1) return undefined;

  const whole = plain(side, known?.name ?? 'rectangle');
  const [across, down] = [side.width / size[0], side.height / size[1]];
  const rim = rimColor(shape);
  const hollow = rim && hollowPath(shape);
  if (rim) whole.backdrop.push({ type: 'fill', d: rectPath(whole.bounds), ink: hexOf(known ? rim : shadeOf(rim)) });
  if (hollow)
    whole.backdrop.push({
      type: 'group',
      matrix: [across, 0, 0, down, 0, 0],
      items: [{ type: 'fill', d: hollow, ink: '#ffffff' }],
    });
  if (!isCutOut) return { ...whole, sideways: whole.sideways && count > 0.85 * size[0] * size[1] };
  // The faint tip of a corner may be lost from the silhouette.
  const [x, width] = size[0] - bounds.width > 2 ? [bounds.x * across, bounds.width * across] : [0, side.width];
  const [y, height] = size[1] - bounds.height > 2 ? [bounds.y * down, bounds.height * down] : [0, side.height];
  return { ...whole, sideways: Boolean(known.isPointed), bounds: { x, y, width, height } };
}

const holdsBoxes = (item: Item): boolean => item.type === 'group' && (!!item.matrix || item.items.some(holdsBoxes));

/** What the lowest box paints by itself: a `Card` without its children, which many cards have in common. */
function groundOf(items: Item[]): Item[] {
  const [first] = items;
  if (first?.type === 'group' && holdsBoxes(first)) return [{ ...first, items: groundOf(first.items) }];
  return items.filter((item) => !holdsBoxes(item));
}

/** Gives a function that finds a side's shape. It goes by what is painted, so it is the same however that is built. */
export function createShapeFinder(limits: Limits): (side: CardSide) => Promise<TtsShape> {
  const found = new Map<string, Promise<TtsShape | undefined>>();
  function trace(side: CardSide, items: Item[]): Promise<TtsShape | undefined> {
    const scene: Scene = { width: side.width, height: side.height, items };
    const hash = hashScene(scene);
    const shape = found.get(hash ?? '') ?? traceSilhouette(scene, limits).then((traced) => shapeFrom(traced, side));
    if (hash) found.set(hash, shape);
    return shape;
  }
  return async (side) => {
    const { items } = unpackScene(await side.packAt(0));
    if (side.isCard) {
      const shape = await trace(side, groundOf(items));
      const fillsBox = shape?.bounds.width === side.width && shape.bounds.height === side.height;
      const name = (['rectangle', 'circle'] as const).find((name) => fillsBox && shape.type === TYPES[name]);
      return plain(side, name ?? 'rounded');
    }
    const painted = await trace(side, items);
    // A round piece is round even if it leaves its edge unpainted.
    const cut = !painted && side.cut ? await trace(side, [{ type: 'fill', d: side.cut, ink: '#ffffff' }]) : undefined;
    return painted ?? cut ?? plain(side, 'rectangle');
  };
}
