import type { Drawing } from '@deckle/renderer';
import type { Portable } from '../baseline/baseline-format.ts';
import type { SnapshotSettings } from '../options.ts';
import { type Changes, comparePixels, isCurveNoise } from './compare-pixels.ts';
import { rasterizeStandIn } from './rasterize.ts';

/** In units. Systems lay out alike to a tenth of this, which is enough to move a picture to the next whole pixel. */
const NUDGE = 0.01;
/** Skia blends with other rounding on ARM than on x64, so a translucent area may be this many levels off. */
const OTHER_PROCESSOR = 2;
/** How many units a changed glyph may lie from the bars that changed with it. */
const REACH = 6;

function keepWhere({ mask }: Changes, holds: (pixel: number) => unknown): Changes {
  const kept: Changes = { count: 0, mask: new Uint8Array(mask.length) };
  for (let pixel = mask.indexOf(1); pixel >= 0; pixel = mask.indexOf(1, pixel + 1))
    if (holds(pixel)) {
      kept.mask[pixel] = 1;
      kept.count++;
    }
  return kept;
}

/** The pixels in which a drawing differs from a baseline when both have bar codes in place of their words. */
export async function compareStandIns(
  drawing: Drawing,
  { standIn, system }: Portable,
  settings: SnapshotSettings,
): Promise<Changes> {
  const threshold = Math.max(settings.threshold, system.arch === process.arch ? 0 : (OTHER_PROCESSOR + 0.5) / 255);
  const compare = async (nudge: number) =>
    comparePixels(standIn, await rasterizeStandIn(drawing, settings.output, nudge), threshold, Infinity, isCurveNoise);
  let changes = await compare(0);
  for (const nudge of [NUDGE, -NUDGE]) {
    if (!changes.count) break;
    const { mask } = await compare(nudge);
    changes = keepWhere(changes, (pixel) => mask[pixel]);
  }
  return changes;
}

/**
 * Those of the `real` changes that lie near a change of the stand-in. The others are smoothing. If none does, the
 * stand-in's own are given, since something did change.
 */
export function withoutSmoothing(real: Changes, standIn: Changes, width: number, dpi: number): Changes {
  const cell = Math.max(2, Math.round((REACH * dpi) / 300));
  // With a spare cell on each side, so that a neighbour always exists.
  const columns = Math.ceil(width / cell) + 2;
  const cellOf = (pixel: number) =>
    (Math.floor(pixel / width / cell) + 1) * columns + Math.floor((pixel % width) / cell) + 1;
  const near = new Uint8Array(cellOf(real.mask.length - 1) + 2 * columns);
  for (let pixel = standIn.mask.indexOf(1); pixel >= 0; pixel = standIn.mask.indexOf(1, pixel + 1))
    for (const row of [-columns, 0, columns]) near.fill(1, cellOf(pixel) + row - 1, cellOf(pixel) + row + 2);
  const kept = keepWhere(real, (pixel) => near[cellOf(pixel)]);
  return kept.count ? kept : standIn;
}
