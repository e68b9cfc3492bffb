import type { SourceLocation } from '@deckle/core';
import type { Fiber } from 'react-reconciler';
import { isBuiltIn } from './define-component.ts';
import { sourceOf } from './sources.ts';

// React's own numbers for kinds of fiber. The reconciler's version is pinned, and tests cover each.
const HOST_COMPONENT = 5;
const SUSPENSE = 13;
const ACTIVITY = 31;
const NAMED = new Set([0, 1, 11, 15]); // function, class, forwardRef, memo of a function

/** One use of a component of the user's. Its `props` tell it from the others. */
export interface ComponentUse {
  name: string;
  props: object;
  source?: SourceLocation;
}

const ownerProps = new WeakMap<string[], object[]>();

/** More of the `owners` of a committed node, for an editor. */
export const usesOf = (owners: string[]): ComponentUse[] =>
  (ownerProps.get(owners) ?? []).map((props, index) => ({
    name: owners[index] as string,
    props,
    source: sourceOf(props),
  }));

/** The user's components between a fiber and the host node above it, outermost first. */
export function ownersOf(fiber: Fiber): string[] {
  const owners: string[] = [];
  for (let above = fiber.return; above && above.tag !== HOST_COMPONENT; above = above.return) {
    if (!NAMED.has(above.tag) || isBuiltIn(above.type)) continue;
    const { type, elementType } = above;
    const name = elementType?.displayName || type.displayName || type.name || type.render?.name;
    if (!name) continue;
    owners.unshift(name);
    ownerProps.set(owners, [above.memoizedProps, ...(ownerProps.get(owners) ?? [])]);
  }
  return owners;
}

/** Whether a visible Suspense boundary shows its fallback. React reports no pending work meanwhile. */
export function showsFallback(root: Fiber): boolean {
  const open = [root];
  for (let fiber = open.pop(); fiber; fiber = open.pop()) {
    if (fiber.tag === SUSPENSE && fiber.memoizedState !== null) return true;
    if (fiber.sibling) open.push(fiber.sibling);
    const hidden = (fiber.tag as number) === ACTIVITY && fiber.memoizedProps?.mode === 'hidden';
    if (fiber.child && !hidden) open.push(fiber.child);
  }
  return false;
}
