import { joinsAt } from './bidi.ts';
import { kernFragments } from './kerning.ts';
import type { Paragraph } from './paragraphs.ts';
import { NOT_ASCII, type Run } from './runs.ts';
import { clusterEnds } from './segment.ts';

/** The part of a run that lies on one line. */
export interface Fragment {
  run: Run;
  /** What is drawn. */
  text: string;
  /** With the kerning against the fragment on its right. */
  width: number;
}

export const SOFT_HYPHEN = '\u00AD';
const joinerAt = (text: string, at: number) => (joinsAt(text, at) ? '\u200D' : '');
/** Marks that steer breaking and direction. They have done their work by now, and some fonts would draw them. */
const STEERING = /[\u00AD\u061C\u200B\u200E\u200F\u202A-\u202E\u2060\u2066-\u2069\uFEFF]/g;

export function fragmentOf(run: Run, source: string): Fragment {
  if (run.inline) return { run, text: source, width: run.inline.size[0] };
  const plain = NOT_ASCII.test(source) ? source.replace(STEERING, '').replaceAll('\t', '    ') : source;
  const text = run.capitals ? plain.toUpperCase() : plain;
  const ems = run.upright && text ? clusterEnds(text).length * (1 + run.spacing) : run.measure(text);
  return { run, text, width: ems * run.size };
}

/** The index of the first item for which `isPast` holds, in a list where it holds from some point on. */
export function firstWhere<T>(items: T[], isPast: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function fragmentsOf({ text, runs }: Paragraph, start: number, end: number): Fragment[] {
  const fragments: Fragment[] = [];
  for (let index = runs.length > 1 ? firstWhere(runs, (run) => run.end > start) : 0; start < end; index++) {
    const run = runs[index] as Run;
    const stop = Math.min(end, run.end);
    // A word split over calls keeps its Arabic letter forms only with a joiner on each side of the split.
    const part = text.slice(start, stop);
    fragments.push(fragmentOf(run, run.rtl ? joinerAt(text, start) + part + joinerAt(text, stop) : part));
    start = stop;
  }
  if (fragments.length > 1) kernFragments(fragments);
  return fragments;
}

export function widthOf(fragments: Fragment[]): number {
  let total = 0;
  for (let index = 0; index < fragments.length; index++) total += (fragments[index] as Fragment).width;
  return total;
}

/** Spaces at the end of a line take no room. */
export function trimEnd(text: string, start: number, end: number): number {
  let at = end;
  while (at > start && ' \t\u3000\u200B'.includes(text[at - 1] as string)) at--;
  return at;
}
