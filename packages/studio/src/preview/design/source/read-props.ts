import type { JSXElement, Node } from '@babel/types';
import type { Scalar, Value } from '../protocol.ts';
import { deckleName } from './imports.ts';
import { bare, keyOf, type SourceFile } from './source-file.ts';

/** Deckle's functions that give a length, and their units. */
export const UNIT_FUNCTIONS: Record<string, string> = { mm: 'mm', pt: 'pt', inch: 'in' };
export const SIDES = ['top', 'right', 'bottom', 'left'];

/** The value of a literal. `mm(4)` counts as `'4mm'`, and `FILL` as `'fill'`. */
export function readScalar(file: SourceFile, wrapped: Node): Scalar | undefined {
  const node = bare(wrapped);
  if (node.type === 'StringLiteral' || node.type === 'NumericLiteral' || node.type === 'BooleanLiteral')
    return node.value;
  if (node.type === 'TemplateLiteral' && !node.expressions.length) return node.quasis[0]?.value.cooked;
  if (node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'NumericLiteral')
    return -node.argument.value;
  if (node.type === 'CallExpression' && node.arguments.length === 1) {
    const [unit, number] = [
      UNIT_FUNCTIONS[deckleName(file, node.callee) ?? ''],
      readScalar(file, node.arguments[0] as Node),
    ];
    return unit && typeof number === 'number' ? number + unit : undefined;
  }
  const name = deckleName(file, node);
  return name === 'FILL' || name === 'INFER' ? name.toLowerCase() : undefined;
}

/** Also a list of literals, and `{ top, left }` as the list of four. */
export function readLiteral(file: SourceFile, wrapped: Node): Value | undefined {
  const node = bare(wrapped);
  let items: (Scalar | undefined)[];
  if (node.type === 'ArrayExpression') items = node.elements.map((item) => (item ? readScalar(file, item) : undefined));
  else if (node.type === 'ObjectExpression' && node.properties.every((one) => SIDES.includes(keyOf(one) ?? '')))
    items = SIDES.map((side) => {
      const property = node.properties.findLast((one) => keyOf(one) === side);
      return property ? readScalar(file, property.type === 'ObjectProperty' ? property.value : property) : 0;
    });
  else return readScalar(file, node);
  return items.includes(undefined) ? undefined : (items as Scalar[]);
}

export const isComment = (child: Node): boolean => bare(child).type === 'JSXEmptyExpression';

/** An element's children, without the line breaks between them. */
export const contentOf = ({ children }: { children: Node[] }): Node[] =>
  children.filter((child) => child.type !== 'JSXText' || !/^[ \t]*\r?\n[ \t\r\n]*$/.test(child.value));

const isSpread = (node: Node) => node.type === 'JSXSpreadAttribute' || node.type === 'SpreadElement';

/** Where a prop is written. */
export interface Slot {
  /** The attribute or the property that bears its name. */
  own?: Node;
  /** Its value. Absent for a bare attribute. */
  node?: Node;
  /** What else may give it, and then wins: a later spread, or the expression that is the whole font. */
  rival?: Node;
}

function slotAmong(items: readonly Node[], name: string): Slot {
  const own = items.findLast((item) => keyOf(item) === name);
  const rival = items.slice(own ? items.indexOf(own) : 0).findLast(isSpread);
  const node = own?.type === 'JSXAttribute' || own?.type === 'ObjectProperty' ? own.value : own;
  return { own, node: node ?? undefined, rival };
}

/** `name` may be a field, such as `font.size`. */
export function slotOf(element: JSXElement, name: string): Slot {
  const [prop, field] = name.split('.') as [string, string?];
  const outer = slotAmong(element.openingElement.attributes, prop);
  if (!field) return outer;
  const object = outer.node && bare(outer.node);
  if (object?.type !== 'ObjectExpression') return { rival: object ?? outer.rival };
  const inner = slotAmong(object.properties, field);
  return { ...inner, rival: outer.rival ?? inner.rival };
}

/** How a prop is written: as a literal, as an expression, or not at all. */
export interface Written {
  literal?: Value;
  expression?: Node;
}

const isLength = (value: unknown) => typeof value === 'string' && /\d(?:mm|pt|in)$/.test(value);

/** Only the value that the card got can tell whether a spread has a say. */
export function readProp(file: SourceFile, element: JSXElement, name: string, actual: unknown): Written {
  if (name === 'children') return readText(file, element, actual);
  const { own, node, rival } = slotOf(element, name);
  if (!own) return actual === undefined ? {} : { expression: rival };
  const literal = node ? readLiteral(file, node) : true;
  if (literal === undefined) return { expression: bare(node as Node) };
  const isCall = isLength(literal) && typeof actual === 'number';
  const isBeaten = rival && !isCall && JSON.stringify(literal) !== JSON.stringify(actual);
  return isBeaten ? { expression: rival } : { literal };
}

function readText(file: SourceFile, element: JSXElement, actual: unknown): Written {
  const content = contentOf(element).filter((child) => !isComment(child));
  if (!content.length && actual !== undefined) {
    const { own, rival } = slotOf(element, 'children');
    return { expression: rival ?? own };
  }
  const computed = content.find((child) => child.type !== 'JSXText' && readScalar(file, child) === undefined);
  // The compiler has folded the lines and read the entities.
  return computed ? { expression: bare(computed) } : { literal: String(actual ?? '') };
}
