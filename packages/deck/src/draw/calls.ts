// A function among the props is known by what it answers. While the answers are the same, so is the layout.
import { hashBytes } from '@deckle/core';
import { type ChildNode, type DrawPaint, hashPaint, type LayoutChild, type Rect, toPlain } from '@deckle/renderer';
import type { Call } from './side-record.ts';

type Callback = (...args: unknown[]) => unknown;

/** Throws for an answer that is not plain data. */
function hashAnswer(answer: unknown): string {
  const hold = (value: unknown) => {
    if (typeof value === 'function') throw new Error('A function cannot be compared.');
    return Number.parseInt(Buffer.from(hashBytes(value as string), 'base64url').toString('hex', 0, 6), 16);
  };
  return hashBytes(JSON.stringify(toPlain(answer, hold)));
}

const questionOf = (child: number, size: unknown) => `${child} ${hashAnswer(size)}`;

/** Makes the functions of a tree note their calls in the list that it gives. One that cannot be noted leaves a gap there. */
export function noteCalls(elements: ChildNode[], held: unknown[]): (Call | undefined)[] {
  const calls: (Call | undefined)[] = [];
  function noting(prop: Call['prop'], callback: Callback): Callback {
    return (...given) => {
      const measured: Record<string, unknown> = {};
      const children = prop === 'layout' ? (given[1] as LayoutChild[]) : [];
      const watched = children.map((child, index) => ({
        ...child,
        measure(size?: Parameters<LayoutChild['measure']>[0]) {
          const answer = child.measure(size);
          measured[questionOf(index, size)] = { ...answer };
          return answer;
        },
      }));
      const args = toPlain(prop === 'layout' ? [given[0], children.map(({ id }) => id)] : given, () => 0) as unknown[];
      const answer = prop === 'layout' ? callback(given[0], watched) : callback(...given);
      try {
        calls.push({ held: held.indexOf(callback), prop, args, measured, answer: hashAnswer(answer) });
      } catch {
        calls.push(undefined);
      }
      return answer;
    };
  }
  for (const open = [...elements]; open.length; ) {
    const node = open.pop() as ChildNode;
    if ('text' in node) continue;
    for (const child of node.children) open.push(child);
    for (const prop of ['cell', 'measure', 'layout'] as const)
      if (typeof node.props[prop] === 'function')
        node.props = { ...node.props, [prop]: noting(prop, node.props[prop] as Callback) };
  }
  return calls;
}

/** Whether a function still gives the answer that it gave. `args` are the call's own, made whole again. */
export function answersAlike({ prop, measured = {}, answer }: Call, callback: unknown, args: unknown[]): boolean {
  try {
    if (prop === 'paint') return hashPaint(callback as DrawPaint, args[0] as Rect) === answer;
    if (prop !== 'layout') return hashAnswer((callback as Callback)(...args)) === answer;
    let isNew = false;
    const children = (args[1] as LayoutChild['id'][]).map((id, index) => ({
      id,
      measure(size: unknown) {
        const known = measured[questionOf(index, size)];
        isNew ||= !known;
        return { width: 0, height: 0, ...(known as object) };
      },
    }));
    return hashAnswer((callback as Callback)(args[0], children)) === answer && !isNew;
  } catch {
    // It fails again when the side is laid out, and is reported there.
    return false;
  }
}
