import { lazyLibrary } from '@deckle/core';
import type * as Numfmt from 'numfmt';

const numfmt = lazyLibrary<typeof Numfmt>('numfmt');

/** A spreadsheet's number format, ready to apply. */
export interface NumberFormat {
  code: string;
  isDate: boolean;
  /** The text that the spreadsheet shows, or undefined where that is not known. */
  apply(value: number): string | undefined;
}

const DAYS_FROM_1900_TO_1904 = 1462;
const SHORT_DATE = 'm/d/yy';
/** Stands for the reader's own settings, which a file does not hold. Its code spells out the writer's. */
const SYSTEM_LOCALE = /^-(f[48]00|x-sys\w+)$/i;

/** A format that a file may use without defining it. Its currency and its digits of the year are the reader's. */
export function builtInFormat(id: number): string {
  if (id === 14 || id === 22) return id === 14 ? SHORT_DATE : `${SHORT_DATE} h:mm`;
  if (id === 32) return 'h:mm';
  if (id >= 41 && id <= 44) return numfmt().getFormatFromId(id < 43 ? 3 : 4);
  const code = (id <= 58 && numfmt().getFormatFromId(id >= 5 && id <= 8 ? id + 32 : id)) || 'General';
  return code === 'm/d/yyyy' ? SHORT_DATE : code;
}

/** In Excel a format's locale names months and days, and leaves a number's separators alone. */
function withoutLocale({ type, value, raw }: Numfmt.Token, isDate: boolean): string {
  if (type !== numfmt().TOKEN_LOCALE || (isDate && !SYSTEM_LOCALE.test(value))) return raw;
  const [currency] = String(value).split('-');
  return currency ? `"${currency}"` : '';
}

export function readNumberFormat(code: string, date1904: boolean): NumberFormat {
  const { format, isDateFormat, isValidFormat, tokenize, TOKEN_DATETIME, TOKEN_DURATION } = numfmt();
  if (!isValidFormat(code)) return { code, isDate: false, apply: () => undefined };
  const isDate = isDateFormat(code);
  const tokens = tokenize(code);
  // numfmt leaves out the name of an era.
  const hasEra = tokens.some(({ type, raw }) => type === TOKEN_DATETIME && /^g/i.test(raw));
  const pattern = tokens.map((token) => withoutLocale(token, isDate)).join('');
  const shift = date1904 && isDate && !tokens.some(({ type }) => type === TOKEN_DURATION) ? DAYS_FROM_1900_TO_1904 : 0;
  return { code, isDate, apply: (value) => (hasEra ? undefined : format(pattern, value + shift).trim()) };
}
