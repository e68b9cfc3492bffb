// Tells the types of a deck of a column that its template now reads.
import type { Function as AnyFunction, Node, ObjectExpression } from '@babel/types';
import { declarationOf, type Found, follow } from './definitions.ts';
import { CannotEdit, type Draft } from './draft.ts';
import { deckleName } from './imports.ts';
import { addItem } from './lists.ts';
import { readScalar } from './read-props.ts';
import { endOf, keyOf, type SourceFile, startOf } from './source-file.ts';
import { keyCode } from './write-code.ts';

/** The type of a component's props: on its parameter, or as in `const Front: FC<Props>`. */
export function propsType(file: SourceFile, fn: AnyFunction): Node | undefined {
  const annotation = (node?: Node) =>
    node && 'typeAnnotation' in node && node.typeAnnotation?.type === 'TSTypeAnnotation'
      ? node.typeAnnotation.typeAnnotation
      : undefined;
  const [param] = fn.params;
  const holder = file.parentOf(fn);
  const outer = holder?.type === 'VariableDeclarator' ? annotation(holder.id) : undefined;
  const own = annotation(param?.type === 'AssignmentPattern' ? param.left : param);
  return own ?? (outer?.type === 'TSTypeReference' ? outer.typeParameters?.params[0] : undefined);
}

/** Through aliases, to the body of an interface or to whatever else the type is. */
export function followType(draft: Draft, file: SourceFile, node: Node, hops = 0): Found {
  const isNamed = node.type === 'TSTypeReference' && node.typeName.type === 'Identifier' && hops < 8;
  const found = isNamed && declarationOf(draft, file, node, file.codeOf(node.typeName));
  if (!found) return { file, node };
  if (found.node.type === 'TSInterfaceDeclaration') return { file: found.file, node: found.node.body };
  const isAlias = found.node.type === 'TSTypeAliasDeclaration' && found.node.typeAnnotation;
  return isAlias ? followType(draft, found.file, isAlias, hops + 1) : { file, node };
}

export function membersOf(node: Node): Node[] | undefined {
  if (node.type === 'TSInterfaceBody') return node.body;
  return node.type === 'TSTypeLiteral' ? node.members : undefined;
}

/** `member` is such as `cost?: number`. A type that a schema gives already has each key of the row. */
export function addToType(draft: Draft, { file, node }: Found, key: string, member: string, isRow: boolean): void {
  const type = followType(draft, file, node);
  const members = membersOf(type.node);
  if (members?.some((one) => keyOf(one) === key || one.type === 'TSIndexSignature')) return;
  if (members) {
    addItem(draft, type.file, type.node, members, member);
    return;
  }
  if (isRow && /^(?:\w+\.(?:infer|output)<|Record<string,|any$)/.test(type.file.codeOf(type.node))) return;
  const last = node.type === 'TSIntersectionType' && node.types.at(-1);
  if (last && last.type === 'TSTypeLiteral') {
    addToType(draft, { file, node: last }, key, member, isRow);
    return;
  }
  const code = draft.edit(file);
  if (node.type === 'TSUnionType') code.appendLeft(startOf(node), '(').appendLeft(endOf(node), ')');
  code.appendLeft(endOf(node), ` & { ${member} }`);
}

/** Methods of a schema that hand on every key. */
const KEEPING = /^(?:catchall|strict|strip|loose|passthrough|refine|superRefine|check|readonly|describe|meta|extend)$/;

function shapeOf(draft: Draft, from: Found): (Found<ObjectExpression> & { zod: string }) | undefined {
  const { file, node } = follow(draft, from.file, from.node);
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const [method, { object }, [shape]] = [file.codeOf(node.callee.property), node.callee, node.arguments];
  if (KEEPING.test(method)) return shapeOf(draft, { file, node: object });
  const isObject = /^(?:strictO|looseO|o)bject$/.test(method) && shape?.type === 'ObjectExpression';
  return isObject ? { file, node: shape, zod: file.codeOf(object) } : undefined;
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

/** Makes the schema of the deck of this name read a column, as text. */
export function addToSchema(draft: Draft, deck: string, key: string): void {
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
  const schema = own && settingOf(draft, own, 'schema');
  const shape = schema && shapeOf(draft, schema);
  if (!shape || shape.node.properties.some((one) => keyOf(one) === key))
    throw new CannotEdit(`The deck's schema is not a plain z.object. Add "${key}" to it in an editor, then bind it.`);
  // Another deck's spreadsheet may lack the column.
  const isShared = definitions.some((other) => {
    const theirs = other !== own && settingOf(draft, other, 'schema');
    return theirs && shapeOf(draft, theirs)?.node === shape.node;
  });
  const field = `${keyCode(key, shape.file)}: ${shape.zod}.string()${isShared ? `.default(${shape.file.quote.repeat(2)})` : ''}`;
  addItem(draft, shape.file, shape.node, shape.node.properties, field);
}
