import { nearNames, show } from '@deckle/core';
import type { Problem } from '../finding.ts';
import type { Token } from './tokens.ts';

/** Something that is printed as typed, and the key that was probably meant. */
interface StrayKey {
  typed: string;
  key?: string;
}

const BRACKETED = /^([{[(]|:(?=.*:$))(.+)([}\])]|:)$/su;
/** A word between brackets of any kind, one of which may be missing. */
const CANDIDATE = /([{[(]|:(?=\S+:))? ?([^\s{}[\]():\0]{1,24}) ?([}\])]|:)?/gu;
const ENTITY = /&#?\w+;/g;

/**
 * Near misses of icon keys: another case, a wrong or missing bracket, or a slip in the name. Braces are hardly ever
 * prose, so beside keys in braces any word in them counts. `text` has its real keys blanked with U+0000.
 */
function findStrayKeys(text: string, keys: string[]): StrayKey[] {
  const forms = keys.flatMap((key) => {
    const [, open, name, close] = BRACKETED.exec(key) ?? [];
    return open && name && close && open !== '(' ? { key, open, name, close } : [];
  });
  // An entity is how a bracket is typed on purpose.
  const plain = text.normalize('NFKC').replace(ENTITY, '_');
  if (!forms.some(({ open, close }) => plain.includes(open) || plain.includes(close))) return [];
  const doubled = forms.find(({ open, close }) => open === '{' && plain.includes(`${open}\0${close}`));
  const strays = Array.from(plain.matchAll(CANDIDATE)).flatMap(([whole, before, word = '', after]): StrayKey[] => {
    const typed = whole.trim();
    const name = after ? word : word.replace(/[.,;!?]+$/, '');
    // With no bracket before it, a name may follow its number, as in "2G}".
    const isName = (own: string) =>
      [name, before ? name : name.replace(/^\d+/, '')].some((given) => given.toLowerCase() === own.toLowerCase());
    const near = forms.find((form) => {
      const [opens, closes] = [before === form.open, after === form.close];
      if (opens && closes) return isName(form.name) || (name.length > 3 && nearNames(name, [form.name]).length > 0);
      // "[gold coins]" and "Pay gold: …" are prose.
      const isHalf =
        form.open === '{' || (form.open === '[' && before !== undefined && after !== undefined && after !== ':');
      return (opens || closes) && isHalf && isName(form.name);
    });
    if (near) return [{ typed, key: near.key }];
    return before === '{' && after === '}' && forms.some(({ open }) => open === '{') ? [{ typed }] : [];
  });
  return doubled ? [...strays, { typed: '{{…}}', key: doubled.key }] : strays;
}

const MOST_LISTED = 5;
const MARK_NAMES = { '*': 'an asterisk', _: 'an underscore', '~': 'a tilde' };

/** What looks like markup in a text, but is printed as typed. */
export function strayMarkup(parts: unknown[], tokens: Token<unknown>[], keys: string[]): Problem[] {
  const longestFirst = keys.filter(Boolean).sort((a, b) => b.length - a.length);
  const strays = parts.flatMap((part) => {
    if (typeof part !== 'string' || !keys.length) return [];
    const blanked = longestFirst.reduce((text, key) => text.replaceAll(key, '\0'), part);
    return findStrayKeys(blanked.replace(/<!--.*?-->|<\/?\p{L}[^<>]*>/gsu, ' '), keys);
  });
  const problems = [...new Map(strays.map((stray) => [stray.typed, stray])).values()]
    .slice(0, MOST_LISTED)
    .map(({ typed, key }): Problem => {
      const mend = key ? `Did you mean ${show(key)}?` : `Add it to icons, which has ${keys.slice(0, 12).join(' ')}.`;
      return {
        code: 'stray-markup',
        message: `${show(typed)} is no icon's key, so it is printed as typed. ${mend}`,
        words: typed,
      };
    });
  const lone = tokens.find((token) => token.type === 'text' && token.unpaired);
  if (lone?.type !== 'text') return problems;
  const mark = lone.text[0] as keyof typeof MARK_NAMES;
  const message = `The ${mark}${mark} in ${show(lone.unpaired)} has no partner, so it is printed as typed. Add the other ${mark}${mark}, or write \\${mark} for ${MARK_NAMES[mark]}.`;
  return [...problems, { code: 'stray-markup', message, words: mark }];
}
