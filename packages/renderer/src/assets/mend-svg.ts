import { readFile } from 'node:fs/promises';
import { DeckleError, explainMissing, resolvePath } from '@deckle/core';
import { readColor } from '../style/color.ts';
import { sharp } from './sharp.ts';

/** Drops the prolog, and any prefix on SVG's own tags. Illustrator names namespaces in the prolog, so those are spelt out. */
export function fromRoot(text: string): string {
  const bare = text.replace(/<!--[\s\S]*?-->/g, '').replace(/<(\/?)svg:/g, '<$1');
  const start = bare.search(/<svg[\s>]/);
  const declared = bare.slice(0, start).matchAll(/<!ENTITY\s+([\w.-]+)\s+"([^"&<]{0,500})"\s*>/g);
  const entities = new Map(Array.from(declared, ([, name, value]) => [name, value]));
  return bare.slice(start).replace(/&([\w.-]+);/g, (whole, name) => entities.get(name) ?? whole);
}

/** librsvg paints black for a colour that it does not know. */
export function withPlainColors(source: string): string {
  const variables = new Map<string, string | undefined>();
  // One with several values depends on where it is used, so it is left for the warning.
  for (const [, name = '', value = ''] of source.matchAll(/(--[\w-]+)\s*:\s*([^;}"]+)/g))
    variables.set(name, variables.has(name) && variables.get(name) !== value.trim() ? undefined : value.trim());
  return source
    .replace(/\s*icc-color\([^)]*\)/g, '')
    .replace(
      /var\(\s*(--[\w-]+)\s*(?:,\s*((?:[^()]|\([^()]*\))*))?\)/g,
      (whole, name, fallback) => (variables.has(name) ? variables.get(name) : fallback) ?? whole,
    )
    .replace(/(?<![\w-])(?:(?:ok)?l(?:ab|ch)|color)\([^()]*\)/g, (color) => readColor(color, 'A colour'));
}

const PICTURE = /(<image\b[^>]*?\s(?:xlink:)?href\s*=\s*)(["'])(?!\s*data:image\/(?:png|jpe?g|svg))([\s\S]*?)\2/g;

/** librsvg drops, without a word, a picture that is linked or is neither PNG nor JPEG. Each is brought inside. */
export async function embedPictures(source: string, folder: string, label: string): Promise<string> {
  const uris = new Map<string, string>();
  async function readLink(link: string): Promise<Buffer> {
    if (/^\s*data:/.test(link)) return Buffer.from(link.slice(link.indexOf(',') + 1), 'base64');
    const path = resolvePath(link.replaceAll('&amp;', '&').replaceAll('%20', ' '), folder, 'image');
    return readFile(path).catch((cause) => {
      throw new DeckleError('image', `${label} links to a picture that cannot be read. ${explainMissing(path, cause)}`);
    });
  }
  for (const [, , , link = ''] of source.matchAll(PICTURE)) {
    const bytes = await readLink(link);
    const { format } = await sharp(bytes).metadata();
    const type = { png: 'png', jpeg: 'jpeg', svg: 'svg+xml' }[format as string];
    const data = type ? bytes : await sharp(bytes, { limitInputPixels: true }).png().toBuffer();
    uris.set(link, `data:image/${type ?? 'png'};base64,${data.toString('base64')}`);
  }
  return source.replace(PICTURE, (_, start, _quote, link) => `${start}"${uris.get(link)}"`);
}

const BEYOND_US: [name: string, pattern: RegExp][] = [
  ['text on a path', /<textPath[\s>]/],
  ['flowed text', /<flowPara[^>]*(?<!\/)>(?!<\/)/],
  // Illustrator hides its own data in one, behind a condition that no other program meets.
  ['HTML content, such as an angular gradient from Figma', /<foreignObject(?![^>]*requiredExtensions)[\s>]/],
  ['a <use> of another file', /<use\b[^>]*href\s*=\s*["'](?!#)/],
  ['transform-box', /transform-box\s*[:=]\s*["']?\s*(fill|stroke)/],
  ['a CSS variable with no single value', /var\(\s*--/],
];

/** What is in the file but will not be drawn rightly. */
export const unsupportedIn = (source: string): string[] =>
  BEYOND_US.filter(([, pattern]) => pattern.test(source)).map(([name]) => name);

/** The families that live text asks for; undefined where there is none. */
export function liveFonts(source: string): string[] | undefined {
  if (!/<text[\s>]/.test(source)) return undefined;
  const named = source.replace(/&quot;|&apos;/g, "'").matchAll(/font-family\s*[:=]\s*["']*\s*([^"',;}]+)/g);
  const fonts = [...new Set(Array.from(named, ([, name = '']) => name.trim()))];
  return fonts.length ? fonts : ['sans-serif'];
}
