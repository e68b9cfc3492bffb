import { type Drawing, installedFontsOf } from '@deckle/renderer';
import { rasterizeStandIn } from '../compare/rasterize.ts';
import type { SnapshotSettings } from '../options.ts';
import { encodeBaseline } from './baseline-format.ts';
import { thisSystem } from './system.ts';

/** The bytes of a drawing's baseline. */
export async function drawBaseline(drawing: Drawing, { output }: SnapshotSettings): Promise<Buffer> {
  // First, since it holds the picture to the drawing's own limits.
  const png = await drawing.toBuffer('png', output);
  const standIn = await rasterizeStandIn(drawing, output);
  return encodeBaseline(png, { system: thisSystem(), installedFonts: installedFontsOf(drawing), standIn });
}
