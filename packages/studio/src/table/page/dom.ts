import { make } from '../../preview/page/dom.ts';

export { byId, fill, make, setText } from '../../preview/page/dom.ts';

export function draw(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function button(label: string, onclick: () => void, className = ''): HTMLButtonElement {
  return Object.assign(make('button', className, label), { type: 'button', onclick });
}

export function tinted<T extends HTMLElement>(element: T, color: string): T {
  element.style.setProperty('--color', color);
  return element;
}

const stillness = matchMedia('(prefers-reduced-motion: reduce)');
export const mayMove = (): boolean => !stillness.matches;
