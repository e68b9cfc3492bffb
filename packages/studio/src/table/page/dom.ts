import { GLYPHS, type GlyphName } from '../../ui/glyphs.ts';

/** An element with children. A string among them is always text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element as T;
}

/** Leaves the same text alone, so that a selection lasts and a screen reader does not repeat it. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

const filledFrom = new WeakMap<Element, string>();

/** Makes an element's children anew, but only if the data that they show has changed. */
export function fill<T>(element: Element, data: T, build: (data: T) => (Node | string)[]): void {
  const json = JSON.stringify(data);
  if (filledFrom.get(element) === json) return;
  filledFrom.set(element, json);
  element.replaceChildren(...build(data));
}

export function draw(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export const glyph = (name: GlyphName) =>
  draw('svg', { class: 'glyph', viewBox: '0 0 16 16', 'aria-hidden': 'true' }, draw('path', { d: GLYPHS[name] }));

export function button(label: string, onclick: () => void, className = ''): HTMLButtonElement {
  return Object.assign(make('button', className, label), { type: 'button', onclick });
}

export function tinted<T extends HTMLElement>(element: T, color: string): T {
  element.style.setProperty('--color', color);
  return element;
}

const stillness = matchMedia('(prefers-reduced-motion: reduce)');
export const mayMove = (): boolean => !stillness.matches;
