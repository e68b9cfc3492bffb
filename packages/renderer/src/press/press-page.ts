// A scene becomes one flat CMYK picture, with its line work above that as vectors, and its spot plates above both.
import type { Limits } from '@deckle/core';
import { numbersOf } from '../encode/pdf/pdf-file.ts';
import { withPixelBudget } from '../encode/pixel-budget.ts';
import { deflateRows } from '../encode/png/deflate-pixels.ts';
import { rasterSize } from '../encode/rasterize.ts';
import { IDENTITY, type Matrix, overlaps, type Pair } from '../geometry.ts';
import type { GroupItem, Scene } from '../paint/scene.ts';
import type { Inks } from '../style/cmyk.ts';
import { BLACK, inksOf } from '../style/color.ts';
import { mm, pt } from '../style/length.ts';
import { type Grid, gridOf, paintWindow, somePixel, windowOn } from './coverage.ts';
import { checkInkLimit } from './exact-inks.ts';
import { flatten } from './flatten.ts';
import { liftLineWork } from './lift.ts';
import { isBlackInk } from './line-work.ts';
import { drawVectors } from './operators.ts';
import { prepareItems } from './prepare-items.ts';
import { type Separator, separatorFor } from './separator.ts';
import type { PressSettings } from './settings.ts';
import { findSpots, type Stencil } from './spots.ts';
import { type Vector, vectorsOf } from './vectors.ts';

export interface PressJob {
  press: PressSettings;
  dpi: number;
  limits: Limits;
  signal?: AbortSignal;
}

/** One page for a press. */
export interface PressSheet {
  /** With its bleed. */
  scene: Scene;
  /** How far inside the scene the trim lies. */
  bleed: number;
  /** Path data to cut along and to crease, each with the way from it to the scene. */
  dies?: { d: string; folds?: string; matrix?: Matrix }[];
  /** Leaves out the plates of `spot`, for a printer that has only four. */
  withoutSpots?: boolean;
}

export interface PressPage extends Pick<Scene, 'width' | 'height'> {
  bleed: number;
  /** CMYK rows as in a PNG: filtered, and deflated. */
  picture: { size: Pair; data: Buffer };
  /** In units from the top left. They name `/Over` and `/Knock`, which say whether to overprint. */
  operators: string;
  /** Each plate's operators, which leave its colour to be set, and its stencils. */
  spots: { name: string; operators: string; stencils: Stencil[] }[];
}

export const POINTS = 1 / pt(1);
const DIE_PLATE = 'die-cut';
const FOLD_PLATE = 'crease';
const DIE_PEN = { width: pt(0.5), join: 'round' } as const;

/** How a reader that has no such ink shows a plate, from 0 to 1. */
export const lookOfSpot = (name: string): Inks =>
  name === DIE_PLATE ? [0, 1, 0, 0] : name === FOLD_PLATE ? [1, 0, 0, 0] : [0.1, 0.3, 0.9, 0];

/** Beyond this a shape, such as a frame, may be mostly hole, and is painted to see what really lies under it. */
const WIDE = mm(15);

/** Whether the picture under a black shape leaves room for solid black, which takes the place of its own. */
async function hasRoom({ item, bounds }: Vector, picture: Buffer, grid: Grid, limit: number): Promise<boolean> {
  const window = windowOn(grid, bounds, 2);
  const isFull = (at: number) =>
    (picture[at * 4] as number) + (picture[at * 4 + 1] as number) + (picture[at * 4 + 2] as number) + 255 > limit;
  if (!somePixel(grid, window, isFull)) return true;
  if (Math.min(bounds.width, bounds.height) < WIDE || window.width * window.height > 9e6) return false;
  const own = await paintWindow([item], grid, window);
  // A pixel's neighbours count too, since a printer's pixels are not ours.
  const around = [-window.width, 0, window.width].flatMap((row) => [row - 1, row, row + 1]);
  return !somePixel(grid, window, (at, inner) => isFull(at) && around.some((step) => own[(inner + step) * 4 + 3]));
}

async function inkVectors(vectors: Vector[], picture: Buffer, grid: Grid, separator: Separator) {
  const inked: [Vector, string][] = [];
  const heavy: Vector[] = [];
  for (const vector of vectors) {
    const inks = inksOf(vector.path.ink) ?? separator.inksFor(vector.path.ink);
    const overprints =
      isBlackInk(inks) &&
      !heavy.some(({ bounds }) => overlaps(bounds, vector.bounds)) &&
      (await hasRoom(vector, picture, grid, separator.limit));
    if ((inks[0] + inks[1] + inks[2] + 100) * 2.55 > separator.limit) heavy.push(vector);
    const color = numbersOf(inks.map((ink) => Math.floor(ink * 100 + 1e-6) / 1e4));
    inked.push([vector, `/${overprints ? 'Over' : 'Knock'} gs ${color} ${vector.path.type === 'fill' ? 'k' : 'K'}`]);
  }
  return inked;
}

export async function makePressPage(sheet: PressSheet, { press, dpi, limits, signal }: PressJob): Promise<PressPage> {
  const { width, height } = sheet.scene;
  const size = rasterSize(sheet.scene, dpi, limits);
  const grid = gridOf(sheet.scene, size);
  const separator = await separatorFor(press);
  return withPixelBudget(size[0] * size[1], async () => {
    const all = await prepareItems(sheet.scene.items, press);
    checkInkLimit(all, press.inkLimit);
    const { items, vectors } = await liftLineWork({ width, height, items: all });
    const picture = await flatten(items, grid, separator, signal);
    const spots = await findSpots(sheet.withoutSpots ? [] : all, grid);
    for (const { d: cut, folds, matrix = IDENTITY } of sheet.dies ?? []) {
      const group: GroupItem = { type: 'group', matrix, items: [] };
      for (const [plate, d] of [
        [DIE_PLATE, cut],
        [FOLD_PLATE, folds],
      ] as const) {
        if (!d) continue;
        const lines = vectorsOf({ type: 'stroke', d, ink: BLACK, pen: DIE_PEN }, [group], matrix);
        spots.set(plate, [...(spots.get(plate) ?? []), ...lines]);
      }
    }
    return {
      width,
      height,
      bleed: sheet.bleed,
      operators: drawVectors(await inkVectors(vectors, picture, grid, separator)),
      picture: { size, data: Buffer.concat(await deflateRows({ data: picture, width: size[0], height: size[1] })) },
      spots: Array.from(spots, ([name, shapes]) => ({
        name,
        operators: drawVectors(shapes.flatMap((shape): [Vector, string][] => ('path' in shape ? [[shape, '']] : []))),
        stencils: shapes.filter((shape) => 'data' in shape),
      })),
    };
  });
}
