import { largest, type Pair } from '../../geometry.ts';
import { measureInk, PROBE } from '../measure-ink.ts';
import type { Paragraph } from '../paragraphs.ts';
import { NOT_ASCII, type Run } from '../runs.ts';
import { inlineMiddle, runExtent } from '../set-text.ts';

/** From the baseline: the room that a row takes above and below it, then how far its ink may reach. */
export type RowExtent = [above: number, below: number, inkAbove: number, inkBelow: number];

export const widest = (a: RowExtent, b: RowExtent): RowExtent =>
  a.map((length, side) => Math.max(length, b[side] as number)) as RowExtent;

/** A run this short is measured as it is, so that a number fits a small badge. */
const SHORT = 12;

function lettersOf({ typeface, rtl, capitals }: Run, text: string): Pair {
  if (typeface.color) return [1, 0.3];
  const samples = text.length > SHORT && !NOT_ASCII.test(text) ? [PROBE] : (text.match(/.{1,200}/gsu) ?? []);
  const boxes = samples.map((sample) =>
    measureInk(capitals ? sample.toUpperCase() : sample, { typeface, spacing: 0, rtl }),
  );
  return [largest(boxes, ({ y }) => -y, 0.5), largest(boxes, ({ y, height }) => y + height)];
}

function inkOf(run: Run, text: string, vertical: boolean): Pair {
  const { size, style, metrics } = run;
  if (run.inline) return runExtent(run, vertical);
  if (run.upright) return [size * 0.55 + inlineMiddle(run, true), size * 0.55 - inlineMiddle(run, true)];
  const letters = lettersOf(run, text);
  const above = Math.max(letters[0], style.overline ? metrics.capHeight + 0.25 : 0) * size + style.rise;
  const below = Math.max(letters[1], style.underline ? 0.3 : 0) * size - style.rise;
  const ground = style.background ? runExtent(run, vertical) : ([above, below] as Pair);
  return [Math.max(above, ground[0]), Math.max(below, ground[1])];
}

const inks = new WeakMap<Run, Pair>();

/** Ink is measured only if an outline is near to need it. */
export function extentOfRun(run: Run, { text }: Paragraph, vertical: boolean, withInk: boolean): RowExtent {
  if (!withInk) return [...runExtent(run, vertical), 0, 0];
  const ink = inks.get(run) ?? inkOf(run, text.slice(run.start, run.end), vertical);
  inks.set(run, ink);
  return [...runExtent(run, vertical), ...ink];
}
