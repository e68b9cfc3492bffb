import { type AnyNode, type Element, isCDATA, isTag, isText } from 'domhandler';
import { DomUtils } from 'htmlparser2';
import type { Rect } from '../../geometry.ts';
import { computeStyle, fontSizeOf, hasPaint, isLeftOut, isVisible, keyword, type Style } from './computed-style.ts';
import { readSvgLength } from './css.ts';
import { indexById, linkOf } from './document.ts';
import type { Shown } from './find-shown.ts';

/** A `<text>`, or an element inside one. */
export interface Span {
  element: Element;
  style: Style;
  outer?: Span;
  /** Its own letters can be seen. They take up room either way. */
  hasInk: boolean;
}

/** One character, with what its elements say of its place. */
export interface Letter {
  text: string;
  span: Span;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  rotate?: number;
}

export const spansOf = (span: Span): Span[] => (span.outer ? [span, ...spansOf(span.outer)] : [span]);

const keepsSpaces = (style: Style) =>
  style['xml:space'] === 'preserve' || /^(?:pre(?:-wrap)?|break-spaces)$/.test(keyword(style, 'white-space'));

function inCase(text: string, before: string, style: Style): string {
  const transform = keyword(style, 'text-transform');
  if (transform === 'uppercase' || (transform === 'capitalize' && before === ' ')) return text.toUpperCase();
  return transform === 'lowercase' ? text.toLowerCase() : text;
}

/** Each number of a list goes to one letter. An inner element's list wins, and the last angle holds to the end. */
function place(letters: Letter[], { element, style }: Span, view: Rect): void {
  for (const name of ['x', 'y', 'dx', 'dy', 'rotate'] as const) {
    const whole = name.endsWith('x') ? view.width : view.height;
    const list = element.attribs[name]?.trim().split(/[\s,]+/) ?? [];
    const numbers = list.map((value) => readSvgLength(value, fontSizeOf(style), whole));
    for (const [index, letter] of letters.entries())
      letter[name] ??= numbers[name === 'rotate' ? Math.min(index, numbers.length - 1) : index];
  }
}

/** The letters of a `<text>`, with white space collapsed. Text on a path is left out. */
export function readLetters({ element, style, clips }: Shown, root: Element, view: Rect): Letter[] {
  const letters: Letter[] = [];
  function addText(text: string, span: Span): void {
    for (const character of text.replace(/\r\n?|[\n\t]/g, ' ')) {
      const before = letters.at(-1)?.text ?? ' ';
      if (character !== ' ' || before !== ' ' || keepsSpaces(span.style))
        letters.push({ text: inCase(character, before, span.style), span });
    }
  }
  function addNode(node: AnyNode, span: Span): void {
    if (isText(node) || isCDATA(node)) addText(DomUtils.textContent(node), span);
    else if (isTag(node) && ['tspan', 'a', 'tref'].includes(node.name))
      addSpan(node, computeStyle(node, span.style), span);
  }
  function addSpan(element: Element, style: Style, outer?: Span): void {
    if (keyword(style, 'display') === 'none' || !(fontSizeOf(style) >= 0)) return;
    const isFaded = isLeftOut(style, clips) || (outer && spansOf(outer).some((span) => isLeftOut(span.style, clips)));
    const hasInk = !isFaded && isVisible(style) && fontSizeOf(style) > 0 && (clips || hasPaint(style));
    const [span, first] = [{ element, style, outer, hasInk }, letters.length];
    const quoted = element.name === 'tref' ? indexById(root).get(linkOf(element).slice(1)) : undefined;
    if (quoted) addText(DomUtils.textContent(quoted), span);
    for (const child of element.children) addNode(child, span);
    place(letters.slice(first), span, view);
  }
  addSpan(element, style);
  const last = letters.at(-1);
  if (last?.text === ' ' && !keepsSpaces(last.span.style)) letters.pop();
  return letters;
}
