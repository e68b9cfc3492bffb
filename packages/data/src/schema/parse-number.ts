export type DecimalMark = '.' | ',';

/** What a text is worth under each decimal mark that can read it. */
export type NumberReadings = Partial<Record<DecimalMark, number>>;

const WRAPPING =
  /^([+-]?)\s?(?:\p{Sc}\s?([+-]?))?([\d.,](?:[\d.,'’\s]*[\d.,])?)(?:e([+-]?\d{1,3}))?\s?(?:(%)|\p{Sc})?$/iu;

/** Groups of three, or the Indian 12,34,567, and then the fraction. */
const digitsPattern = (decimal: string, group: string) =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}(?:[${group}'’\\s]\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3})(?:[${decimal}](\\d*))?$`,
  );

const DIGITS = { '.': digitsPattern('.', ','), ',': digitsPattern(',', '.') };

export function parseNumber(text: string): NumberReadings {
  if (/^\d{1,15}$/.test(text)) return { '.': Number(text), ',': Number(text) };
  const plain = text.replace(/^[−–]/, '-').replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));
  const [, outer = '', inner = '', digits = '', exponent = '0', percent] = WRAPPING.exec(plain) ?? [];
  const readings: NumberReadings = {};
  for (const mark of ['.', ','] as const) {
    const [, whole = '', fraction = ''] = DIGITS[mark].exec(digits) ?? [];
    if (!whole && !fraction) continue;
    // Moving the exponent keeps 7% at 0.07, which dividing by 100 does not promise.
    const value = Number(
      `${outer}${inner}${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent) - (percent ? 2 : 0)}`,
    );
    if (Number.isFinite(value)) readings[mark] = value;
  }
  return readings;
}

/** The marks that these texts prove to be in use: `2,5` proves the comma, and `1,234` nothing. */
export function findDecimalMarks(texts: Iterable<string>): Set<DecimalMark> {
  const marks = new Set<DecimalMark>();
  for (const text of texts) {
    if (!/[.,]/.test(text)) continue;
    const [mark, other] = Object.keys(parseNumber(text)) as DecimalMark[];
    if (mark && !other) marks.add(mark);
  }
  return marks;
}
