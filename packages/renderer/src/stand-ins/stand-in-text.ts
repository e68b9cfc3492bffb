import { BoundedCache } from '@deckle/core';
import type { Path2D } from 'skia-canvas';
import { parsePath } from '../path-data.ts';
import type { Context } from '../skia.ts';
import { barCode } from './bar-code.ts';

/** In ems below the point that a text is drawn at. They are fixed, since systems disagree on a font's ascent. */
const BASELINES: Record<string, number> = { top: 0.8, hanging: 0.65, middle: 0.3, ideographic: -0.15, bottom: -0.2 };
const SIZE = /([\d.]+)px/;

/** All that picks and shapes the glyphs, but their size. The families after the first are every fallback there is. */
function fontOf(ctx: Context): string {
  const settings = [ctx.fontStretch, ctx.fontVariant, ctx.fontFeatureSettings, ctx.fontVariationSettings];
  // A table of settings has no order.
  const sorted = settings.map((setting) => String(setting).split(/,\s*/).sort().join());
  return [ctx.font.replace(SIZE, '').split(',')[0], ...sorted, ctx.textBaseline, ctx.textDecoration].join('|');
}

const widths = new BoundedCache<number>(1e6);

function standInFor(ctx: Context, text: string, x: number, y: number, maxWidth = Infinity): Path2D {
  const em = Number(SIZE.exec(ctx.font)?.[1]);
  // Where the canvas breaks or cuts the text, the bars keep to one line, and show that in their pattern.
  const font = fontOf(ctx) + (ctx.textWrap ? text : '') + (maxWidth < Infinity ? Math.round(maxWidth) : '');
  const key = [ctx.font, font, ctx.letterSpacing, ctx.wordSpacing, ctx.fontKerning, ctx.direction].join('|');
  const measure = (part: string) =>
    widths.get(key + part) ?? widths.set(key + part, ctx.measureText(part).width, key.length + part.length);
  const [whole, rtl] = [measure(text), ctx.direction === 'rtl'];
  const squeeze = whole > maxWidth ? maxWidth / whole : 1;
  const share = { left: 0, center: 0.5, right: 1, start: +rtl, end: +!rtl, justify: 0 }[ctx.textAlign];
  const [left, baseline] = [x - whole * squeeze * share, y + (BASELINES[ctx.textBaseline] ?? 0) * em];
  // Word by word, so that it does not matter where a line is cut into runs.
  const words = Array.from(text.matchAll(/\S+/g), ({ 0: word, index }) => {
    const [width, end] = [measure(word), measure(text.slice(0, index + word.length))];
    return barCode(word, font, left + (rtl ? whole - end : end - width) * squeeze, baseline, width * squeeze, em);
  });
  return parsePath(words.join(''));
}

/** Runs `draw` while a context gives bar codes in place of glyphs, whether it fills, strokes or outlines them. */
export function withStandIns<T>(ctx: Context, draw: () => T): T {
  const paint =
    (how: 'fill' | 'stroke') =>
    (text: unknown, x: number, y: number, maxWidth?: number): void =>
      ctx[how](standInFor(ctx, String(text), x, y, maxWidth));
  const methods = {
    fillText: paint('fill'),
    strokeText: paint('stroke'),
    outlineText: (text: unknown, maxWidth?: number) => standInFor(ctx, String(text), 0, 0, maxWidth),
  };
  const own = Object.getOwnPropertyDescriptors(ctx);
  Object.assign(ctx, methods);
  try {
    return draw();
  } finally {
    for (const name of Object.keys(methods))
      if (own[name]) Object.defineProperty(ctx, name, own[name]);
      else Reflect.deleteProperty(ctx, name);
  }
}
