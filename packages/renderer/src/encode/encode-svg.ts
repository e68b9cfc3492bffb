import { boundsOf, cornersOf, evenEdges, grow, type Rect } from '../geometry.ts';
import type { ConicInk, FillItem, GroupItem, Ink, Item, Scene, StrokeItem, TextItem } from '../paint/scene.ts';
import { itemBounds, shadowBounds } from '../paint/scene-queries.ts';
import { colorMatrix } from '../style/color-filter.ts';
import { mm } from '../style/length.ts';
import type { Shadow } from '../style/nodes.ts';
import { outlineRun } from '../text/measure-run.ts';
import { flattenConics } from './flatten-conics.ts';
import { mendForVector } from './mend/mend-vector.ts';
import { largestUses, type PictureUse, pictureKey } from './picture-uses.ts';
import { colorAttributes, element, shortPath } from './svg-markup.ts';
import { drawElement, imageElement, pictureUri, rasterElement } from './svg-pictures.ts';

const roomFor = (items: Item[]): Rect => grow(itemBounds(items), evenEdges(8));

/** Skia's own SVG drops layers, shadows and some gradients, so this writes a scene's items itself. */
class SvgWriter {
  readonly definitions: string[] = [];
  readonly #ids = new Map<string, string>();
  readonly #dpi: number;

  constructor(dpi: number) {
    this.#dpi = dpi;
  }

  /** Adds a definition once, and gives the reference to it. */
  define(name: string, attributes: Parameters<typeof element>[1], content: string): string {
    const key = element(name, attributes, content);
    if (!this.#ids.has(key)) {
      const id = `d${this.#ids.size}`;
      this.#ids.set(key, id);
      this.definitions.push(element(name, { id, ...attributes }, content));
    }
    return `url(#${this.#ids.get(key)})`;
  }

  async definePictures(items: Item[]): Promise<void> {
    for (const [key, { use, size }] of largestUses(items, this.#dpi)) {
      const id = `d${this.#ids.size}`;
      this.#ids.set(key, id);
      const [width, height] = use.picture.whole;
      this.definitions.push(imageElement(await pictureUri(use, size), { x: 0, y: 0, width, height }, id));
    }
  }

  #picture(use: PictureUse, { x, y, width, height }: Rect): string {
    const { whole } = use.picture;
    const transform = `matrix(${width / whole[0]} 0 0 ${height / whole[1]} ${x} ${y})`;
    return element('use', { 'xlink:href': `#${this.#ids.get(pictureKey(use))}`, transform });
  }

  #server(ink: Exclude<Ink, string | ConicInk>, item: Item): string {
    if (ink.type === 'linear' || ink.type === 'radial') {
      const stops = ink.stops.map(({ at, color }) =>
        element('stop', { offset: at, ...colorAttributes(color, 'stop-color', 'stop-opacity') }),
      );
      const place =
        ink.type === 'linear'
          ? { x1: ink.from[0], y1: ink.from[1], x2: ink.to[0], y2: ink.to[1] }
          : { cx: ink.center[0], cy: ink.center[1], r: ink.radius };
      return this.define(`${ink.type}Gradient`, { gradientUnits: 'userSpaceOnUse', ...place }, stops.join(''));
    }
    const bounds = itemBounds([item]);
    // Along an axis that does not repeat, the tile is so large that only one copy is in sight.
    const all = boundsOf([bounds, ink.rect].flatMap(cornersOf));
    const [{ x, width }, { y, height }] = [ink.repeat[0] ? ink.rect : all, ink.repeat[1] ? ink.rect : all];
    const content = this.#picture(ink, { ...ink.rect, x: ink.rect.x - x, y: ink.rect.y - y });
    return this.define('pattern', { patternUnits: 'userSpaceOnUse', x, y, width, height }, content);
  }

  #paint(name: 'fill' | 'stroke', item: FillItem | StrokeItem | TextItem) {
    const { ink } = item;
    return typeof ink === 'string'
      ? colorAttributes(ink, name, `${name}-opacity`)
      : { [name]: this.#server(ink as Exclude<Ink, string | ConicInk>, item) };
  }

  #shadow(shadow: Shadow, inside: Rect): string {
    const region = boundsOf([inside, shadowBounds(inside, shadow)].flatMap(cornersOf));
    const steps = [
      element('feGaussianBlur', { in: 'SourceAlpha', stdDeviation: shadow.blur / 2 }),
      element('feOffset', { dx: shadow.x, dy: shadow.y, result: 'shape' }),
      element('feFlood', colorAttributes(shadow.color, 'flood-color', 'flood-opacity')),
      element('feComposite', { in2: 'shape', operator: 'in' }),
      element('feMerge', {}, element('feMergeNode', {}) + element('feMergeNode', { in: 'SourceGraphic' })),
    ];
    return this.#filter(steps, region);
  }

  #filter(steps: string[], region: Rect): string {
    const attributes = { filterUnits: 'userSpaceOnUse', ...region, 'color-interpolation-filters': 'sRGB' };
    return this.define('filter', attributes, steps.join(''));
  }

  #blurOrRecolor({ items, blur, recolor = [] }: GroupItem): string | undefined {
    const steps = recolor.map(colorMatrix).map(({ rows, shift }) => {
      const values = [...rows.flatMap((row) => [...row, 0, shift]), 0, 0, 0, 1, 0];
      return element('feColorMatrix', { values: values.map((value) => +value.toFixed(5)).join(' ') });
    });
    if (blur) steps.push(element('feGaussianBlur', { stdDeviation: blur }));
    return steps.length ? this.#filter(steps, roomFor([{ type: 'group', items, blur }])) : undefined;
  }

  /** Its items are made white, since not every reader has masks of alpha. */
  async #mask(items: Item[]): Promise<string> {
    const region = roomFor(items);
    const filter = this.#filter(
      [element('feColorMatrix', { values: '0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 1 0' })],
      region,
    );
    return this.define(
      'mask',
      { maskUnits: 'userSpaceOnUse', ...region },
      element('g', { filter }, await this.write(items)),
    );
  }

  async #group(group: GroupItem): Promise<string> {
    const { items, matrix, clip, opacity = 1, blend = 'normal', shadow, mask } = group;
    let content = await this.write(items);
    if (clip) {
      const path = element('path', { d: shortPath(clip.d), 'clip-rule': clip.evenOdd && 'evenodd' });
      content = element('g', { 'clip-path': this.define('clipPath', {}, path) }, content);
    }
    const attributes = {
      transform: matrix && `matrix(${matrix.map((value) => +value.toFixed(6)).join(' ')})`,
      opacity: opacity < 1 && opacity,
      style: blend !== 'normal' && `mix-blend-mode:${blend}`,
      filter: shadow ? this.#shadow(shadow, itemBounds([{ type: 'group', items, clip }])) : this.#blurOrRecolor(group),
      mask: mask && (await this.#mask(mask)),
    };
    return Object.values(attributes).some(Boolean) ? element('g', attributes, content) : content;
  }

  async #item(item: Item): Promise<string> {
    switch (item.type) {
      case 'group':
        return this.#group(item);
      case 'image':
        return this.#picture(item, item.rect);
      case 'draw':
        return drawElement(item, this.#dpi);
      case 'fill':
        return element('path', {
          d: shortPath(item.d),
          'fill-rule': item.evenOdd && 'evenodd',
          ...this.#paint('fill', item),
        });
      case 'stroke': {
        const { width, dash, dashOffset, cap, join, miterLimit = 10 } = item.pen;
        const pen = {
          'stroke-width': width,
          'stroke-dasharray': dash?.join(' '),
          'stroke-dashoffset': dashOffset,
          'stroke-linecap': cap,
          'stroke-linejoin': join,
          'stroke-miterlimit': miterLimit,
        };
        return element('path', { d: shortPath(item.d), fill: 'none', ...this.#paint('stroke', item), ...pen });
      }
      case 'text': {
        if (item.shaping.typeface.color) return rasterElement([item], itemBounds([item]), this.#dpi * 2);
        // Outlines look the same on a machine without the font. The label keeps the words.
        const d = shortPath(outlineRun(item.text, item.shaping, item.size, item.x, item.y));
        return d && element('path', { d, ...this.#paint('fill', item), 'aria-label': item.text });
      }
    }
  }

  async write(items: Item[]): Promise<string> {
    const parts: string[] = [];
    for (const item of items) parts.push(await this.#item(item));
    return parts.filter(Boolean).join('\n');
  }
}

export async function encodeSvg({ width, height, ...scene }: Scene, dpi: number): Promise<Buffer> {
  const items = flattenConics(await mendForVector(scene.items), dpi);
  const writer = new SvgWriter(dpi);
  await writer.definePictures(items);
  const body = await writer.write(items);
  const physical = (length: number) => `${+(length / mm(1)).toFixed(4)}mm`;
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: physical(width),
    height: physical(height),
    viewBox: `0 0 ${+width.toFixed(4)} ${+height.toFixed(4)}`,
  };
  const svg = element('svg', root, `\n${element('defs', {}, writer.definitions.join('\n'))}\n${body}\n`);
  return Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>\n${svg}\n`);
}
