// An icon of several parts, or an SVG file in one colour, is a picture in a scene. A press wants its paths.
import { BoundedCache } from '@deckle/core';
import { type Element, isTag } from 'domhandler';
import { parseDocument } from 'htmlparser2';
import { decode } from '../assets/decode.ts';
import type { Picture } from '../assets/picture.ts';
import { looksAlike } from '../assets/vector-art.ts';
import { rasterizeArea } from '../encode/rasterize.ts';
import { IDENTITY, type Matrix, multiply, perAxis, rotation, translation } from '../geometry.ts';
import { roundedPath } from '../paint/outline-path.ts';
import type { ImageItem, Item } from '../paint/scene.ts';
import { alphaOf, BLACK, type Hex, readColor, withAlpha } from '../style/color.ts';
import type { Pen } from '../style/nodes.ts';

type Style = Record<string, string | undefined>;

/** In a box of 1 by 1. */
interface Shapes {
  items: Item[];
  color: Hex;
}

const UNSEEN = /^(?:title|desc|metadata|defs|\w+:\w+)$/;
const BEYOND_PATHS = /url\(|vector-effect|paint-order|mix-blend-mode|<style|<use|<text|<image/;
const LONGEST_SOURCE = 200_000;
const TRIAL_SIZE = 200;

const numbersIn = (text = '') => (text.match(/[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/g) ?? []).map(Number);

function transformOf(text = ''): Matrix {
  const steps = Array.from(text.matchAll(/(\w+)\s*\(([^)]*)\)/g), ([, name, list]): Matrix => {
    const numbers = numbersIn(list);
    const [a = 0, b, c = 0] = numbers;
    if (name === 'matrix' && numbers.length === 6) return numbers as Matrix;
    if (name === 'translate') return translation(a, b ?? 0);
    if (name === 'scale') return [a, 0, 0, b ?? a, 0, 0];
    if (name === 'rotate') return multiply(translation(b ?? 0, c), rotation(a), translation(-(b ?? 0), -c));
    throw new Error(`No ${name}.`);
  });
  return multiply(IDENTITY, ...steps);
}

function pathOf({ name, attribs }: Element): string {
  const at = (key: string, other = 0) => numbersIn(attribs[key])[0] ?? other;
  if (name === 'path') return attribs.d ?? '';
  if (name === 'line') return `M${at('x1')} ${at('y1')}L${at('x2')} ${at('y2')}`;
  if (name === 'polyline' || name === 'polygon') return `M${attribs.points}${name === 'polygon' ? 'Z' : ''}`;
  if (name === 'rect') {
    const rect = { x: at('x'), y: at('y'), width: at('width'), height: at('height') };
    return roundedPath(rect, Array(4).fill(Math.min(at('rx', at('ry')), rect.width / 2, rect.height / 2)));
  }
  if (name !== 'circle' && name !== 'ellipse') throw new Error(`No ${name}.`);
  const [across, down] = [at('rx', at('r')), at('ry', at('r'))];
  const arc = (to: number) => `A${across} ${down} 0 0 1 ${at('cx') + to} ${at('cy')}`;
  return `M${at('cx') + across} ${at('cy')}${arc(-across)}${arc(across)}Z`;
}

const penOf = (style: Style): Pen => ({
  width: numbersIn(style['stroke-width'])[0] ?? 1,
  dash: numbersIn(style['stroke-dasharray']).some(Boolean) ? numbersIn(style['stroke-dasharray']) : undefined,
  dashOffset: numbersIn(style['stroke-dashoffset'])[0],
  cap: (['round', 'square'] as const).find((cap) => cap === style['stroke-linecap']),
  join: (['round', 'bevel'] as const).find((join) => join === style['stroke-linejoin']),
  miterLimit: Math.max(1, numbersIn(style['stroke-miterlimit'])[0] ?? 4),
});

/** It throws at what it does not know. `colors` gathers those that are used. */
function itemsOf(element: Element, outer: Style, colors: Set<Hex>): Item[] {
  const declared = (element.attribs.style ?? '').split(';').map((rule) => rule.split(':').map((part) => part.trim()));
  const style: Style = { ...outer, opacity: '1', transform: '', ...element.attribs, ...Object.fromEntries(declared) };
  if (UNSEEN.test(element.name) || style.display === 'none') return [];
  const inkOf = (name: string, usual: string): Hex | undefined => {
    const color = readColor(style[name] ?? usual, name, readColor(style.color ?? BLACK, 'color'));
    const alpha = alphaOf(color) * Number(style[`${name}-opacity`] ?? 1);
    if (alpha) colors.add(withAlpha(color, 1));
    return alpha ? withAlpha(BLACK, alpha) : undefined;
  };
  const items: Item[] = [];
  if (element.name === 'g' || (element.name === 'svg' && !element.parent?.parent))
    items.push(...element.children.filter(isTag).flatMap((child) => itemsOf(child, style, colors)));
  else {
    const [d, fill, stroke, pen] = [pathOf(element), inkOf('fill', BLACK), inkOf('stroke', 'none'), penOf(style)];
    if (fill) items.push({ type: 'fill', d, evenOdd: style['fill-rule'] === 'evenodd', ink: fill, isIcon: true });
    if (stroke && pen.width > 0) items.push({ type: 'stroke', d, pen, ink: stroke, isIcon: true });
  }
  return [{ type: 'group', matrix: transformOf(style.transform), opacity: Number(style.opacity), items }];
}

/** The paths are believed only if they look as librsvg draws the file. */
async function readShapes(picture: Picture): Promise<(Shapes & { isPlain: boolean }) | undefined> {
  const source = String(await picture.read());
  if (source.length > LONGEST_SOURCE || BEYOND_PATHS.test(source)) return undefined;
  const root = parseDocument(source, { xmlMode: true }).children.find(isTag) as Element;
  const [x = 0, y = 0, width = 1, height = 1] = numbersIn(root.attribs.viewBox);
  const colors = new Set<Hex>();
  const size = perAxis((axis) => Math.ceil((picture.whole[axis] * TRIAL_SIZE) / Math.max(...picture.whole)));
  try {
    const matrix: Matrix = [1 / width, 0, 0, 1 / height, -x / width, -y / height];
    const items: Item[] = [{ type: 'group', matrix, items: itemsOf(root, {}, colors) }];
    const ours = await rasterizeArea(items, { x: 0, y: 0, width: 1, height: 1 }, size);
    if (!looksAlike(ours.data, (await decode(picture, size, BLACK)).data)) return undefined;
    return { items, color: [...colors][0] ?? BLACK, isPlain: colors.size === 1 };
  } catch {
    return undefined;
  }
}

const known = new BoundedCache<ReturnType<typeof readShapes>>(500);

const inColor = (items: Item[], color: Hex): Item[] =>
  items.map((item) => {
    if (item.type === 'group') return { ...item, items: inColor(item.items, color) };
    return 'ink' in item ? { ...item, ink: withAlpha(color, alphaOf(item.ink as Hex)) } : item;
  });

/** A picture as paths, if it is SVG art in one colour that this can read. Else the item itself. */
export async function asShapes(item: ImageItem): Promise<Item> {
  const { picture, rect, tint } = item;
  const shapes = await (known.get(picture.hash) ?? known.set(picture.hash, readShapes(picture)));
  if (!shapes || !(tint || shapes.isPlain)) return item;
  return {
    type: 'group',
    matrix: [rect.width, 0, 0, rect.height, rect.x, rect.y],
    opacity: tint && alphaOf(tint),
    items: inColor(shapes.items, tint ?? picture.ink ?? shapes.color),
  };
}
