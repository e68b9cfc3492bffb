import { type Leaf, levelsOf } from '../../checks/survey.ts';
import { withPixelBudget } from '../../encode/pixel-budget.ts';
import { rasterSize } from '../../encode/rasterize.ts';
import type { Code, Finding } from '../../finding.ts';
import { isLayer, type Scene } from '../../paint/scene.ts';
import { type Grid, gridOf, paintWindow } from '../coverage.ts';
import { onPaper, wordsOf } from '../separator.ts';

/** A side with its bleed, as it looks on paper. */
export interface Look {
  grid: Grid;
  /** Red + 256 green + 65536 blue. */
  colors: Int32Array;
}

const MOST_PIXELS = 4e6;

export async function withLook<T>(scene: Scene, use: (look: Look) => T): Promise<T> {
  const [width, height] = rasterSize(scene, 300 * Math.min(1, Math.sqrt(MOST_PIXELS / (scene.width * scene.height))));
  const grid = gridOf(scene, [width, height]);
  return withPixelBudget(width * height, async () => {
    const colors = wordsOf(await paintWindow(scene.items, grid, { x: 0, y: 0, width, height }));
    for (let at = 0; at < colors.length; at++) colors[at] = onPaper(colors[at] as number);
    return use({ grid, colors });
  });
}

/** Whether a leaf's colour reaches the page as it was given. */
export const isUnchanged = ({ level }: Leaf): boolean =>
  levelsOf(level).every(({ group }) => !isLayer({ ...group, shadow: undefined, mask: undefined }));

export const allows = ({ level }: Leaf, code: Code): boolean => level.visit.box.node.allow.includes(code);

export const findingAt = ({ level }: Leaf, code: Code, message: string): Finding => ({
  code,
  message,
  ...level.visit.box.node.origin,
});
