import type { Token } from 'numfmt';
import { type DateLocale, numfmt, readDateLocale } from './date-locale.ts';
import { FIRST_GREGORIAN_DAY, toJulian } from './julian-date.ts';

/** Where workbooks differ in what a number and its format mean. */
export interface Dialect {
  from1904: boolean;
  isLibreOffice: boolean;
}

/** A spreadsheet's number format, ready to apply. */
export interface NumberFormat {
  code: string;
  /** It shows a date, a time or a duration. */
  isDate: boolean;
  /** It shows some part of a date, and not only a time. */
  namesDay: boolean;
  /** The text that the spreadsheet shows, or undefined where that is not known. Days count from 1900. */
  apply(value: number, countsLeapDay: boolean): string | undefined;
}

const SHORT_DATE = 'm/d/yy';
const BUDDHIST = 7;
/** Calendars that differ from the Gregorian only in their language. */
const GREGORIAN = [1, 2, 9, 10, 11, 12];

/** A format that a file may use without defining it. Its currency and its digits of the year are the reader's. */
export function builtInFormat(id: number): string {
  if (id === 14 || id === 22) return id === 14 ? SHORT_DATE : `${SHORT_DATE} h:mm`;
  if (id === 32) return 'h:mm';
  if (id >= 41 && id <= 44) return numfmt().getFormatFromId(id < 43 ? 3 : 4);
  const code = (id <= 58 && numfmt().getFormatFromId(id >= 5 && id <= 8 ? id + 32 : id)) || 'General';
  return code === 'm/d/yyyy' ? SHORT_DATE : code;
}

export function readNumberFormat(code: string, { from1904, isLibreOffice }: Dialect): NumberFormat {
  const { format, getFormatDateInfo, isDateFormat, isValidFormat, tokenize } = numfmt();
  const { TOKEN_DATETIME, TOKEN_DURATION, TOKEN_LOCALE, TOKEN_TEXT } = numfmt();
  if (!isValidFormat(code)) return { code, isDate: false, namesDay: false, apply: () => undefined };
  const isDate = isDateFormat(code);
  const tokens = tokenize(code);
  const has = (type: string, pattern = /^/) => tokens.some((token) => token.type === type && pattern.test(token.raw));
  const { year, month, day } = getFormatDateInfo(code);
  const namesDay = isDate && !has(TOKEN_DURATION) && (year || month || day || has(TOKEN_DATETIME, /^(?:ddd|aaa)/i));

  // In Excel a format's locale names months and days, and leaves a number's separators alone.
  const localeCode = isDate && /-(.*)/.exec(tokens.find(({ type }) => type === TOKEN_LOCALE)?.value ?? '')?.[1];
  const locale = readDateLocale(localeCode || '', isLibreOffice && has(TOKEN_DATETIME, /^dd?$/i));
  if (namesDay && !canSpell(locale, (pattern) => has(TOKEN_DATETIME, pattern)))
    return { code, isDate, namesDay, apply: () => undefined };
  const spell = (some: Token[], year?: number) => some.map((token) => respell(token, locale, year)).join('');
  const pattern = spell(tokens);

  // numfmt counts a negative duration back from midnight. Only a workbook from 1904 has negative times of day.
  const isSigned = isDate && !namesDay && (has(TOKEN_DURATION) || (from1904 && !isLibreOffice));
  const [, second] = splitSections(tokens);
  const forNegative = second?.every(({ type }) => type !== TOKEN_TEXT) ? spell(second) : undefined;

  function apply(value: number, leap1900: boolean): string {
    const show = (by: string, number: number) => format(by, number, { leap1900, locale: locale.names }).trim();
    if (isSigned && value < 0)
      return forNegative === undefined ? `-${show(pattern, -value)}` : show(forNegative, -value);
    if (!namesDay || !isLibreOffice || value >= FIRST_GREGORIAN_DAY) return show(pattern, value);
    const julian = toJulian(value);
    return show(spell(tokens, julian.year), julian.standIn);
  }
  return { code, isDate, namesDay, apply };
}

/** numfmt has no eras, and few calendars. */
function canSpell({ names, calendar, language }: DateLocale, uses: (pattern: RegExp) => boolean): boolean {
  const countsEras = [0x04, 0x11, 'zh', 'ja'].includes(language);
  if (uses(/^g/i) || (countsEras && uses(/^e/i))) return false;
  return [...GREGORIAN, BUDDHIST].includes(calendar) && (names !== undefined || !uses(/^(?:mmm|ddd)/i));
}

function splitSections(tokens: Token[]): Token[][] {
  const sections: Token[][] = [[]];
  for (const token of tokens)
    if (token.type === numfmt().TOKEN_BREAK) sections.push([]);
    else sections.at(-1)?.push(token);
  return sections;
}

/** A token as numfmt is to get it. A `year` is written in place of the value's own. */
function respell({ type, value, raw }: Token, { calendar }: DateLocale, year?: number): string {
  const isYear = type === numfmt().TOKEN_DATETIME && /^y/i.test(raw);
  if (isYear && year !== undefined)
    return `"${String(year)
      .padStart(4, '0')
      .slice(raw.length > 2 ? 0 : 2)}"`;
  if (isYear && calendar === BUDDHIST) return 'b'.repeat(raw.length);
  if (type !== numfmt().TOKEN_LOCALE) return raw;
  const [currency] = String(value).split('-');
  return currency ? `"${currency}"` : '';
}
