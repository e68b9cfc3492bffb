import { alphaOf, type Hex } from '../style/color.ts';

type Attributes = Record<string, string | number | undefined | false>;

const NOT_IN_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const escapeXml = (text: string) =>
  text.replace(NOT_IN_XML, '').replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** An element. `content` is markup; every attribute is escaped. */
export function element(name: string, attributes: Attributes, content = ''): string {
  const list = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? +value.toFixed(4) : escapeXml(value as string)}"`);
  return `<${name}${list.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

/** Older readers of SVG do not know colours with alpha. */
export function colorAttributes(color: Hex, name: string, opacity: string): Attributes {
  return { [name]: color.slice(0, 7), [opacity]: alphaOf(color) < 1 && alphaOf(color) };
}

export const shortPath = (d: string): string =>
  d.replace(/\d*\.\d{4,}(?:e[+-]?\d+)?/g, (number) => String(+Number(number).toFixed(3)));
