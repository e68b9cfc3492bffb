import { hashBytes, isRecord, type SourceLocation } from '@deckle/core';
import { isValidElement } from 'react';
import type { ChildNode, ComponentSpec, Props } from './elements.ts';
import { fromPlain, type Hold, NotPlain, toPlain } from './plain-value.ts';

/** What React committed, as text: the same for two trees only if they are, and fit to send to another process. */
export interface PackedTree {
  text: string;
  /** What the text refers to by its place: functions, buffers and long data URIs. */
  held: unknown[];
  /** The JSX of each element, in order. It is no part of the text, since to move a line changes no card. */
  sources: (SourceLocation | undefined)[];
  /** The components that the text names. */
  specs: Map<string, ComponentSpec>;
}

type PackedNode =
  | [text: string, owners: string[]]
  | [
      type: string,
      owners: string[],
      spec: string | null,
      iconKey: string | null,
      props: unknown,
      children: PackedNode[],
    ];

/** The elements among the props are in the tree already. Only what is read of those props is kept. */
function packProps({ children, ref: _, ...props }: Props, hold: Hold): unknown {
  const own: Record<string, unknown> = props;
  if (Number.isNaN(children) || (Array.isArray(children) && children.flat(Infinity).some(Number.isNaN)))
    own.children = Number.NaN;
  if (isRecord(own.icons)) own.icons = Object.fromEntries(Object.keys(own.icons).map((key) => [key, null]));
  if (isValidElement(own.mask)) own.mask = null;
  return toPlain(own, hold);
}

/** Undefined for a tree with a prop that is not plain data. */
export function packTree(elements: ChildNode[]): PackedTree | undefined {
  const held = new Map<unknown, number>();
  const sources: PackedTree['sources'] = [];
  const specs: PackedTree['specs'] = new Map();
  const hold: Hold = (value) => held.get(value) ?? held.set(value, held.size).size - 1;
  function pack(node: ChildNode): PackedNode {
    if ('text' in node) return [node.text, node.owners];
    const { type, owners, spec, iconKey = null, props, children } = node;
    if (spec && (specs.get(spec.name) ?? spec) !== spec) throw new NotPlain();
    if (spec) specs.set(spec.name, spec);
    sources.push(node.source);
    return [type, owners, spec?.name ?? null, iconKey, packProps(props, hold), children.map(pack)];
  }
  try {
    const text = JSON.stringify(elements.map(pack));
    // A copy of each buffer, since the template may fill it again for the next card.
    return {
      text,
      sources,
      specs,
      held: Array.from(held.keys(), (value) => (value instanceof Uint8Array ? Buffer.from(value) : value)),
    };
  } catch (error) {
    if (error instanceof NotPlain) return undefined;
    throw error;
  }
}

export function unpackTree({ text, held, sources, specs }: PackedTree): ChildNode[] {
  let count = 0;
  function unpack(node: PackedNode): ChildNode {
    if (node.length === 2) return { text: node[0], owners: node[1] };
    const [type, owners, name, iconKey, props, children] = node;
    const [source, spec] = [sources[count++], name === null ? undefined : specs.get(name)];
    return {
      type,
      owners,
      spec,
      iconKey: iconKey ?? undefined,
      source,
      props: fromPlain(props, held) as Props,
      children: children.map(unpack),
    };
  }
  return (JSON.parse(text) as PackedNode[]).map(unpack);
}

/** Of all but its functions, which can be known only by what they answer. */
export const hashTree = ({ text, held }: PackedTree): string =>
  hashBytes(text) +
  held.map((value) => (typeof value === 'function' ? '()' : hashBytes(value as string | Uint8Array))).join('');

/**
 * As `hashTree`, but of only what the user wrote: the names of components, which a bundler may change, are left out.
 * Records of prints hold it, so it must give the same in every release.
 */
export function hashElements(tree: PackedTree): string {
  const bare = (node: PackedNode): unknown =>
    node.length === 2 ? node[0] : [node[2] ?? node[0], node[3], node[4], node[5].map(bare)];
  return hashTree({ ...tree, text: JSON.stringify((JSON.parse(tree.text) as PackedNode[]).map(bare)) });
}
