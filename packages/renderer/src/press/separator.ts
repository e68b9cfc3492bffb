/// <reference path="./lcms-wasm.d.ts" />
import { BoundedCache, lazy } from '@deckle/core';
import * as lcms from 'lcms-wasm';
import type { Inks } from '../style/cmyk.ts';
import { channelsOf, type Hex } from '../style/color.ts';
import { badProfile, type PressSettings, type Profile } from './settings.ts';

const engine = lazy(() => lcms.instantiate());

/** Colours go to Little CMS so many at a time. */
const BATCH = 1 << 15;

/** Brings the four bytes at `at` within a limit. Black is kept, since it holds the detail. */
export function clampInks(inks: Uint8Array, at: number, limit: number): void {
  const colored = (inks[at] as number) + (inks[at + 1] as number) + (inks[at + 2] as number);
  const room = limit - (inks[at + 3] as number);
  if (colored > room) for (let i = at; i < at + 3; i++) inks[i] = ((inks[i] as number) * room) / colored;
}

/** Red, green and blue of a pixel as they look on white paper. */
export function onPaper(pixel: number): number {
  if (pixel >>> 24 === 255) return pixel & 0xffffff;
  const alpha = (pixel >>> 24) / 255;
  const mix = (shift: number) => Math.round(255 - (255 - ((pixel >> shift) & 255)) * alpha) << shift;
  return mix(0) | mix(8) | mix(16);
}

export const wordsOf = (bytes: Uint8Array): Int32Array =>
  new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);

/** Swaps known colours for their inks, and notes the places of the rest, until there is a batch. Gives where it stopped. */
function lookUp(pixels: Int32Array, from: number, known: Int32Array, waiting: number[]): number {
  const { length } = pixels;
  let at = from;
  while (at < length && waiting.length < BATCH) {
    const pixel = pixels[at] as number;
    const color = onPaper(pixel);
    const inks = known[color] as number;
    if (inks) {
      do pixels[at++] = ~inks;
      while (at < length && pixels[at] === pixel);
    } else {
      waiting.push(at);
      pixels[at++] = color;
      // The rest of a run need not wait.
      if (at + 8 < length && pixels[at] === pixel && pixels[at + 8] === pixel) break;
    }
  }
  return at;
}

/** Turns sRGB into one press's inks and back: relative colorimetric, with black point compensation. */
export class Separator {
  /** The profile's own name for itself. */
  readonly description: string;
  /** The ink limit, as a sum of bytes. */
  readonly limit: number;
  readonly #engine: lcms.Lcms;
  readonly #transforms: Record<'toInks' | 'toScreen' | 'inksToLab' | 'screenToLab', () => number>;
  /** The inks of each sRGB colour that has been met, with their bits flipped. Only the pages in use take memory. */
  readonly #known = new Int32Array(1 << 24);

  constructor(cms: lcms.Lcms, { bytes, label }: Profile, inkLimit: number) {
    const press = cms.cmsOpenProfileFromMem(bytes, bytes.length);
    if (!press) throw badProfile(label, 'is damaged');
    const [screen, lab] = [cms.cmsCreate_sRGBProfile(), cms.cmsCreateLab4Profile()];
    const transform = (from: number, input: number, to: number, output: number, flags = 0) =>
      lazy(() => {
        const all = flags | lcms.cmsFLAGS_BLACKPOINTCOMPENSATION;
        const made = cms.cmsCreateTransform(from, input, to, output, lcms.INTENT_RELATIVE_COLORIMETRIC, all);
        if (!made) throw badProfile(label, 'is damaged, or lacks the tables that turn colours into inks and back');
        return made;
      });
    this.#transforms = {
      toInks: transform(screen, lcms.TYPE_RGB_8, press, lcms.TYPE_CMYK_8),
      toScreen: transform(press, lcms.TYPE_CMYK_8, screen, lcms.TYPE_RGB_8),
      inksToLab: transform(press, lcms.TYPE_CMYK_8, lab, lcms.TYPE_Lab_16, lcms.cmsFLAGS_NOOPTIMIZE),
      screenToLab: transform(screen, lcms.TYPE_RGB_8, lab, lcms.TYPE_Lab_16, lcms.cmsFLAGS_NOOPTIMIZE),
    };
    this.#transforms.toInks();
    this.#engine = cms;
    this.description = cms.cmsGetProfileInfoASCII(press, lcms.cmsInfoDescription, 'en', 'US');
    this.limit = Math.floor(inkLimit * 2.55 + 1e-6);
    // White is bare paper, whatever the rounding of the profile's tables.
    this.#known[0xffffff] = ~0;
  }

  /** Turns RGBA pixels into CMYK, in place. What is clear is paper. */
  separate(bytes: Uint8Array): void {
    const [pixels, known] = [wordsOf(bytes), this.#known];
    const waiting: number[] = [];
    for (let at = 0; at < pixels.length; ) {
      at = lookUp(pixels, at, known, waiting);
      if (waiting.length) this.#learn(pixels, waiting.splice(0));
    }
  }

  #learn(pixels: Int32Array, places: number[]): void {
    const colors = new Uint8Array(places.length * 3);
    places.forEach((place, index) => {
      for (let i = 0; i < 3; i++) colors[index * 3 + i] = (pixels[place] as number) >> (8 * i);
    });
    const inks = this.#engine.cmsDoTransform(this.#transforms.toInks(), colors, places.length);
    const words = wordsOf(inks);
    places.forEach((place, index) => {
      clampInks(inks, index * 4, this.limit);
      this.#known[pixels[place] as number] = ~(words[index] as number);
      pixels[place] = words[index] as number;
    });
  }

  /** The inks of one colour, whatever its alpha. */
  inksFor(color: Hex): Inks {
    const bytes = Uint8Array.of(...channelsOf(color), 255);
    this.separate(bytes);
    return Array.from(bytes, (byte) => byte / 2.55) as Inks;
  }

  /** How CMYK pixels look, as RGB. */
  toScreen(inks: Uint8Array): Uint8Array {
    return this.#engine.cmsDoTransform(this.#transforms.toScreen(), inks, inks.length / 4);
  }

  /** How far each colour, given as red + 256 green + 65536 blue, is from its print. In ΔE94. */
  shifts(colors: number[]): number[] {
    if (!colors.length) return [];
    const inks = new Uint8Array(Int32Array.from(colors, (color) => color | (255 << 24)).buffer);
    const screen = inks.filter((_, at) => at % 4 < 3);
    this.separate(inks);
    const labs = (transform: number, input: Uint8Array) => {
      const words = this.#engine.cmsDoTransform<Uint16Array>(transform, input, colors.length);
      return (index: number) =>
        [0, 1, 2].map((i) => (words[index * 3 + i] as number) / (i ? 257 : 655.35) - (i ? 128 : 0));
    };
    const [wanted, printed] = [labs(this.#transforms.screenToLab(), screen), labs(this.#transforms.inksToLab(), inks)];
    return colors.map((_, index) => difference(wanted(index), printed(index)));
  }
}

function difference([l = 0, a = 0, b = 0]: number[], [l2 = 0, a2 = 0, b2 = 0]: number[]): number {
  const chroma = Math.hypot(a, b);
  const duller = chroma - Math.hypot(a2, b2);
  const turned = Math.sqrt(Math.max(0, (a - a2) ** 2 + (b - b2) ** 2 - duller ** 2));
  return Math.hypot(l - l2, duller / (1 + 0.045 * chroma), turned / (1 + 0.015 * chroma));
}

const separators = new BoundedCache<Separator>(3);

export async function separatorFor({ profile, inkLimit }: PressSettings): Promise<Separator> {
  const [cms, key] = [await engine(), `${profile.hash} ${inkLimit}`];
  return separators.get(key) ?? separators.set(key, new Separator(cms, profile, inkLimit));
}
