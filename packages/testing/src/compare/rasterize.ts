import { resolveLimits } from '@deckle/core';
import { type Drawing, encodeScene, type Item, rasterSize, standInScene, translation } from '@deckle/renderer';
import type { SnapshotSettings } from '../options.ts';
import type { Pixels } from './compare-pixels.ts';

type Output = SnapshotSettings['output'];

export function sizeOf(drawing: Drawing, { bleed, dpi }: Output): Omit<Pixels, 'data'> {
  const [width, height] = rasterSize({ width: drawing.width + 2 * bleed, height: drawing.height + 2 * bleed }, dpi);
  return { width, height };
}

export async function rasterize(drawing: Drawing, output: Output): Promise<Pixels> {
  return { data: await drawing.toBuffer('raw', output), ...sizeOf(drawing, output) };
}

/** The drawing with a bar code in place of each word, `nudge` units to the right and down. Its size must be checked. */
export async function rasterizeStandIn(drawing: Drawing, output: Output, nudge = 0): Promise<Pixels> {
  const scene = standInScene(drawing, output.bleed);
  const items: Item[] = [{ type: 'group', matrix: translation(nudge, nudge), items: scene.items }];
  const limits = resolveLimits({ pixels: Infinity });
  const data = await encodeScene({ ...scene, items }, 'raw', { dpi: output.dpi, limits });
  return { data, ...sizeOf(drawing, output) };
}
