import type { Path2D } from 'skia-canvas';
import { skia } from './skia.ts';

export const parsePath = (d: string): Path2D => new (skia().Path2D)(d);

const LETTERS: Record<string, string> = {
  moveTo: 'M',
  lineTo: 'L',
  quadraticCurveTo: 'Q',
  bezierCurveTo: 'C',
  closePath: 'Z',
};

/** Path data with a cubic curve for each arc. Skia would write dozens of small curves for one, here and in a PDF. */
export function pathData(path: Path2D): string {
  let [x, y] = [0, 0];
  return path.edges
    .map(([verb, ...numbers]) => {
      const [cx = 0, cy = 0, toX = 0, toY = 0, weight = 1] = numbers;
      const pull = (from: number, to: number) => from + ((to - from) * 4 * weight) / (3 + 3 * weight);
      const points =
        verb === 'conicCurveTo' ? [pull(x, cx), pull(y, cy), pull(toX, cx), pull(toY, cy), toX, toY] : numbers;
      [x = 0, y = 0] = points.slice(-2);
      return (LETTERS[verb] ?? 'C') + points.map((value) => +value.toPrecision(7)).join(' ');
    })
    .join('');
}
