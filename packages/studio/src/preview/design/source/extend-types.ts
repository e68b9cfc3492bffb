// Tells the types of a deck of a column that its template now reads.
import type { Function as AnyFunction, Node } from '@babel/types';
import { declarationOf, type Found } from './definitions.ts';
import type { Draft } from './draft.ts';
import { addItem } from './lists.ts';
import { endOf, keyOf, type SourceFile, startOf } from './source-file.ts';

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
