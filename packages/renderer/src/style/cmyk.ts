import { readFileSync } from 'node:fs';
import { invalid, lazy, readNumber } from '@deckle/core';

/** Cyan, magenta, yellow and black, from 0 to 100. */
export type Inks = [c: number, m: number, y: number, k: number];

/** A colour of exact inks, each from 0 to 100. Press files keep them, and every other format shows their likeness. */
export function cmyk(c: number, m: number, y: number, k: number): string {
  const inks = Object.entries({ c, m, y, k }).map(([name, ink]) =>
    readNumber(ink, `cmyk()'s ${name}`, { min: 0, max: 100 }),
  );
  return showInks(inks as Inks);
}

export const showInks = (inks: Inks): string => `cmyk(${inks.map((ink) => +ink.toFixed(2)).join(', ')})`;

export const isCmyk = (value: unknown): boolean => typeof value === 'string' && /^\s*cmyk\(/i.test(value);

/** Reads what `cmyk` gives, or the same as it is typed in a spreadsheet. */
export function parseInks(text: string, name: string): Inks {
  const words =
    /\((.*)\)\s*$/
      .exec(text)?.[1]
      ?.trim()
      .split(/\s*,\s*|\s+/) ?? [];
  const inks = words.map((word) => (/^(\d+\.?\d*|\.\d+)%?$/.test(word) ? Number.parseFloat(word) : Number.NaN));
  if (inks.length === 4 && inks.every((ink) => ink <= 100)) return inks as Inks;
  throw invalid(name, text, 'four inks from 0 to 100, such as "cmyk(0, 100, 80, 10)"');
}

/** How SWOP's inks look in sRGB, at every 10% of each. A table, since a colour cannot wait for Little CMS to start. */
const likenesses = lazy(() => readFileSync(new URL('./likeness.bin', import.meta.url)));
const STEPS = 11;

/** Red, green and blue, from 0 to 255. */
export function likenessOf(inks: Inks): number[] {
  const blend = (channel: number, depth: number, index: number): number => {
    if (depth === 4) return likenesses()[index * 3 + channel] as number;
    const place = ((inks[depth] as number) / 100) * (STEPS - 1);
    const below = Math.min(STEPS - 2, Math.floor(place));
    const at = (step: number) => blend(channel, depth + 1, index * STEPS + step);
    return at(below) * (below + 1 - place) + at(below + 1) * (place - below);
  };
  return [0, 1, 2].map((channel) => blend(channel, 0, 0));
}
