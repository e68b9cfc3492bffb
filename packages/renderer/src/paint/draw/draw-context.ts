import type { CanvasGradient, DOMMatrix } from 'skia-canvas';
import { invert, type Matrix, multiply, stretchOf } from '../../geometry.ts';
import { type Context, skia } from '../../skia.ts';
import { isCmyk } from '../../style/cmyk.ts';
import { plainColor, readColor } from '../../style/color.ts';
import { DEFAULT_FONT, readFont } from '../../style/font.ts';
import { facesInOrder } from '../../text/fonts/font-stack.ts';
import { quoteFamily } from '../../text/measure-run.ts';

const FONT = /^(.*?[\d.]+(?:px|pt|em|%)(?:\s*\/\s*\S+)?\s+)(.+)$/i;

/** Skia knows Deckle's fonts only by their aliases, and would put a system font in the place of a family's name. */
function withAliases(css: string): string {
  const [, style = '', family] = FONT.exec(css) ?? [];
  if (!family) return css;
  const weight = /\b[1-9]00\b(?!\.|px|pt|%)/.exec(style)?.[0] ?? (/bold/i.test(style) ? 700 : 400);
  const faces = facesInOrder(
    readFont({ family, weight, style: /italic|oblique/i.test(style) ? 'italic' : 'normal' }, DEFAULT_FONT),
  );
  for (const face of faces) face.load?.();
  return style + faces.map(({ alias }) => quoteFamily(alias)).join(', ');
}

/** Skia would ignore a `cmyk()` colour, and paint in the one before it. */
const asRgb = <T>(style: T) => (isCmyk(style) ? plainColor(readColor(style, 'A colour in Draw')) : style);

function withRgbStops(gradient: CanvasGradient): CanvasGradient {
  const { addColorStop } = gradient;
  gradient.addColorStop = (at, color) => addColorStop.call(gradient, at, asRgb(color));
  return gradient;
}

/**
 * Makes a context work in a box's units throughout, so that a `Draw` gives the same at any dpi and in any format. A canvas
 * takes shadows and absolute transforms in its own pixels.
 */
export function adaptContext(ctx: Context, base: Matrix): Context {
  const { setTransform, getTransform } = ctx;
  const toMatrix = ({ a, b, c, d, e, f }: DOMMatrix): Matrix => [a, b, c, d, e, f];
  const scale = Math.max(...stretchOf(base));
  const prototype = Object.getPrototypeOf(ctx);
  const translate = <T>(name: string, inward: (value: T) => T, outward = (value: T) => value) =>
    Object.defineProperty(ctx, name, {
      get: () => outward(Reflect.get(prototype, name, ctx)),
      set: (value: T) => Reflect.set(prototype, name, inward(value), ctx),
    });
  for (const name of ['shadowBlur', 'shadowOffsetX', 'shadowOffsetY'])
    translate<number>(
      name,
      (units) => units * scale,
      (pixels) => pixels / scale,
    );
  translate<string>('filter', (filter) => filter.replace(/[\d.]+(?=px)/g, (units) => String(Number(units) * scale)));
  translate<string>('font', withAliases);
  for (const name of ['fillStyle', 'strokeStyle', 'shadowColor']) translate(name, asRgb);
  for (const name of ['createLinearGradient', 'createRadialGradient', 'createConicGradient'])
    Reflect.set(ctx, name, (...given: number[]) => withRgbStops(prototype[name].apply(ctx, given)));
  Object.assign(ctx, {
    setTransform(...given: Parameters<Context['setTransform']>) {
      setTransform.apply(ctx, given);
      setTransform.call(ctx, multiply(base, toMatrix(getTransform.call(ctx))));
    },
    resetTransform: () => setTransform.call(ctx, base),
    getTransform: () => new (skia().DOMMatrix)(multiply(invert(base), toMatrix(getTransform.call(ctx)))),
  });
  ctx.resetTransform();
  ctx.font = '10px sans-serif';
  return ctx;
}
