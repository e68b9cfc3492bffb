import type { Rect } from '../../geometry.ts';
import { CARD_UNIT } from '../read-svg.ts';
import { addStyle, fontSizeOf, hasStroke } from './computed-style.ts';
import { readSvgLength } from './css.ts';
import { hasFixedStroke, SHAPES, type Shown } from './find-shown.ts';

export const withFixedStrokes = (shown: Shown[]): Shown[] =>
  shown.filter(({ element, style }) => SHAPES.has(element.name) && hasFixedStroke(style) && hasStroke(style));

/** librsvg measures a non-scaling stroke in pixels, so its lengths are marked, for `resizeSvg` to work out at each size. */
export function markFixedStroke({ element, style }: Shown, view: Rect): void {
  const diagonal = Math.hypot(view.width, view.height) / Math.SQRT2;
  for (const [name, usual] of [['stroke-width', '1'], ['stroke-dasharray'], ['stroke-dashoffset']] as const) {
    const parts = (style[name] ?? usual ?? '').trim().split(/[\s,]+/);
    const lengths = parts.map((part) => readSvgLength(part, fontSizeOf(style), diagonal));
    if (lengths.every((length) => length !== undefined))
      addStyle(element, `${name}:${lengths.map((length) => length.toFixed(6) + CARD_UNIT).join()}`);
  }
}
