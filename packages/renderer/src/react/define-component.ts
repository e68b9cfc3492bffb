import { unescapeMarks } from '@deckle/core';
import { createElement, type FunctionComponent, isValidElement, type ReactNode } from 'react';
import { type ComponentSpec, type HostKind, MASK_HOST, type Props } from './elements.ts';

const ICON_HOST = 'deckle-icon';

const builtIn = new WeakMap<object, ComponentSpec>();

export const isBuiltIn = (type: unknown): boolean => typeof type === 'function' && builtIn.has(type);

export const componentSpec = (component: object): ComponentSpec | undefined => builtIn.get(component);

export interface ComponentOptions<P> {
  kind: HostKind;
  /** Every prop but `children` and `ref`. Any other is an error. */
  props: readonly (keyof P & string)[];
  /** Runs after the commit, so that its errors get the node's path. The values are still unchecked. */
  translate?(props: { readonly [K in keyof P]?: unknown }, em: number): Props;
}

/** Makes a public component over a host kind. */
export function defineComponent<P extends object>(name: string, options: ComponentOptions<P>): FunctionComponent<P> {
  const spec: ComponentSpec = {
    name,
    kind: options.kind,
    accepts: new Set(['children', 'ref', ...options.props]),
    translate: options.translate as ComponentSpec['translate'],
  };
  const Component = (props: P) => {
    const { children, ref, icons, mask } = props as Props & { children?: ReactNode };
    const templates = spec.accepts.has('icons') ? iconTemplates(icons, children) : null;
    const masking = isValidElement(mask) && spec.accepts.has('mask') ? createElement(MASK_HOST, null, mask) : null;
    return createElement(`deckle-${spec.kind}`, { spec, props, ref }, children, templates, masking);
  };
  Component.displayName = name;
  builtIn.set(Component, spec);
  return Component;
}

/** Markup is parsed after the commit, so React renders each icon once, and the text repeats it where its key stands. */
function iconTemplates(icons: unknown, children: ReactNode): ReactNode {
  if (!icons || typeof icons !== 'object') return null;
  const parts = [children].flat(Infinity as 1).filter((part) => typeof part !== 'boolean');
  // What an element among the children says is not known yet, so then any icon may be needed.
  const known = parts.some((part) => part && typeof part === 'object') ? undefined : parts.join('');
  const plain = known && unescapeMarks(known);
  const isUsed = (key: string) => known === undefined || known.includes(key) || plain?.includes(key);
  return Object.entries(icons)
    .filter(([key]) => key && isUsed(key))
    .map(([key, element]) => createElement(ICON_HOST, { key, iconKey: key }, element));
}
