import type { Code } from '../finding.ts';
import {
  cornersOf,
  inset,
  type Matrix,
  multiply,
  type Pair,
  perAxis,
  type Rect,
  transformRect,
  translation,
} from '../geometry.ts';
import type { Visit } from '../layout/walk.ts';
import { looseBox, tightBox } from '../paint/ink-box.ts';
import { outlinePath } from '../paint/outline-path.ts';
import { paintText } from '../paint/paint-text.ts';
import type { Item, TextItem } from '../paint/scene.ts';
import { forEachLeaf } from '../paint/scene-queries.ts';
import { BLACK } from '../style/color.ts';
import type { RunStyle, TextNode } from '../style/nodes.ts';
import { measurerFor, outlineRun } from '../text/measure-run.ts';
import type { TextBlock } from '../text/place-text.ts';
import { flatten } from './polygons.ts';

/** A piece of a text's ink: a run of glyphs on one line, or an inline element. */
export interface Mark {
  /** In black. An inline element is taken for the ellipse in its box. */
  item: Item & { type: 'text' | 'fill' };
  /** From the item's coordinates to the root's. */
  matrix: Matrix;
  /** Holds the ink, with room to spare. */
  box: Rect;
  em: number;
  /** Absent for an inline element. */
  style?: RunStyle;
  allow: readonly Code[];
  /** On a curve, a mark is one letter of this word. */
  word?: string;
}

/** Art seldom fills its box. */
const INLINE_MARGIN = 0.1;
const NO_PICTURES = new Map();

function inlineMark({ box: { node, size }, matrix }: Visit): Mark {
  const em = Math.min(...size);
  const item = { type: 'fill', d: outlinePath({ type: 'ellipse' }, size, em * INLINE_MARGIN), ink: BLACK } as const;
  const box = inset({ x: 0, y: 0, width: size[0], height: size[1] }, em * INLINE_MARGIN);
  return { item, matrix, box, em, allow: node.allow };
}

/** `inlines` are those of its inline elements that paint anything. */
export function marksOf({ box, matrix }: Visit, inlines: Visit[]): Mark[] {
  const [node, block] = [box.node as TextNode, box.text as TextBlock];
  const content = multiply(matrix, translation(...node.insets.start));
  const marks: Mark[] = [];
  for (const fragment of block.fragments) {
    const { run } = fragment;
    if (run.inline || !fragment.text.trim()) continue;
    const { font, lang, letterSpacing, rise, lineHeight, allow = node.allow } = run.style;
    const bare = { ...fragment, run: { ...run, style: { font, lang, letterSpacing, rise, lineHeight, fill: BLACK } } };
    const items = paintText({ ...node, outline: undefined }, { ...block, fragments: [bare] }, NO_PICTURES);
    forEachLeaf(items, content, (item, inner) => {
      if (item.type === 'text')
        marks.push({
          item,
          matrix: inner,
          box: looseBox(item),
          em: item.size,
          style: run.style,
          allow,
          word: fragment.word,
        });
    });
  }
  // A text within a text has marks of its own.
  return [
    ...marks,
    ...inlines.filter((inline) => !inline.box.text && Math.min(...inline.box.size) > 0).map(inlineMark),
  ];
}

export const tightBoxOf = ({ item, box }: Mark): Rect => (item.type === 'text' ? tightBox(item) : box);

/** Points all round the ink, in the mark's own coordinates. No two neighbours are far apart. */
export function outlineOf(mark: Mark): Pair[] {
  const { item, em } = mark;
  const rings =
    item.type === 'fill'
      ? flatten(item.d)
      : item.shaping.typeface.color
        ? [cornersOf(tightBoxOf(mark))]
        : flatten(outlineRun(item.text, item.shaping, item.size, item.x, item.y), 3);
  return rings.flatMap((ring) =>
    ring.flatMap((to, index) => {
      const from = ring.at(index - 1) as Pair;
      const length = Math.min(20, Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / (em * 0.1)));
      return Array.from({ length }, (_, step) =>
        perAxis((axis) => to[axis] + ((from[axis] - to[axis]) * step) / length),
      );
    }),
  );
}

/** A part of a mark, between two places along it. */
export interface Stretch {
  mark: Mark;
  from: number;
  to: number;
}

function wordsBetween({ text, shaping, size, x, width }: TextItem, from: number, to: number): string {
  const measure = measurerFor(shaping);
  const [start, end] = shaping.rtl ? [x + width - to, x + width - from] : [from - x, to - x];
  const reach = (index: number) => measure(text.slice(0, index)) * size;
  const words = Array.from(text.matchAll(/\S+/g)).filter(
    ({ index, 0: word }) => reach(index + word.length) > start && reach(index) < end,
  );
  return words.length ? words.join(' ') : text.trim();
}

/** The words that some stretches touch, for a message, and where they are seen. */
export function describeStretches(stretches: Stretch[]): { words: string; areas: Rect[] } {
  const words = stretches
    .filter(({ mark: { word } }, index) => !word || word !== stretches[index - 1]?.mark.word)
    .map(
      ({ mark: { item, word }, from, to }) =>
        word ?? (item.type === 'text' ? wordsBetween(item, from, to) : '(an icon)'),
    );
  const areas = stretches.map(({ mark, from, to }) =>
    transformRect({ ...tightBoxOf(mark), x: from, width: to - from }, mark.matrix),
  );
  return { words: words.join(' … '), areas };
}
