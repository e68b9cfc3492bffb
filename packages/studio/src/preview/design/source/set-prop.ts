import type { JSXElement, Node, ObjectExpression } from '@babel/types';
import type { Scalar, Value } from '../protocol.ts';
import { follow } from './definitions.ts';
import { type Address, CannotEdit, type Draft } from './draft.ts';
import { deckleName, importName } from './imports.ts';
import { addItem, removeItem, removeRange } from './lists.ts';
import {
  contentOf,
  isComment,
  readLiteral,
  readProp,
  readScalar,
  SIDES,
  slotOf,
  UNIT_FUNCTIONS,
} from './read-props.ts';
import { bare, endOf, type SourceFile, startOf } from './source-file.ts';
import { attributeString, LINE_WIDTH, scalarCode, stringCode, textCode } from './write-code.ts';

/** Code that stands in place of a value. */
export interface Code {
  code: string;
}

const isCode = (value: Value | Code): value is Code => typeof value === 'object' && 'code' in value;

/** In the manner of the literal that it replaces: with its quotes, or through its `mm()`. */
function scalarLike(file: SourceFile, value: Scalar, old?: Node): string {
  if (old && readScalar(file, old) === value) return file.codeOf(old);
  if (old?.type === 'CallExpression') {
    const [, number, unit] = /^(-?[\d.]+)([a-z]+)$/.exec(String(value)) ?? [];
    if (unit && unit === UNIT_FUNCTIONS[deckleName(file, old.callee) ?? ''])
      return `${file.codeOf(old.callee)}(${Number(number)})`;
  }
  const isQuoted = old?.type === 'StringLiteral' || old?.type === 'TemplateLiteral';
  const isInJsx = old && file.parentOf(old)?.type === 'JSXAttribute';
  return scalarCode(value, isQuoted && !isInJsx ? file.text.charAt(startOf(old)) : file.quote);
}

function valueCode(file: SourceFile, value: Value | Code, old?: Node): string {
  if (isCode(value)) return value.code;
  if (!Array.isArray(value)) return scalarLike(file, value, old);
  if (old?.type === 'ObjectExpression' && value.length === 4 && readLiteral(file, old)) {
    const sides = value.flatMap((item, index) => (item ? `${SIDES[index]}: ${scalarLike(file, item)}` : []));
    return `{ ${sides.join(', ')} }`;
  }
  const model = (index: number) =>
    old?.type === 'ArrayExpression' ? (old.elements[index] ?? old.elements[index % 2] ?? undefined) : old;
  return `[${value.map((item, index) => scalarLike(file, item, model(index))).join(', ')}]`;
}

export function attributeCode(file: SourceFile, name: string, value: Value | Code): string {
  if (value === true) return name;
  return `${name}=${typeof value === 'string' ? attributeString(value, file) : `{${valueCode(file, value)}}`}`;
}

/** Writes a value where a literal or an expression stands. */
export function replaceValue(draft: Draft, file: SourceFile, wrapped: Node, value: Value | Code): void {
  const old = bare(wrapped);
  const put = (node: Node, code: string) => void draft.edit(file).update(startOf(node), endOf(node), code);
  const isLiteral = readLiteral(file, old) !== undefined;
  if (old.type === 'ArrayExpression' && isLiteral && Array.isArray(value) && value.length === old.elements.length) {
    for (const [index, item] of value.entries()) replaceValue(draft, file, old.elements[index] as Node, item);
    return;
  }
  const parent = file.parentOf(wrapped);
  const code = valueCode(file, value, old);
  if (parent?.type === 'ObjectProperty' && parent.shorthand) {
    put(parent, `${file.codeOf(old)}: ${code}`);
    return;
  }
  // A cast that was made for an expression may not suit the value.
  if (parent?.type !== 'JSXAttribute') {
    put(isLiteral ? old : wrapped, code);
    return;
  }
  const isQuoted = wrapped === old && old.type === 'StringLiteral';
  const hadString = !isQuoted && (old.type === 'StringLiteral' || old.type === 'TemplateLiteral') && isLiteral;
  if (typeof value === 'string' && /^['"`]/.test(code) && !hadString)
    put(wrapped, attributeString(value, file, isQuoted ? file.text.charAt(startOf(old)) : undefined));
  else if (isLiteral && !isQuoted) put(old, code);
  else put(wrapped, `{${code}}`);
}

/** After all others, so that no spread overrides it. A tag that grows too long gets a line for each attribute. */
export function addAttribute(draft: Draft, file: SourceFile, { openingElement: tag }: JSXElement, item: string): void {
  const code = draft.edit(file);
  const last = tag.attributes.at(-1);
  const end = endOf(last ?? tag.typeParameters ?? tag.name);
  if (last && file.beginsLine(startOf(last))) {
    const rest = file.restOfLine(end);
    const at = /^\s*\/\//.test(rest) ? end + rest.length : end;
    return void code.appendLeft(at, file.newline + file.indentAt(startOf(last)) + item);
  }
  const [start, indent] = [startOf(tag), file.indentAt(startOf(tag))];
  const isAlone = file.beginsLine(start) && !file.restOfLine(endOf(tag)).trim() && !/\n|\/\*/.test(file.codeOf(tag));
  if (!isAlone || indent.length + endOf(tag) - start + item.length < LINE_WIDTH)
    return void code.appendLeft(end, ` ${item}`);
  const lines = [...tag.attributes.map((one) => file.codeOf(one)), item].map((one) => indent + file.step + one);
  const broken = ['', ...lines, indent + (tag.selfClosing ? '/>' : '>')].join(file.newline);
  code.update(endOf(tag.typeParameters ?? tag.name), endOf(tag), broken);
}

/** A spread such as `{...props}` may give the prop on another card, and keeps its say unless it is to be overridden. */
function addProp(draft: Draft, file: SourceFile, element: JSXElement, item: string, overrides: boolean): void {
  const open = element.openingElement.attributes.find(
    (one) => one.type === 'JSXSpreadAttribute' && follow(draft, file, one.argument).node.type !== 'ObjectExpression',
  );
  if (overrides || !open) {
    addAttribute(draft, file, element, item);
    return;
  }
  const at = startOf(open);
  draft.edit(file).appendLeft(at, item + (file.beginsLine(at) ? file.newline + file.indentAt(at) : ' '));
}

function removeAttribute(draft: Draft, file: SourceFile, attribute: Node): void {
  removeRange(draft, file, startOf(attribute), endOf(attribute));
}

function setField(draft: Draft, address: Address, name: string, value: Value | Code | null, isRivalled: boolean): void {
  const { file, element } = draft.find(address);
  const [prop, field] = name.split('.') as [string, string];
  const outer = slotOf(element, prop);
  const { own, node, rival } = slotOf(element, name);
  const object = outer.node && bare(outer.node);
  if (value === null) {
    const { properties = [] } = (object ?? {}) as Partial<ObjectExpression>;
    if (own && properties.length > 1) removeItem(draft, file, properties, own);
    else if (own) removeAttribute(draft, file, outer.own as Node);
    return;
  }
  const item = `${field}: ${valueCode(file, value)}`;
  if (isRivalled && rival?.type === 'JSXSpreadAttribute') {
    if (outer.own) throw new CannotEdit(`${file.codeOf(rival)} overrides this ${prop}. Change it there.`);
    // The other fields must go on coming from there.
    const from = file.codeOf(rival.argument);
    const whole = /^[\w$.]+$/.test(from) ? from : `(${from})`;
    addAttribute(draft, file, element, `${prop}={{ ...${whole}.${prop}, ${item} }}`);
  } else if (!object) {
    if (outer.own) removeAttribute(draft, file, outer.own);
    addProp(draft, file, element, `${prop}={{ ${item} }}`, false);
  } else if (object.type !== 'ObjectExpression')
    draft
      .edit(file)
      .update(startOf(outer.node as Node), endOf(outer.node as Node), `{{ ...${file.codeOf(object)}, ${item} }}`);
  else if (node && !isRivalled) replaceValue(draft, file, node, value);
  else if (own) {
    removeItem(draft, file, object.properties, own);
    draft.settle();
    setField(draft, address, name, value, false);
  } else addItem(draft, file, object, object.properties, item);
}

/** Opens `<Box />` into `<Box>…</Box>`. */
export function openElement(draft: Draft, file: SourceFile, { openingElement: tag }: JSXElement, inside: string): void {
  const slash = startOf(tag) + file.codeOf(tag).lastIndexOf('/');
  const from = file.beginsLine(slash) ? slash : file.text.slice(0, slash).trimEnd().length;
  draft.edit(file).update(from, endOf(tag), `>${inside}</${file.codeOf(tag.name)}>`);
}

function setText(draft: Draft, file: SourceFile, element: JSXElement, value: Value | Code | null): void {
  const text = value !== null && isCode(value) ? `{${value.code}}` : textCode(String(value ?? ''), file);
  if (!element.closingElement) {
    openElement(draft, file, element, text);
    return;
  }
  const content = contentOf(element).filter((child) => !isComment(child));
  const [first, ...others] = content;
  const code = draft.edit(file);
  if (!first) return void code.appendLeft(endOf(element.openingElement), text);
  const literal = bare(first);
  if (!others.length && literal.type === 'StringLiteral' && typeof value === 'string')
    return void code.update(startOf(literal), endOf(literal), stringCode(value, file.text.charAt(startOf(literal))));
  for (const child of content) {
    // The line breaks round the words are layout, and stay.
    const [, before = '', words = ''] =
      /^([ \t]*\r?\n[ \t\r\n]*)?(.*?)(?:[ \t]*\r?\n[ \t\r\n]*)?$/s.exec(file.codeOf(child)) ?? [];
    const start = startOf(child) + before.length;
    code.update(start, start + words.length, child === first ? text : '');
  }
}

/**
 * Sets or removes one prop, a field such as `font.size`, or the words of a text as `children`.
 * `actual` is all that the element got on the card in sight.
 */
export function setProp(
  draft: Draft,
  address: Address,
  name: string,
  given: Value | Code | null,
  actual: Readonly<Record<string, unknown>> = {},
): void {
  const isFill = given === 'fill' && (name === 'width' || name === 'height');
  const value = isFill ? { code: importName(draft, address.path, 'FILL') } : given;
  const { file, element } = draft.find(address);
  const { own, node, rival } = slotOf(element, name);
  const { expression } = readProp(file, element, name, actual[name]);
  const isRivalled = Boolean(rival) && expression === rival;
  if (value === null && isRivalled)
    throw new CannotEdit(`${name} comes from ${file.codeOf(rival as Node)}. Remove it there, or give it a value here.`);
  if (name === 'children') setText(draft, file, element, value);
  else if (name.includes('.')) {
    const prefix = name.slice(0, name.indexOf('.') + 1);
    const isSpread =
      !slotOf(element, prefix.slice(0, -1)).own && Object.keys(actual).some((key) => key.startsWith(prefix));
    setField(draft, address, name, value, isRivalled || isSpread);
  } else if (!own) {
    if (value !== null) addProp(draft, file, element, attributeCode(file, name, value), isRivalled);
  } else if (value === null || isRivalled) {
    removeAttribute(draft, file, own);
    draft.settle();
    const now = draft.find(address);
    if (value !== null) addAttribute(draft, now.file, now.element, attributeCode(file, name, value));
  } else if (node && value !== true) replaceValue(draft, file, node, value);
  else draft.edit(file).update(startOf(own), endOf(own), attributeCode(file, name, value));
  draft.settle();
}
