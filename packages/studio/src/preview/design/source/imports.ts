import type { ImportDeclaration, Node, ObjectPattern } from '@babel/types';
import type { Draft } from './draft.ts';
import { addItem, removeItem, removeRange } from './lists.ts';
import { endOf, keyOf, type SourceFile, startOf } from './source-file.ts';
import { LINE_WIDTH, stringCode } from './write-code.ts';

const importsOf = (file: SourceFile) => file.program.body.filter((node) => node.type === 'ImportDeclaration');

const deckleImports = (file: SourceFile) =>
  importsOf(file).filter(({ source, importKind }) => source.value === 'deckle' && importKind !== 'type');

/** The `{ Card }` of `const { Card } = require('deckle')`. */
function required(file: SourceFile): ObjectPattern | undefined {
  const found = file.program.body
    .flatMap((node) => (node.type === 'VariableDeclaration' ? node.declarations : []))
    .find(({ id, init }) => id.type === 'ObjectPattern' && init && /^require\(.deckle.\)$/.test(file.codeOf(init)));
  return found?.id as ObjectPattern | undefined;
}

/** Each name that the file takes from Deckle, by what it calls it. A namespace is `*`. */
function deckleNames(file: SourceFile): Map<string, string> {
  const names = new Map<string, string>();
  for (const one of deckleImports(file).flatMap(({ specifiers }) => specifiers)) {
    if (one.type === 'ImportNamespaceSpecifier') names.set(one.local.name, '*');
    if (one.type === 'ImportSpecifier' && one.importKind !== 'type')
      names.set(one.local.name, file.codeOf(one.imported));
  }
  for (const one of required(file)?.properties ?? [])
    if (one.type === 'ObjectProperty') names.set(file.codeOf(one.value), keyOf(one) ?? '');
  return names;
}

/** Which of Deckle's exports a node names, if any. */
export function deckleName(file: SourceFile, node: Node): string | undefined {
  if (node.type === 'Identifier') return deckleNames(file).get(node.name);
  const isMember = node.type === 'MemberExpression' && !node.computed && deckleName(file, node.object) === '*';
  return isMember ? file.codeOf(node.property) : undefined;
}

/** How often a variable of this name is declared or read under `nodes`. */
export function mentions(file: SourceFile, name: string, nodes = file.nodes): number {
  return nodes.filter((node) => {
    if ((node.type !== 'Identifier' && node.type !== 'JSXIdentifier') || node.name !== name) return false;
    const parent = file.parentOf(node) as Node;
    if (parent.type === 'JSXAttribute' || (parent.type === 'ImportSpecifier' && parent.local !== node)) return false;
    const isKey = ('key' in parent && parent.key === node) || ('property' in parent && parent.property === node);
    return !isKey || ('computed' in parent && parent.computed);
  }).length;
}

function addSpecifier(draft: Draft, file: SourceFile, declaration: ImportDeclaration, item: string): void {
  const { specifiers } = declaration;
  const codes = specifiers.map((one) => file.codeOf(one));
  const follows = (code: string) => code.replace(/^type /, '').toLowerCase() > item.toLowerCase();
  const index = codes.some(follows) ? codes.findIndex(follows) : codes.length;
  const whole = file.codeOf(declaration);
  if (/\n|\/\*/.test(whole) || whole.length + item.length + 2 <= LINE_WIDTH) {
    addItem(draft, file, declaration, specifiers, item, index);
    return;
  }
  const lines = codes.toSpliced(index, 0, item).map((code) => `${file.step}${code},${file.newline}`);
  const [open, close] = [whole.indexOf('{') + 1, whole.indexOf('}')].map((at) => at + startOf(declaration));
  draft.edit(file).update(open as number, close as number, file.newline + lines.join(''));
}

/** Gives the file's name for an export of Deckle's, which is imported if need be. It settles the draft. */
export function importName(draft: Draft, path: string, name: string): string {
  draft.settle();
  const file = draft.file(path);
  for (const [local, imported] of deckleNames(file)) {
    if (imported === name) return local;
    if (imported === '*') return `${local}.${name}`;
  }
  const local = mentions(file, name) ? `Deckle${name}` : name;
  const pattern = required(file);
  const item = local === name ? name : `${name}${pattern ? ':' : ' as'} ${local}`;
  const declaration = deckleImports(file).find(({ specifiers }) => specifiers[0]?.type === 'ImportSpecifier');
  if (declaration) addSpecifier(draft, file, declaration, item);
  else if (pattern) addItem(draft, file, pattern, pattern.properties, item);
  else {
    const first = importsOf(file)[0] ?? (file.program.body[0] as Node);
    const end = first.type !== 'ImportDeclaration' || file.codeOf(first).endsWith(';') ? ';' : '';
    const line = `import { ${item} } from ${stringCode('deckle', file.quote)}${end}${file.newline}`;
    draft.edit(file).appendLeft(startOf(first), line);
  }
  draft.settle();
  return local;
}

/** Removes each import from Deckle that `before` used, and that the edits have left idle. */
export function pruneImports(draft: Draft, before: SourceFile): void {
  for (const local of deckleNames(before).keys()) {
    draft.settle();
    const file = draft.file(before.path);
    if (mentions(file, local) !== 1 || mentions(before, local) === 1) continue;
    for (const declaration of deckleImports(file)) {
      const { specifiers } = declaration;
      const idle = specifiers.find((one) => one.local.name === local);
      if (idle && specifiers.length > 1) removeItem(draft, file, specifiers, idle);
      else if (idle) removeRange(draft, file, startOf(declaration), endOf(declaration));
    }
  }
}
