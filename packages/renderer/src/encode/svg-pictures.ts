import { dataUriOf } from '../assets/data-uri.ts';
import { pixelsOf } from '../assets/decode.ts';
import { resizeSvg } from '../assets/read-svg.ts';
import { sharp } from '../assets/sharp.ts';
import { looksAlike, vectorSource } from '../assets/vector-art.ts';
import type { Pair, Rect } from '../geometry.ts';
import type { DrawItem, Item } from '../paint/scene.ts';
import { itemBounds } from '../paint/scene-queries.ts';
import { embedPicture } from './embed-picture.ts';
import { type PictureUse, tintOf } from './picture-uses.ts';
import { rasterizeArea, rasterSize, withCanvas } from './rasterize.ts';
import { element } from './svg-markup.ts';

export const imageElement = (uri: string, rect: Rect, id?: string): string =>
  element('image', { id, ...rect, preserveAspectRatio: 'none', 'xlink:href': uri });

/** SVG art goes in as an image, where its scripts do not run and its ids and styles touch nothing else. */
export async function pictureUri(use: PictureUse, size: Pair): Promise<string> {
  const { picture } = use;
  // A viewer has other fonts, and would measure a non-scaling stroke in its own pixels.
  if (picture.format === 'svg' && !picture.fonts && !picture.fixedStrokes && !picture.sliced) {
    const source = tintOf(use) ? await vectorSource(picture, tintOf(use)) : String(await picture.read());
    if (source) return dataUriOf('svg+xml', resizeSvg(source, size));
  }
  const { format, bytes } = await embedPicture(use, size);
  return dataUriOf(format, bytes);
}

/** For what has no outline to write, such as colour emoji. */
export async function rasterElement(items: Item[], area: Rect, dpi: number): Promise<string> {
  const pixels = await rasterizeArea(items, area, rasterSize(area, dpi));
  return imageElement(dataUriOf('png', await pixelsOf(pixels).png({ adaptiveFiltering: true }).toBuffer()), area);
}

/** Skia's own SVG of the drawing, if that shows what its pixels do. It drops blurs and some gradients. */
export async function drawElement(item: DrawItem, dpi: number): Promise<string> {
  const area = itemBounds([item]);
  if (!(area.width > 0 && area.height > 0)) return '';
  const size = rasterSize(area, dpi);
  const [svg, pixels] = await withCanvas([item], area, size, (canvas) =>
    Promise.all([canvas.toBuffer('svg', { outline: true }), canvas.toBuffer('raw')]),
  );
  const scalable = Buffer.from(String(svg).replace(/<svg (?![^>]*viewBox)/, `<svg viewBox="0 0 ${size.join(' ')}" `));
  const trial = await sharp(scalable, { unlimited: true })
    .resize(...size, { fit: 'fill' })
    .ensureAlpha()
    .raw()
    .toBuffer()
    .catch(() => undefined);
  return trial && looksAlike(trial, pixels)
    ? imageElement(dataUriOf('svg+xml', scalable), area)
    : rasterElement([item], area, dpi);
}
