import { resolveLimits } from '@deckle/core';
import type { Drawing } from '@deckle/renderer';
import { decodeBaseline, type Portable } from '../baseline/baseline-format.ts';
import { isThisSystem } from '../baseline/system.ts';
import type { SnapshotSettings } from '../options.ts';
import { type Changes, comparePixels, type Pixels } from './compare-pixels.ts';
import { compareStandIns, withoutSmoothing } from './compare-stand-ins.ts';
import { rasterize, sizeOf } from './rasterize.ts';

interface Difference {
  expected: Pixels;
  actual: Pixels;
  portable?: Portable;
}

export type Comparison =
  | { kind: 'same' }
  /** It matches here, but would not on another system. */
  | { kind: 'outdated' }
  | { kind: 'unreadable'; problem: string }
  | ({ kind: 'resized' } & Difference)
  | ({ kind: 'changed'; changes: Changes } & Difference);

interface Purpose {
  /** Finds only enough changes to fail. */
  quick?: boolean;
  /** Tells an outdated baseline from one that is the same. */
  upgrade?: boolean;
}

/** Compares a drawing with the bytes of its baseline: by pixels on the system that wrote it, else by stand-ins. */
export async function compareDrawing(
  drawing: Drawing,
  bytes: Buffer,
  settings: SnapshotSettings,
  { quick, upgrade }: Purpose = {},
): Promise<Comparison> {
  const { output, threshold, maxDiffPixels } = settings;
  const baseline = await decodeBaseline(bytes, resolveLimits(settings.render.limits).pixels);
  if (typeof baseline === 'string') return { kind: 'unreadable', problem: baseline };
  const { pixels: expected, portable } = baseline;
  const { width, height } = sizeOf(drawing, output);
  if (expected.width !== width || expected.height !== height)
    return { kind: 'resized', expected, actual: await rasterize(drawing, output), portable };

  const isForeign = portable && !isThisSystem(portable.system);
  const ofStandIns =
    portable && (isForeign || upgrade) ? await compareStandIns(drawing, portable, settings) : undefined;
  if (isForeign && !ofStandIns?.count) return { kind: 'same' };

  const actual = await rasterize(drawing, output);
  const real = comparePixels(expected, actual, threshold, quick && !ofStandIns?.count ? maxDiffPixels : Infinity);
  const anywhere = ofStandIns?.count ? withoutSmoothing(real, ofStandIns, width, output.dpi) : ofStandIns;
  // Pixels that match need no second opinion, whichever system drew them.
  const changes = isForeign && anywhere && real.count > maxDiffPixels ? anywhere : real;
  if (changes.count > maxDiffPixels) return { kind: 'changed', expected, actual, changes, portable };
  return { kind: upgrade && (!anywhere || anywhere.count > maxDiffPixels) ? 'outdated' : 'same' };
}
