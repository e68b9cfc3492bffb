import type { Element } from 'domhandler';
import { readDeclarations, readSvgLength } from './css.ts';

/** An element's attributes and declarations, with what it inherits. `font-size` is a number of user units. */
export type Style = Readonly<Record<string, string | undefined>>;

const INHERITED =
  `color direction dominant-baseline fill fill-opacity font-family font-feature-settings font-kerning font-size
  font-stretch font-style font-variant font-variant-caps font-variant-ligatures font-weight lang letter-spacing marker-end
  marker-mid marker-start stroke stroke-dasharray stroke-dashoffset stroke-opacity stroke-width text-anchor text-transform
  visibility white-space word-spacing writing-mode xml:lang xml:space`.split(/\s+/);

const DEFAULT_SIZE = 16;
const SIZES = new Map(
  Object.entries({ 'xx-small': 9, 'x-small': 10, small: 13, medium: 16, large: 18, 'x-large': 24, 'xx-large': 32 }),
);
const FONT =
  /^(.*?)(?<!\S)([\d.]+(?:[a-z]+|%)|(?:xx?-)?(?:small|large)r?|smaller|medium)(?:\s*\/\s*\S+)?\s+(\S[\s\S]*)$/;

function longhands(name: string, value: string): Style {
  if (name === 'marker') return { 'marker-start': value, 'marker-mid': value, 'marker-end': value };
  const [, words = '', size, family] = (name === 'font' && FONT.exec(value)) || [];
  if (!size) return { [name]: value };
  const find = (pattern: RegExp) => pattern.exec(words)?.[0] ?? 'normal';
  return {
    'font-style': find(/italic|oblique/),
    'font-variant': find(/small-caps/),
    'font-weight': find(/bolder|bold|lighter|\d+/),
    'font-stretch': find(/[\w-]*(?:condensed|expanded)/),
    'font-size': size,
    'font-family': family,
  };
}

export const fontSizeOf = (style: Style): number => Number(style['font-size'] ?? DEFAULT_SIZE);

function sizeFrom(value: string, outer: number): number {
  if (value === 'larger' || value === 'smaller') return outer * 1.2 ** (value === 'larger' ? 1 : -1);
  return SIZES.get(value) ?? readSvgLength(value, outer, outer) ?? outer;
}

function weightFrom(value: string, outer: number): number {
  if (value === 'bolder') return outer < 350 ? 400 : outer < 550 ? 700 : 900;
  if (value === 'lighter') return outer < 550 ? 100 : outer < 750 ? 400 : 700;
  return value === 'bold' ? 700 : value === 'normal' ? 400 : Number(value) || outer;
}

/** For an element whose styles are inline. */
export function computeStyle({ attribs }: Element, outer: Style): Style {
  const style: Record<string, string | undefined> = { ...attribs };
  for (const { name, value } of readDeclarations(attribs.style)) Object.assign(style, longhands(name, value));
  const [size, weight] = [style['font-size']?.trim(), style['font-weight']?.trim()];
  if (size) style['font-size'] = String(sizeFrom(size, fontSizeOf(outer)));
  if (weight) style['font-weight'] = String(weightFrom(weight, Number(outer['font-weight'] ?? 400)));
  for (const name of INHERITED) {
    const isOwn = style[name] && style[name] !== 'inherit' && style[name] !== 'unset';
    if (!isOwn && (name in style || name in outer)) style[name] = outer[name];
  }
  return style;
}

export const keyword = (style: Style, name: string): string => style[name]?.trim().toLowerCase() ?? '';

/** Adds declarations that win over those which the element has. */
export function addStyle({ attribs }: Element, declarations: string): void {
  attribs.style = attribs.style ? `${attribs.style};${declarations}` : declarations;
}

const isZero = (value = '') => Number.parseFloat(value) <= 0;
const CLEAR = /^(?:none|transparent|#\w{3}0|#\w{6}00|\w+\((?:(?:[^,]+,){3}|.+\/)\s*[0.]+%?\s*\))$/;

/** Whether nothing in the element can be seen, whatever its children say. A clipping path heeds no opacity. */
export const isLeftOut = (style: Style, clips: boolean): boolean =>
  keyword(style, 'display') === 'none' || (!clips && isZero(style.opacity));

export const isVisible = (style: Style): boolean => !['hidden', 'collapse'].includes(keyword(style, 'visibility'));

export const hasStroke = (style: Style): boolean =>
  !CLEAR.test(keyword(style, 'stroke') || 'none') && !isZero(style['stroke-opacity']) && !isZero(style['stroke-width']);

export const hasPaint = (style: Style): boolean =>
  (!CLEAR.test(keyword(style, 'fill')) && !isZero(style['fill-opacity'])) || hasStroke(style);
