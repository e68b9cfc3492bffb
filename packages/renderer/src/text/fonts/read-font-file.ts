import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { DeckleError, explainMissing, lazy } from '@deckle/core';
import { WEIGHTS, WIDTHS } from '../../style/font.ts';
import { type Face, type HanLanguage, hanLanguageOfName } from './face.ts';
import { checkWhole, extractFont, isSuitcase } from './font-tables.ts';
import { damagedFont, loadFont } from './load-font.ts';
import { needsUnicode, withUnicode } from './old-encodings.ts';
import { type Parsed, parseFont, parseFonts } from './parse-font.ts';

export type FileFace = Face & { path: string; names: string[] };

const CODE_PAGES: [HanLanguage, number][] = [
  ['ja', 17],
  ['zh-hans', 18],
  ['ko', 19],
  ['zh-hant', 20],
];

function hanLanguage(font: Parsed, name: string): HanLanguage | undefined {
  const bits = font['OS/2']?.codePageRange?.[0] ?? 0;
  const claimed = CODE_PAGES.filter(([, bit]) => bits & (1 << bit));
  // "SC" also stands for small capitals, so the name counts only in a font that claims or has Han.
  if (!claimed.length && !font.hasGlyphForCodePoint(0x4e00)) return undefined;
  return hanLanguageOfName(name) ?? (claimed.length === 1 ? claimed[0]?.[0] : undefined);
}

/** The names that a file answers to, the usual one first. A static cut of a variable font is often named "X Thin". */
function familyNames(font: Parsed): string[] {
  const legacy = font.familyName ?? font.postscriptName ?? '';
  const preferred = font.getName('preferredFamily');
  const [, stem = legacy, last = ''] = /^(.+) (\w+)$/.exec(legacy) ?? [];
  const weight = WEIGHTS[last.toLowerCase() as keyof typeof WEIGHTS];
  const isStyle = weight && ('STAT' in font.directory.tables || weight === font['OS/2']?.usWeightClass);
  return [...new Set([preferred || (isStyle ? stem : legacy), legacy])];
}

const isInColor = (font: Parsed) => ['COLR', 'CBDT', 'sbix'].some((table) => table in font.directory.tables);

/** Skia draws nothing for a glyph that a font holds only as SVG. */
function draws(font: Parsed, codePoint: number): boolean {
  if (!font.hasGlyphForCodePoint(codePoint)) return false;
  if (!('SVG ' in font.directory.tables) || isInColor(font) || codePoint === 0x20) return true;
  return font.glyphForCodePoint(codePoint).path.commands.length > 0;
}

function describe(font: Parsed, alias: string, path: string): FileFace {
  const names = familyNames(font);
  const { wght, wdth, opsz } = font.variationAxes;
  const os2 = font['OS/2'];
  const [weight, stretch] = [os2?.usWeightClass || 400, (os2?.usWidthClass || 5) - 1];
  const em = (value: number | undefined, usual: number) => Math.abs(value ?? 0) / font.unitsPerEm || usual;
  const metrics = {
    ascent: em(font.ascent, 0.9),
    descent: em(font.descent, 0.25),
    capHeight: em(os2?.capHeight, 0.7),
    xHeight: em(os2?.xHeight, 0.5),
  };
  return {
    alias,
    path,
    names,
    weights: wght ? [wght.min, wght.max] : [weight, weight],
    stretches: wdth
      ? [WIDTHS.findIndex((width) => width >= wdth.min), WIDTHS.findLastIndex((width) => width <= wdth.max)]
      : [stretch, stretch],
    italic: Boolean(os2?.fsSelection?.italic || os2?.fsSelection?.oblique || font.italicAngle),
    smallCaps: font.availableFeatures.includes('smcp'),
    color: isInColor(font),
    han: hanLanguage(font, names.join(' ')),
    opticalSizes: opsz && [opsz.min, opsz.max],
    covers: (codePoint) => draws(font, codePoint),
    metrics: () => metrics,
  };
}

/** The faces of a file that have something to draw. Skia gets each when a text first uses it. */
function readFaces(bytes: Buffer, hash: string, path: string): FileFace[] {
  const fonts = parseFonts(bytes);
  const opaque = isSuitcase(bytes);
  return (opaque ? fonts.slice(0, 1) : fonts).flatMap((given, index) => {
    if (!opaque) checkWhole(bytes, index);
    const mended = !opaque && needsUnicode(given.cmap.tables) ? withUnicode(bytes, index, given) : undefined;
    const font = mended ? parseFont(mended) : given;
    // Each has its own alias, since Skia lets subsets under one alias replace each other.
    const alias = index ? `deckle-${hash}-${index}` : `deckle-${hash}`;
    const face = describe(font, alias, path);
    if (!draws(font, 0x41) && !font.characterSet.some((code) => code > 0x20 && draws(font, code))) return [];
    // Of a collection, Skia reads only the first font.
    return { ...face, load: lazy(() => loadFont(alias, mended ?? (index ? extractFont(bytes, index) : bytes), path)) };
  });
}

const read = new Map<string, FileFace[]>();

export function readFontFile(path: string): FileFace[] {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    throw new DeckleError('font', `Cannot read the font. ${explainMissing(path, cause)}`, undefined, { cause });
  }
  const hash = createHash('sha256').update(bytes).digest('hex').slice(0, 24);
  let faces: FileFace[];
  try {
    faces = read.get(hash) ?? readFaces(bytes, hash, path);
  } catch (cause) {
    throw damagedFont(path, cause);
  }
  if (!faces.length)
    throw new DeckleError(
      'font',
      `${path} has no glyph that Deckle can draw: they are all SVG, or it has none. Use a COLR or bitmap version of the font, such as its .woff file from @fontsource.`,
    );
  read.set(hash, faces);
  return faces.map((face) => ({ ...face, path }));
}
