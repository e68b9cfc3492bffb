import { optional, readFields, readOptions } from '@deckle/core';
import { BLACK } from '../style/color.ts';
import { DEFAULT_FONT, type Font, readFont } from '../style/font.ts';
import { type Length, readLength } from '../style/length.ts';
import type { RunStyle } from '../style/nodes.ts';
import { DEFAULT_LINE_HEIGHT, readLineHeight } from '../style/read-span.ts';
import { lineText } from './break-lines.ts';
import { DEFAULT_FAMILY } from './fonts/bundled-fonts.ts';
import { findFamilies } from './fonts/find-families.ts';
import { fontStack } from './fonts/font-stack.ts';
import { shapeText } from './paragraphs.ts';
import { setText } from './set-text.ts';

/** Lengths are in units, and are all positive. */
export interface FontMetrics {
  /** The family that is really used. */
  family: string;
  size: number;
  ascent: number;
  descent: number;
  capHeight: number;
  xHeight: number;
  /** The height of a line at the default `lineHeight`. */
  lineHeight: number;
}

export interface MeasureTextOptions {
  /** Default: the bundled family at 9pt. */
  font?: Font;
  /** Wraps at this width. Default: only `\n` breaks a line. */
  width?: Length;
  /** As on a text. Default: 1.25. */
  lineHeight?: Length;
  /** Default: 0. */
  letterSpacing?: Length;
}

export interface TextMeasurement {
  width: number;
  height: number;
  lines: string[];
}

/** The vertical measures of a font. */
export function fontMetrics(font: Font = {}): FontMetrics {
  const style = readOptions(() => readFont(font, DEFAULT_FONT));
  const { size } = style;
  const { ascent, descent, capHeight, xHeight } = fontStack(style).primary.metrics();
  return {
    family: (findFamilies(style).found[0] ?? DEFAULT_FAMILY).name,
    size,
    ascent: ascent * size,
    descent: descent * size,
    capHeight: capHeight * size,
    xHeight: xHeight * size,
    lineHeight: DEFAULT_LINE_HEIGHT * size,
  };
}

/** The size and the lines that a `TextUniform` would give the text. */
export function measureText(text: string | number, options: MeasureTextOptions = {}): TextMeasurement {
  const { style, width } = readOptions(() => {
    const given = readFields(options, "measureText's options", ['font', 'width', 'lineHeight', 'letterSpacing']);
    const font = readFont(given.font ?? {}, DEFAULT_FONT);
    const em = font.size;
    const style: RunStyle = {
      font,
      fill: BLACK,
      lang: '',
      rise: 0,
      letterSpacing: readLength(given.letterSpacing ?? 0, 'letterSpacing', { em, negative: true }),
      lineHeight: readLineHeight(given.lineHeight ?? DEFAULT_LINE_HEIGHT, em),
    };
    return { style, width: optional(given.width, (value) => readLength(value, 'width', { em })) ?? Infinity };
  });
  const pieces = text === '' ? [] : [{ text: String(text), style }];
  const shaped = shapeText({ pieces, direction: 'auto', vertical: false }, () => [0, 0]);
  const setting = setText(
    shaped,
    { style, paragraphGap: 0, minScale: 1, shrinks: false, vertical: false },
    width,
    Infinity,
  );
  return { width: setting.width, height: setting.height, lines: setting.lines.map(lineText) };
}
