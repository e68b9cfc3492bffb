import { lazy, lazyLibrary } from '@deckle/core';
import type { Bidi } from 'bidi-js';
import { largest } from '../geometry.ts';

const bidi = lazy(() => lazyLibrary<() => Bidi>('bidi-js')()());

const MAY_BE_RTL =
  /[\u0590-\u08FF\u200F\u202B\u202E\u2067\uFB1D-\uFDFF\uFE70-\uFEFC\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u;

/** bidi-js takes every character past the BMP as left-to-right, so each gets two stand-ins of its true class. */
function standIn(character: string): string {
  if (MAY_BE_RTL.test(character)) return '\u05D0\u05D0';
  return /\p{L}/u.test(character) ? 'aa' : '\uFFFC\uFFFC';
}

/** The embedding level of each UTF-16 unit; none where all is left to right. */
export function embeddingLevels(
  text: string,
  direction: 'auto' | 'ltr' | 'rtl',
): { rtl: boolean; levels?: Uint8Array } {
  if (direction !== 'rtl' && !MAY_BE_RTL.test(text)) return { rtl: false };
  const { levels, paragraphs } = bidi().getEmbeddingLevels(
    text.replace(/[\u{10000}-\u{10FFFF}]/gu, standIn),
    direction,
  );
  return { rtl: direction === 'rtl' || paragraphs[0]?.level === 1, levels };
}

/** A line's items from left to right (rule L2 of the bidirectional algorithm). */
export function visualOrder<T>(items: T[], levelOf: (item: T) => number): T[] {
  if (items.length < 2) return items;
  let ordered = items;
  for (let level = largest(items, levelOf); level > 0; level--) {
    const groups: T[][] = [];
    let inside = false;
    for (const item of ordered) {
      const deep = levelOf(item) >= level;
      if (deep && inside) groups.at(-1)?.push(item);
      else groups.push([item]);
      inside = deep;
    }
    ordered = groups.flatMap((group) => group.reverse());
  }
  return ordered;
}

const ARABIC_LETTER = /(?=\p{L})[\p{Script_Extensions=Arabic}]/u;
/** Letters that never join the one after them. */
const ENDS_JOIN =
  /[\u0621-\u0625\u0627\u0629\u062F-\u0632\u0648\u0671-\u0677\u0688-\u0699\u06C0\u06C3-\u06CB\u06CD\u06CF\u06D2\u06D3\u06D5\u06EE\u06EF]/;

/** Whether the letters on both sides of a position are joined in writing. */
export function joinsAt(text: string, at: number): boolean {
  const after = text[at] ?? '';
  if (!ARABIC_LETTER.test(after) || after === '\u0621') return false;
  const before =
    text
      .slice(Math.max(0, at - 6), at)
      .replace(/\p{M}+$/u, '')
      .at(-1) ?? '';
  return ARABIC_LETTER.test(before) && !ENDS_JOIN.test(before);
}
