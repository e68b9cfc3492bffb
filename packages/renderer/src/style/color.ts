import { BoundedCache, invalid } from '@deckle/core';
import { createCanvas, scratchContext } from '../skia.ts';
import { type Inks, isCmyk, likenessOf, parseInks } from './cmyk.ts';

/** Any CSS colour, what `cmyk()` gives, or red, green, blue and perhaps alpha from 0 to 1. */
export type Color = string | readonly [r: number, g: number, b: number, a?: number];

/** `#rrggbb`, or `#rrggbbaa` when it is not opaque. One of exact inks is its likeness and then those: `#rrggbbaa/c,m,y,k`. */
export type Hex = `#${string}`;

export const BLACK: Hex = '#000000';
export const TRANSPARENT: Hex = '#00000000';

export const alphaOf = (color: Hex): number => (color.length > 7 ? Number.parseInt(color.slice(7, 9), 16) / 255 : 1);
export const withAlpha = (color: Hex, alpha: number): Hex =>
  withInks(toHex([...channelsOf(color), alpha * 255]), inksOf(color));

export const inksOf = (color: Hex): Inks | undefined =>
  color.length > 9 ? (color.slice(10).split(',').map(Number) as Inks) : undefined;
export const withInks = (plain: Hex, inks: Inks | undefined): Hex =>
  inks ? (`${plain.padEnd(9, 'f')}/${inks}` as Hex) : plain;
/** Without its inks, as Skia takes it. */
export const plainColor = (color: Hex): Hex => (color.length > 9 ? (color.slice(0, 9) as Hex) : color);

export function channelsOf(color: Hex): [number, number, number] {
  const at = (index: number) => Number.parseInt(color.slice(index, index + 2), 16);
  return [at(1), at(3), at(5)];
}

export function toHex(bytes: number[]): Hex {
  const digits = bytes.map((byte) => Math.round(byte).toString(16).padStart(2, '0')).join('');
  return `#${digits.length === 8 && digits.endsWith('ff') ? digits.slice(0, 6) : digits}`;
}

const parsed = new BoundedCache<Hex>(2000);

/** Skia ignores a bad colour, so it shows by leaving two different colours in place. */
function parseCss(css: string): Hex | undefined {
  const ctx = scratchContext();
  const [first, second] = ['#000000', '#ffffff'].map((before) => {
    ctx.fillStyle = before;
    ctx.fillStyle = css;
    return String(ctx.fillStyle);
  });
  if (first === undefined || first !== second) return undefined;
  if (first.startsWith('#')) return first as Hex;
  const rgba = /^rgba\((.*)\)$/.exec(first)?.[1]?.split(',').map(Number);
  if (rgba) return toHex(rgba.map((value, i) => (i === 3 ? value * 255 : value)));
  // A colour in another space: paint it, to get its nearest sRGB.
  const pixel = createCanvas(1, 1).getContext('2d');
  pixel.fillStyle = css;
  pixel.fillRect(0, 0, 1, 1);
  return toHex([...pixel.getImageData(0, 0, 1, 1).data]);
}

export function readColor(value: unknown, name: string, current: Hex = BLACK): Hex {
  if (Array.isArray(value)) {
    const channels = value.length === 4 && value[3] === undefined ? value.slice(0, 3) : value;
    const isUnit = (channel: unknown) => typeof channel === 'number' && channel >= 0 && channel <= 1;
    if ((channels.length === 3 || channels.length === 4) && channels.every(isUnit))
      return toHex(channels.map((channel) => channel * 255));
    throw invalid(name, value, 'a colour [r, g, b, a?] with numbers from 0 to 1', ' For 0 to 255, write "rgb(…)".');
  }
  if (typeof value === 'string') {
    const css = value.trim().toLowerCase();
    if (css === 'currentcolor') return current;
    if (css === 'none') return TRANSPARENT;
    // The commonest need no Skia, which a build with nothing to draw then never loads.
    if (css === 'black') return BLACK;
    if (/^#[\da-f]{6}$/.test(css)) return css as Hex;
    if (isCmyk(css)) {
      const inks = parseInks(value, name);
      return parsed.get(css) ?? parsed.set(css, withInks(toHex(likenessOf(inks)), inks));
    }
    // CSS has both spellings, and Skia only one.
    const color = parsed.get(css) ?? parseCss(css.replaceAll('grey', 'gray'));
    if (color) return parsed.set(css, color);
  }
  const hint = typeof value === 'string' && /^[0-9a-f]{6}$/i.test(value) ? ` Did you mean "#${value}"?` : '';
  throw invalid(name, value, 'a colour such as "crimson", "#c0392b" or [0.75, 0.2, 0.2]', hint);
}
