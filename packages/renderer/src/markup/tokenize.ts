import { escapeMarks, lazyLibrary, patternWithMarks, unescapeMarks } from '@deckle/core';
import { pairEmphasis } from './emphasis.ts';
import type { Stars, Tag, Token } from './tokens.ts';

export interface Syntax {
  icons: string[];
  markdown: boolean | 'full';
  /** Nothing stands before the first string on its line. */
  startsLine?: boolean;
}

// An HTML parser would take "a <b and c> d" for a tag. Here only a well-formed tag is one, and all else is text.
const NAME = String.raw`[\p{L}_][\p{L}\p{N}_:.-]{0,63}`;
const ATTRIBUTE = String.raw`\s+(${NAME})\s*=\s*(?:["“”„]([^"“”<]*)["“”]|['‘’]([^'‘’<]*)['‘’]|([^\s"'<>]*[^\s"'<>/]))`;
const TAG = new RegExp(String.raw`<(/?)(${NAME})((?:${ATTRIBUTE})*)\s*(?<empty>/?)>`, 'uy');
const ATTRIBUTES = new RegExp(ATTRIBUTE, 'gu');
const ENTITY = /&(?:#\d{1,7}|#x[0-9a-f]{1,6}|[a-z][a-z0-9]{1,31});/giy;

/** What XML sets aside from markup, by how it opens and closes. Only CDATA is printed. */
const SECTIONS = [
  { opening: /<!--/y, closing: '-->', printed: false },
  { opening: new RegExp(String.raw`<\?${NAME}(?=\s|\?>)`, 'uy'), closing: '?>', printed: false },
  { opening: /<!\[CDATA\[/y, closing: ']]>', printed: true },
];

const entities = lazyLibrary<typeof import('entities/decode')>('entities/decode');
const decode = (text: string) => (text.includes('&') ? entities().decodeHTMLStrict(text) : text);

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

function readTag(source: string, at: number): Tag | undefined {
  const found = matchAt(TAG, source, at);
  if (!found) return undefined;
  const [text, slash, name = '', list = ''] = found;
  const attributes = [...list.matchAll(ATTRIBUTES)].map(([, key = '', ...values]): [string, string] => [
    key.toLowerCase(),
    decode(values.find((value) => value !== undefined) ?? ''),
  ]);
  return { type: slash ? 'close' : found.groups?.empty ? 'empty' : 'open', name, attributes, text, source, at };
}

/** Gives a reader of the sections in one string. One that is never closed is text, as a stray `<` is. */
function sectionsOf(source: string): (at: number) => { whole: string; text: string } | undefined {
  // Else each of many openings would search to the end.
  const closed = SECTIONS.map((section) => ({ ...section, last: source.lastIndexOf(section.closing) }));
  return (at) => {
    for (const { opening, closing, printed, last } of closed) {
      if (last < at || !matchAt(opening, source, at) || last < opening.lastIndex) continue;
      const end = source.indexOf(closing, opening.lastIndex);
      return {
        whole: source.slice(at, end + closing.length),
        text: printed ? source.slice(opening.lastIndex, end) : '',
      };
    }
    return undefined;
  };
}

const EMPHASIS = [String.raw`\\\*`, String.raw`\*+`];
const FULL_MARKDOWN = [String.raw`\\[*_~\\.•-]`, String.raw`\*+`, '_+', '~+', String.raw`\r\n?|\n`];
/** "1999. A year" is no item. */
const LINE_START = /([ \t]*)(?![ \t\r\n])(?:([-*•]|\d{1,3}\.)[ \t]+)?/y;

function scan<E>(source: string, { icons, markdown, startsLine }: Syntax, tokens: (Token<E> | Stars)[]): void {
  const keys = icons.toSorted((a, b) => b.length - a.length).map(patternWithMarks);
  const marks = ['<', '&', ...(markdown === 'full' ? FULL_MARKDOWN : markdown ? EMPHASIS : [])];
  const next = new RegExp(`(${keys.join('|') || '(?!)'})|${marks.join('|')}`, 'g');
  const readSection = /<[!?]/.test(source) ? sectionsOf(source) : undefined;
  function startLine(from: number): number {
    const [whole, space = '', marker] = matchAt(LINE_START, source, from) ?? [];
    if (whole === undefined) return from;
    const isItem = marker && !icons.some((key) => source.startsWith(key, from + space.length));
    tokens.push({ type: 'line', space, marker: isItem ? marker : undefined });
    return from + (isItem ? whole : space).length;
  }
  let at = markdown === 'full' && startsLine && !tokens.length ? startLine(0) : 0;
  for (let found = matchAt(next, source, at); found; found = matchAt(next, source, at)) {
    const { index, 0: mark, 1: key } = found;
    if (index > at) tokens.push({ type: 'text', text: source.slice(at, index) });
    const tag = readTag(source, index);
    const entity = matchAt(ENTITY, source, index)?.[0];
    const section = readSection?.(index);
    let taken = mark;
    if (key && key.length >= (tag?.text ?? section?.whole ?? entity ?? '').length)
      tokens.push({ type: 'icon', key: icons.includes(key) ? key : unescapeMarks(key) });
    else if (tag) {
      tokens.push(tag);
      taken = tag.text;
    } else if (section) {
      tokens.push({ type: 'text', text: section.text });
      taken = section.whole;
    } else if (entity) {
      tokens.push({ type: 'text', text: decode(entity) });
      taken = entity;
    } else if (/^[\r\n]/.test(mark)) {
      tokens.push({ type: 'text', text: mark });
      taken = source.slice(index, startLine(index + mark.length));
    } else if (/^[*_~]/.test(mark)) tokens.push({ type: 'stars', count: mark.length, source, at: index });
    else tokens.push({ type: 'text', text: mark.at(-1) as string });
    at = index + taken.length;
  }
  if (at < source.length) tokens.push({ type: 'text', text: source.slice(at) });
}

/** Splits strings, with the elements between them, into tokens. Without a syntax each string is plain text. */
export function tokenize<E extends object>(parts: (string | E)[], syntax?: Syntax): Token<E>[] {
  const tokens: (Token<E> | Stars)[] = [];
  for (const part of parts) {
    if (typeof part !== 'string') tokens.push({ type: 'element', element: part });
    else if (syntax) scan(part, syntax, tokens);
    else tokens.push({ type: 'text', text: part });
  }
  return pairEmphasis(tokens);
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };

const LITERAL = /[&<>"'*\\{[]|:(?=[a-z][\w-]{0,63}:)/gi;

/**
 * Makes any text literal in a `TextMarkup`: its tags, entities and markdown, and icon keys of the forms `{key}`, `[key]`
 * and `:key:`.
 */
export function escapeMarkup(text: string): string {
  return escapeMarks(String(text).replace(LITERAL, (mark) => ESCAPES[mark] ?? `&#${mark.charCodeAt(0)};`));
}
