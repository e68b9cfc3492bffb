// Makes a deck's schema read a column, and hand it on through each of its transforms.
import type { Function as AnyFunction, Node, ObjectExpression } from '@babel/types';
import type { Column } from '../protocol.ts';
import { boundBy, declarationOf, type Found, follow, isFunction } from './definitions.ts';
import { CannotEdit, type Draft } from './draft.ts';
import { addToType, propsType } from './extend-types.ts';
import { deckleName, mentions } from './imports.ts';
import { addItem } from './lists.ts';
import { readScalar } from './read-props.ts';
import { bare, keyOf, nodesIn, type SourceFile } from './source-file.ts';
import { freeName, keyCode, memberCode } from './write-code.ts';

/** Methods of a schema that hand on every key. */
const KEEPING = /^(?:catchall|strict|strip|loose|passthrough|refine|superRefine|check|readonly|describe|meta|extend)$/;

interface Shape extends Found<ObjectExpression> {
  zod: string;
  /** The arguments of its `transform`s, in the order in which they run. */
  transforms: Found[];
}

function shapeOf(draft: Draft, from: Found): Shape | undefined {
  const { file, node } = follow(draft, from.file, from.node);
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const [method, { object }, [given]] = [file.codeOf(node.callee.property), node.callee, node.arguments];
  if (KEEPING.test(method)) return shapeOf(draft, { file, node: object });
  if (method === 'transform' && given) {
    const inner = shapeOf(draft, { file, node: object });
    return inner && { ...inner, transforms: [...inner.transforms, { file, node: given }] };
  }
  const isObject = /^(?:strictO|looseO|o)bject$/.test(method) && given?.type === 'ObjectExpression';
  return isObject ? { file, node: given, zod: file.codeOf(object), transforms: [] } : undefined;
}

function settingOf(draft: Draft, from: Found, name: string): Found | undefined {
  const { file, node } = follow(draft, from.file, from.node);
  for (const property of node.type === 'ObjectExpression' ? node.properties.toReversed() : []) {
    if (property.type === 'ObjectProperty' && keyOf(property) === name) return { file, node: property.value };
    const spread = property.type === 'SpreadElement' && settingOf(draft, { file, node: property.argument }, name);
    if (spread) return spread;
  }
  return undefined;
}

function functionOf(draft: Draft, from: Found): Found<AnyFunction> | undefined {
  const { file, node } = follow(draft, from.file, from.node);
  const found = node.type === 'Identifier' ? declarationOf(draft, file, node, node.name) : { file, node };
  return found && isFunction(found.node) ? { file: found.file, node: found.node } : undefined;
}

/** Every expression that a function gives back. */
function resultsOf(file: SourceFile, fn: AnyFunction): Node[] {
  const branches = (wrapped: Node): Node[] => {
    const node = bare(wrapped);
    return node.type === 'ConditionalExpression' ? [node.consequent, node.alternate].flatMap(branches) : [node];
  };
  if (fn.body.type !== 'BlockStatement') return branches(fn.body);
  return nodesIn(fn.body).flatMap((node) =>
    node.type === 'ReturnStatement' && file.ancestorsOf(node).find(isFunction) === fn
      ? branches(node.argument ?? node)
      : [],
  );
}

/** Makes a transform give a key as it got it. False if its code does not tell how. */
function handOn(draft: Draft, transform: Found, key: string, member: string): boolean {
  const found = functionOf(draft, transform);
  const param = found?.node.params[0];
  if (!found || (param?.type !== 'Identifier' && param?.type !== 'ObjectPattern')) return false;
  const { file, node: fn } = found;
  const properties = param.type === 'ObjectPattern' ? param.properties : [];
  const own = properties.find((one) => keyOf(one) === key);
  const [row] = own
    ? []
    : boundBy(properties.find(({ type }) => type === 'RestElement') ?? (param.type === 'Identifier' ? param : null));
  if (own?.type === 'ObjectProperty' && own.value.type !== 'Identifier') return false;
  const name = row ?? boundBy(own ?? null)[0] ?? freeName(key, (name) => mentions(file, name, nodesIn(fn)) > 0);
  const pair = (code: string) => (code === key ? code : `${keyCode(key, file)}: ${code}`);
  const isRow = (node: Node) => file.codeOf(node) === row;

  for (const result of resultsOf(file, fn)) {
    const isHidden = (own || row) && declarationOf(draft, file, result, name)?.node !== param;
    if (isHidden) return false;
    if (isRow(result) || /^\w+\.NEVER$/.test(file.codeOf(result))) continue;
    if (result.type !== 'ObjectExpression' || result.properties.some((one) => keyOf(one) === key)) return false;
    if (!result.properties.some((one) => one.type === 'SpreadElement' && isRow(one.argument)))
      addItem(draft, file, result, result.properties, pair(row ? memberCode(row, key, file) : name));
  }
  if (!own && !row) addItem(draft, file, param, properties, pair(name));
  const returned = fn.returnType?.type === 'TSTypeAnnotation' ? fn.returnType.typeAnnotation : undefined;
  for (const node of [propsType(file, fn), returned]) {
    if (!node) continue;
    // One type may be both what it takes and what it gives.
    if (node !== returned || file.codeOf(node) !== file.codeOf(propsType(file, fn) ?? fn))
      addToType(draft, { file, node }, key, member, true);
  }
  return true;
}

/** What a field gives, if that is plain from its code. */
function typesOf(code: string): Column['types'] | undefined {
  const [, kind] = /^\w+\.(?:coerce\.)?(string|enum|number|int)\(/.exec(code.replace(/\s/g, '')) ?? [];
  if (!kind || /\.(?:transform|pipe|array|or|nullable|nullish)\(/.test(code)) return undefined;
  const type = /string|enum/.test(kind) ? 'string' : 'number';
  return code.includes('.optional(') ? [type, 'undefined'] : [type];
}

function findShape(draft: Draft, deck: string): { shape?: Shape; isShared: boolean } {
  const definitions = draft.filesWith('defineDeck').flatMap((file) =>
    file.nodes.flatMap((node) => {
      const isCall = node.type === 'CallExpression' && deckleName(file, node.callee) === 'defineDeck';
      return isCall && node.arguments[0] ? { file, node: node.arguments[0] } : [];
    }),
  );
  const own = definitions.find((definition) => {
    const name = settingOf(draft, definition, 'name');
    return definitions.length === 1 || (name ? readScalar(name.file, name.node) : 'deck') === deck;
  });
  const shapeIn = (definition: Found | undefined) => {
    const schema = definition && settingOf(draft, definition, 'schema');
    return schema && shapeOf(draft, schema);
  };
  const shape = shapeIn(own);
  return { shape, isShared: definitions.some((other) => other !== own && shapeIn(other)?.node === shape?.node) };
}

/** Makes the schema of the deck of this name give a column: as text, unless it reads the column already. Gives its types. */
export function addToSchema(draft: Draft, deck: string, key: string): Column['types'] {
  const { shape, isShared } = findShape(draft, deck);
  const refusal = new CannotEdit(
    `The studio cannot tell how to make the deck's schema give "${key}". Add it in an editor, then bind it.`,
  );
  if (!shape) throw refusal;
  const { file, node, zod, transforms } = shape;
  const field = node.properties.find((one) => keyOf(one) === key);
  const dropped = transforms.length > 0 && field?.type === 'ObjectProperty' && typesOf(file.codeOf(field.value));
  if (field && !dropped) throw refusal;
  // Another deck's spreadsheet may lack the column.
  const fallback = isShared ? `.default(${file.quote.repeat(2)})` : '';
  if (!field) addItem(draft, file, node, node.properties, `${keyCode(key, file)}: ${zod}.string()${fallback}`);
  const types = dropped || ['string'];
  const member = `${keyCode(key, file)}${types.includes('undefined') ? '?' : ''}: ${types[0]}`;
  for (const place of transforms.keys()) {
    // Each is found anew, since two may share a type.
    draft.settle();
    const transform = findShape(draft, deck).shape?.transforms[place];
    if (!transform || !handOn(draft, transform, key, member)) throw refusal;
  }
  return types;
}
