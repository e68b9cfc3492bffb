import { lazy, lazyLibrary } from '@deckle/core';
import type * as Linebreak from 'linebreak';

const linebreak = lazyLibrary<typeof Linebreak>('linebreak');
const graphemes = lazy(() => new Intl.Segmenter('en', { granularity: 'grapheme' }));
const words = lazy(() => new Intl.Segmenter('th', { granularity: 'word' }));

const CHUNK = 512;

/** Where segments start. Intl.Segmenter takes quadratic time over a long string, so it gets one piece at a time. */
function segmentStarts(text: string, segmenter: Intl.Segmenter): number[] {
  const starts: number[] = [];
  for (let at = 0; at < text.length; ) {
    const found = Array.from(segmenter.segment(text.slice(at, at + CHUNK)), ({ index }) => at + index);
    // The last few segments may be cut short, so the next piece starts with them.
    const [again] = at + CHUNK < text.length && found.length > 3 ? found.splice(-3) : [];
    starts.push(...found);
    at = again ?? at + CHUNK;
  }
  return starts;
}

/** Latin, Greek, Cyrillic and common punctuation, without combining marks: each character stands alone. */
const SIMPLE = /^[\t -\u02FF\u0370-\u0482\u2010-\u2027\uFFFC]*$/;

/** Where each grapheme ends. */
export function clusterEnds(text: string): number[] {
  if (SIMPLE.test(text)) return new Array<number>(text.length).fill(0).map((_, index) => index + 1);
  return [...segmentStarts(text, graphemes()).slice(1), text.length];
}

/** Scripts without spaces between words, which only a dictionary can break. */
const UNSPACED = /[\p{Script=Thai}\p{Script=Lao}\p{Script=Khmer}\p{Script=Myanmar}]+/gu;

/** Plain words, each perhaps with one mark after it. Unicode's rules break those after each space, and nowhere else. */
const PLAIN_WORDS = /^(?:[A-Za-z0-9][A-Za-z0-9']*[,.:;!?]?(?: |$))+$/;

/** Where a line may end, in rising order. The last is the end of the text. */
export function breakOpportunities(text: string): number[] {
  if (text.length < CHUNK && PLAIN_WORDS.test(text)) {
    const ends: number[] = [];
    for (let at = text.indexOf(' ') + 1; at > 0 && at < text.length; at = text.indexOf(' ', at) + 1) ends.push(at);
    return [...ends, text.length];
  }
  // An inline element breaks as a letter does, which keeps "2{G}" and "{G}," whole.
  const breaker = new (linebreak().LineBreaker)(text.replaceAll('\uFFFC', 'a'));
  const breaks = new Set([text.length]);
  for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) breaks.add(found.position);
  for (const { index, 0: stretch } of text.matchAll(UNSPACED)) {
    for (const start of segmentStarts(stretch, words())) {
      const isMark = /[ๆฯ\p{P}]/u.test(stretch[start] ?? '');
      if (start ? !isMark : text[index - 1] === '\uFFFC') breaks.add(index + start);
    }
    if (text[index + stretch.length] === '\uFFFC') breaks.add(index + stretch.length);
  }
  return [...breaks].sort((a, b) => a - b);
}
