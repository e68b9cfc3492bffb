import {
  DeckleError,
  didYouMean,
  invalid,
  isRecord,
  limitError,
  locate,
  messageOf,
  readChoice,
  readFields,
  readNumber,
  show,
} from '@deckle/core';
import type { Problem } from '../finding.ts';
import type { ChildNode, ElementNode, Props } from '../react/elements.ts';
import type { Piece } from '../style/nodes.ts';
import { applySpan, SPAN_PROPS } from '../style/read-span.ts';
import { checkProps, originOf, type SpanState } from '../style/scope.ts';
import { NUMBERINGS } from './list-markers.ts';
import { PieceWriter } from './piece-writer.ts';
import { strayMarkup } from './stray-markup.ts';
import { builtInTag, TAG_NAMES } from './tags.ts';
import { tokenize } from './tokenize.ts';
import type { Tag, Token } from './tokens.ts';

const INLINE = '\uFFFC';
/** `<br>` ends a line but not its paragraph. */
const LINE_SEPARATOR = '\u2028';

/** One text's markup warnings are listed up to here. */
const MOST_WARNINGS = 20;

/** Adjacent strings become one, so that `<b>{name}</b>` and a key split over two children are read whole. */
function joinStrings(children: ChildNode[]): (string | ElementNode)[] {
  const parts: (string | ElementNode)[] = [];
  for (const child of children) {
    if (!('text' in child)) parts.push(child);
    else if (typeof parts.at(-1) === 'string') parts[parts.length - 1] += child.text;
    else parts.push(child.text);
  }
  return parts;
}

function readTable(value: unknown, name: string, expected: string): Map<string, unknown> {
  if (isRecord(value)) return new Map(Object.entries(value));
  throw invalid(name, value, expected);
}

function readMarkdown(value: unknown): boolean | 'full' {
  if (typeof value === 'boolean' || value === 'full') return value;
  throw invalid('markdown', value, 'true, false or "full"');
}

/** Each with the attributes that are its own. Any other styles it, as on a span. */
const LIST_TAGS = new Map([
  ['ul', []],
  ['ol', ['start', 'type']],
  ['li', ['value']],
]);
const KNOWN_TAGS = [...TAG_NAMES, ...LIST_TAGS.keys()];

/** The content of a text component as styled pieces. `props.markup` comes from the component's translation. */
export function readPieces(element: ElementNode, props: Props, first: SpanState): Piece[] {
  const { session, origin } = first.scope;
  const markdown = readMarkdown(props.markdown ?? false);
  const styles = readTable(props.styles ?? {}, 'styles', 'an object that maps tag names to Span props');
  for (const [name, style] of styles) applySpan(readFields(style, `styles.${name}`, SPAN_PROPS), first);
  const keys = [...readTable(props.icons ?? {}, 'icons', 'an object that maps strings to elements').keys()];
  const icons = new Map<string, ChildNode[]>();
  for (const child of element.children)
    if ('iconKey' in child && child.iconKey) icons.set(child.iconKey, child.children);

  const writer = new PieceWriter();
  let characters = 0;
  let warnings = 0;

  let { allow } = first.scope.inherited;
  const report = (problem: Problem) => allow.includes(problem.code) || session.problems.push([origin, problem]);

  const warn = (problem: string, { source, at }: Tag, mend: string) => {
    if (++warnings > MOST_WARNINGS) return;
    const where = `at character ${at + 1}, in ${show(source.slice(Math.max(0, at - 20), at + 40))}`;
    report({ code: 'markup', message: `${problem} ${where}. ${mend}` });
  };

  /** A style of the same name wins. */
  const listTagOf = ({ name }: Tag) =>
    LIST_TAGS.has(name.toLowerCase()) && !styles.has(name) ? name.toLowerCase() : undefined;

  function attempt<T>(tag: Tag, label: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof DeckleError)) throw error;
      warn(`The attribute ${label} is ignored`, tag, messageOf(error));
      return undefined;
    }
  }

  /** Gives the function that ends the list or the item. */
  function openListTag(tag: Tag, { style }: SpanState): (() => void) | undefined {
    const name = listTagOf(tag);
    if (!name) return undefined;
    const attribute = <T>(key: string, read: (value: string) => T) => {
      const [, value] = tag.attributes.find(([own]) => own === key) ?? [];
      return value === undefined ? value : attempt(tag, `${key}="${value}"`, () => read(value.trim()));
    };
    const number = (key: string) =>
      attribute(key, (value) => readNumber(/^-?\d{1,9}$/.test(value) ? Number(value) : value, key, { whole: true }));
    if (name === 'li') return writer.openItem(style, number('value'));
    if (name === 'ul') return writer.openList();
    return writer.openList(attribute('type', (value) => readChoice(value, 'type', NUMBERINGS)) ?? '1', number('start'));
  }

  function openTag(tag: Tag, state: SpanState): SpanState | undefined {
    const own = styles.get(tag.name) as Props | undefined;
    const ofList = LIST_TAGS.get(listTagOf(tag) ?? '');
    const attributes = ofList ? tag.attributes.filter(([key]) => !ofList.includes(key)) : tag.attributes;
    const steps = builtInTag(own || ofList ? 'span' : tag.name.toLowerCase(), attributes);
    if (!steps) return undefined;
    let current = own ? applySpan(own, state) : state;
    for (const { label, toProps } of steps)
      current = attempt(tag, label, () => applySpan(toProps(current.style, first.style), current)) ?? current;
    return current;
  }

  function addElement(child: ElementNode, state: SpanState, parse: boolean): void {
    if (!props.markup) {
      const problem = `${element.spec?.name} holds only strings and numbers. For inline elements or spans, use TextMarkup.`;
      throw new DeckleError('invalid-child', problem, originOf(child, origin));
    }
    if (child.spec?.kind === 'span') {
      const scope = { ...state.scope, origin: originOf(child, state.scope.origin) };
      try {
        checkProps(child.spec, child.props);
        addChildren(child.children, applySpan(child.props, { ...state, scope }), parse);
      } catch (error) {
        throw locate(error, scope.origin);
      }
      return;
    }
    const inline = session.resolve(child, state.scope, 'text');
    if (inline.frame.outOfFlow) {
      const problem = 'An inline element goes where the text puts it, so it takes no x, y, right or bottom.';
      throw new DeckleError(
        'invalid-prop',
        `${problem} Nudge it with margin, or wrap it in a Container.`,
        inline.origin,
      );
    }
    writer.add({ text: INLINE, style: state.style, inline });
  }

  /** Tags opened here stay open over the elements between the strings, and end with these children. */
  function addChildren(children: ChildNode[], outer: SpanState, parse: boolean): void {
    const open: { tag: Tag; state: SpanState; end?: () => void }[] = [];
    const state = () => open.at(-1)?.state ?? outer;
    const addText = (text: string) => text && writer.add({ text, style: state().style });

    function addToken(token: Token<ElementNode>): void {
      if (token.type === 'text') addText(token.text);
      else if (token.type === 'element') addElement(token.element, state(), parse);
      else if (token.type === 'icon') addChildren(icons.get(token.key) ?? [], state(), false);
      else if (token.type === 'line') writer.startLine(token.space, token.marker, state().style, session.limits.depth);
      else if (token.name.toLowerCase() === 'br') addText(token.type === 'close' ? '' : LINE_SEPARATOR);
      else if (token.type === 'close') close(token);
      else {
        // As in HTML, an item ends where the next begins.
        const last = listTagOf(token) === 'li' ? open.findLast(({ end }) => end) : undefined;
        if (last && listTagOf(last.tag) === 'li') closeFrom(open.indexOf(last));
        const tooDeep = open.length >= session.limits.depth;
        const inner = tooDeep ? undefined : openTag(token, state());
        const end = inner && openListTag(token, inner);
        if (inner && token.type === 'open') open.push({ tag: token, state: inner, end });
        else end?.();
        if (inner) return;
        addText(token.text);
        const near = didYouMean(token.name, [...KNOWN_TAGS, ...styles.keys()]).trim();
        if (tooDeep) warn(`The tag <${token.name}> is nested too deeply`, token, 'Close the tags before it.');
        else
          warn(
            `The unknown tag <${token.name}> is printed as typed`,
            token,
            near || 'Add it to styles, or write &lt; for <.',
          );
      }
    }

    function closeFrom(index: number, isMeant = true): void {
      const closed = open.splice(index);
      for (const { tag } of closed.slice(+isMeant)) if (listTagOf(tag) !== 'li') unclosed(tag);
      for (const { end } of closed.reverse()) end?.();
    }

    function close(tag: Tag): void {
      const index = open.findLastIndex((entry) => entry.tag.name.toLowerCase() === tag.name.toLowerCase());
      if (index >= 0) {
        closeFrom(index);
        return;
      }
      addText(tag.text);
      // The opening of an unknown tag has had its warning.
      const isKnown = styles.has(tag.name) || KNOWN_TAGS.includes(tag.name.toLowerCase());
      if (isKnown || !warnings) warn(`The tag </${tag.name}> closes nothing`, tag, 'Open it, or remove it.');
    }

    const unclosed = (tag: Tag) => warn(`The tag <${tag.name}> is not closed`, tag, `Add </${tag.name}>.`);

    const parts = joinStrings(children).filter((part) => typeof part === 'string' || part.iconKey === undefined);
    for (const part of parts) characters += typeof part === 'string' ? part.length : 1;
    if (characters > session.limits.characters)
      throw limitError('characters', session.limits, `The text has ${characters.toLocaleString('en-US')} characters`);
    const startsLine = markdown === 'full' && writer.atLineStart;
    const tokens = tokenize(parts, parse ? { icons: [...icons.keys()], markdown, startsLine } : undefined);
    const around = allow;
    allow = outer.scope.inherited.allow;
    for (const token of tokens) addToken(token);
    closeFrom(0, false);
    if (parse) strayMarkup(parts, tokens, keys).forEach(report);
    allow = around;
  }

  addChildren(element.children, first, Boolean(props.markup));
  return writer.pieces;
}
