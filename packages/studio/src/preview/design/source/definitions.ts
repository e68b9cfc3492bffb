// Follows a name to where it is declared, through the deck's own imports.
import type { Function as AnyFunction, Node } from '@babel/types';
import type { Draft } from './draft.ts';
import { bare, keyOf, type SourceFile } from './source-file.ts';

export interface Found<T = Node> {
  file: SourceFile;
  node: T;
}

export const isFunction = (node: Node): node is AnyFunction =>
  /^(?:FunctionDeclaration|FunctionExpression|ArrowFunctionExpression|ObjectMethod)$/.test(node.type);

/** The names that a parameter or a declaration binds. */
export function boundBy(pattern: Node | null): string[] {
  if (pattern?.type === 'Identifier') return [pattern.name];
  if (pattern?.type === 'AssignmentPattern') return boundBy(pattern.left);
  if (pattern?.type === 'RestElement') return boundBy(pattern.argument);
  if (pattern?.type === 'ObjectProperty') return boundBy(pattern.value);
  if (pattern?.type === 'ObjectPattern') return pattern.properties.flatMap(boundBy);
  return pattern?.type === 'ArrayPattern' ? pattern.elements.flatMap(boundBy) : [];
}

function declarationsIn(scope: Node): Node[] {
  if (isFunction(scope)) return scope.params;
  let statements: (Node | null | undefined)[] = [];
  if (scope.type === 'Program' || scope.type === 'BlockStatement') statements = scope.body;
  else if (scope.type === 'ForOfStatement' || scope.type === 'ForInStatement') statements = [scope.left];
  else if (scope.type === 'ForStatement') statements = [scope.init];
  else if (scope.type === 'SwitchCase') statements = scope.consequent;
  return statements.flatMap((statement): Node[] => {
    const node = statement && 'declaration' in statement ? statement.declaration : statement;
    if (node?.type === 'VariableDeclaration') return node.declarations;
    if (node?.type === 'ImportDeclaration') return node.specifiers;
    return node && 'id' in node ? [node] : [];
  });
}

const namesOf = (node: Node) => boundBy('id' in node ? (node.id ?? null) : 'local' in node ? node.local : node);

/** The declarator, function, type or parameter that a name means at `from`. */
export function declarationOf(draft: Draft, file: SourceFile, from: Node, name: string, hops = 0): Found | undefined {
  const node = [from, ...file.ancestorsOf(from)].flatMap(declarationsIn).find((one) => namesOf(one).includes(name));
  const link = node ?? file.nodes.find((one) => one.type === 'ExportSpecifier' && file.codeOf(one.exported) === name);
  if (link?.type !== 'ImportSpecifier' && link?.type !== 'ExportSpecifier') return node && { file, node };
  const statement = file.parentOf(link) as Node;
  const next =
    'source' in statement && statement.source && draft.imported(file, file.codeOf(statement.source).slice(1, -1));
  const original = file.codeOf(link.type === 'ImportSpecifier' ? link.imported : link.local);
  return next && hops < 8 ? declarationOf(draft, next, next.program, original, hops + 1) : undefined;
}

/** What a name or a member such as `theme.ink` stands for, as far as the source tells. Anything else is itself. */
export function follow(draft: Draft, file: SourceFile, wrapped: Node, hops = 0): Found {
  const node = bare(wrapped);
  if (hops > 8) return { file, node };
  if (node.type === 'Identifier') {
    const found = declarationOf(draft, file, node, node.name);
    if (found?.node.type === 'VariableDeclarator' && found.node.id.type === 'Identifier' && found.node.init)
      return follow(draft, found.file, found.node.init, hops + 1);
  } else if (node.type === 'MemberExpression' && !node.computed) {
    const object = follow(draft, file, node.object, hops + 1);
    const properties = object.node.type === 'ObjectExpression' ? object.node.properties : [];
    const property = properties.findLast((one) => keyOf(one) === file.codeOf(node.property));
    if (property?.type === 'ObjectProperty') return follow(draft, object.file, property.value, hops + 1);
  }
  return { file, node };
}

/** The name that React knows a function by. */
export function nameOfFunction(file: SourceFile, fn: AnyFunction): string | undefined {
  if ('id' in fn && fn.id) return fn.id.name;
  const holder = fn.type === 'ObjectMethod' ? fn : file.ancestorsOf(fn).find((node) => bare(node) !== fn);
  if (holder?.type === 'ExportDefaultDeclaration') return 'default';
  return holder?.type === 'VariableDeclarator' ? boundBy(holder.id)[0] : holder && keyOf(holder);
}
