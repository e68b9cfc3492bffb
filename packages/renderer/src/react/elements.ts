import type { SourceLocation } from '@deckle/core';

export type Props = Readonly<Record<string, unknown>>;

/** The type of a node's last child, where that holds the element of its `mask`. */
export const MASK_HOST = 'deckle-mask';

export type HostKind = 'box' | 'grid' | 'cell' | 'line' | 'draw' | 'image' | 'text' | 'span';

/** What the renderer needs to know of a public component. */
export interface ComponentSpec {
  name: string;
  kind: HostKind;
  accepts: ReadonlySet<string>;
  /** Turns the public props into those of the host kind. `em` is the node's font size. */
  translate?(props: Props, em: number): Props;
}

/** A node as React committed it. `spec` is absent for an element that is not Deckle's, such as `<div>`. */
export interface ElementNode {
  type: string;
  spec?: ComponentSpec;
  props: Props;
  /** The user's components between this node and its parent, outermost first. */
  owners: string[];
  source?: SourceLocation;
  /** For the element of an `icons` entry: its key. */
  iconKey?: string;
  children: ChildNode[];
}

export interface StringNode {
  text: string;
  owners: string[];
}

export type ChildNode = ElementNode | StringNode;

/** What a `ref` on a component receives. */
export interface NodeHandle {
  /** The component's name. */
  readonly type: string;
  readonly id: string | undefined;
}
