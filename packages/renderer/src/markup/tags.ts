import { DeckleError, didYouMean, invalid, readKeyword } from '@deckle/core';
import type { Props } from '../react/elements.ts';
import { alphaOf, readColor, withAlpha } from '../style/color.ts';
import { pt } from '../style/length.ts';
import type { RunStyle } from '../style/nodes.ts';
import { isNumber, readDescription, stretchNamed, weightNamed } from './font-description.ts';
import { x11Color } from './x11-colors.ts';

/** Gives `Span` props, from the style so far and the style of the whole text. */
type ToProps = (style: RunStyle, base: RunStyle) => Props;
type Attribute = (value: string, style: RunStyle, base: RunStyle) => Props;

/** Pango's step from one named size to the next. */
const STEP = 1.2;
const SIZES = ['xx-small', 'x-small', 'small', 'medium', 'large', 'x-large', 'xx-large'];
const SCRIPT = { font: { size: '0.7em' } };
const SHIFTS = { superscript: '0.35em', subscript: '-0.15em' };
const FLAGS = { true: true, yes: true, t: true, y: true, false: false, no: false, f: false, n: false };

/** A bare number is in 1024ths of a point. Any of Deckle's units may be named instead. */
const length = (value: string) => (isNumber(value) ? pt(Number(value) / 1024) : value);
const flag = (value: string, name: string) => readKeyword(value.toLowerCase(), name, FLAGS);
const rule = (value: string) =>
  Object.hasOwn(FLAGS, value.toLowerCase()) ? flag(value, 'A rule') : value !== 'none' && value.replace(/-line$/, '');

/** Pango also takes X11's names, and three or four digits a channel. */
function color(value: string): string {
  if (/^#([0-9a-f]{9}|[0-9a-f]{12}|[0-9a-f]{16})$/i.test(value))
    return value.replace(value.length === 10 ? /(\w\w)\w/g : /(\w\w)\w\w/g, '$1');
  const name = value.replaceAll(' ', '');
  return x11Color(name.toLowerCase()) ?? (/^[a-z]+$/i.test(name) ? name : value);
}

const alpha = (value: string) => (value.endsWith('%') ? Number(value.slice(0, -1)) / 100 : Number(value) / 65536);

const size: Attribute = (value, _, base) => {
  if (value === 'larger' || value === 'smaller')
    return { font: { size: `${STEP ** (value === 'larger' ? 1 : -1)}em` } };
  if (SIZES.includes(value)) return { font: { size: base.font.size * STEP ** (SIZES.indexOf(value) - 3) } };
  if (isNumber(value) && Number(value) < 1024)
    throw invalid('size', value, 'in 1024ths of a point when it has no unit', ` Did you mean "${value}pt"?`);
  return { font: { size: length(value) } };
};

const ATTRIBUTES: [names: string[], read: Attribute][] = [
  [['font', 'font_desc'], (value) => ({ font: readDescription(value) })],
  [['font_family', 'face', 'family'], (family) => ({ font: { family } })],
  [['font_size', 'size'], size],
  [
    ['font_scale'],
    (value) =>
      readKeyword(value, 'font_scale', {
        superscript: SCRIPT,
        subscript: SCRIPT,
        'small-caps': { font: { size: '0.8em' } },
      }),
  ],
  [['font_style', 'style'], (style) => ({ font: { style } })],
  [['font_weight', 'weight'], (value) => ({ font: { weight: weightNamed(value) ?? value } })],
  [
    ['font_variant', 'variant'],
    (value) => ({ font: { variant: value.replace(/smallcaps|petite-caps/, 'small-caps') } }),
  ],
  [['font_stretch', 'stretch'], (value) => ({ font: { stretch: stretchNamed(value) ?? value } })],
  [['font_features'], (features) => ({ font: { features } })],
  [['foreground', 'fgcolor', 'color'], (value) => ({ color: color(value) })],
  [['background', 'bgcolor'], (value) => ({ background: readColor(color(value), 'background') })],
  [['alpha', 'fgalpha'], (value) => ({ opacity: alpha(value) })],
  [
    ['background_alpha', 'bgalpha'],
    (value, { background }) => {
      if (!(alpha(value) >= 0 && alpha(value) <= 1)) throw invalid('background_alpha', value, 'up to 65536, or 100%');
      return typeof background === 'string'
        ? { background: withAlpha(background, alphaOf(background) * alpha(value)) }
        : {};
    },
  ],
  [['underline'], (value) => ({ underline: rule(value) })],
  [['underline_color'], (value) => ({ underlineColor: color(value) })],
  [['overline'], (value) => ({ overline: rule(value) })],
  [['overline_color'], (value) => ({ overlineColor: color(value) })],
  [['strikethrough'], (value) => ({ strikethrough: rule(value) })],
  [['strikethrough_color'], (value) => ({ strikethroughColor: color(value) })],
  [
    ['rise', 'baseline_shift'],
    (value) => ({ rise: Object.hasOwn(SHIFTS, value) ? readKeyword(value, 'rise', SHIFTS) : length(value) }),
  ],
  [['letter_spacing'], (value) => ({ letterSpacing: length(value) })],
  [
    ['line_height'],
    (value) => ({ lineHeight: !isNumber(value) ? value : Number(value) < 1024 ? Number(value) : `${length(value)}px` }),
  ],
  [['allow_breaks'], (value) => ({ noWrap: !flag(value, 'allow_breaks') })],
  [
    ['fallback'],
    (value) => {
      if (flag(value, 'fallback')) return {};
      throw new DeckleError('markup', 'A character that a font lacks always comes from another. Remove the attribute.');
    },
  ],
  // True is Pango's default, and does not ask for hyphenation.
  [['insert_hyphens'], (value) => (flag(value, 'insert_hyphens') ? {} : { hyphenate: false })],
  [['text_transform'], (textTransform) => ({ textTransform })],
  [['lang'], (lang) => ({ lang })],
];

const TAGS: Record<string, Props> = {
  b: { font: { weight: 'bold' } },
  i: { font: { style: 'italic' } },
  u: { underline: true },
  s: { strikethrough: true },
  big: { font: { size: `${STEP}em` } },
  small: { font: { size: `${1 / STEP}em` } },
  sub: { ...SCRIPT, rise: SHIFTS.subscript },
  sup: { ...SCRIPT, rise: SHIFTS.superscript },
  tt: { font: { family: 'monospace' } },
  span: {},
  markup: {},
};

export const TAG_NAMES = [...Object.keys(TAGS), 'br'];

/** What a tag does, as steps that may each fail alone. Undefined for an unknown tag. */
export function builtInTag(
  name: string,
  attributes: [name: string, value: string][],
): { label: string; toProps: ToProps }[] | undefined {
  if (!Object.hasOwn(TAGS, name)) return undefined;
  // In the table's order, so that a description comes before the attributes that refine it.
  const steps = attributes
    .map(([key, value]) => ({
      key,
      value,
      rank: ATTRIBUTES.findIndex(([names]) => names.includes(key.replaceAll('-', '_'))),
    }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ key, value, rank }) => ({
      label: `${key}="${value}"`,
      toProps(style: RunStyle, base: RunStyle) {
        const read = ATTRIBUTES[rank]?.[1];
        if (read) return read(value.trim(), style, base);
        const known = ATTRIBUTES.flatMap(([names]) => names);
        throw new DeckleError('markup', `Deckle has no such attribute.${didYouMean(key, known)}`);
      },
    }));
  return [{ label: name, toProps: () => TAGS[name] as Props }, ...steps];
}
