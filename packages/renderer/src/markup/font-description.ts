import { invalid } from '@deckle/core';
import { AXES, STRETCHES, STYLES, VARIANTS, WEIGHTS } from '../style/font.ts';

const PANGO_WEIGHTS: Record<string, number> = {
  ...WEIGHTS,
  semilight: 350,
  book: 380,
  demibold: 600,
  ultraheavy: 1000,
};

export const isNumber = (value: string) => /^[+-]?(\d+\.?\d*|\.\d+)$/.test(value);
const plain = (word: string) => word.toLowerCase().replaceAll('-', '');
export const weightNamed = (word: string) =>
  Object.hasOwn(PANGO_WEIGHTS, plain(word)) ? PANGO_WEIGHTS[plain(word)] : undefined;
export const stretchNamed = (word: string) => STRETCHES.find((stretch) => plain(stretch) === plain(word));

/** `wght=650,wdth=80`. The equals sign may be left out. */
function readAxes(list: string): Record<string, number> {
  const settings = list.split(',').filter((setting) => setting.trim());
  return Object.fromEntries(
    settings.map((setting) => {
      const [, tag, amount = ''] = /^@?([a-z][a-z\d]{3})\s*=?\s*(\S+)$/i.exec(setting.trim()) ?? [];
      if (tag && isNumber(amount)) return [tag, Number(amount)];
      throw invalid('The axes of a font', `@${list}`, 'four-letter tags with numbers, such as "@wght=650,wdth=80"');
    }),
  );
}

/** Families, then style words, then a size in points. */
function readWords(text: string): Record<string, unknown> {
  const words = text.replaceAll(',', ', ').trim().split(/\s+/);
  const font: Record<string, unknown> = {};
  const last = words.at(-1) ?? '';
  if (/^[\d.]+(px|pt)?$/.test(last)) font.size = `${words.pop()}${isNumber(last) ? 'pt' : ''}`;
  for (let word = words.at(-1); word && !word.endsWith(','); word = words.at(-1)) {
    const lower = word.toLowerCase();
    if (weightNamed(word)) font.weight ??= weightNamed(word);
    else if (STYLES.some((style) => style === lower)) font.style = lower;
    else if (VARIANTS.some((variant) => variant === lower)) font.variant = lower;
    else if (stretchNamed(word)) font.stretch = stretchNamed(word);
    else break;
    words.pop();
  }
  // In "Source Sans 3" the number is part of the name, so a size too small to print is not one.
  if (words.length && isNumber(last) && Number(last) < 5 && Object.keys(font).length === 1) return { family: text };
  return { ...font, family: words.join(' ').replace(/,$/, '') || undefined };
}

/** The `font` prop for a description such as "Sans Bold Italic 12 @wdth=80". */
export function readDescription(text: string): Record<string | symbol, unknown> {
  // A family's own name may have an @, as in "Cafe @ Night", so axes have an equals sign or a number.
  const at = text.search(/(?<!\S)@\w+\s*[=\d]/);
  return at < 0 ? readWords(text) : { ...readWords(text.slice(0, at)), [AXES]: readAxes(text.slice(at + 1)) };
}
