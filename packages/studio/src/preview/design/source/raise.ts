import type { JSXElement, Node } from '@babel/types';
import { INHERITED_PROPS } from '@deckle/renderer';
import type { Value } from '../protocol.ts';
import { appendChild, deleteElement, elementLines, elementsIn } from './arrange.ts';
import { type Address, CannotEdit, type Draft } from './draft.ts';
import { importName } from './imports.ts';
import { addAttribute } from './set-prop.ts';
import { endOf, keyOf, type SourceFile, startOf } from './source-file.ts';

const PLAIN = /^(?:JSXElement|JSXFragment|JSXExpressionContainer|ParenthesizedExpression)$/;

const refuse = (why: string) =>
  new CannotEdit(`It cannot be brought to the front, since ${why}. Reorder what holds it.`);

/** What lies between an element and its host, from the inside out. */
function between(file: SourceFile, element: JSXElement, host: JSXElement): Node[] {
  const above = file.ancestorsOf(element);
  if (!above.includes(host)) throw refuse('another component draws it');
  const nodes = above.slice(0, above.indexOf(host));
  const isGuard = (node: Node) => node.type === 'LogicalExpression' && node.operator === '&&';
  if (!nodes.every((node) => PLAIN.test(node.type) || isGuard(node))) throw refuse('a loop or a choice draws it');
  return nodes;
}

/** Gives an element what it inherits from the boxes that it is about to leave. */
function copyInherited(draft: Draft, address: Address, host: Address): void {
  const { file, element } = draft.find(address);
  const { attributes } = element.openingElement;
  const had = new Set(attributes.map(keyOf));
  const inherited = between(file, element, draft.find(host).element)
    .flatMap((node) => (node.type === 'JSXElement' ? node.openingElement.attributes : []))
    .filter((attribute) => INHERITED_PROPS.some((name) => name === keyOf(attribute)));
  const copies = inherited.filter((attribute) => {
    const name = keyOf(attribute);
    // Fields of a font are merged, and a spread may have its own.
    if (had.has(undefined) || (had.has(name) && name === 'font'))
      throw refuse(`it would lose the ${name} that it inherits`);
    return !had.has(name) && had.add(name);
  });
  for (const code of copies.map((attribute) => file.codeOf(attribute))) {
    const now = draft.find(address);
    addAttribute(draft, now.file, now.element, code);
    draft.settle();
  }
}

/**
 * Makes an element the last child of a box round it, under the same conditions, and gives its new address.
 * An empty box with the props of `spacer` keeps its place in a flow.
 */
export function raiseElement(draft: Draft, address: Address, host: Address, spacer?: Record<string, Value>): Address {
  if (address.path !== host.path) throw refuse('another component draws it');
  copyInherited(draft, address, host);
  const tag = spacer && importName(draft, address.path, 'Container');
  const fill = spacer && [spacer.width, spacer.height].includes('fill') && importName(draft, address.path, 'FILL');
  const [{ file, element }, target] = [draft.find(address), draft.find(host).element];
  const guards = between(file, element, target).flatMap((node) =>
    node.type === 'LogicalExpression' ? file.codeOf(node.left) : [],
  );
  const [code, old] = [file.codeOf(element), file.indentAt(startOf(element))];
  // The lines of a template string are its words.
  const lines = code.includes('`')
    ? [code]
    : code.split(/\r?\n/).map((line) => (line.startsWith(old) ? line.slice(old.length) : line));
  const guarded = [`{${guards.reverse().join(' && ')} && (`, ...lines.map((line) => file.step + line), ')}'];
  if (tag) {
    const props = Object.entries(spacer).map(([name, value]) => [name, value === 'fill' ? { code: fill } : value]);
    const [line = ''] = elementLines(file, tag, Object.fromEntries(props), Infinity);
    draft.edit(file).update(startOf(element), endOf(element), line);
  } else deleteElement(draft, address);
  draft.settle();
  const now = draft.find(host);
  appendChild(draft, now.file, now.element, () => (guards.length ? guarded : lines));
  draft.settle();
  return { ...address, element: elementsIn(now.file, 0, endOf(now.element)) };
}
