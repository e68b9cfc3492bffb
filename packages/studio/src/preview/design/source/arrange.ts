// Adds, deletes and reorders elements.
import type { JSXElement, JSXFragment, Node } from '@babel/types';
import type { Value } from '../protocol.ts';
import { type Address, CannotEdit, type Draft } from './draft.ts';
import { importName } from './imports.ts';
import { removeRange } from './lists.ts';
import { contentOf, isComment } from './read-props.ts';
import { attributeCode, type Code, openElement } from './set-prop.ts';
import { endOf, type SourceFile, startOf } from './source-file.ts';
import { LINE_WIDTH, scalarCode, textCode } from './write-code.ts';

const holdsChildren = (node?: Node): node is JSXElement | JSXFragment =>
  node?.type === 'JSXElement' || node?.type === 'JSXFragment';

/** The child of another element that stands for this one: itself, or the condition or the loop round it. */
export function childFor(file: SourceFile, element: JSXElement): Node | undefined {
  const line = [element, ...file.ancestorsOf(element)];
  const child = line.find((node) => holdsChildren(file.parentOf(node)));
  return child?.type === 'JSXOpeningElement' ? undefined : child;
}

function findChild(draft: Draft, address: Address) {
  const { file, element } = draft.find(address);
  const child = childFor(file, element);
  if (!child) throw new CannotEdit('This element is not among the children of another, so it must stay.');
  return { file, element, child };
}

export const elementsIn = (file: SourceFile, start: number, end: number) =>
  file.elements.filter((element) => startOf(element) >= start && startOf(element) < end).length;

export function deleteElement(draft: Draft, address: Address): void {
  const { file, element, child } = findChild(draft, address);
  if (elementsIn(file, startOf(child), endOf(child)) === elementsIn(file, startOf(element), endOf(element))) {
    removeRange(draft, file, startOf(child), endOf(child));
    return;
  }
  // Other cards take another branch of the same expression.
  const parent = file.parentOf(element);
  const branch = parent?.type === 'ParenthesizedExpression' ? parent : element;
  draft.edit(file).update(startOf(branch), endOf(branch), 'null');
}

/** Swaps an element with its neighbour, each with the comments above it, and gives its new address. */
export function reorderElement(draft: Draft, address: Address, by: -1 | 1): Address {
  const { file, child } = findChild(draft, address);
  const blocks: { start: number; end: number }[] = [];
  let start: number | undefined;
  for (const node of contentOf(file.parentOf(child) as JSXElement)) {
    if (node.type === 'JSXText') continue;
    const last = blocks.at(-1);
    if (last && isComment(node) && !file.text.slice(last.end, startOf(node)).includes('\n')) last.end = endOf(node);
    else start ??= startOf(node);
    if (isComment(node)) continue;
    blocks.push({ start: start as number, end: endOf(node) });
    start = undefined;
  }
  const index = blocks.findIndex(({ end }) => end >= endOf(child));
  const [own, other] = [blocks[index], blocks[index + by]];
  if (!own || !other) throw new CannotEdit(`It is the ${by < 0 ? 'first' : 'last'} among its neighbours already.`);
  draft
    .edit(file)
    .update(own.start, own.end, file.text.slice(other.start, other.end))
    .update(other.start, other.end, file.text.slice(own.start, own.end));
  return { ...address, element: address.element + by * elementsIn(file, other.start, other.end) };
}

export function elementLines(
  file: SourceFile,
  tag: string,
  props: Record<string, Value | Code>,
  room: number,
): string[] {
  const { children, ...others } = props;
  const fields = Object.entries(others).filter(([name]) => name.startsWith('font.'));
  const font = fields.map(([name, value]) => `${name.slice(5)}: ${scalarCode(value as string, file.quote)}`);
  const attributes = Object.entries(others)
    .filter(([name]) => !name.startsWith('font.'))
    .map(([name, value]) => attributeCode(file, name, value))
    .concat(font.length ? `font={{ ${font.join(', ')} }}` : []);
  const line = [`<${tag}`, ...attributes].join(' ');
  const opening = (end: string) =>
    line.length + end.length <= room
      ? [line + end]
      : [`<${tag}`, ...attributes.map((one) => file.step + one), end.trim()];
  if (children === undefined) return opening(' />');
  return [...opening('>'), file.step + textCode(String(children), file), `</${tag}>`];
}

/** `linesFor` is told how long a line may be. */
export function appendChild(
  draft: Draft,
  file: SourceFile,
  element: JSXElement,
  linesFor: (room: number) => string[],
): void {
  const outer = file.indentAt(startOf(element));
  const model = contentOf(element).findLast((child) => child.type !== 'JSXText' && file.beginsLine(startOf(child)));
  const indent = model ? file.indentAt(startOf(model)) : outer + file.step;
  const added = linesFor(LINE_WIDTH - indent.length)
    .map((line) => file.newline + indent + line)
    .join('');
  const { closingElement: closing } = element;
  if (!closing) openElement(draft, file, element, added + file.newline + outer);
  else if (file.beginsLine(startOf(closing)))
    draft.edit(file).prependRight(file.text.slice(0, startOf(closing)).trimEnd().length, added);
  else draft.edit(file).prependRight(startOf(closing), added + file.newline + outer);
}

/** Adds one of Deckle's components as the last child, which is painted on top, and gives its address. */
export function addElement(draft: Draft, parent: Address, name: string, props: Record<string, Value>): Address {
  const tag = importName(draft, parent.path, name);
  const { file, element } = draft.find(parent);
  appendChild(draft, file, element, (room) => elementLines(file, tag, props, room));
  draft.settle();
  return { ...parent, element: elementsIn(file, 0, endOf(element)) };
}
