import { type Drawing, inspectNodes, type NodeDetails } from '@deckle/renderer';
import type { Changes, Pixels } from './compare-pixels.ts';

/**
 * The nodes that changed pixels lie in, those with most first. A pixel goes to the smallest box that holds it, not to
 * the topmost: else a frame that lies over the whole card would get them all.
 */
export function locateChanges(
  drawing: Drawing,
  { width, height }: Pixels,
  { mask, count }: Changes,
  bleed: number,
): { node: NodeDetails; count: number }[] {
  const [across, down] = [width / (drawing.width + 2 * bleed), height / (drawing.height + 2 * bleed)];
  const [root, ...others] = inspectNodes(drawing) as [NodeDetails, ...NodeDetails[]];
  const areaOf = ({ bounds }: NodeDetails) => bounds.width * bounds.height;
  const unclaimed = mask.slice();
  let rest = count;
  const found = others
    .reverse()
    .sort((a, b) => areaOf(a) - areaOf(b))
    .map((node) => {
      const [x, y] = [node.bounds.x + bleed, node.bounds.y + bleed];
      const [left, top] = [Math.max(0, Math.floor(x * across)), Math.max(0, Math.floor(y * down))];
      const right = Math.min(width, Math.ceil((x + node.bounds.width) * across));
      const bottom = Math.min(height, Math.ceil((y + node.bounds.height) * down));
      let inside = 0;
      for (let row = top; row < bottom && rest > inside; row++)
        for (let pixel = row * width + left; pixel < row * width + right; pixel++) {
          inside += unclaimed[pixel] as number;
          unclaimed[pixel] = 0;
        }
      rest -= inside;
      return { node, count: inside };
    });
  return [...found, { node: root, count: rest }].filter((entry) => entry.count).sort((a, b) => b.count - a.count);
}
