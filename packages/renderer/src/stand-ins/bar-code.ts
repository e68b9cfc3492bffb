import { createHash } from 'node:crypto';
import { BoundedCache } from '@deckle/core';

// Snapshot baselines hold pictures of these bars, so no number here may ever change.
const [COLUMNS, ROWS] = [3, 6];
/** In ems: how far the top row is above the baseline, the step to the next, and how thick a bar is. */
const [TOP, STEP, BAR] = [0.9, 0.1, 0.07];
/** A bar on the baseline, thick enough to show a small text's colour. It hides no underline or strikethrough. */
const FOOT = 0.16;

const known = new BoundedCache<number>(5000);
const bitsOf = (text: string): number =>
  known.get(text) ?? known.set(text, createHash('sha256').update(text).digest().readUInt32BE(0), text.length);

const bar = (x: number, y: number, width: number, height: number) =>
  `M${x.toFixed(4)} ${y.toFixed(4)}h${width.toFixed(4)}v${height.toFixed(4)}h${(-width).toFixed(4)}Z`;

/**
 * Path data that stands in for a word: each character has an equal share of the width, and a pattern of bars that
 * depends on it and on `font`. `x` and `y` are the left end of the baseline.
 */
export function barCode(word: string, font: string, x: number, y: number, width: number, em: number): string {
  const characters = [...word];
  const cell = width / characters.length / COLUMNS;
  const patterns = characters.map((character) => bitsOf(character) ^ bitsOf(font));
  const cells = characters.length * COLUMNS;
  let d = bar(x, y - FOOT * em, width, FOOT * em);
  for (let row = 0; row < ROWS; row++) {
    const isOn = (at: number) =>
      at < cells && ((patterns[Math.floor(at / COLUMNS)] as number) >>> (row * COLUMNS + (at % COLUMNS))) & 1;
    for (let at = 0; at < cells; at++) {
      const start = at;
      while (isOn(at)) at++;
      if (at > start) d += bar(x + start * cell, y - (TOP - row * STEP) * em, (at - start) * cell, BAR * em);
    }
  }
  return d;
}
