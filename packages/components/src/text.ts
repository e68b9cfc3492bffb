import type { Allow } from '@deckle/core';
import {
  type Color,
  defineComponent,
  type Font,
  type Length,
  type Paint,
  type Percentage,
  SPAN_PROPS,
} from '@deckle/renderer';
import type { ReactNode } from 'react';
import { BOX_PROPS, type BoxProps } from './props.ts';

type Obstacle = string | number | false | null | undefined;

interface TabStop {
  /** From the side where the writing starts. A percentage is of the text's width. */
  at: Length | Percentage;
  /** What lies at the stop: the start, middle or end of what follows the tab, or its decimal mark. Default: `'left'`. */
  align?: 'left' | 'center' | 'right' | 'decimal';
  /** Repeated to fill the gap, such as `'.'`. Default: none. */
  leader?: string;
}

export interface TextProps extends BoxProps {
  /** The text. `\n` breaks a line. Default: none. */
  children?: ReactNode;
  /** Default: the inherited `color`. */
  fill?: Paint;
  /** Of an outline round the letters. Default: black. */
  stroke?: Paint;
  /** Of an outline outside the letters. It adds to the box on each side. Default: 0. */
  strokeWidth?: Length;
  /** Default: where the writing starts, which is `'right'` for right-to-left and vertical text, else `'left'`. */
  halign?: 'left' | 'center' | 'right' | 'justify';
  /** Default: `'top'`. */
  valign?: 'top' | 'middle' | 'bottom';
  /** A number is a multiple of the font size; a string is a length. Default: 1.25. */
  lineHeight?: Length | Percentage;
  /** Evens out the lines of each paragraph, so that the last is not one word. Default: `false`. */
  balance?: boolean;
  /** Added after each `\n`. Default: 0. */
  paragraphGap?: Length;
  /** Default: 0. */
  letterSpacing?: Length;
  /** A longer text ends in an ellipsis, with a `text-overflow` warning unless `truncate` is set. Default: no bound. */
  maxLines?: number;
  /** Says that losing words to `maxLines` is meant. Default: `false`. */
  truncate?: boolean;
  /** `'shrink'` takes the largest size, up to the font's own, at which everything fits. Default: `'none'`. */
  fit?: 'none' | 'shrink';
  /** Texts with this name all take the smallest of their sizes, in a drawing and across a deck. With it, `fit` defaults to `'shrink'`. Default: none. */
  fitGroup?: string;
  /** Where shrinking stops. Default: `'4pt'`, or half the font size if that is less. */
  minFontSize?: Length | Percentage;
  /** `'vertical-rl'` writes downward, in columns from the right. Default: `'horizontal'`. */
  writingMode?: 'horizontal' | 'vertical-rl';
  /** Keeps the lines inside the outline of the nearest shape round the text, less its padding. Default: `false`. */
  contour?: boolean;
  /** The id, or ids, of nodes whose outlines the lines flow round. `false` and `null` name nothing. Default: none. */
  around?: Obstacle | readonly Obstacle[];
  /** The room kept from the nodes of `around`. Default: `'1mm'`. */
  aroundGap?: Length;
  /** Of each paragraph's first line. Default: 0. */
  indent?: Length;
  /** Of each paragraph's other lines. Default: 0. */
  hangingIndent?: Length;
  /** The stops that `\t` moves to. Default: none, and a tab is four spaces. */
  tabs?: readonly TabStop[];
  /** How many lines the first letter spans. Default: 1. */
  dropCap?: number;
  /** Sets one line on a circle of this radius: over its top, or under its bottom if negative. Default: none. */
  arc?: Length;
  /** Sets one line along SVG path data, in units from the top left of the box. Default: none. */
  path?: string;
}

type Rule = boolean | 'single' | 'double' | 'low' | 'dotted' | 'dashed' | 'wavy' | 'error';

/** A change of style inside a text. What is left out stays as it is. */
export interface SpanStyle {
  /** Default: the font round it. */
  font?: Font;
  /** Of the letters, and of icons among them. Default: the colour round it. */
  color?: Color;
  /** Of the letters alone. Default: `color`. */
  fill?: Paint;
  /** Of the letters, when their fill is a colour. Default: 1. */
  opacity?: number;
  /** Behind the letters. Default: none. */
  background?: Paint;
  /** Default: `false`. */
  underline?: Rule;
  /** Default: the letters' fill. */
  underlineColor?: Color;
  /** Default: `false`. */
  strikethrough?: Rule;
  /** Default: the letters' fill. */
  strikethroughColor?: Color;
  /** Default: `false`. */
  overline?: Rule;
  /** Default: the letters' fill. */
  overlineColor?: Color;
  /** Raises the baseline, or lowers it if negative. Default: 0. */
  rise?: Length;
  /** Default: the spacing round it. */
  letterSpacing?: Length;
  /** As on a text, whose own line height is the least. Default: the line height round it. */
  lineHeight?: Length | Percentage;
  /** Default: the language round it. */
  lang?: string;
  /** Default: as round it. */
  hyphenate?: boolean;
  /** Default: as round it. */
  smartQuotes?: boolean;
  /** Default: the case round it. */
  textTransform?: BoxProps['textTransform'];
  /** Keeps the words on one line where they fit on one. Default: `false`. */
  noWrap?: boolean;
  /** Codes of warnings and notices that are meant in these words. Default: those allowed round it. */
  allow?: Allow;
}

export interface SpanProps extends SpanStyle {
  /** Markup, spans and inline elements. Default: none. */
  children?: ReactNode;
}

export interface TextMarkupProps extends TextProps {
  /** Strings that stand for inline elements. The longest key wins. Default: none. */
  icons?: Readonly<Record<string, ReactNode>>;
  /** Tags of your own: `{ keyword: { color: 'navy' } }` styles `<keyword>…</keyword>`. Default: none. */
  styles?: Readonly<Record<string, SpanStyle>>;
  /** Also reads `**bold**` and `*italic*`. `'full'` adds `_`, `__`, `~~` and lists. Default: `false`. */
  markdown?: boolean | 'full';
}

const TEXT_PROPS = [
  ...BOX_PROPS,
  'fill',
  'stroke',
  'strokeWidth',
  'halign',
  'valign',
  'lineHeight',
  'balance',
  'paragraphGap',
  'letterSpacing',
  'maxLines',
  'truncate',
  'fit',
  'fitGroup',
  'minFontSize',
  'writingMode',
  'contour',
  'around',
  'aroundGap',
  'indent',
  'hangingIndent',
  'tabs',
  'dropCap',
  'arc',
  'path',
] as const;

/** Text in one style. Its children are never parsed. */
export const TextUniform = defineComponent<TextProps>('TextUniform', { kind: 'text', props: TEXT_PROPS });

/** Text in mixed styles, from Pango markup and `Span`s, with any element inline. */
export const TextMarkup = defineComponent<TextMarkupProps>('TextMarkup', {
  kind: 'text',
  props: [...TEXT_PROPS, 'icons', 'styles', 'markdown'],
  translate: (props) => ({ ...props, markup: true }),
});

/** Styles part of a `TextMarkup`. It makes no break, even in the middle of a word. */
export const Span = defineComponent<SpanProps>('Span', { kind: 'span', props: SPAN_PROPS });
