import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { lazy } from '@deckle/core';
import { skia } from '../../skia.ts';
import type { Face, Family } from './face.ts';
import { parseFont } from './parse-font.ts';
import { probeMetrics } from './probe.ts';

/** Every bundled face has these, so most texts are set without loading a font parser. */
export const COMMON_CHARACTERS = /[ -~\u00a0-\u00ac\u00ae-\u017e–—‘’‚“”„†‡•…€™−]/;

function bundledFace(file: string, weight: number, italic: boolean): Face {
  const alias = `deckle-${file}`;
  const path = fileURLToPath(new URL(`./bundled/${file}.ttf`, import.meta.url));
  const parsed = lazy(() => parseFont(readFileSync(path)));
  const load = lazy(() => void skia().FontLibrary.use(alias, [path]));
  return {
    alias,
    weights: [weight, weight],
    stretches: [4, 4],
    italic,
    smallCaps: file.startsWith('SourceSans'),
    load,
    covers: (codePoint) =>
      COMMON_CHARACTERS.test(String.fromCodePoint(codePoint)) || parsed().hasGlyphForCodePoint(codePoint),
    metrics: lazy(() => {
      load();
      return probeMetrics(alias);
    }),
  };
}

const dejaVu = (name: string): Family => ({ name, faces: [bundledFace(name.replaceAll(' ', ''), 400, false)] });

export const DEFAULT_FAMILY: Family = {
  name: 'Source Sans 3',
  faces: Object.entries({ Light: 300, '': 400, Semibold: 600, Bold: 700, Black: 900 }).flatMap(([name, weight]) => [
    bundledFace(`SourceSans3-${name || 'Regular'}`, weight, false),
    bundledFace(`SourceSans3-${name}It`, weight, true),
  ]),
};

export const SYMBOL_FAMILY = dejaVu('DejaVu Sans');
const SERIF = dejaVu('DejaVu Serif');
const MONOSPACE = dejaVu('DejaVu Sans Mono');

export const BUNDLED_FAMILIES = [DEFAULT_FAMILY, SYMBOL_FAMILY, SERIF, MONOSPACE];

/** The generic names of CSS and Pango. They mean the same on every machine. */
export const GENERIC_FAMILIES = new Map([
  ['sans-serif', DEFAULT_FAMILY],
  ['sans', DEFAULT_FAMILY],
  ['serif', SERIF],
  ['monospace', MONOSPACE],
  ['mono', MONOSPACE],
]);
