import { BoundedCache } from '@deckle/core';
import { type Pair, perAxis, type Rect } from '../geometry.ts';
import type { Trim } from '../style/image-request.ts';
import { decode, type Pixels } from './decode.ts';
import type { Picture } from './picture.ts';

/** A difference below this is the noise of compression. */
const TOLERANCE = 12;
/** A picture is searched at no more than this many pixels a side, and SVG at half of it. */
const LONGEST_SIDE = 4096;

/** The first and last pixels on each axis that differ from the top left one. */
function contentBounds({ data, width, height }: Pixels): [start: Pair, end: Pair] | undefined {
  const at = (index: number) => data[index] as number;
  const empty = at(3) <= TOLERANCE;
  const [start, end]: [Pair, Pair] = [
    [width, height],
    [0, 0],
  ];
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i += 4) {
      const apart = (channel: number) => Math.abs(at(i + channel) - at(channel)) > TOLERANCE;
      if (!apart(3) && (empty || !(apart(0) || apart(1) || apart(2)))) continue;
      start[0] = Math.min(start[0], x);
      start[1] = Math.min(start[1], y);
      end[0] = Math.max(end[0], x + 1);
      end[1] = y + 1;
    }
  }
  return end[0] ? [start, end] : undefined;
}

async function findCrop(picture: Picture, trim: Trim): Promise<Rect> {
  const { whole } = picture;
  const longest = Math.max(...whole);
  const scale = picture.format === 'svg' ? LONGEST_SIDE / 2 / longest : Math.min(1, LONGEST_SIDE / longest);
  const size = perAxis((axis) => Math.max(1, Math.round(whole[axis] * scale)));
  const [start, end] = contentBounds(await decode(picture, size)) ?? [[0, 0], size];
  const [[x, width], [y, height]] = perAxis((axis): Pair => {
    const [before, after] = [start[axis], size[axis] - end[axis]];
    const [from, to] = trim === 'even' ? [Math.min(before, after), Math.min(before, after)] : [before, after];
    return [(from * whole[axis]) / size[axis], ((size[axis] - from - to) * whole[axis]) / size[axis]];
  });
  return { x, y, width, height };
}

const crops = new BoundedCache<Rect>(5000);

/** Leaves out an empty or flat border. `even` takes as much from opposite sides, so that the centre stays. */
export async function trimPicture(picture: Picture, trim: Trim): Promise<Picture> {
  const key = `${picture.hash} ${trim}`;
  const crop = crops.get(key) ?? crops.set(key, await findCrop(picture, trim));
  return { ...picture, crop, size: [crop.width, crop.height] };
}
