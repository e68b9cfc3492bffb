import { type Axis, clamp, type Pair, perAxis, type Rect } from '../geometry.ts';
import { type Picture, uncropped } from './picture.ts';
import { type Pixels, pixelsOf } from './pixels.ts';
import { resizeSvg } from './read-svg.ts';
import { sharp } from './sharp.ts';
import { cellsOf } from './slice.ts';

type Cutter = (from: Rect, size: Pair) => Promise<Buffer>;

/** Enlarges along one axis. sharp would also move the other by half a pixel, and so break every line at a join. */
function stretch(pixels: Pixels, axis: Axis, length: number): Pixels {
  const { data: from } = pixels;
  const had = axis ? pixels.height : pixels.width;
  if (had === length) return pixels;
  const [width, height] = axis ? [pixels.width, length] : [length, pixels.height];
  const data = Buffer.alloc(width * height * 4);
  const step = axis ? pixels.width * 4 : 4;
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < width; x++, at += 4) {
      const place = clamp((((axis ? y : x) + 0.5) * had) / length - 0.5, 0, had - 1);
      const [index, share] = [Math.floor(place), place % 1];
      const first = (axis ? x : y * pixels.width) * 4 + index * step;
      const second = share ? first + step : first;
      // Weighed by alpha, so that the colour under clear pixels never shows.
      const [one, other] = [(from[first + 3] as number) * (1 - share), (from[second + 3] as number) * share];
      for (let i = 0; i < 3; i++)
        data[at + i] = ((from[first + i] as number) * one + (from[second + i] as number) * other) / (one + other) + 0.5;
      data[at + 3] = one + other + 0.5;
    }
  return { data, width, height };
}

/** A part is cut out before it is stretched, so that its neighbours' colours do not run into it. */
function bitmapCutter(pixels: Pixels): Cutter {
  const span = (start: number, length: number, all: number): Pair => {
    const first = clamp(Math.round(start), 0, all - 1);
    return [first, clamp(Math.round(start + length) - first, 1, all - first)];
  };
  return async (from, size) => {
    const [[left, width], [top, height]] = [
      span(from.x, from.width, pixels.width),
      span(from.y, from.height, pixels.height),
    ];
    const shrunk: Pair = [Math.min(width, size[0]), Math.min(height, size[1])];
    const data = await pixelsOf(pixels)
      .extract({ left, top, width, height })
      .resize(...shrunk, { fit: 'fill', kernel: 'mitchell' })
      .raw()
      .toBuffer();
    return stretch(stretch({ data, width: shrunk[0], height: shrunk[1] }, 0, size[0]), 1, size[1]).data;
  };
}

/** The art keeps its own root, which its percentages refer to. `density` is pixels to the unit. */
function svgCutter(source: string, density: Pair): Cutter {
  return ({ x, y, width, height }, size) => {
    const frame = `viewBox="${x} ${y} ${width} ${height}" preserveAspectRatio="none"`;
    const part = `<svg width="" height="" ${frame} xmlns="http://www.w3.org/2000/svg">${source}</svg>`;
    const drawnAt = perAxis((axis) => size[axis] / density[axis]);
    return sharp(resizeSvg(part, size, drawnAt), { unlimited: true })
      .ensureAlpha()
      .raw()
      .toBuffer();
  };
}

/** The pixels of a nine-slice. `decode` gives those of the bitmap that it is cut from. */
export async function joinSlices(
  { sliced, ...picture }: Picture & Required<Pick<Picture, 'sliced'>>,
  size: Pair,
  decode: (source: Picture, size: Pair) => Promise<Pixels>,
): Promise<Pixels> {
  const units = picture.drawnAt ?? picture.whole;
  const cut =
    picture.format === 'svg'
      ? svgCutter(
          String(await picture.read()),
          perAxis((axis) => size[axis] / units[axis]),
        )
      : bitmapCutter(await decode({ ...picture, ...uncropped(sliced.whole), hash: sliced.hash }, sliced.whole));
  const data = Buffer.alloc(size[0] * size[1] * 4);
  await Promise.all(
    cellsOf(picture.whole, sliced, size).map(async ({ from, to: { x, y, width, height } }) => {
      const cell = await cut(from, [width, height]);
      for (let row = 0; row < height; row++)
        cell.copy(data, ((y + row) * size[0] + x) * 4, row * width * 4, (row + 1) * width * 4);
    }),
  );
  return { data, width: size[0], height: size[1] };
}
