import { invalid, isRecord, optional, readChoice, readFields, readKeyword, readNumber } from '@deckle/core';
import { clamp } from '../geometry.ts';
import { DEFAULT_FONT_SIZE, type Length, type Percentage, readMeasure, toUnits } from './length.ts';

export const WEIGHTS = {
  thin: 100,
  extralight: 200,
  ultralight: 200,
  light: 300,
  normal: 400,
  regular: 400,
  medium: 500,
  semibold: 600,
  bold: 700,
  extrabold: 800,
  ultrabold: 800,
  black: 900,
  heavy: 900,
};

/** In the order of OpenType's width classes. */
export const STRETCHES = [
  'ultra-condensed',
  'extra-condensed',
  'condensed',
  'semi-condensed',
  'normal',
  'semi-expanded',
  'expanded',
  'extra-expanded',
  'ultra-expanded',
] as const;

/** The widths of `STRETCHES`, in percent. */
export const WIDTHS = [50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];

/** The key under which markup gives `readFont` the axes of a variable font. */
export const AXES = Symbol('axes');

export const STYLES = ['normal', 'italic', 'oblique'] as const;
export const VARIANTS = ['normal', 'small-caps', 'all-small-caps'] as const;

/** Each field that is left out is inherited. */
export interface Font {
  /** A family, or a list to try in order for each character. Default: the bundled `'Source Sans 3'`. */
  family?: string | readonly string[];
  /** `em` and percentages are of the inherited size. Default: `'9pt'`. */
  size?: Length | Percentage;
  /** A name, or a number from 1 to 1000. Default: `'normal'`. */
  weight?: keyof typeof WEIGHTS | number;
  /** Default: `'normal'`. */
  style?: (typeof STYLES)[number];
  /** Picks the family's nearest width. Default: `'normal'`. */
  stretch?: (typeof STRETCHES)[number];
  /** Small capitals are made from capitals where the font has none. Default: `'normal'`. */
  variant?: (typeof VARIANTS)[number];
  /** OpenType features: `['onum', '-liga']`, `'onum, liga=0'` or `{ onum: true }`. Default: the font's own. */
  features?: string | readonly string[] | Readonly<Record<string, boolean | number>>;
}

export interface FontStyle {
  families: string[];
  /** The families come from one string, so a comma between two may be part of a name. */
  splitAtCommas?: boolean;
  size: number;
  weight: number;
  italic: boolean;
  stretch: (typeof STRETCHES)[number];
  variant: (typeof VARIANTS)[number];
  features: Record<string, number>;
  /** Of a variable font, but for weight and italic. */
  axes?: Record<string, number>;
}

export const DEFAULT_FONT: FontStyle = {
  families: [],
  size: DEFAULT_FONT_SIZE,
  weight: 400,
  italic: false,
  stretch: 'normal',
  variant: 'normal',
  features: {},
};

const FIELDS = ['family', 'size', 'weight', 'style', 'stretch', 'variant', 'features'] as const;

export function readFont(value: unknown, parent: FontStyle): FontStyle {
  const { family, size, weight, style, stretch, variant, features } = readFields(value, 'font', FIELDS);
  const font: FontStyle = {
    families: optional(family, readFamilies) ?? parent.families,
    splitAtCommas: optional(family, (given) => typeof given === 'string') ?? parent.splitAtCommas,
    size: optional(size, (given) => readFontSize(given, 'font.size', parent.size)) ?? parent.size,
    weight: optional(weight, readWeight) ?? parent.weight,
    italic: optional(style, (given) => readChoice(given, 'font.style', STYLES) !== 'normal') ?? parent.italic,
    stretch: readChoice(stretch ?? parent.stretch, 'font.stretch', STRETCHES),
    variant: readChoice(variant ?? parent.variant, 'font.variant', VARIANTS),
    features: optional(features, readFeatures) ?? parent.features,
  };
  const axes = (value as { [AXES]?: Record<string, number> })[AXES];
  if (axes) return withAxes(font, axes);
  if (!parent.axes) return font;
  const { wdth, ...others } = parent.axes;
  return { ...font, axes: stretch ? others : parent.axes };
}

/** Weight, italic and width also choose among a family's files, so that they work on a font without axes. */
function withAxes(font: FontStyle, { wght, ital, ...axes }: Record<string, number>): FontStyle {
  const { wdth } = axes;
  const distances = wdth === undefined ? [] : WIDTHS.map((width) => Math.abs(width - wdth));
  return {
    ...font,
    weight: Math.round(clamp(wght ?? font.weight, 1, 1000)),
    italic: ital === undefined ? font.italic : ital >= 0.5,
    stretch: STRETCHES[distances.indexOf(Math.min(...distances))] ?? font.stretch,
    axes,
  };
}

export function readFontSize(value: unknown, name: string, em: number): number {
  const size = toUnits(readMeasure(value, name, { em }), em);
  if (size > 0) return size;
  throw invalid(name, value, 'above 0');
}

function readWeight(value: unknown): number {
  if (typeof value === 'string' && !/^\d+$/.test(value)) return readKeyword(value, 'font.weight', WEIGHTS);
  const number = typeof value === 'string' ? Number(value) : value;
  return Math.round(readNumber(number, 'font.weight', { min: 1, max: 1000 }));
}

const LISTED_NAME = /(?<=^|,)(?:\s*(["'])(?:\\.|(?!\1)[^\\])*\1\s*(?=,|$)|[^,]*)/g;

function unquote(name: string): string {
  const inside = /^(["'])(.*)\1$/.exec(name.trim())?.[2];
  return inside?.replace(/\\(["'\\])/g, '$1') ?? name.trim();
}

/** The names in a list as CSS writes it. A comma inside quotes is part of a name. */
export const splitFamilies = (list: string): string[] => (list.match(LISTED_NAME) ?? []).map(unquote);

function readFamilies(value: unknown): string[] {
  const families =
    typeof value === 'string'
      ? splitFamilies(value)
      : [value].flat().map((name) => (typeof name === 'string' ? unquote(name) : ''));
  if (families.length && families.every(Boolean)) return families;
  throw invalid('font.family', value, "a family's name, or a list of them");
}

const FEATURE = /^([+-]?)["']?(\w{4})["']?(?:\s*[=\s]\s*(\d+|on|off|true|false))?$/;

function readFeatures(value: unknown): Record<string, number> {
  const settings = isRecord(value)
    ? Object.entries(value).map(([tag, setting]) => `${tag}=${setting}`)
    : [value].flat().flatMap((entry) => String(entry).split(','));
  return Object.fromEntries(
    settings
      .filter((setting) => setting.trim())
      .map((setting) => {
        const [, sign, tag, amount = '1'] = FEATURE.exec(setting.trim()) ?? [];
        if (!tag) throw invalid('font.features', value, 'four-letter OpenType tags, such as ["onum", "-liga"]');
        const off = sign === '-' || amount === 'off' || amount === 'false';
        return [tag, off ? 0 : /\d/.test(amount) ? Number(amount) : 1];
      }),
  );
}
