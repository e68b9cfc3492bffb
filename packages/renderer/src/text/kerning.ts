import { keyOfTypeface, measurerFor } from './measure-run.ts';
import type { Run } from './runs.ts';

interface Fragment {
  readonly run: Run;
  readonly text: string;
  width: number;
}

/** The letters on each side of a change of style that may bear on it. A joiner marks letters that must keep touching. */
const TAIL = /\S{0,3}[^\s\u200D]$/u;
const HEAD = /^[^\s\u200D]\S{0,3}/u;

/** In ems. Less than this is Skia's rounding. */
const LEAST = 0.0004;
/** In ems. Letters that are drawn apart can take up this much of what their ligature would save, and not collide. */
const MOST_FOR_LIGATURE = 0.05;

const shareFont = (a: Run, b: Run) =>
  a.face === b.face &&
  a.size === b.size &&
  a.level === b.level &&
  a.style.rise === b.style.rise &&
  !(a.inline || b.inline || a.upright || b.upright) &&
  keyOfTypeface(a.typeface) === keyOfTypeface(b.typeface);

/** How much wider two strings are when they are set as one, in ems. */
function kerningOf(run: Run, tail: string, head: string): number {
  const gain = (measure: Run['measure']) => measure(tail + head) - measure(tail) - measure(head);
  const whole = gain(run.measure);
  if (Math.abs(whole) <= MOST_FOR_LIGATURE) return whole;
  const typeface = { ...run.typeface, features: { ...run.typeface.features, kern: 0 } };
  return whole - gain(measurerFor({ ...run, typeface }));
}

/** Skia kerns only within one call. This restores the kerning inside a word where its colour changes, but not its font. */
export function kernFragments(fragments: Fragment[]): void {
  let before: Fragment | undefined;
  let written = '';
  for (const fragment of fragments) {
    const { run, text } = fragment;
    if (!text) continue;
    if (!before || !shareFont(before.run, run)) written = '';
    const [tail, head] = [TAIL.exec(written)?.[0], HEAD.exec(text)?.[0]];
    const kerning = before && tail && head ? kerningOf(run, tail, head) : 0;
    const left = run.rtl ? fragment : before;
    if (left && Math.abs(kerning) >= LEAST) left.width += kerning * run.size;
    before = fragment;
    written = (written + text).slice(-8);
  }
}
