import { clamp } from '../../geometry.ts';
import { DEFAULT_FONT, type FontStyle, STRETCHES, WEIGHTS } from '../../style/font.ts';
import { BUNDLED_FAMILIES } from '../../text/fonts/bundled-fonts.ts';
import { findFamily, registeredFamilies } from '../../text/fonts/registry.ts';
import { fontSizeOf, keyword, type Style } from './computed-style.ts';
import { splitCss } from './css.ts';

const squash = (name: string) => name.toLowerCase().replace(/[\s_-]/g, '');

/** Illustrator names a face as PostScript does: "SourceSans3-BoldIt". */
function fromPostScript(name: string): Partial<FontStyle> | undefined {
  const [, stem = '', weight = '', slant] = /^([^-]+)(?:-(\w*?)(It|Italic|Oblique)?(?:MT)?)?$/.exec(name) ?? [];
  const family = [...registeredFamilies(), ...BUNDLED_FAMILIES].find((known) => squash(known.name) === squash(stem));
  const weights: Record<string, number | undefined> = { ...WEIGHTS, roman: 400, book: 400, '': 400 };
  const number = weights[weight.toLowerCase()];
  if (!family || !number) return undefined;
  return { families: [family.name], ...(number !== 400 && { weight: number }), ...(slant && { italic: true }) };
}

function featuresOf(style: Style): FontStyle['features'] {
  const settings = (style['font-feature-settings'] ?? '').matchAll(/["'](\w{4})["']\s*(\d+|off)?/g);
  return {
    ...(keyword(style, 'font-kerning') === 'none' && { kern: 0 }),
    ...(/none|no-common/.test(keyword(style, 'font-variant-ligatures')) && { liga: 0, clig: 0 }),
    ...Object.fromEntries(Array.from(settings, ([, tag, value = '1']) => [tag, Number(value) || 0])),
  };
}

/** The font that a style asks for, and its first family if that is not to be had. The rest of a list are only stand-ins. */
export function fontOf(style: Style): { font: FontStyle; missing?: string } {
  const names = splitCss(style['font-family'] ?? '', ',').map((name) => name.replace(/^["']+|["']+$/g, '').trim());
  const [first, second] = names.filter(Boolean);
  const isFound = !first || findFamily(first);
  const face = isFound ? undefined : fromPostScript(first);
  const isSpeltOut = first && second && findFamily(second) && squash(first).startsWith(squash(second));
  const caps = `${keyword(style, 'font-variant')} ${keyword(style, 'font-variant-caps')}`;
  const font: FontStyle = {
    ...DEFAULT_FONT,
    families: names.filter((name) => name && findFamily(name)),
    size: fontSizeOf(style),
    weight: clamp(Math.round(Number(style['font-weight'] ?? 400)), 1, 1000),
    italic: /italic|oblique/.test(keyword(style, 'font-style')),
    stretch: STRETCHES.find((stretch) => stretch === keyword(style, 'font-stretch')) ?? 'normal',
    variant: caps.includes('all-small-caps') ? 'all-small-caps' : caps.includes('small-caps') ? 'small-caps' : 'normal',
    features: featuresOf(style),
    ...face,
  };
  return { font, missing: isFound || face || isSpeltOut ? undefined : first };
}
