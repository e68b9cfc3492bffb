import type { Node } from '@babel/types';
import type { Scalar } from '../protocol.ts';
import { boundBy, declarationOf, type Found, follow } from './definitions.ts';
import type { Draft } from './draft.ts';
import { authorOf, type Owner } from './lineage.ts';
import { readScalar, slotOf } from './read-props.ts';
import { keyOf, nodesIn, type SourceFile } from './source-file.ts';

export interface Traced extends Found {
  name: string;
  value: Scalar;
}

const MOST = 4;

function nameOf({ file, node }: Found): string {
  const names = file.ancestorsOf(node).flatMap((above) => {
    if (above.type === 'VariableDeclarator') return boundBy(above.id);
    // An entry of a Map.
    const [first, second] = above.type === 'ArrayExpression' ? above.elements : [];
    return second === node && first?.type === 'StringLiteral' ? first.value : (keyOf(above) ?? []);
  });
  const isProp = file.ancestorsOf(node).some(({ type }) => type === 'JSXAttribute');
  return names
    .slice(0, isProp ? 1 : 2)
    .reverse()
    .join('.');
}

/** The attribute by which a component was given the prop that it calls `name`. */
function passedAs(draft: Draft, { file, node }: Found, name: string, owners: readonly Owner[]) {
  const property = node.type === 'ObjectPattern' && node.properties.find((one) => boundBy(one).includes(name));
  const author = authorOf(file, node, owners);
  if (!property || !author?.owner.address || author.fn.params[0] !== node) return undefined;
  const use = draft.find(author.owner.address);
  const value = slotOf(use.element, keyOf(property) ?? '').node;
  return value && { file: use.file, node: value, owners: author.outer };
}

/**
 * The literals that an expression's value on this card comes from: the constant that it names, or else each string
 * among `leaves` that the code behind it spells.
 */
export function traceValue(draft: Draft, start: Found, leaves: readonly string[], owners: readonly Owner[]): Traced[] {
  const end = follow(draft, start.file, start.node);
  const constant = readScalar(end.file, end.node);
  if (constant !== undefined) return [{ ...end, name: nameOf(end), value: constant }];
  const seen = new Set<Node>();
  const traced: Traced[] = [];
  function search(file: SourceFile, root: Node, within: readonly Owner[]): void {
    for (const node of nodesIn(root)) {
      if (seen.has(node)) continue;
      seen.add(node);
      const parent = file.parentOf(node) as Node;
      const isKey = 'key' in parent && parent.key === node;
      const isMember = 'property' in parent && parent.property === node && !('computed' in parent && parent.computed);
      if (isKey || isMember || parent.type === 'BinaryExpression') continue;
      if (node.type === 'StringLiteral' && leaves.includes(node.value))
        traced.push({ file, node, name: nameOf({ file, node }), value: node.value });
      const found = node.type === 'Identifier' && declarationOf(draft, file, node, node.name);
      if (!found) continue;
      const passed = passedAs(draft, found, node.name, within);
      if (passed) search(passed.file, passed.node, passed.owners);
      else if (found.node.type === 'VariableDeclarator' && found.node.init) search(found.file, found.node.init, within);
    }
  }
  if (leaves.length) search(start.file, start.node, owners);
  return traced.slice(0, MOST);
}
