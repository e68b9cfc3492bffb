import { gunzipSync } from 'node:zlib';
import { DeckleError, hashBytes } from '@deckle/core';
import type { Pair } from '../geometry.ts';
import { readLength } from '../style/length.ts';
import { notAnImage } from './inspect-raster.ts';
import { embedPictures, fromRoot, liveFonts, unsupportedIn, withPlainColors } from './mend-svg.ts';
import { type Picture, uncropped } from './picture.ts';
import { sharp } from './sharp.ts';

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

/** Rewrites the root so that the drawing fills whatever size `resizeSvg` gives it. */
function normalizeRoot(text: string): { source: string; size: Pair } {
  const [tag = '', list = '', slash] = ROOT.exec(text) ?? [];
  const attributes = new Map(Array.from(list.matchAll(ATTRIBUTE), ([, name = '', quoted = '']) => [name, quoted]));
  const take = (name: string) => {
    const value = attributes.get(name)?.slice(1, -1);
    attributes.delete(name);
    return value;
  };
  const [givenWidth, givenHeight, ratioRule] = [take('width'), take('height'), take('preserveAspectRatio')];
  const [ownWidth, ownHeight] = [lengthOf(givenWidth), lengthOf(givenHeight)];
  // Without a view box, the drawing's coordinates are CSS pixels: 96 to the inch.
  const inPixels = (given = '', units = 100) => (/(mm|cm|in|pt)\s*$/.test(given) ? (units * 96) / 300 : units);
  const box = take('viewBox')
    ?.trim()
    .split(/[\s,]+/)
    .map(Number) ?? [0, 0, inPixels(givenWidth, ownWidth), inPixels(givenHeight, ownHeight)];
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
  attributes.set('xmlns', '"http://www.w3.org/2000/svg"').set('xmlns:xlink', '"http://www.w3.org/1999/xlink"');
  const style = attributes.get('style');
  if (style) attributes.set('style', style.replace(/(?<=["';]\s*)(?:width|height)\s*:[^;"']*;?/g, ''));
  const rest = Array.from(attributes, ([name, quoted]) => `${name}=${quoted}`).join(' ');
  const root = `<svg width="${width}" height="${height}" viewBox="${x} ${y} ${across} ${down}" preserveAspectRatio="none" ${rest}${slash}>`;
  return { source: root + text.slice(tag.length), size: [width, height] };
}

export const resizeSvg = (source: string, [width, height]: Pair): Buffer =>
  Buffer.from(source.replace(/^<svg width="[^"]*" height="[^"]*"/, `<svg width="${width}" height="${height}"`));

/** `text` must start at its root element. */
export async function svgPicture(text: string, label: string): Promise<Picture> {
  const { source, size } = normalizeRoot(text);
  const bytes = Buffer.from(source);
  return {
    hash: hashBytes(bytes),
    label,
    format: 'svg',
    ...uncropped(size),
    fonts: liveFonts(source),
    unsupported: unsupportedIn(source),
    read: async () => bytes,
  };
}

/** A file that gives no size at all is as large as what it draws. */
async function withViewBox(text: string): Promise<string> {
  const [tag = ''] = ROOT.exec(text) ?? [];
  const has = (name: string) => lengthOf(new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1]);
  if (/\sviewBox\s*=/.test(tag) || (has('width') && has('height'))) return text;
  const { width, height } = await sharp(Buffer.from(text), { unlimited: true }).metadata();
  return text.replace('<svg', `<svg viewBox="0 0 ${width} ${height}"`);
}

export async function readSvg(text: string, label: string, folder: string): Promise<Picture & { links: boolean }> {
  try {
    const bare = withPlainColors(fromRoot(text));
    const whole = await embedPictures(bare, folder, label);
    const picture = await svgPicture(await withViewBox(whole), label);
    await sharp(resizeSvg(String(await picture.read()), [16, 16]), { unlimited: true }).metadata();
    return { ...picture, links: whole !== bare };
  } catch (error) {
    throw error instanceof DeckleError && error.code === 'image' ? error : notAnImage(label, error);
  }
}
