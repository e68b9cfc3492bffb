import { gunzipSync } from 'node:zlib';
import { hashBytes } from '@deckle/core';
import type { Pair, Rect } from '../geometry.ts';
import { readLength } from '../style/length.ts';
import { type Picture, uncropped } from './picture.ts';

const ROOT = /<svg\b((?:[^>"']|"[^"]*"|'[^']*')*?)(\/?)>/;
const ATTRIBUTE = /([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')/g;
const LARGEST_SOURCE = 200e6;

/** The text of an SVG file, or undefined for any other. */
export function svgText(bytes: Buffer): string | undefined {
  try {
    const plain =
      bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes, { maxOutputLength: LARGEST_SOURCE }) : bytes;
    const head = plain.toString('latin1', 0, 200);
    if (!/^(\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF\0)?[\s\0]*</.test(head)) return undefined;
    const marked = { 255: 'utf-16le', 254: 'utf-16be' }[plain[0] as number];
    const declared = /encoding=["'](iso-8859-1|windows-1252)["']/i.exec(head)?.[1];
    const text = new TextDecoder(marked ?? declared ?? 'utf-8').decode(plain);
    return /<(svg:)?svg[\s>]/.test(text) && !/<html[\s>]/i.test(text.slice(0, text.indexOf('<svg'))) ? text : undefined;
  } catch {
    return undefined;
  }
}

/** A size in `em` or percent depends on a page that is not there, so the view box stands in. */
function lengthOf(value = ''): number | undefined {
  const [, number, unit = 'px'] = /^\s*([\d.]+(?:e[+-]?\d+)?)\s*(mm|cm|in|pt|px)?\s*$/.exec(value) ?? [];
  return Number(number) > 0 ? readLength(`${number}${unit}`, "The SVG's size") : undefined;
}

type Attributes = Record<string, string | undefined>;

export const hasFrame = ({ viewBox, width, height }: Attributes): boolean =>
  Boolean(viewBox?.trim() || (lengthOf(width) && lengthOf(height)));

/** A root's size in units, and the part of the drawing that fills it. */
export function frameOf(root: Attributes): { size: Pair; view: Rect } {
  const { viewBox, preserveAspectRatio: ratioRule } = root;
  const [ownWidth, ownHeight] = [lengthOf(root.width), lengthOf(root.height)];
  // Without a view box, the drawing's coordinates are CSS pixels: 96 to the inch.
  const inPixels = (given = '', units = 100) => (/(mm|cm|in|pt)\s*$/.test(given) ? (units * 96) / 300 : units);
  const box = viewBox?.trim()
    ? viewBox
        .trim()
        .split(/[\s,]+/)
        .map(Number)
    : [0, 0, inPixels(root.width, ownWidth), inPixels(root.height, ownHeight)];
  let [x = 0, y = 0, across = 0, down = 0] = box;
  if (!(across > 0 && down > 0)) throw new Error('its viewBox has no size');
  const width = ownWidth ?? (ownHeight ? (ownHeight * across) / down : across);
  const height = ownHeight ?? (width * down) / across;
  if (ratioRule !== 'none') {
    const scale = (ratioRule?.includes('slice') ? Math.max : Math.min)(width / across, height / down);
    const side = (axis: string) =>
      ratioRule?.includes(`${axis}Min`) ? 0 : ratioRule?.includes(`${axis}Max`) ? 1 : 0.5;
    [x, y] = [x - (width / scale - across) * side('x'), y - (height / scale - down) * side('Y')];
    [across, down] = [width / scale, height / scale];
  }
  return { size: [width, height], view: { x, y, width: across, height: down } };
}

/** Rewrites the root so that the drawing fills whatever size `resizeSvg` gives it. `text` must start at its root element. */
export function normalizeRoot(text: string): { source: string; size: Pair } {
  const [tag = '', list = '', slash] = ROOT.exec(text) ?? [];
  const attributes = new Map(Array.from(list.matchAll(ATTRIBUTE), ([, name = '', quoted = '']) => [name, quoted]));
  const take = (name: string) => {
    const value = attributes.get(name)?.slice(1, -1);
    attributes.delete(name);
    return [name, value];
  };
  const { size, view } = frameOf(Object.fromEntries(['width', 'height', 'viewBox', 'preserveAspectRatio'].map(take)));
  attributes.set('xmlns', '"http://www.w3.org/2000/svg"').set('xmlns:xlink', '"http://www.w3.org/1999/xlink"');
  const style = attributes.get('style');
  if (style) attributes.set('style', style.replace(/(?<=["';]\s*)(?:width|height)\s*:[^;"']*;?/g, ''));
  const rest = Array.from(attributes, ([name, quoted]) => `${name}=${quoted}`).join(' ');
  const box = `${view.x} ${view.y} ${view.width} ${view.height}`;
  const root = `<svg width="${size[0]}" height="${size[1]}" viewBox="${box}" preserveAspectRatio="none" ${rest}${slash}>`;
  return { source: root + text.slice(tag.length), size };
}

/** Marks a length in an SVG's source as one in the card's units. */
export const CARD_UNIT = '_card_units';
const IN_CARD_UNITS = new RegExp(`(?<=[:,])(-?[\\d.]+)${CARD_UNIT}`, 'g');

/** The source at a size in pixels. `drawnAt` is that size in units. */
export function resizeSvg(source: string, size: Pair, drawnAt = size): Buffer {
  const scale = Math.sqrt((size[0] * size[1]) / (drawnAt[0] * drawnAt[1]));
  const marked = source.includes(CARD_UNIT) ? source.replace(IN_CARD_UNITS, (_, units) => `${units * scale}`) : source;
  return Buffer.from(
    marked.replace(/^<svg width="[^"]*" height="[^"]*"/, `<svg width="${size[0]}" height="${size[1]}"`),
  );
}

/** Takes the text as it is. It must start at its root element. */
export function svgPicture(text: string, label: string): Picture {
  const { source, size } = normalizeRoot(text);
  const bytes = Buffer.from(source);
  return { hash: hashBytes(bytes), label, format: 'svg', ...uncropped(size), read: async () => bytes };
}
