import { withPixelBudget } from '../encode/pixel-budget.ts';
import { deflatePixels } from '../encode/png/deflate-pixels.ts';
import { rasterSize } from '../encode/rasterize.ts';
import type { Scene } from '../paint/scene.ts';
import { gridOf, paintWindow } from './coverage.ts';
import { checkInkLimit } from './exact-inks.ts';
import { flatten } from './flatten.ts';
import { prepareItems } from './prepare-items.ts';
import type { PressJob } from './press-page.ts';
import { separatorFor } from './separator.ts';

/** A PNG of a scene's inks, as the profile says that they look. What is clear in the scene stays clear. */
export async function encodeProof(scene: Scene, { press, dpi, limits }: PressJob): Promise<Buffer> {
  const [width, height] = rasterSize(scene, dpi, limits);
  const grid = gridOf(scene, [width, height]);
  const [separator, items] = await Promise.all([separatorFor(press), prepareItems(scene.items, press)]);
  checkInkLimit(items, press.inkLimit);
  return withPixelBudget(width * height, async () => {
    const data = await paintWindow(items, grid, { x: 0, y: 0, width, height });
    const seen = separator.toScreen(await flatten(items, grid, separator));
    for (let pixel = 0; pixel < width * height; pixel++) {
      const alpha = (data[pixel * 4 + 3] as number) / 255;
      // The inks lie on white paper, which is taken out again.
      for (let i = 0; alpha && i < 3; i++)
        data[pixel * 4 + i] = Math.max(0, Math.round(255 - (255 - (seen[pixel * 3 + i] as number)) / alpha));
    }
    return deflatePixels({ data, width, height });
  });
}
