// Skia shapes whole strings, and tells nothing of their glyphs. So a run is cut only where its two parts, each shaped
// alone, have the glyphs of the whole: never in a ligature, a conjunct or a contextual form.
import { BoundedCache } from '@deckle/core';
import { type Rect, sum } from '../../geometry.ts';
import { parsePath } from '../../path-data.ts';
import { joinsAt } from '../bidi.ts';
import { keyOfTypeface, outlineRun } from '../measure-run.ts';
import type { PlacedFragment } from '../place-text.ts';
import type { Run } from '../runs.ts';
import { clusterEnds } from '../segment.ts';

/** The least part of a line that can be turned on its own, where it lies in the straight line. */
export interface Letter extends PlacedFragment {
  /** Without the spacing after it. */
  advance: number;
  /** From the start of its baseline. Absent for a space. */
  ink?: Rect;
  /** It must keep touching the letter on its left. */
  joined: boolean;
}

interface Glyphs {
  bounds: Rect;
  /** Sums over the outlines that do not depend on kerning. Those of a string add up from those of its glyphs. */
  sums: number[];
}

const JOINER = '\u200D';
const SIZE = 100;
/** How many graphemes on each side of a cut may bear on it. */
const CONTEXT = 3;
/** In a longer one, rounding would pass for a changed glyph. */
const LONGEST_WORD = 30;
/** Scripts whose letters hang from one line. */
export const HANGING = /[\p{Script=Devanagari}\p{Script=Bengali}\p{Script=Gurmukhi}]/u;

const known = new BoundedCache<Glyphs>(20_000);

function glyphsOf(text: string, run: Run): Glyphs {
  const key = `${keyOfTypeface(run.typeface)} ${run.spacing} ${run.rtl} ${text}`;
  const found = known.get(key);
  if (found) return found;
  const path = parsePath(outlineRun(text, run, SIZE, 0, 0));
  let [count, across, down, start] = [0, 0, 0, 0];
  for (const [verb, ...numbers] of path.edges) {
    if (verb === 'closePath') continue;
    const [x = 0, y = 0] = numbers;
    if (verb === 'moveTo') start = x;
    count += 1;
    across += Math.abs(x - start);
    down += y;
  }
  const { left: x, top: y, width, height } = path.bounds;
  return known.set(key, { bounds: { x, y, width, height }, sums: [count, across, down] });
}

function inkOf(text: string, run: Run, advance: number): Rect | undefined {
  if (!text.trim()) return undefined;
  // Emoji have no outline, and fill their square.
  if (run.typeface.color) return { x: 0, y: -0.95 * run.size, width: advance, height: 1.2 * run.size };
  const { x, y, width, height } = glyphsOf(text, run).bounds;
  const scale = run.size / SIZE;
  return width ? { x: x * scale, y: y * scale, width: width * scale, height: height * scale } : undefined;
}

/** A fragment's letters, from left to right. */
export function splitLetters(fragment: PlacedFragment): Letter[] {
  const { run, text } = fragment;
  if (run.inline || !text) return [{ ...fragment, advance: fragment.width, joined: false }];
  const joinerAt = (at: number) => (run.rtl && joinsAt(text, at) ? JOINER : '');
  const part = (from: number, to: number) => joinerAt(from) + text.slice(from, to) + joinerAt(to);
  const ends = clusterEnds(text).filter((end) => end > 1 || text[0] !== JOINER || text.length === 1);
  const addsUp = (...places: number[]) => {
    const sums = places.slice(1).map((to, index) => glyphsOf(part(places[index] as number, to), run).sums);
    const whole = glyphsOf(part(places[0] as number, places.at(-1) as number), run).sums;
    return whole.every((total, kind) => Math.abs(total - sum(sums, (own) => own[kind] as number)) < 0.5);
  };
  const cuts = [0];
  let word = [0];
  for (const end of ends) {
    word.push(end);
    if (end < text.length && !/\s/.test(text.slice(end - 1, end + 1))) continue;
    // Most words are the sum of their letters, and need no look at each cut.
    const isPlain = word.length <= LONGEST_WORD && addsUp(...word);
    for (const [index, at] of word.entries()) {
      const [from, to] = [word[index - CONTEXT] ?? (word[0] as number), word[index + CONTEXT] ?? end];
      if (index && (isPlain || at === end || addsUp(from, at, to))) cuts.push(at);
    }
    word = [end];
  }

  const spans = cuts.slice(1).map((to, index) => [cuts[index] as number, to] as const);
  if (run.rtl) spans.reverse();
  const measure = (from: number, to: number) => run.measure(part(from, to)) * run.size;
  let { along } = fragment;
  return spans.map(([from, to], index): Letter => {
    const next = spans[index + 1];
    // Kerned, by what the pair takes more than its second letter.
    const width = next
      ? measure(Math.min(from, next[0]), Math.max(to, next[1])) - measure(...next)
      : fragment.along + fragment.width - along;
    const own = part(from, to);
    const advance = Math.max(0, measure(from, to) - run.spacing * run.size);
    const joined = run.rtl ? own.endsWith(JOINER) : HANGING.test(own) && HANGING.test(text[from - 1] ?? '');
    const letter = { ...fragment, text: own, along, width, advance, ink: inkOf(own, run, advance), joined };
    along += width;
    return letter;
  });
}

/** Gives each letter of a line its word, for messages. */
export function nameWords(letters: Letter[]): void {
  let word: Letter[] = [];
  const close = () => {
    const inOrder = word[0]?.run.rtl ? word.toReversed() : word;
    const name = inOrder.map(({ text }) => text.replaceAll(JOINER, '')).join('');
    for (const letter of word) letter.word = name;
    word = [];
  };
  for (const letter of letters) {
    const isGap = Boolean(letter.run.inline) || /^\s/.test(letter.text);
    if (isGap || word[0]?.run.rtl !== letter.run.rtl) close();
    if (!isGap) word.push(letter);
  }
  close();
}
