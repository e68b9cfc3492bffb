import { resolveLimits } from '@deckle/core';
import { type Drawing, rasterSize } from '@deckle/renderer';
import { decodeBaseline } from '../baseline/baseline-format.ts';
import type { SnapshotSettings } from '../options.ts';
import { type Changes, comparePixels, type Pixels } from './compare-pixels.ts';

export type Comparison =
  | { kind: 'same' }
  | { kind: 'unreadable'; problem: string }
  | { kind: 'resized'; expected: Pixels; actual: Pixels }
  | { kind: 'changed'; expected: Pixels; actual: Pixels; changes: Changes };

async function rasterize(drawing: Drawing, output: SnapshotSettings['output']): Promise<Pixels> {
  const whole = { width: drawing.width + 2 * output.bleed, height: drawing.height + 2 * output.bleed };
  const [width, height] = rasterSize(whole, output.dpi);
  return { data: await drawing.toBuffer('raw', output), width, height };
}

/** Compares a drawing with the bytes of its baseline. A `quick` comparison finds only enough changes to fail. */
export async function compareDrawing(
  drawing: Drawing,
  baseline: Buffer,
  settings: SnapshotSettings,
  quick = false,
): Promise<Comparison> {
  const [expected, actual] = await Promise.all([
    decodeBaseline(baseline, resolveLimits(settings.render.limits).pixels),
    rasterize(drawing, settings.output),
  ]);
  if (typeof expected === 'string') return { kind: 'unreadable', problem: expected };
  if (expected.width !== actual.width || expected.height !== actual.height)
    return { kind: 'resized', expected, actual };
  const changes = comparePixels(expected, actual, settings.threshold, quick ? settings.maxDiffPixels : Infinity);
  return changes.count > settings.maxDiffPixels ? { kind: 'changed', expected, actual, changes } : { kind: 'same' };
}
