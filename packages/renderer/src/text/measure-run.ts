import { BoundedCache } from '../cache.ts';
import { type Context, scratchContext } from '../skia.ts';
import type { Typeface } from './fonts/face.ts';

/** Text is measured at one size and scaled, so that neither dpi nor shrinking can move a break. */
const REFERENCE_SIZE = 100;

/** `spacing` is in ems. Setting `ctx.font` resets the features, so they follow it. */
export function applyTypeface(ctx: Context, typeface: Typeface, size: number, spacing: number): void {
  const { alias, weight, italic, stretch, features, opticalSize } = typeface;
  // skia-canvas keeps every font string that it has parsed, so sizes are rounded to few.
  ctx.font = `${italic ? 'italic' : 'normal'} ${weight} ${stretch} ${size.toFixed(3)}px "${alias}"`;
  if (Object.keys(features).length) ctx.fontFeatureSettings = features;
  if (opticalSize) ctx.fontVariationSettings = { opsz: opticalSize };
  ctx.letterSpacing = `${(spacing * size).toFixed(4)}px`;
}

export interface Shaping {
  typeface: Typeface;
  /** In ems. */
  spacing: number;
  rtl: boolean;
}

const keys = new WeakMap<Typeface, string>();
const widths = new BoundedCache<number>(4e6);

function prepare({ typeface, spacing, rtl }: Shaping, size: number): Context {
  const ctx = scratchContext();
  applyTypeface(ctx, typeface, size, spacing);
  ctx.textAlign = 'left';
  ctx.direction = rtl ? 'rtl' : 'ltr';
  return ctx;
}

/** The advance of text in one face and direction, in ems. */
export function measureRun(text: string, shaping: Shaping): number {
  if (!text) return 0;
  if (!keys.has(shaping.typeface)) keys.set(shaping.typeface, JSON.stringify(Object.values(shaping.typeface)));
  const key = `${keys.get(shaping.typeface)}${shaping.spacing} ${+shaping.rtl}${text}`;
  const known = widths.get(key);
  if (known !== undefined) return known;
  return widths.set(key, prepare(shaping, REFERENCE_SIZE).measureText(text).width / REFERENCE_SIZE, key.length + 50);
}

/** The glyphs as path data, with the start of the baseline at the given point. */
export function outlineRun(text: string, shaping: Shaping, size: number, x: number, y: number): string {
  const scale = size / REFERENCE_SIZE;
  return prepare(shaping, REFERENCE_SIZE).outlineText(text)?.transform(scale, 0, 0, scale, x, y).d ?? '';
}
