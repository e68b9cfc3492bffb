import type { Function as AnyFunction, Node } from '@babel/types';
import { isFunction, nameOfFunction } from './definitions.ts';
import type { Address } from './draft.ts';
import type { SourceFile } from './source-file.ts';

/** One use of a component round an element. Lists of them run from the innermost to the one that gets the row. */
export interface Owner {
  name: string;
  /** Of the element that uses it. */
  address?: Address;
  isRoot: boolean;
}

/** The component in whose code a node is written. That need not be the nearest owner, which may only pass it on. */
export function authorOf(
  file: SourceFile,
  node: Node,
  owners: readonly Owner[],
): { fn: AnyFunction; owner: Owner; outer: Owner[] } | undefined {
  for (const fn of file.ancestorsOf(node).filter(isFunction)) {
    const index = owners.findIndex(({ name }) => name === nameOfFunction(file, fn));
    if (index >= 0) return { fn, owner: owners[index] as Owner, outer: owners.slice(index + 1) };
  }
  return undefined;
}
