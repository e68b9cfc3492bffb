import { render } from 'deckle';
import sharp from 'sharp';

export const WHITE = [255, 255, 255, 255];
export const BLACK = [0, 0, 0, 255];
export const RED = [255, 0, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const CLEAR = [0, 0, 0, 0];

export function reader({ data, width, height }) {
  const at = (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 4)];
  /** The bounds of the pixels that pass a test; by default, of those that are not clear. */
  function bounds(passes = ([, , , alpha]) => alpha > 127) {
    const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity, count: 0 };
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) {
        if (!passes(at(x, y))) continue;
        Object.assign(box, {
          left: Math.min(box.left, x),
          top: Math.min(box.top, y),
          right: Math.max(box.right, x + 1),
          bottom: y + 1,
          count: box.count + 1,
        });
      }
    return box;
  }
  return { data, width, height, at, bounds };
}

export async function decodeFile(bytes, options = {}) {
  const { data, info } = await sharp(bytes, options).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return reader({ data, width: info.width, height: info.height });
}

/** An element's pixels, by way of its PNG. */
export async function pixelsOf(element, options = {}, renderOptions = {}) {
  return decodeFile(await (await render(element, renderOptions)).toBuffer('png', options));
}

/** The largest difference between two colours in any channel. */
export const distance = (a, b) => Math.max(...a.map((value, index) => Math.abs(value - b[index])));

/** A picture from a function that gives each pixel's RGBA. */
export function makePicture(width, height, pixel) {
  const data = Buffer.alloc(width * height * 4);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) data.set(pixel(x, y), (y * width + x) * 4);
  return sharp(data, { raw: { width, height, channels: 4 } });
}
