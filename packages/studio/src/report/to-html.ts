import { Fragment, isValidElement, type ReactNode } from 'react';

const escaped = (text: unknown) => String(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/**
 * Writes components that use no hooks, with all text escaped. React's own writer needs the very version of React that it
 * was made for, and here React is the user's.
 */
export function toHtml(node: ReactNode): string {
  if (Array.isArray(node)) return node.map(toHtml).join('');
  if (node === null || node === undefined || typeof node === 'boolean') return '';
  if (!isValidElement<{ children?: ReactNode }>(node)) return escaped(node);
  const { type, props } = node;
  if (type === Fragment) return toHtml(props.children);
  if (typeof type !== 'string') return toHtml((type as (given: object) => ReactNode)(props));
  const { children, ...rest } = props;
  const attributes = Object.entries(rest).flatMap(([name, value]) =>
    value === undefined ? [] : ` ${name === 'className' ? 'class' : name.toLowerCase()}="${escaped(value)}"`,
  );
  const opening = `<${type}${attributes.join('')}>`;
  return type === 'img' ? opening : `${opening}${toHtml(children)}</${type}>`;
}
