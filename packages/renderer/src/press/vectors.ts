import { BoundedCache } from '@deckle/core';
import { evenEdges, grow, type Matrix, multiply, type Rect, transformRect } from '../geometry.ts';
import type { GroupItem, Item, TextItem } from '../paint/scene.ts';
import { pathBounds } from '../path-data.ts';
import { scratchContext } from '../skia.ts';
import { applyShaping, keyOfTypeface, measurerFor, outlineRun } from '../text/measure-run.ts';
import type { Placed } from './coverage.ts';
import type { Line } from './line-work.ts';

/** One path of a page, in the groups that move and clip it. */
export interface Vector extends Placed {
  path: Exclude<Line, { type: 'text' }>;
  /** From the outside in. */
  groups: GroupItem[];
}

export const within = (groups: GroupItem[], inner: Item): Item =>
  groups.reduceRight<Item>((item, { matrix, clip }) => ({ type: 'group', matrix, clip, items: [item] }), inner);

const vector = (path: Vector['path'], groups: GroupItem[], bounds: Rect): Vector => ({
  path,
  groups,
  bounds,
  item: within(groups, path),
});

/** Words are outlined at this size, and scaled. */
const EM = 100;
const BETWEEN_WORDS = /(?<= )(?=[!-\u02AF])/;
const outlines = new BoundedCache<{ d: string; bounds: Rect }>(12e6);

/**
 * A run's words, each with its place in ems. To outline text is slow, and words recur. A run whose words do not add up to
 * its width is shaped across its spaces, and stays whole.
 */
function wordsOf({ text, shaping }: TextItem): [string, number][] {
  const words = shaping.rtl ? [text] : text.split(BETWEEN_WORDS);
  if (words.length === 1) return [[text, 0]];
  const measure = measurerFor(shaping);
  const whole = applyShaping(scratchContext(), shaping, EM).measureText(text).width / EM;
  if (Math.abs(whole - measure(text)) > 0.002) return [[text, 0]];
  let place = 0;
  return words.map((word, index) => {
    const next = word[0] as string;
    if (index) place += measure(words[index - 1] + next) - measure(next);
    return [word, place];
  });
}

/** The paths of an item, where `matrix` runs through `groups` to the page. */
export function vectorsOf(line: Line, groups: GroupItem[], matrix: Matrix): Vector[] {
  if (line.type !== 'text') {
    const { width = 0, join = 'miter', miterLimit = 10 } = line.type === 'stroke' ? line.pen : {};
    const reach = width * (join === 'miter' ? Math.max(1, miterLimit / 2) : 1);
    return line.d ? [vector(line, groups, transformRect(grow(pathBounds(line.d), evenEdges(reach)), matrix))] : [];
  }
  const { shaping, size, x, y, ink } = line;
  return wordsOf(line).flatMap(([word, place]) => {
    const key = `${keyOfTypeface(shaping.typeface)} ${shaping.spacing} ${shaping.rtl} ${word}`;
    let outline = outlines.get(key);
    if (!outline) {
      const d = outlineRun(word, shaping, EM, 0, 0);
      outline = outlines.set(key, { d, bounds: pathBounds(d) }, d.length + 200);
    }
    const placing: Matrix = [size / EM, 0, 0, size / EM, x + place * size, y];
    const bounds = transformRect(outline.bounds, multiply(matrix, placing));
    const inner: GroupItem[] = [...groups, { type: 'group', matrix: placing, items: [] }];
    return outline.d ? vector({ type: 'fill', d: outline.d, ink }, inner, bounds) : [];
  });
}
