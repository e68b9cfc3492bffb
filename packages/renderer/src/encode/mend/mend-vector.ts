import { decode } from '../../assets/decode.ts';
import { IDENTITY, perAxis } from '../../geometry.ts';
import type { Item } from '../../paint/scene.ts';
import { drawnSize, pixelSize, tintOf } from '../picture-uses.ts';
import { rasterizeArea } from '../rasterize.ts';
import type { Target } from './close-seams.ts';
import { mendItems } from './mend-items.ts';

const LONGEST_SIDE = 1200;

const VECTOR: Target = {
  matrix: IDENTITY,
  pixelsOf(use, matrix) {
    const size = drawnSize(use, matrix);
    const scale = Math.min(1, LONGEST_SIDE / Math.max(...size));
    const wanted = perAxis((axis) => size[axis] * scale);
    return decode(use.picture, pixelSize(use.picture, wanted), tintOf(use));
  },
};

/** A page's items as a vector format should write them: with no seam at any resolution, and no hole in the bleed. */
export async function mendForVector(items: Item[]): Promise<Item[]> {
  return mendItems(items, VECTOR, rasterizeArea);
}
