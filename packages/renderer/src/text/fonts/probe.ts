import { scratchContext } from '../../skia.ts';
import { DEFAULT_FONT } from '../../style/font.ts';
import { applyShaping } from '../measure-run.ts';
import type { FaceMetrics } from './face.ts';

const SIZE = 1000;

function runOf(alias: string, text: string) {
  applyShaping(scratchContext(), { typeface: { ...DEFAULT_FONT, alias }, spacing: 0, rtl: false }, SIZE);
  return scratchContext().measureText(text).lines[0]?.runs[0];
}

export function probeMetrics(alias: string): FaceMetrics {
  const run = runOf(alias, 'x');
  const em = (value: number | undefined, usual: number) => Math.round(Math.abs(value ?? 0)) / SIZE || usual;
  return {
    ascent: em(run?.ascent, 0.9),
    descent: em(run?.descent, 0.25),
    capHeight: em(run?.capHeight, 0.7),
    xHeight: em(run?.xHeight, 0.5),
  };
}

/** The family that Skia really draws a character in. Where none has it, that is the one asked for. */
export const probeFamily = (alias: string, text: string): string | undefined => runOf(alias, text)?.family;

/** A missing glyph has the outline of U+10FFFF. */
export function probeGlyph(alias: string, text: string): boolean {
  if (probeFamily(alias, text) !== alias) return false;
  const ctx = scratchContext();
  const shape = (glyph: string) => `${ctx.measureText(glyph).width} ${ctx.outlineText(glyph)?.d}`;
  return /\s/.test(text) || shape(text) !== shape('\u{10FFFF}');
}
