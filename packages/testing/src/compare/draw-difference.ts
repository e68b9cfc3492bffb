import { Rectangle, TextUniform } from '@deckle/components';
import { render } from '@deckle/renderer';
import { createElement } from 'react';
import { sharp } from '../sharp.ts';
import type { Pixels } from './compare-pixels.ts';

const TITLES = ['Expected', 'Actual', 'Difference'];
const GAP = 24;
const HEADING = 72;
/** Room for the longest title. */
const LEAST_WIDTH = 170;
const CHECKER = 12;
/** Changed pixels get a glow of squares of this size, since one digit is easy to miss on a whole card. */
const GLOW = 12;
const CHANGED = [230, 0, 70];
const NEARBY = [255, 214, 102];

/** A copy on a checkerboard, which lets a change of alpha be seen. */
function onCheckerboard({ data, width, height }: Pixels): Pixels {
  const flat = Uint8Array.from(data);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const alpha = (flat[pixel * 4 + 3] as number) / 255;
    if (alpha === 1) continue;
    const behind = (Math.floor((pixel % width) / CHECKER) + Math.floor(pixel / width / CHECKER)) % 2 ? 204 : 255;
    for (let at = pixel * 4; at < pixel * 4 + 3; at++) flat[at] = (flat[at] as number) * alpha + behind * (1 - alpha);
    flat[pixel * 4 + 3] = 255;
  }
  return { data: flat, width, height };
}

/** Where the sizes differ: all that lies in only one of the two. */
function maskSizes(one: Pixels, other: Pixels, width: number, height: number): Uint8Array {
  const holds = (picture: Pixels, pixel: number) => pixel % width < picture.width && pixel < picture.height * width;
  return new Uint8Array(width * height).map((_, pixel) => Number(holds(one, pixel) !== holds(other, pixel)));
}

/** The actual picture in pale grey, with the changes in red. */
function highlight(actual: Pixels, mask: Uint8Array, width: number, height: number): Pixels {
  // With a spare cell on each side, so that a neighbour always exists.
  const columns = Math.ceil(width / GLOW) + 2;
  const cellOf = (x: number, y: number) => (Math.floor(y / GLOW) + 1) * columns + Math.floor(x / GLOW) + 1;
  const glowing = new Uint8Array(columns * (Math.ceil(height / GLOW) + 2));
  for (let pixel = mask.indexOf(1); pixel >= 0; pixel = mask.indexOf(1, pixel + 1)) {
    const cell = cellOf(pixel % width, Math.floor(pixel / width));
    for (let row = cell - columns; row <= cell + columns; row += columns)
      glowing[row - 1] = glowing[row] = glowing[row + 1] = 1;
  }
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const pixel = y * width + x;
      const green =
        x < actual.width && y < actual.height ? (actual.data[(y * actual.width + x) * 4 + 1] as number) : 255;
      const pale = 0.75 + green / 255 / 4;
      const glows = glowing[cellOf(x, y)];
      for (let channel = 0; channel < 3; channel++)
        data[pixel * 4 + channel] = mask[pixel]
          ? (CHANGED[channel] as number)
          : pale * (glows ? (NEARBY[channel] as number) : 255);
    }
  return { data, width, height };
}

/** A PNG of the expected picture, the actual one and their difference, side by side. No `mask` means a new size. */
export async function drawDifference(expected: Pixels, actual: Pixels, mask?: Uint8Array): Promise<Buffer> {
  const [width, height] = [Math.max(expected.width, actual.width), Math.max(expected.height, actual.height)];
  const step = Math.max(width, LEAST_WIDTH) + GAP;
  const raw = { width: GAP + 3 * step, height: HEADING + height + GAP, channels: 4 } as const;
  const titles = TITLES.map((title, index) =>
    createElement(TextUniform, { x: GAP + index * step, y: 18, font: { size: 30, weight: 'bold' } }, title),
  );
  const ground = { width: raw.width, height: raw.height, fill: '#e4e6ea', strokeWidth: 0 };
  const sheet = await (await render(createElement(Rectangle, ground, ...titles))).toBuffer('raw');
  const seen = onCheckerboard(actual);
  const changes = highlight(seen, mask ?? maskSizes(expected, actual, width, height), width, height);
  for (const [index, panel] of [onCheckerboard(expected), seen, changes].entries())
    for (let y = 0; y < panel.height; y++) {
      const row = panel.data.subarray(y * panel.width * 4, (y + 1) * panel.width * 4);
      sheet.set(row, ((HEADING + y) * raw.width + GAP + index * step) * 4);
    }
  return sharp()(sheet, { raw, limitInputPixels: false }).png({ compressionLevel: 2 }).toBuffer();
}
