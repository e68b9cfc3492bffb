import { BoundedCache } from '@deckle/core';
import { type Context, scratchContext } from '../skia.ts';
import type { Typeface } from './fonts/face.ts';

/** Text is measured at one size and scaled, so that neither dpi nor shrinking can move a break. */
const REFERENCE_SIZE = 100;

export interface Shaping {
  typeface: Typeface;
  /** In ems. */
  spacing: number;
  rtl: boolean;
}

const keys = new WeakMap<Typeface, string>();

export function keyOfTypeface(typeface: Typeface): string {
  if (!keys.has(typeface)) keys.set(typeface, JSON.stringify(Object.values(typeface)));
  return keys.get(typeface) as string;
}

const typefaces = new BoundedCache<Typeface>(500);

/** One object for typefaces that are alike, so that what is kept for one run's serves the next. */
export function sharedTypeface(typeface: Typeface): Typeface {
  const key = JSON.stringify(typeface);
  return typefaces.get(key) ?? typefaces.set(key, typeface);
}

const keyOf = ({ typeface, spacing, rtl }: Shaping) => `${keyOfTypeface(typeface)} ${spacing} ${rtl}`;

/** A family's name as it stands in `ctx.font`. */
export const quoteFamily = (name: string): string => `"${name.replace(/["\\]/g, '\\$&')}"`;

const applied = new WeakMap<Context, string>();

/** To be called when a context's `restore` may have changed its font. */
export const forgetShaping = (ctx: Context): void => void applied.delete(ctx);

/** Setting a font is slow, so it is skipped when nothing changes. It resets the features, so they follow it. */
export function applyShaping(ctx: Context, shaping: Shaping, size: number): Context {
  const key = `${keyOf(shaping)} ${size}`;
  if (applied.get(ctx) === key) return ctx;
  applied.set(ctx, key);
  const { alias, weight, italic, stretch, features, opticalSize, axes } = shaping.typeface;
  // skia-canvas keeps every font string that it has parsed, so sizes are rounded to few.
  ctx.font = `${italic ? 'italic' : 'normal'} ${weight} ${stretch} ${size.toFixed(3)}px ${quoteFamily(alias)}`;
  if (Object.keys(features).length) ctx.fontFeatureSettings = features;
  if (opticalSize || axes) ctx.fontVariationSettings = { ...(opticalSize && { opsz: opticalSize }), ...axes };
  ctx.letterSpacing = `${(shaping.spacing * size).toFixed(4)}px`;
  ctx.textAlign = 'left';
  ctx.direction = shaping.rtl ? 'rtl' : 'ltr';
  return ctx;
}

const prepare = (shaping: Shaping) => applyShaping(scratchContext(), shaping, REFERENCE_SIZE);

/** Per font, and enough for the longest text at every size that shrinking tries. A table that passes it starts again. */
const MOST_CHARACTERS = 1_500_000;
const tables = new BoundedCache<{ widths: Map<string, number>; characters: number }>(40);

/**
 * Gives the function that measures text in one face and direction, in ems. Asking Skia is slow and words recur, so a line
 * is the sum of its words, each with the spaces after it, and of the kerning between each space and the next letter.
 */
export function measurerFor(shaping: Shaping): (text: string) => number {
  const key = keyOf(shaping);
  const table = tables.get(key) ?? tables.set(key, { widths: new Map(), characters: 0 });
  const measure = (text: string) => {
    let width = table.widths.get(text);
    if (width !== undefined) return width;
    if (table.characters > MOST_CHARACTERS) Object.assign(table, { widths: new Map(), characters: 0 });
    width = text ? prepare(shaping).measureText(text).width / REFERENCE_SIZE : 0;
    table.widths.set(text, width);
    table.characters += text.length + 20;
    return width;
  };
  return (text) => {
    let total = 0;
    let start = 0;
    for (let space = text.indexOf(' '); space >= 0; space = text.indexOf(' ', space + 1)) {
      const next = text[space + 1];
      // Only before a plain letter or digit: a mark would belong to the space, and other scripts may shape across it.
      if (next === undefined || next <= ' ' || next >= '\u02B0') continue;
      total += measure(text.slice(start, space + 1)) + measure(` ${next}`) - measure(' ') - measure(next);
      start = space + 1;
    }
    return total + measure(start ? text.slice(start) : text);
  };
}

/** The glyphs as path data, with the start of the baseline at the given point. */
export function outlineRun(text: string, shaping: Shaping, size: number, x: number, y: number): string {
  const scale = size / REFERENCE_SIZE;
  return prepare(shaping).outlineText(text)?.transform(scale, 0, 0, scale, x, y).d ?? '';
}
