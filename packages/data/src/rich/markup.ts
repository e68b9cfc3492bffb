import { escapeMarks, unescapeMarks } from '@deckle/core';
import { type Cell, textOf } from '../cells.ts';
import { joinRuns, type Run, type TextStyle } from './runs.ts';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '*': '&#42;' };
/** An icon's key is matched as it was typed, so `{*}` and `->` stay as they are. */
const MARKS = /\{[^\s{}<&]{1,32}\}|[-=]>|[&<>*]/g;
const ICON_KEY = /\{[^\s{}]{1,32}\}|\[[^\s[\]]{1,2}\]/g;
const WRITTEN = /<\/?(?:[bius]|su[bp]|span(?: color="#\w{6}")?)>|&(?:amp|lt|gt|#42);/g;

const escapeText = (text: string) => escapeMarks(text.replace(MARKS, (mark) => ESCAPES[mark] ?? mark));

/** What a cell shows, in the markup that `TextMarkup` reads. */
export function markupOf(cell: Cell | undefined): string {
  if (typeof cell !== 'object' || !cell.runs) return escapeText(textOf(cell));
  const open: string[] = [];
  let markup = '';
  const closeFrom = (place: number) => {
    for (const tag of open.splice(place).reverse()) markup += `</${tag.split(' ')[0]}>`;
  };
  for (const { text, tags } of cutIntoStretches(cell.runs)) {
    const ended = open.findIndex((tag) => !tags.includes(tag));
    if (ended >= 0) closeFrom(ended);
    for (const tag of tags.filter((each) => !open.includes(each))) {
      open.push(tag);
      markup += `<${tag}>`;
    }
    markup += escapeText(text);
  }
  closeFrom(0);
  return markup;
}

/** The text that `richText` made this markup of. */
export function withoutMarkup(markup: string): string {
  return unescapeMarks(markup).replace(
    WRITTEN,
    (found) => Object.keys(ESCAPES).find((mark) => ESCAPES[mark] === found) ?? '',
  );
}

function tagsOf({ color, bold, italic, underline, strike, script }: TextStyle): string[] {
  const tags = [color && `span color="${color}"`, bold && 'b', italic && 'i', underline && 'u', strike && 's', script];
  return tags.filter((tag) => typeof tag === 'string');
}

/** The trimmed text, cut wherever its tags change. */
function cutIntoStretches(runs: Run[]): { text: string; tags: string[] }[] {
  const whole = joinRuns(runs);
  const looks = runs.flatMap(({ text, style }) => Array<string>(text.length).fill(tagsOf(style).join()));
  // A tag between a key and its brackets would hide the icon.
  for (const { 0: key, index } of whole.matchAll(ICON_KEY)) {
    const [look = '', ...others] = new Set(looks.slice(index + 1, index + key.length - 1));
    if (!others.length) looks.fill(look, index, index + key.length);
  }
  const stretches: { text: string; tags: string[] }[] = [];
  const end = whole.trimEnd().length;
  for (let from = whole.length - whole.trimStart().length, to = from + 1; to <= end; to++) {
    if (to < end && looks[to] === looks[from]) continue;
    stretches.push({ text: whole.slice(from, to), tags: looks[from]?.split(',').filter(Boolean) ?? [] });
    from = to;
  }
  return stretches;
}
