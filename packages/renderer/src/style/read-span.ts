import { optional, readBoolean, readChoice, readNumber } from '@deckle/core';
import type { Props } from '../react/elements.ts';
import { alphaOf, readColor, withAlpha } from './color.ts';
import { type Measure, readLength, readMeasure } from './length.ts';
import { RULES, type Rule, type RunStyle } from './nodes.ts';
import { readPaint } from './read-paint.ts';
import { inherit, type Scope, type SpanState } from './scope.ts';

export const DEFAULT_LINE_HEIGHT = 1.25;

export const SPAN_PROPS = [
  'font',
  'color',
  'fill',
  'opacity',
  'background',
  'underline',
  'underlineColor',
  'strikethrough',
  'strikethroughColor',
  'overline',
  'overlineColor',
  'rise',
  'letterSpacing',
  'lineHeight',
  'lang',
  'hyphenate',
  'smartQuotes',
  'textTransform',
  'noWrap',
  'allow',
] as const;

/** A bare number is a multiple of the font size, as in CSS. */
export function readLineHeight(value: unknown, em: number): Measure {
  if (typeof value !== 'number') return readMeasure(value, 'lineHeight', { em });
  return { share: readNumber(value, 'lineHeight', { positive: true }) };
}

function readRule(props: Props, name: 'underline' | 'strikethrough' | 'overline', state: SpanState): Rule | undefined {
  const before = state.style[name];
  const given = props[name] ?? before?.style ?? false;
  const read = (value: unknown) => readColor(value, `${name}Color`, state.scope.inherited.color);
  const color = optional(props[`${name}Color`], read) ?? before?.color;
  if (given === false) return undefined;
  return { style: given === true ? 'single' : readChoice(given, name, RULES), color };
}

/** Applies the props of a `Span`, of a tag or of an entry of `styles`. */
export function applySpan(props: Props, before: SpanState): SpanState {
  const inherited = inherit(props, before.scope.inherited);
  const scope = { ...before.scope, inherited };
  const em = inherited.font.size;
  const paint = (name: string) => optional(props[name], (value) => readPaint(value, name, scope));
  const length = (name: string, size: number) =>
    optional(props[name], (value) => readLength(value, name, { em: size, negative: true }));
  const fill = paint('fill') ?? optional(props.color, () => inherited.color) ?? before.style.fill;
  const opacity = readNumber(props.opacity ?? 1, 'opacity', { min: 0, max: 1 });
  const style: RunStyle = {
    font: inherited.font,
    lang: inherited.lang,
    lettering: inherited.lettering,
    allow: inherited.allow,
    fill: typeof fill === 'string' && opacity < 1 ? withAlpha(fill, alphaOf(fill) * opacity) : fill,
    background: paint('background') ?? before.style.background,
    underline: readRule(props, 'underline', before),
    strikethrough: readRule(props, 'strikethrough', before),
    overline: readRule(props, 'overline', before),
    rise: before.style.rise + (length('rise', before.style.font.size) ?? 0),
    letterSpacing: length('letterSpacing', em) ?? before.style.letterSpacing,
    lineHeight: optional(props.lineHeight, (value) => readLineHeight(value, em)) ?? before.style.lineHeight,
    noWrap: optional(props.noWrap, (value) => readBoolean(value, 'noWrap')) ?? before.style.noWrap,
  };
  return { scope, style };
}

/** The state at the start of a text, before the text's own props apply. */
export function plainSpan(scope: Scope): SpanState {
  const { font, color, lang } = scope.inherited;
  return {
    scope,
    style: { font, fill: color, lang, letterSpacing: 0, rise: 0, lineHeight: { share: DEFAULT_LINE_HEIGHT } },
  };
}
