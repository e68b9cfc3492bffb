import { lazyLibrary } from '@deckle/core';
import type * as Numfmt from 'numfmt';

export const numfmt = lazyLibrary<typeof Numfmt>('numfmt');

/** By the low bits of a Windows locale id: the languages that numfmt lacks, and those that decline their months. */
const LACKING: Record<number, string> = { 28: 'sq', 37: 'et', 45: 'eu', 47: 'mk', 54: 'af', 62: 'ms', 86: 'gl' };
const DECLINING: Record<number, string> = {
  5: 'cs',
  11: 'fi',
  21: 'pl',
  25: 'ru',
  27: 'sk',
  34: 'uk',
  35: 'be',
  39: 'lt',
};
const RUSSIAN_GENITIVE = 0xfc19;

/** Stands for the reader's own settings, which a file does not hold. Its code spells out the writer's. */
const SYSTEM_LOCALE = /^(?:f[48]00|x-sys\w+)$/i;

export interface DateLocale {
  /** As numfmt knows it. Absent for a language that has no names here. */
  names?: string;
  /** Windows' number for it: 1 is the Gregorian. */
  calendar: number;
  language: string | number;
}

/** Reads what follows the dash in `[$-407]` or `[$-de-DE]`. With `declines`, a month is named as beside its day. */
export function readDateLocale(code: string, declines: boolean): DateLocale {
  if (!code || SYSTEM_LOCALE.test(code)) return { names: 'en', calendar: 1, language: 'en' };
  const { getLocale } = numfmt();
  const isId = /^[\da-f]{3,8}$|^\d+$/i.test(code);
  const id = isId ? Number.parseInt(code, 16) : 0;
  const [tag = '', extras = '0'] = code.split(',');
  const primary = id & 0x3ff;
  const language = isId ? (LACKING[primary] ?? DECLINING[primary] ?? primary) : tag.replace(/-.*/, '').toLowerCase();
  const calendar = (isId ? id >>> 16 : Number.parseInt(extras, 16)) & 0x7f || 1;

  const isGenitive = (id & 0xffff) === RUSSIAN_GENITIVE || /-x-gen/i.test(code);
  const isDeclined = isGenitive || (declines && Object.values(DECLINING).includes(String(language)));
  // numfmt does not know every country of a language, such as the Spain of `[$-C0A]`.
  const near = isId ? [id & 0xffff, 0x400 | primary].map((each) => each.toString(16)) : [tag, String(language)];
  const known = near.find((each) => /^[\da-z]+(?:-[a-z]+)?$/i.test(each) && getLocale(each));
  const names = isId && !primary ? 'en' : known && !isDeclined ? known : borrowNames(String(language), isDeclined);
  return { names, calendar, language };
}

/** Gives numfmt the names that JavaScript has for a language, under a tag of their own. */
function borrowNames(language: string, isDeclined: boolean): string | undefined {
  if (!/^[a-z]{2,3}$/.test(language) || !Intl.DateTimeFormat.supportedLocalesOf(language).length) return undefined;
  const list = (part: 'month' | 'weekday', length: 'long' | 'short') => {
    const day = isDeclined && length === 'long' ? 'numeric' : undefined;
    const format = new Intl.DateTimeFormat(language, { [part]: length, day, calendar: 'gregory', timeZone: 'UTC' });
    // 2023 began on a Sunday.
    return Array.from({ length: part === 'month' ? 12 : 7 }, (_, place) => {
      const date = part === 'month' ? Date.UTC(2023, place) : Date.UTC(2023, 0, 1 + place);
      return format.formatToParts(date).find(({ type }) => type === part)?.value ?? '';
    });
  };
  const tag = `zz-${language}${isDeclined ? 'gen' : ''}`;
  const [mmmm, mmm] = [list('month', 'long'), list('month', 'short')];
  const names = { mmmm, mmm, dddd: list('weekday', 'long'), ddd: list('weekday', 'short') };
  numfmt().addLocale(names as Parameters<typeof Numfmt.addLocale>[0], tag);
  return tag;
}
