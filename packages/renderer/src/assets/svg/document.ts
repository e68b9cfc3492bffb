import { render as serialize } from 'dom-serializer';
import { type Element, isTag } from 'domhandler';
import { parseDocument } from 'htmlparser2';

/** Drops the prolog, and any prefix on SVG's own tags. Illustrator names namespaces in the prolog, so those are spelt out. */
export function fromRoot(text: string): string {
  const bare = text.replace(/<!--[\s\S]*?-->/g, '').replace(/<(\/?)svg:/g, '<$1');
  const start = bare.search(/<svg[\s>]/);
  const declared = bare.slice(0, start).matchAll(/<!ENTITY\s+([\w.-]+)\s+"([^"&<]{0,500})"\s*>/g);
  const entities = new Map(Array.from(declared, ([, name, value]) => [name, value]));
  return bare.slice(start).replace(/&([\w.-]+);/g, (whole, name) => entities.get(name) ?? whole);
}

/** The parser forgives broken XML, so librsvg has to see the text too. */
export function parseSvg(text: string): Element {
  const root = parseDocument(text, { xmlMode: true }).children.find(isTag);
  if (!root) throw new Error('it has no root element');
  Object.assign(root.attribs, { xmlns: 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink' });
  return root;
}

export const writeSvg = (root: Element): string => serialize(root, { xmlMode: true });

export const childrenOf = (element: Element): Element[] => element.children.filter(isTag);

/** An element and all that is in it, in the order of the file. */
export function elementsIn(element: Element, found: Element[] = []): Element[] {
  found.push(element);
  for (const child of element.children) if (isTag(child)) elementsIn(child, found);
  return found;
}

/** Of two with one id, the first counts. */
export const indexById = (root: Element): Map<string, Element> =>
  new Map(
    elementsIn(root)
      .flatMap((element): [string, Element][] => (element.attribs.id ? [[element.attribs.id, element]] : []))
      .reverse(),
  );

export const linkOf = ({ attribs }: Element): string => (attribs.href ?? attribs['xlink:href'] ?? '').trim();

export function setLink({ attribs }: Element, link: string | undefined): void {
  delete attribs.href;
  delete attribs['xlink:href'];
  if (link) attribs['xlink:href'] = link;
}

/** The ids in a value such as `url(#a)`. */
export const idsIn = (value = ''): string[] =>
  value.includes('(') ? Array.from(value.matchAll(/url\(\s*["']?#([^"')]+?)["']?\s*\)/g), ([, id = '']) => id) : [];

/** Leaves an empty group in its place, so that what refers to it still finds something. */
export function empty(element: Element): void {
  element.name = 'g';
  element.children = [];
  setLink(element, undefined);
}
