import { rectPath } from '../geometry.ts';
import { toUnits } from '../style/length.ts';
import type { Fill, Rule, RunStyle } from '../style/nodes.ts';
import type { PlacedFragment, TextBlock } from '../text/place-text.ts';
import type { Ink, Item } from './scene.ts';

type InkOf = (fill: Fill) => Ink;

/** Neighbours in one style become one stretch, so that no seam shows in what is drawn along them. */
function stretchesOf({ fragments }: TextBlock, wanted: (style: RunStyle) => unknown): PlacedFragment[] {
  const stretches: PlacedFragment[] = [];
  for (const fragment of fragments) {
    if (!wanted(fragment.run.style)) continue;
    const last = stretches.at(-1);
    const touches = last?.baseline === fragment.baseline && Math.abs(last.along + last.width - fragment.along) < 1e-6;
    if (touches && last.run.style === fragment.run.style) last.width += fragment.width;
    else stretches.push({ ...fragment });
  }
  return stretches;
}

export function paintBackgrounds(block: TextBlock, inkOf: InkOf): Item[] {
  return stretchesOf(block, (style) => style.background).map(({ run: { style, metrics }, along, baseline, width }) => {
    const height = toUnits(style.lineHeight, style.font.size) * block.scale;
    const middle = baseline - (style.rise + ((metrics.ascent - metrics.descent) * style.font.size) / 2) * block.scale;
    return {
      type: 'fill',
      d: rectPath({ x: along, y: middle - height / 2, width, height }),
      ink: inkOf(style.background as Fill),
    };
  });
}

function paintRule({ style }: Rule, x: number, y: number, length: number, em: number, ink: Ink): Item {
  const width = em * 0.055;
  const line = (down: number) => `M${x} ${y + down}h${length}`;
  if (style === 'wavy' || style === 'error') {
    const waves = Math.max(1, Math.round(length / (em * 0.16)));
    const step = length / waves;
    return {
      type: 'stroke',
      d: `M${x} ${y + width}q${step / 2} ${-width * 2} ${step} 0${`t${step} 0`.repeat(waves - 1)}`,
      ink,
      pen: { width },
    };
  }
  const dash = { dotted: [width, width * 1.5], dashed: [width * 4, width * 2.5] }[style as string];
  const d = style === 'double' ? line(0) + line(width * 2) : line(style === 'low' ? em * 0.14 : 0);
  return { type: 'stroke', d, ink, pen: { width, dash } };
}

/** Underlines, strikethroughs and overlines. */
export function paintRules(block: TextBlock, inkOf: InkOf): Item[] {
  const ruled = stretchesOf(block, (style) => style.underline ?? style.strikethrough ?? style.overline);
  return ruled.flatMap(({ run: { style, metrics }, along, baseline, width }) => {
    const em = style.font.size * block.scale;
    const heights = { underline: -0.12, strikethrough: metrics.xHeight * 0.55, overline: metrics.capHeight + 0.15 };
    return (['underline', 'strikethrough', 'overline'] as const).flatMap((name) => {
      const rule = style[name];
      const y = baseline - style.rise * block.scale - heights[name] * em;
      return rule ? paintRule(rule, along, y, width, em, inkOf(rule.color ?? style.fill)) : [];
    });
  });
}
