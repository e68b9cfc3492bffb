const ICON =
  /\{[^\s{}]{1,32}\}|\[[^\s[\]]{1,16}\](?!\()|(?<![\p{L}\p{N}]):[a-z][\w-]{0,31}:|(?![©®™])\p{Extended_Pictographic}/gu;
const TAG = /<\/?[a-z][\w-]*(?:\s+[\w-]+=[^<>]*)?\s*\/?>/gi;
/** These scripts put no space between words, so each of their letters stands for one. */
const UNSPACED = '[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}]';
const WORD = new RegExp(`${ICON.source}|${UNSPACED}|[+−-]?\\d+|(?:(?!${UNSPACED})[\\p{L}\\p{M}])+`, 'gu');
const PART = new RegExp(`(?:(\\d+)\\s?[x×]?\\s?)?(${ICON.source})|(\\d+)(?: (\\p{L}+))?`, 'gu');
const MANA = /^(\d*)([WUBRGC]+)$/;

export const iconsIn = (text: string): string[] => text.match(ICON) ?? [];

export const withoutTags = (text: string): string => text.replace(/<br\s*\/?>/gi, '\n').replace(TAG, '');

/** In lower case, without markup or punctuation. An icon is a word. */
export const wordsOf = (text: string): string[] => text.replace(TAG, ' ').toLowerCase().match(WORD) ?? [];

/** How much of each icon or resource. A plain number is under `''`. */
export type Amount = Map<string, number>;

/** Reads `{2}{G}`, `{salt}{salt}`, `3{gold}`, `2 wood, 1 stone` and `2GG`. A cost with an X has no amount. */
export function readAmount(cell: string): Amount | undefined {
  const text = cell.replace(MANA, (_, any, colours) => `{${any || 0}}${colours.replace(/./g, '{$&}')}`);
  if (/[^\s,+\p{M}]/u.test(text.replace(PART, '')) || /[{[]x[}\]]/i.test(text)) return undefined;
  const amount: Amount = new Map();
  for (const [, times = 1, icon, number, resource = ''] of text.matchAll(PART)) {
    const inside = icon && /^.(\d+).$/.exec(icon)?.[1];
    const part = inside ? '' : (icon ?? resource.toLowerCase());
    amount.set(part, (amount.get(part) ?? 0) + Number(times) * Number(inside ?? number ?? 1));
  }
  return amount.size ? amount : undefined;
}
